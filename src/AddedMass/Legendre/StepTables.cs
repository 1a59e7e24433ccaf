namespace AddedMass;

/// <summary>A plan's recurrence tables for every order: kept when they are small, and otherwise computed at each use.</summary>
internal sealed unsafe class StepTables
{
    private readonly int _maxDegree;
    private readonly Parity? _parity;
    private readonly long[]? _offsets;
    private readonly AlignedArray _kept;

    /// <summary>Tables for one parity, or with null for both at once. They are kept if they take at most so many doubles.</summary>
    public StepTables(int maxDegree, int maxOrder, Parity? parity, long mostKept = 1 << 21)
    {
        _maxDegree = maxDegree;
        _parity = parity;
        long total = 0;
        for (int order = 0; order <= maxOrder && total <= mostKept; order++)
        {
            total += Size(order);
        }

        if (total > mostKept)
        {
            ScratchSize = Size(0);
            return;
        }

        _kept = new(total);
        _offsets = new long[maxOrder + 2];
        for (int order = 0; order <= maxOrder; order++)
        {
            _offsets[order + 1] = _offsets[order] + Size(order);
            Compute(order, _kept.Span[(int)_offsets[order]..], default(ExecutionOptions).EffectiveWidth);
        }
    }

    /// <summary>The doubles that <see cref="Get"/> needs.</summary>
    public long ScratchSize { get; }

    [MethodImpl(Jit.Inline)]
    public int Steps(int order) => StepTable.CountSteps(_maxDegree, order, _parity ?? Parity.Even);

    [MethodImpl(Jit.Inline)]
    public StepTable Get(int order, Span<double> scratch, VectorWidth width) =>
        _offsets is null ? Compute(order, scratch, width) : View(order, _kept.Span[(int)_offsets[order]..]);

    private long Size(int order) => StepTable.Size(Steps(order), _parity is null);

    [MethodImpl(Jit.Inline)]
    private StepTable View(int order, Span<double> memory) => new(memory, order, _parity ?? Parity.Odd, Steps(order));

    private StepTable Compute(int order, Span<double> memory, VectorWidth width)
    {
        StepTable table = View(order, memory);
        if (table.Steps > 0)
        {
            table.Fill(_parity is null, width);
        }

        return table;
    }
}
