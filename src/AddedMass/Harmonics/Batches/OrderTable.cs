namespace AddedMass;

/// <summary>All that a batch needs of each order, one order after another: its steps, and where they start on each ring.</summary>
internal sealed unsafe class OrderTable
{
    /// <summary>Starts are kept for vectors of so many rings, and are multiples of so many steps.</summary>
    public const int Grain = 4;

    /// <summary>The start on a ring where an order never matters.</summary>
    public const int Never = 1 << 24;

    private readonly Rings _rings;
    private readonly int _maxDegree, _maxOrder;
    private readonly nint _stateSize, _headSize;
    private readonly AlignedArray _memory;
    private readonly double* _start;
    private readonly nint[] _offsets;

    private OrderTable(in Rings rings, int maxDegree, int maxOrder)
    {
        int padded = Lanes.Pad(rings.Count);
        (_rings, _maxDegree, _maxOrder, _stateSize) = (rings, maxDegree, maxOrder, 2 * padded);
        _headSize = _stateSize + Lanes.Pad(padded / Grain / 2);
        _offsets = new nint[maxOrder + 2];
        for (int order = 0; order <= maxOrder; order++)
        {
            _offsets[order + 1] = _offsets[order] + _headSize + (StoredSteps(order) * sizeof(Step) / sizeof(double));
        }

        _memory = new(_offsets[^1] + (padded / Grain));
        _memory.Span.Clear();
        _start = _memory.Start;
        LastOrders = (int*)(_start + _offsets[^1]);
        while (PolarRings < padded && rings.CosineSquared[PolarRings + Grain] > 0.5)
        {
            PolarRings += Lanes.MaxCount;
        }
    }

    /// <summary>So many rings run in −sin²θ, and the others in μ², so that the variable is the smaller of the two.</summary>
    public nint PolarRings { get; }

    /// <summary>By vector of rings, the last order that matters.</summary>
    public int* LastOrders { get; }

    /// <summary>Null if the rings are so far apart for the degree that the lanes of a vector cannot start together.</summary>
    public static OrderTable? Create(in Rings rings, int maxDegree, int maxOrder)
    {
        var filler = new Filler(new(rings, maxDegree, maxOrder));
        Workers.RunTask(ref filler, default(ExecutionOptions).EffectiveWidth);
        return filler.Filled;
    }

    /// <summary>The index of a ring's vector.</summary>
    [MethodImpl(Jit.Inline)]
    public static nint Slot(nint ring) => (nint)((nuint)ring / Grain);

    [MethodImpl(Jit.Inline)]
    public Order Of(int order)
    {
        double* start = _start + _offsets[order];
        return new()
        {
            States = start,
            Starts = (int*)(start + _stateSize),
            Steps = (Step*)(start + _headSize),
            Following = _offsets[order + 1] - _offsets[order],
        };
    }

    /// <summary>The loops run up to two grains ahead of the last step.</summary>
    private int StoredSteps(int order) => (StepTable.CountSteps(_maxDegree, order, Parity.Even) + (3 * Grain) - 1) & -Grain;

    /// <summary>An entry of a <see cref="StepTable"/>. Even and Odd are its Same for the two degrees of the step.</summary>
    internal struct Step
    {
        public double Slope, Offset, PolarOffset, Above, Even, Odd;

        /// <summary>p_{k+1}. The variable is μ² if <paramref name="polar"/> is 0, and −sin²θ if it is 1.</summary>
        [MethodImpl(Jit.Inline)]
        public static T Take<T>(Step* step, nint polar, T variable, T current, T previous)
            where T : unmanaged, ILanes<T> => Recurrence.Step<T>(step->Slope, ((double*)step)[1 + polar], variable, current, previous);
    }

    internal struct Order
    {
        /// <summary>By vector of rings, the first step that matters. It never falls towards the pole.</summary>
        public int* Starts;

        /// <summary>p_{k−1} and p_k at that step, halved above order 0: a cache line of each for the rings of a line.</summary>
        public double* States;

        public Step* Steps;

        /// <summary>The doubles to the same place of the next order.</summary>
        public nint Following;

        /// <summary>A vector's p_{k−1}. Its p_k is a line later.</summary>
        [MethodImpl(Jit.Inline)]
        public readonly double* State(nint ring) => States + ring + (ring & -Lanes.MaxCount);
    }

    private struct Filler(OrderTable table) : IJob
    {
        public OrderTable? Filled { get; private set; }

        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            using var scratch = new Scratch();
            Span<double> sleepers = scratch.Take(Awakening.Size), memory = scratch.Take(StepTable.Size(Steps(0), bothParities: true));
            int vectors = Lanes.CeilingDivide(table._rings.Count, Grain), tiles = new Tiling(table._rings.Count).Count;
            for (int order = 0; order <= table._maxOrder; order++)
            {
                var steps = new StepTable(memory, order, Parity.Odd, Steps(order));
                steps.Fill(bothParities: true, (VectorWidth)(64 * T.Count));
                Order kept = table.Of(order);
                Keep(kept, steps);
                new Span<int>(kept.Starts, vectors).Fill(Never);
                for (int tile = 0; tile < tiles; tile++)
                {
                    Wakes wakes = new Awakening<T>(sleepers, steps, table._rings, tile).Next(fine: true);
                    if (wakes.HasMore)
                    {
                        return;
                    }

                    Keep<T>(kept, order, wakes);
                }

                for (int v = 0; v < vectors; v++)
                {
                    if (kept.Starts[v] < (v + 1 < vectors ? kept.Starts[v + 1] : 0) || kept.Starts[vectors - 1] > 0)
                    {
                        return;
                    }
                }
            }

            Filled = table;
        }

        [MethodImpl(Jit.Loop)]
        private static void Keep(in Order kept, in StepTable steps)
        {
            double* slope = steps.Slope, offset = steps.Offset, polar = steps.PolarOffset, same = steps.Same, above = steps.Above;
            for (int k = 0, count = steps.PaddedSteps; k < count; k++)
            {
                kept.Steps[k] = new()
                {
                    Slope = slope[k],
                    Offset = offset[k],
                    PolarOffset = polar[k],
                    Above = above[2 * k],
                    Even = same[2 * k],
                    Odd = same[(2 * k) + 1],
                };
            }
        }

        private readonly int Steps(int order) => StepTable.CountSteps(table._maxDegree, order, Parity.Even);

        [MethodImpl(Jit.Inline)]
        private readonly void Keep<T>(in Order kept, int order, in Wakes wakes)
            where T : unmanaged, ILanes<T>
        {
            T share = order == 0 ? 1 : 0.5;
            for (int mark = 0; mark < wakes.Count; mark++)
            {
                (int step, int ring) = wakes.Marks[mark];
                T.Store(((T*)wakes.Values)[2 * mark] * share, kept.State(ring));
                T.Store(((T*)wakes.Values)[(2 * mark) + 1] * share, kept.State(ring) + Lanes.MaxCount);
                for (int v = ring / Grain; v < (ring + T.Count) / Grain; v++)
                {
                    (kept.Starts[v], table.LastOrders[v]) = (step, order);
                }
            }
        }
    }
}
