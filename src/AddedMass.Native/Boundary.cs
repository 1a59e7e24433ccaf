using System.Reflection;
using System.Runtime.CompilerServices;

namespace AddedMass.Native;

/// <summary>What every export does at the boundary: pointers become checked spans, and exceptions become a status and a message.</summary>
internal static unsafe class Boundary
{
    [ThreadStatic]
    private static string? _error, _warnings;

    private enum Status
    {
        Ok,
        BadInput,
        NoMemory,
        Cancelled,
        LoadFailed,
        Fault,
    }

    public static int Guard(Action work)
    {
        _warnings = null;
        return Catch(work);
    }

    public static void Warn(string? message) => _warnings += message is null ? "" : message + "\n";

    /// <summary>A caller's array, which must have the expected length if one is given.</summary>
    public static Span<T> Array<T>(T* start, nuint length, long? expected = null, [CallerArgumentExpression(nameof(start))] string name = "")
        where T : unmanaged =>
        length > int.MaxValue || (long)length != (expected ?? (long)length)
            ? throw Require.OutOfRange($"the length of {name}", length, expected <= int.MaxValue ? Invariant($"{expected}") : "below 2^31")
            : start is null && length > 0 ? throw Require.OutOfRange(name, "NULL", "an address")
            : new(start, (int)length);

    public static ref T One<T>(T* address, [CallerArgumentExpression(nameof(address))] string name = "")
        where T : unmanaged => ref Array(address, 1, name: name)[0];

    [UnmanagedCallersOnly(EntryPoint = "addedmass_last_error")]
    public static int LastError(byte* text, nuint size) => Catch(() => Write(_error, Array(text, size)));

    [UnmanagedCallersOnly(EntryPoint = "addedmass_last_warnings")]
    public static int LastWarnings(byte* text, nuint size) => Catch(() => Write(_warnings, Array(text, size)));

    [UnmanagedCallersOnly(EntryPoint = "addedmass_version")]
    public static int Version(byte* text, nuint size) => Guard(() => Write(
        typeof(Boundary).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0],
        Array(text, size)));

    [UnmanagedCallersOnly(EntryPoint = "addedmass_vector_width")]
    public static int Width(int* bits) => Guard(() => One(bits) = (int)default(ExecutionOptions).EffectiveWidth);

    private static int Catch(Action work)
    {
        try
        {
            work();
            return (int)Status.Ok;
        }
        catch (OutOfMemoryException error)
        {
            _error = error is InsufficientMemoryException ? error.Message : "There is not enough memory.";
            return (int)Status.NoMemory;
        }
        catch (Exception error)
        {
            _error = error is ArgumentException { ParamName: { } name } ? error.Message.Replace($" (Parameter '{name}')", "") : error.Message;
            return (int)(error switch
            {
                ArgumentException or OverflowException => Status.BadInput,
                OperationCanceledException => Status.Cancelled,
                Load.FailedException => Status.LoadFailed,
                _ => Status.Fault,
            });
        }
    }

    private static void Write(string? message, Span<byte> text)
    {
        Require.InRange(text.Length, 1, int.MaxValue, "size");
        System.Text.Unicode.Utf8.FromUtf16(message, text[..^1], out _, out int written);
        text[written] = 0;
    }
}
