namespace AddedMass;

/// <summary>All that a batch needs of each order, one order after another: its steps, and where they start on each ring.</summary>
internal sealed unsafe class OrderTable
{
    /// <summary>Starts are multiples of so many steps, and the loops run up to twice as many beyond the last.</summary>
    private const int Grain = 4;

    private readonly AlignedArray _steps, _lastOrders;
    private readonly StartTable? _starts;
    private readonly int[] _firstSteps;
    private readonly int _rings;

    public OrderTable(in Rings rings, int maxDegree, int maxOrder)
    {
        (int Order, int Steps)[] recurrences =
            [.. Enumerable.Range(0, maxOrder + 1).Select(order => (order, StepTable.CountSteps(maxDegree, order, Parity.Even)))];
        (_rings, _firstSteps) = (Lanes.Pad(rings.Count), new int[maxOrder + 2]);
        foreach ((int order, int steps) in recurrences)
        {
            _firstSteps[order + 1] = _firstSteps[order] + ((steps + (3 * Grain) - 1) & -Grain);
        }

        (_steps, _lastOrders) = (new((long)_firstSteps[^1] * sizeof(Step) / sizeof(double)), new(_rings / 2));
        _steps.Span.Clear();
        _lastOrders.Span.Clear();
        _starts = StartTable.Create(rings, recurrences, byRing: false, Keep);
        IsUsable = _starts is not null;
        for (int order = 0; IsUsable && order <= maxOrder; order++)
        {
            // The loops go from the equator, where every order must start at once, and stop at the first ring that starts too late.
            int* starts = Of(order).Starts;
            for (int ring = rings.Count - 1, before = 0; ring >= 0; before = starts[ring--])
            {
                IsUsable &= starts[ring] >= before && starts[rings.Count - 1] == 0;
                LastOrders[ring] = starts[ring] < StartTable.Never ? order : LastOrders[ring];
            }
        }

        while (PolarRings < _rings && rings.CosineSquared[PolarRings + Grain] > 0.5)
        {
            PolarRings += Lanes.MaxCount;
        }
    }

    public bool IsUsable { get; }

    /// <summary>So many rings run in −sin²θ, and the others in μ², so that the variable is the smaller of the two.</summary>
    public nint PolarRings { get; }

    /// <summary>By ring, the last order that matters.</summary>
    public int* LastOrders => (int*)_lastOrders.Start;

    [MethodImpl(Jit.Inline)]
    public Order Of(int order) => new()
    {
        States = _starts!.State(order, 0),
        Starts = _starts.Start(order, 0),
        Steps = (Step*)_steps.Start + _firstSteps[order],
        Following = (_firstSteps[order + 1] - _firstSteps[order]) * sizeof(Step) / sizeof(double),
        NextState = 2 * _rings,
    };

    [MethodImpl(Jit.Loop)]
    private void Keep(int order, StepTable table)
    {
        // An order above 0 has half of itself at its frequency, and half at the negative one.
        double share = order == 0 ? 1 : 0.5;
        double* slope = table.Slope, offset = table.Offset, polar = table.PolarOffset, same = table.Same, above = table.Above;
        Step* steps = (Step*)_steps.Start + _firstSteps[order];
        for (int k = 0, count = table.PaddedSteps; k < count; k++)
        {
            steps[k] = new(slope[k], offset[k], polar[k], share * above[2 * k], share * same[2 * k], share * same[(2 * k) + 1]);
        }
    }

    /// <summary>An entry of a <see cref="StepTable"/>. Even and Odd are its Same for the two degrees of the step.</summary>
    internal readonly record struct Step(double Slope, double Offset, double PolarOffset, double Above, double Even, double Odd)
    {
        /// <summary>p_{k+1}. The variable is μ² if <paramref name="polar"/> is 0, and −sin²θ if it is 1.</summary>
        [MethodImpl(Jit.Inline)]
        public static T Take<T>(Step* step, nint polar, T variable, T current, T previous)
            where T : unmanaged, ILanes<T> => Recurrence.Step<T>(*(double*)step, ((double*)step)[1 + polar], variable, current, previous);
    }

    internal struct Order
    {
        /// <summary>By ring, the first step that matters. It never falls towards the pole.</summary>
        public int* Starts;

        public double* States;

        public Step* Steps;

        /// <summary>The doubles from a step, and from a state, to that of the next order.</summary>
        public nint Following, NextState;

        /// <summary>A vector's p_{k−1}. Its p_k is a line later.</summary>
        [MethodImpl(Jit.Inline)]
        public readonly double* State(nint ring) => States + ring + (ring & -Lanes.MaxCount);
    }
}
