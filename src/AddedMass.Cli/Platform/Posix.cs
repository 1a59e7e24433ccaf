using System.Runtime.InteropServices;

namespace AddedMass.Cli;

/// <summary>What a file is, whatever its name.</summary>
internal readonly record struct FileStatus((ulong Device, ulong Inode) Identity, bool IsRegular, uint User, uint Group);

/// <summary>The calls of the C library that .NET does not offer.</summary>
internal static unsafe partial class Posix
{
    public const int Interrupted = 4;

    private const int CurrentFolder = -100, EmptyPath = 0x1000, BasicFields = 0x7FF, GetFlags = 1;

    /// <summary>EAGAIN.</summary>
    public static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    /// <summary>Null if there is no such file, and on systems other than Linux, whose structures differ.</summary>
    public static FileStatus? Status(string path) => Status(CurrentFolder, path, 0);

    public static FileStatus? Status(int descriptor) => Status(descriptor, "", EmptyPath);

    /// <summary>The runtime marks its own descriptors to be closed by exec, so one with no mark came from the parent.</summary>
    public static bool IsInherited(int descriptor) => Control(descriptor, GetFlags) == 0;

    public static void WaitUntilReady(int descriptor, bool writing)
    {
        int* request = stackalloc int[] { descriptor, 0 };
        *(short*)(request + 1) = (short)(writing ? 4 : 1);
        _ = Poll(request, 1, -1);
    }

    [LibraryImport("libc", EntryPoint = "read", SetLastError = true)]
    public static partial nint Read(int descriptor, Span<byte> buffer, nint count);

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    public static partial nint Write(int descriptor, ReadOnlySpan<byte> buffer, nint count);

    [LibraryImport("libc", EntryPoint = "fchown")]
    public static partial int ChangeOwner(int descriptor, uint user, uint group);

    private static FileStatus? Status(int folder, string path, int flags)
    {
        // struct statx has this layout on every architecture.
        byte* s = stackalloc byte[256];
        try
        {
            return OperatingSystem.IsLinux() && Statx(folder, path, flags, BasicFields, s) == 0
                ? new((*(ulong*)(s + 136), *(ulong*)(s + 32)), (*(ushort*)(s + 28) & 0xF000) == 0x8000, *(uint*)(s + 20), *(uint*)(s + 24))
                : null;
        }
        catch (EntryPointNotFoundException)
        {
            return null;
        }
    }

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int folder, string path, int flags, uint fields, byte* status);

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(int* requests, nuint count, int timeout);

    [LibraryImport("libc", EntryPoint = "fcntl")]
    private static partial int Control(int descriptor, int command);
}
