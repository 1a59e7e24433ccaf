using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace AddedMass.Native;

/// <summary>The objects that callers hold. A handle is a number that is never used again, so a stale or wrong one is only a status.</summary>
internal static unsafe class Handles
{
    private static readonly ConcurrentDictionary<nint, object> Live = new();
    private static long _last;

    public static void Create(nint* handle, Func<object> create, [CallerArgumentExpression(nameof(handle))] string name = "")
    {
        One(handle, name) = 0;
        nint number = (nint)(Interlocked.Increment(ref _last) << 4);
        Live[number] = create();
        *handle = number;
    }

    public static T Get<T>(nint handle, [CallerArgumentExpression(nameof(handle))] string name = "")
        where T : class =>
        Live.GetValueOrDefault(handle) as T
        ?? throw Require.OutOfRange(name, handle == 0 ? "NULL" : handle, "a handle of this kind that has not been freed");

    [UnmanagedCallersOnly(EntryPoint = "addedmass_free")]
    public static int Free(nint handle) => Guard(() => _ = handle == 0 || Live.TryRemove(new(handle, Get<object>(handle))));

    [UnmanagedCallersOnly(EntryPoint = "addedmass_token_create")]
    public static int CreateToken(nint* token) => Guard(() => Create(token, () => new CancellationTokenSource()));

    [UnmanagedCallersOnly(EntryPoint = "addedmass_token_cancel")]
    public static int Cancel(nint token) => Guard(() => Get<CancellationTokenSource>(token).Cancel());
}
