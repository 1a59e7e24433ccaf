using System.Runtime.InteropServices;

namespace AddedMass;

/// <summary>
/// Cuts a block of memory into spans that start on cache lines, and refuses to pass its end. Running the same cuts on
/// <see cref="Measuring"/> gives the size of the block, so no size is worked out twice.
/// </summary>
internal unsafe struct Arena(double* start, long capacity)
{
    /// <summary>Only counts. Its spans must not be touched.</summary>
    public static Arena Measuring => new(null, long.MaxValue);

    public long Used { get; private set; }

    /// <summary>The address of memory that does not move, for an inner loop, once it is known to hold so many doubles.</summary>
    [MethodImpl(Jit.Inline)]
    public static double* Address(Span<double> memory, long needed = 0) =>
        memory.Length >= Math.Min(needed, int.MaxValue) ? (double*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(memory)) : throw Overrun();

    [MethodImpl(Jit.Inline)]
    public Span<double> Take(long count)
    {
        double* taken = start + Used;
        Used += (count + Lanes.MaxCount - 1) & -Lanes.MaxCount;
        return count >= 0 && Used <= capacity ? new(taken, (int)Math.Min(count, int.MaxValue)) : throw Overrun();
    }

    private static InvalidOperationException Overrun() => new("Scratch memory is smaller than its use; this is a fault in AddedMass.");
}
