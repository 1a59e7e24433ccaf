using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>Receives the coefficients of each part of each load, on any thread.</summary>
internal interface IPartSink
{
    /// <param name="load">The load's place in the batch.</param>
    /// <param name="part">2m for the cosine, and 2m + 1 for the sine.</param>
    /// <param name="coefficients">The extended load's, at every second degree; empty if the load has no such part.</param>
    void Take(int load, int part, ReadOnlySpan<double> coefficients);
}

/// <summary>From the amplitudes of loads on a grid to the coefficients ±∫₀¹ amplitude × P_n^m dμ of the extended loads.</summary>
internal sealed unsafe class WettedProjection
{
    /// <summary>An order whose amplitudes are below this fraction of the load's size is rounding, and is not projected.</summary>
    private const double Noise = 1e-15;

    private readonly StepTables _tables;
    private readonly double[] _weights;

    /// <param name="pieces">The zones.</param>
    /// <param name="rings">The rings of each.</param>
    /// <param name="longitudes">The samples on each ring.</param>
    /// <param name="loadOrder">The last order of the loads.</param>
    /// <param name="twist">See <see cref="WettedGrid"/>.</param>
    /// <param name="series">The parity, and the last degree and order to project on.</param>
    /// <param name="sets">The sets of coefficients that the check of memory covers.</param>
    public WettedProjection(
        Piece[] pieces, int[] rings, int longitudes, int loadOrder, double twist, (Parity Parity, int Degree, int Order) series, double sets)
    {
        (Parity, Degree, MaxOrder) = series;
        double count = rings.Sum(each => (double)each), amplitudes = count * ((2.0 * loadOrder) + 5);
        MemoryBudget.Require(
            amplitudes + (sets * HarmonicCoefficients.Count(Degree, 0, MaxOrder)) + (12 * count) + (4.0 * Degree) + (48.0 * longitudes),
            Math.Max(amplitudes, 5 * count),
            Invariant($"Degree {Degree} with orders to {MaxOrder}"));
        Grid = new WettedGrid(pieces, rings, longitudes, loadOrder, twist);
        Check = new SampleCheck(Grid, pieces);
        _tables = new StepTables(Degree, MaxOrder, Parity);
        Weigh(Grid.Grid.Rings, Parity, _weights = new double[Grid.RingCount]);
    }

    public WettedGrid Grid { get; }

    public SampleCheck Check { get; }

    public Parity Parity { get; }

    public int Degree { get; }

    public int MaxOrder { get; }

    /// <summary>The multiply-adds for one load, and the share of them that its samples take.</summary>
    public (double Total, double Sampling) Work
    {
        get
        {
            double sampling = 20.0 * Grid.SampleCount, total = sampling + (1.5 * Degree * Grid.RingCount * (MaxOrder + 1));
            return (total, sampling / total);
        }
    }

    /// <summary>The weights of rings. The recurrence of odd parity leaves out a factor μ, and its sign mirrors the wetted half.</summary>
    public static void Weigh(in Rings rings, Parity parity, Span<double> weights)
    {
        rings.Weights.CopyTo(weights);
        if (parity == Parity.Odd)
        {
            TensorPrimitives.Multiply(weights, new Span<double>(rings.Cosine, rings.Count), weights);
            TensorPrimitives.Negate(weights, weights);
        }
    }

    /// <summary>The doubles that a worker needs for a batch of loads.</summary>
    public long WorkerSize(int loads)
    {
        Arena arena = Arena.Measuring;
        Cut(ref arena, loads, out _, out _, out _);
        return Math.Max(arena.Used, Grid.WorkerSize);
    }

    public void Run<TSink>(ReadOnlySpan<RingAmplitudes> loads, TSink sink, int firstOrder, int orders, Workspace workspace, in Context context)
        where TSink : struct, IPartSink
    {
        double* floors = stackalloc double[loads.Length];
        for (int i = 0; i < loads.Length; i++)
        {
            floors[i] = Noise * loads[i].Size;
        }

        fixed (RingAmplitudes* amplitudes = loads)
        {
            OrderLoop.Run(
                new Job<TSink>(this, amplitudes, floors, loads.Length, sink, workspace), firstOrder, orders, wholePages: false, context);
        }

        GC.KeepAlive(this);
    }

    private void Cut(ref Arena arena, int loads, out Span<double> table, out Span<double> products, out Span<double> sums)
    {
        // Loads go through the batch in fields of four columns, with one more row to sort a column's sums into.
        int columns = loads == 1 ? 1 : 4 * Lanes.CeilingDivide(2 * loads, 4);
        table = arena.Take(_tables.ScratchSize);
        products = arena.Take((long)Lanes.Pad(Grid.RingCount) * columns);
        sums = arena.Take((long)Lanes.Pad(_tables.Steps(0)) * (loads == 1 ? 1 : columns + 1));
    }

    private readonly struct Job<TSink>(
        WettedProjection projection, RingAmplitudes* loads, double* floors, int count, TSink sink, Workspace workspace) : IOrderJob
        where TSink : struct, IPartSink
    {
        [MethodImpl(Jit.Loop)]
        public void Run<T>(int firstOrder, int endOrder, int worker, in Context context)
            where T : unmanaged, ILanes<T>
        {
            Rings rings = projection.Grid.Grid.Rings;
            Arena arena = workspace.Of(worker);
            projection.Cut(ref arena, count, out Span<double> memory, out Span<double> products, out Span<double> sums);
            Span<(int Load, int Part)> present = stackalloc (int, int)[2 * count];
            for (int order = firstOrder; order < endOrder; order++)
            {
                Context step = context.Step(order - firstOrder, endOrder - firstOrder);
                int columns = 0;
                for (int column = 0; column < 2 * count; column++)
                {
                    (int load, int part) = present[columns] = (column / 2, (2 * order) + (column % 2));
                    if (projection._tables.Steps(order) > 0 && part != 1 && loads[load].Peak(part) > floors[load])
                    {
                        columns++;
                    }
                    else
                    {
                        sink.Take(load, part, []);
                    }
                }

                StepTable table = columns > 0 ? projection._tables.Get(order, memory, context.Width) : default;
                if (columns > 2)
                {
                    RunBatch(rings, table, present[..columns], products, sums, step);
                    continue;
                }

                for (int i = 0; i < columns; i++)
                {
                    products[rings.Count..Lanes.Pad(rings.Count)].Clear();
                    TensorPrimitives.Multiply(loads[present[i].Load][present[i].Part], projection._weights, products);
                    sink.Take(present[i].Load, present[i].Part, LegendreProjection.Run(rings, products, table, sums, step.Step(i, columns)));
                }
            }
        }

        [MethodImpl(Jit.Loop)]
        private void RunBatch(
            in Rings rings, in StepTable table, ReadOnlySpan<(int Load, int Part)> present,
                Span<double> products, Span<double> sums, in Context context)
        {
            int fields = Lanes.CeilingDivide(present.Length, 4), row = 2 * table.PaddedSteps;
            products = products[..(4 * fields * Lanes.Pad(rings.Count))];
            products.Clear();
            var columns = new Columns(Arena.Address(products), fields * Columns.Slot, Columns.Slot, fields);
            for (int i = 0; i < present.Length; i++)
            {
                ReadOnlySpan<double> amplitudes = loads[present[i].Load][present[i].Part], weights = projection._weights;
                for (int ring = 0; ring < amplitudes.Length; ring++)
                {
                    columns.At(ring)[i * Lanes.MaxCount] = amplitudes[ring] * weights[ring];
                }
            }

            var sweep = new FieldSweep(rings, table, columns, table.Steps, row, 0, context.Cancellation);
            Context threads = context.For((double)present.Length * table.Steps * rings.Count);
            TileSum.Run(sweep, new Tiling(rings.Count).Count, Arena.Address(sums, 2L * fields * row), row, 2 * fields, threads);
            Span<double> sorted = sums.Slice(2 * fields * row, table.Steps);
            for (int i = 0; i < present.Length; i++)
            {
                ReadOnlySpan<double> own = sums[((((2 * (i / 4)) + (i % 2)) * row) + (i % 4 / 2))..];
                for (int k = 0; k < sorted.Length; k++)
                {
                    sorted[k] = own[2 * k] * table.Scale[k];
                }

                sink.Take(present[i].Load, present[i].Part, sorted);
            }
        }
    }
}
