namespace AddedMass;

/// <summary>
/// The Fourier amplitudes between the two stages of a transform: the <see cref="Columns"/> of each order, on each pair of mirror
/// rings. A view of a workspace.
/// </summary>
/// <remarks>
/// One stage runs along the orders and the other along the rings. Up to 16 orders of 8 rings share a page, which the
/// Fourier stage takes in sequence; the Legendre stage asks for its scattered slots ahead of time.
/// </remarks>
internal readonly unsafe struct AmplitudeBuffer
{
    public const int OrderBlock = OrderLoop.Page;

    private readonly double* _start;
    private readonly nint _ringStride, _fieldStride;

    /// <summary>The order of the first slot. Pages end at multiples of <see cref="OrderBlock"/>.</summary>
    private readonly int _origin;

    public AmplitudeBuffer(ref Arena arena, int firstOrder, int orders, int rings, int fields)
    {
        // One cache line more than is needed keeps the slots of one order out of each other's cache sets.
        (FirstOrder, Orders, Fields) = (firstOrder, orders, fields);
        int pages = ((firstOrder + orders - 1) / OrderBlock) - (firstOrder / OrderBlock) + 1;
        _origin = pages == 1 ? firstOrder : firstOrder & -OrderBlock;
        _ringStride = ((pages == 1 ? orders : OrderBlock) * Columns.Slot) + Lanes.MaxCount;
        _fieldStride = _ringStride * Lanes.CeilingDivide(rings, Lanes.MaxCount);
        NextPage = _fieldStride * fields;
        _start = Arena.Address(arena.Take((long)NextPage * pages));
    }

    public int FirstOrder { get; }

    public int Orders { get; }

    public int Fields { get; }

    /// <summary>From a slot to the same one 16 orders later, in the next page that the Fourier stage will need.</summary>
    public nint NextPage { get; }

    [MethodImpl(Jit.Inline)]
    public Columns Of(int order) => new(
        _start + ((uint)(order - _origin) / OrderBlock * NextPage) + ((uint)(order - _origin) % OrderBlock * Columns.Slot),
        _ringStride,
        _fieldStride,
        Fields);
}
