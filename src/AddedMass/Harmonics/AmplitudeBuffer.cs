namespace AddedMass;

/// <summary>
/// The Fourier amplitudes between the two stages of a transform: for each order and each pair of mirror rings, the parts
/// that are even and odd about the equator, of the cosine and of the sine. A view of a workspace.
/// </summary>
/// <remarks>
/// One stage runs along the orders and the other along the rings. Keeping a few orders of a few rings together gives
/// both of them runs of consecutive cache lines.
/// </remarks>
internal readonly unsafe struct AmplitudeBuffer(double* memory, int firstOrder, int orders, int rings)
{
    /// <summary>The distances from the even cosine to the other three amplitudes.</summary>
    public const int EvenSine = Lanes.MaxCount, OddCosine = 2 * Lanes.MaxCount, OddSine = 3 * Lanes.MaxCount;

    private const int Slot = 4 * Lanes.MaxCount;
    private const int OrderBlock = 4;

    private readonly long _blockStride = BlockStride(rings);

    public int FirstOrder => firstOrder;

    public int Orders => orders;

    public static long Size(int orders, int rings) => Lanes.CeilingDivide(orders, OrderBlock) * BlockStride(rings);

    /// <summary>The even cosine amplitudes of the vector that starts at a ring.</summary>
    [MethodImpl(Jit.Inline)]
    public double* At(int order, int ring)
    {
        uint index = (uint)(order - firstOrder), position = (uint)ring;
        return memory + (index / OrderBlock * _blockStride)
            + ((((long)(position / Lanes.MaxCount) * OrderBlock) + (index % OrderBlock)) * Slot) + (position % Lanes.MaxCount);
    }

    /// <summary>One slot more than is needed keeps the blocks out of each other's cache sets.</summary>
    private static long BlockStride(int rings) => (((long)Lanes.CeilingDivide(rings, Lanes.MaxCount) * OrderBlock) + 1) * Slot;
}
