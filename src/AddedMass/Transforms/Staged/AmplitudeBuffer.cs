namespace AddedMass;

/// <summary>
/// The Fourier amplitudes between the two stages of a transform: the <see cref="Columns"/> of each order, on each pair of mirror
/// rings. A view of a workspace.
/// </summary>
internal readonly unsafe struct AmplitudeBuffer
{
    public const int OrderBlock = OrderLoop.Page;

    private readonly double* _start;
    private readonly nint _ringStride, _fieldStride;

    /// <summary>The order of the first slot. Pages end at multiples of <see cref="OrderBlock"/>.</summary>
    private readonly int _origin;

    public AmplitudeBuffer(ref Arena arena, in Transform transform, int rings)
    {
        (int firstOrder, int orders, int fields) = (FirstOrder, Orders, Fields) = (transform.FirstOrder, transform.Orders, transform.Fields);

        // One cache line more than is needed keeps the slots of one order out of each other's cache sets.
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
