namespace AddedMass;

/// <summary>
/// The Fourier amplitudes between the two stages of a transform: for each order and each pair of mirror rings, the parts
/// that are even and odd about the equator, of the cosine and of the sine. A view of a workspace.
/// </summary>
/// <remarks>
/// One stage runs along the orders and the other along the rings. Up to 16 orders of 8 rings share a page, which the
/// Fourier stage takes in sequence; the Legendre stage asks for its scattered slots ahead of time.
/// </remarks>
internal readonly unsafe struct AmplitudeBuffer(double* memory, int firstOrder, int orders, int rings)
{
    /// <summary>The distances from the even cosine to the other three amplitudes.</summary>
    public const int EvenSine = Lanes.MaxCount, OddCosine = 2 * Lanes.MaxCount, OddSine = 3 * Lanes.MaxCount;

    private const int Slot = 4 * Lanes.MaxCount;
    private const int OrderBlock = 16;

    private readonly long _groupStride = GroupStride(orders);
    private readonly long _blockStride = GroupStride(orders) * Lanes.CeilingDivide(rings, Lanes.MaxCount);

    public int FirstOrder => firstOrder;

    public int Orders => orders;

    public static long Size(int orders, int rings) =>
        Lanes.CeilingDivide(orders, OrderBlock) * GroupStride(orders) * Lanes.CeilingDivide(rings, Lanes.MaxCount);

    /// <summary>Starts to fetch a slot. It is a hint, so the slot need not exist.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Prefetch(double* slot)
    {
        Cache.PrefetchTwoLines(slot);
        Cache.PrefetchTwoLines(slot + OddCosine);
    }

    /// <summary>The even cosine amplitudes of the vector that starts at a ring are at Of(order) + Offset(ring).</summary>
    [MethodImpl(Jit.Inline)]
    public double* Of(int order) =>
        memory + ((uint)(order - firstOrder) / OrderBlock * _blockStride) + ((uint)(order - firstOrder) % OrderBlock * Slot);

    [MethodImpl(Jit.Inline)]
    public long Offset(int ring) => ((uint)ring / Lanes.MaxCount * _groupStride) + ((uint)ring % Lanes.MaxCount);

    /// <summary>From a slot to the same one 16 orders later, in the next page that the Fourier stage will need.</summary>
    public long NextPage => _blockStride;

    /// <summary>Starts to fetch the slots from one up to an end, at most <paramref name="count"/> of them, and returns the next.</summary>
    [MethodImpl(Jit.Inline)]
    public double* Prefetch(double* slot, double* end, int count)
    {
        for (; count > 0 && slot < end; count--, slot += _groupStride)
        {
            Prefetch(slot);
        }

        return slot;
    }

    /// <summary>One cache line more than is needed keeps the slots of one order out of each other's cache sets.</summary>
    private static long GroupStride(int orders) => (Math.Min(orders, OrderBlock) * Slot) + Lanes.MaxCount;
}
