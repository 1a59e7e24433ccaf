using System.Runtime.Intrinsics.X86;

namespace AddedMass;

/// <summary>Hints that let memory arrive behind the arithmetic. They never fault, and do nothing where they are not supported.</summary>
internal static unsafe class Cache
{
    /// <summary>Starts to fetch the line of <see cref="Lanes.MaxCount"/> doubles at an address into the second-level cache.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Prefetch(double* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch1(address);
        }
    }

    [MethodImpl(Jit.Inline)]
    public static void PrefetchTwoLines(double* address)
    {
        Prefetch(address);
        Prefetch(address + Lanes.MaxCount);
    }
}
