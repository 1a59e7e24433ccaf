namespace AddedMass;

/// <summary>A plan's recurrence tables for every order: kept when they are small, and otherwise computed at each use.</summary>
internal sealed unsafe class StepTables
{
    /// <summary>Beyond 16 MB, computing a table costs little beside its sweep and no more than fetching it from memory.</summary>
    private const long MaxKeptDoubles = 1 << 21;

    private readonly int _maxDegree;
    private readonly Parity? _parity;
    private readonly long[]? _offsets;
    private readonly AlignedArray _kept;

    /// <summary>Tables for one parity, or with null for both at once.</summary>
    public StepTables(int maxDegree, int maxOrder, Parity? parity)
    {
        _maxDegree = maxDegree;
        _parity = parity;
        long total = 0;
        for (int order = 0; order <= maxOrder && total <= MaxKeptDoubles; order++)
        {
            total += Size(order);
        }

        if (total > MaxKeptDoubles)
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

    public int Steps(int order) => StepTable.CountSteps(_maxDegree, order, _parity ?? Parity.Even);

    public StepTable Get(int order, Span<double> scratch, VectorWidth width) =>
        _offsets is null ? Compute(order, scratch, width) : View(order, _kept.Span[(int)_offsets[order]..]);

    private long Size(int order) => StepTable.Size(Steps(order), _parity is null);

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
