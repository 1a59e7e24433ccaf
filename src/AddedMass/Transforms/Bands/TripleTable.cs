namespace AddedMass;

/// <summary>
/// The recurrences of the orders 1, 3, 6, 9, …, and where each starts on each ring. Each is shared with its two neighbours, as
/// <see cref="TripleSeries"/> explains. The first triple lacks its highest order: as a series of order 1, order 2 would vanish at the
/// poles only to rounding, which the gradient enlarges. At a high degree the same holds, less severely, for orders 2 and 4 as series
/// of order 3, so each of those three is then alone in a triple.
/// </summary>
/// <remarks>The steps of all triples follow one another in blocks, so that a vector of rings reads everything in sequence.</remarks>
internal sealed unsafe class TripleTable
{
    public const int Orders = 3, BlockSteps = 4;

    /// <summary>The degrees of a block, which fill a cache line.</summary>
    public const int Line = 2 * BlockSteps;

    /// <summary>The factors of the p_k, or the sums with them, that one field has in a block: a cosine and a sine for each degree.</summary>
    public const int FieldSize = 2 * Orders * Line;

    /// <summary>So many rings run in the same variable, and go through an analysis together.</summary>
    public const int GroupRings = 32;

    /// <summary>Above this degree the orders up to <see cref="LastLone"/> do not share.</summary>
    private const int LoneDegree = 257, LastLone = 4;

    private readonly Rings _rings;
    private readonly int _maxDegree;

    /// <summary>The triples that the lone orders add.</summary>
    private readonly int _added;
    private readonly AlignedArray _firstBlocks, _steps, _weights;

    public TripleTable(in Rings rings, int maxDegree, int maxOrder)
    {
        (_rings, _maxDegree, _added) = (rings, maxDegree, maxDegree > LoneDegree ? 2 : 0);
        Count = TripleOf(maxOrder) + 1;
        _firstBlocks = new((Count / 2) + 1);
        FirstBlocks[0] = 0;
        for (int triple = 0; triple < Count; triple++)
        {
            FirstBlocks[triple + 1] = FirstBlocks[triple] + Blocks(maxDegree, triple) + 1;
        }

        int blocks = FirstBlocks[Count];
        (_steps, _weights) = (new(2L * Line * blocks), new((long)TripleSeries.WeightsSize * blocks));
        _steps.Span.Clear();
        var roots = new TripleSeries.Roots(maxDegree);
        (int, int)[] recurrences = [.. Enumerable.Range(0, Count).Select(i => (FirstOrder(i) + 1, BlockSteps * Blocks(maxDegree, i)))];
        Starts = StartTable.Create(rings, recurrences, byRing: true, (triple, steps) => Keep(triple, steps, roots));
    }

    /// <summary>Without it the table is of no use.</summary>
    public StartTable? Starts { get; }

    /// <summary>The number of triples.</summary>
    public int Count { get; }

    /// <summary>For each triple and one more, the blocks of all earlier ones: those of the table's degree and one of padding.</summary>
    public int* FirstBlocks => (int*)_firstBlocks.Start;

    [MethodImpl(Jit.Inline)]
    public int TripleOf(int order) => _added > 0 && order <= LastLone ? Math.Max(0, order - 1) : ((order + 1) / Orders) + _added;

    /// <summary>The order below the recurrence's. Like the one above, it is a member only if <see cref="TripleOf"/> says so.</summary>
    [MethodImpl(Jit.Inline)]
    public int FirstOrder(int triple) => Math.Max(triple, (Orders * (triple - _added)) - 1);

    /// <summary>The blocks of a triple in a series of some degree.</summary>
    [MethodImpl(Jit.Inline)]
    public int Blocks(int degree, int triple) => (degree - FirstOrder(triple) + Line) >> 3;

    [MethodImpl(Jit.Inline)]
    public double* Weights(int triple) => _weights.Start + ((nint)FirstBlocks[triple] * TripleSeries.WeightsSize);

    /// <summary>What the loops need for the vector that begins at a ring.</summary>
    [MethodImpl(Jit.Loop)]
    public Vector Of(int ring)
    {
        int group = ring & -GroupRings, middle = (group + Math.Min(_rings.Count, group + GroupRings)) / 2;
        bool polar = _rings.Sine[middle] < _rings.Cosine[middle];
        return new()
        {
            FirstBlocks = FirstBlocks,
            Starts = Starts!.Start(0, ring),
            States = Starts.State(0, ring),
            Variable = (polar ? _rings.MinusSineSquared : _rings.CosineSquared) + ring,
            Steps = _steps.Start + (polar ? _steps.Length / 2 : 0),
        };
    }

    /// <summary>For each order of a triple, what its even and its odd part are to be multiplied by, times a common factor.</summary>
    [MethodImpl(Jit.Inline)]
    public void GetScales<T>(int ring, T factor, T* scales)
        where T : unmanaged, ILanes<T>
    {
        T sine = T.Load(_rings.Sine + ring), cosine = T.Load(_rings.Cosine + ring);
        scales[0] = scales[4] = factor / sine;
        scales[2] = factor;
        for (int i = 0; i < 2 * Orders; i += 2)
        {
            scales[i + 1] = scales[i] * cosine;
        }
    }

    /// <summary>The orders of a triple, in a set's pinned memory. One that the set or the triple lacks is empty, at the nearest order.</summary>
    [MethodImpl(Jit.Inline)]
    public void GetMembers(HarmonicCoefficients set, int triple, double* cosines, double* sines, TripleSeries.Member* members)
    {
        int order = FirstOrder(triple);
        long start = HarmonicCoefficients.Count(set.MaxDegree, set.MinOrder, Math.Max(order, set.MinOrder) - 1);
        for (int i = 0; i < Orders; i++, order++)
        {
            int count = order >= set.MinOrder && order <= set.MaxOrder ? set.MaxDegree - order + 1 : 0;
            members[i] = new(i, cosines + start, sines + start, TripleOf(order) == triple ? count : 0);
            start += order < set.MaxOrder ? count : 0;
        }
    }

    [MethodImpl(Jit.Loop)]
    private void Keep(int triple, in StepTable table, TripleSeries.Roots roots)
    {
        int blocks = Blocks(_maxDegree, triple);
        double* central = _steps.Start + ((nint)Line * FirstBlocks[triple]), polar = central + (_steps.Length / 2);
        double* slope = table.Slope, offset = table.Offset, polarOffset = table.PolarOffset;
        for (int k = 0; k < BlockSteps * blocks; k++)
        {
            central[2 * k] = polar[2 * k] = slope[k];
            (central[(2 * k) + 1], polar[(2 * k) + 1]) = (offset[k], polarOffset[k]);
        }

        roots.FillWeights(table, blocks, Weights(triple));
    }

    internal struct Vector
    {
        public int* FirstBlocks;

        /// <summary>By triple, the first step that matters. It begins a block.</summary>
        public int* Starts;

        /// <summary>By triple, a cache line with p_{k−1} at that step and one with p_k.</summary>
        public double* States;

        /// <summary>μ², or −sin²θ if that is the smaller in the middle of the group.</summary>
        public double* Variable;

        /// <summary>By block, the slope and the offset of each step, for that variable.</summary>
        public double* Steps;
    }
}
