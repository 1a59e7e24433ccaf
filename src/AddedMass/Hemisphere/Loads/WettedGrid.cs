using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>A grid on the wetted half, and the Fourier amplitudes of a load on its rings.</summary>
internal sealed unsafe class WettedGrid
{
    private readonly (double Sin, double Cos)[] _shifts;

    /// <param name="pieces">The zones, from the bottom up.</param>
    /// <param name="rings">The nodes of the rule in μ on each.</param>
    /// <param name="longitudes">The samples on each ring.</param>
    /// <param name="maxOrder">The last order to keep.</param>
    /// <param name="twist">
    /// The spacings by which the rings turn from the waterline to the bottom. Without it a jump along a meridian is
    /// misplaced by the same amount on every ring, often on grid after grid; with it those errors average out.
    /// </param>
    public WettedGrid(Piece[] pieces, int[] rings, int longitudes, int maxOrder, double twist)
    {
        // Starting half a spacing in keeps the samples off the planes x = 0 and y = 0, where formulas tend to be 0/0.
        Grid = new RingGrid(rings.Sum(), longitudes, 0.5, twist);
        Fourier = new(longitudes);
        Zones = new Range[pieces.Length];
        for (int i = 0, start = 0; i < pieces.Length; start += rings[i++])
        {
            Zones[i] = start..(start + rings[i]);
            Grid.Rings.Fill(RingRule.General, rings[i], new Context(default), start, pieces[i].Lower, pieces[i].Upper);
        }

        _shifts = new (double, double)[maxOrder + 1];
        for (int order = 0; order <= maxOrder; order++)
        {
            _shifts[order] = double.SinCosPi((double)order / longitudes);
        }
    }

    public RingGrid Grid { get; }

    public RingFourier Fourier { get; }

    public int MaxOrder => _shifts.Length - 1;

    public int RingCount => Grid.Rings.Count;

    /// <summary>The rings of each piece.</summary>
    public Range[] Zones { get; }

    public int Longitudes => Grid.Longitudes.Length;

    public long SampleCount => (long)RingCount * Longitudes;

    /// <summary>The doubles that a worker of <see cref="Transform"/> needs.</summary>
    public long WorkerSize
    {
        get
        {
            Arena arena = Arena.Measuring;
            Cut(ref arena, out _, out _);
            return arena.Used;
        }
    }

    public RingAmplitudes Amplitudes(ref Arena arena) => new(ref arena, RingCount, MaxOrder);

    public void Transform(RingSource source, RingAmplitudes results, Workspace workspace, in Context context) =>
        Workers.Run(new Job(source, this, results, workspace), Lanes.CeilingDivide(RingCount, Lanes.MaxCount), context);

    /// <summary>Transforms one load into a workspace, which holds the results until the lease ends.</summary>
    public Workspace.Lease Sample(ILoad load, Workspace workspace, in Context context, out RingAmplitudes results)
    {
        Arena arena = Arena.Measuring;
        Amplitudes(ref arena);
        Context step = context.For(20.0 * SampleCount);
        Workspace.Lease lease = workspace.Take(arena.Used, WorkerSize, step.Threads);
        arena = workspace.Shared;
        Transform(RingSource.Of(Grid, ref load), results = Amplitudes(ref arena), workspace, step);
        return lease;
    }

    /// <summary>The mean over the wetted half of a value for each ring.</summary>
    public double Mean(ReadOnlySpan<double> values)
    {
        double mean = GaussLegendre.Integrate(Grid.Rings.Weights, values);
        GC.KeepAlive(this);
        return mean;
    }

    private void Cut(ref Arena arena, out double* work, out double* samples)
    {
        work = Arena.Address(arena.Take(Fourier.WorkSize));
        samples = Arena.Address(arena.Take(Grid.SampleSize));
    }

    private readonly struct Job(RingSource source, WettedGrid wetted, RingAmplitudes results, Workspace workspace) : IJob
    {
        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            RingFourier fourier = wetted.Fourier;
            int first = task * Lanes.MaxCount, rows = Math.Min(Lanes.MaxCount, wetted.RingCount - first);
            Arena arena = workspace.Of(worker);
            wetted.Cut(ref arena, out double* work, out double* scratch);
            double* samples = source.Rows(0, first, rows, south: true, scratch, out nint stride);
            Span<double> meanSquares = results.MeanSquares.Slice(first, rows);
            double total = 0;
            for (int row = 0; row < rows; row++)
            {
                total += meanSquares[row] =
                    TensorPrimitives.SumOfSquares(new Span<double>(samples + (row * stride), fourier.Longitudes)) / fourier.Longitudes;
            }

            if (!(total <= Samples.Largest * Samples.Largest))
            {
                source.Verify(0, first, rows, south: true, scratch);
            }

            for (int row = 0; row < rows; row += T.Count)
            {
                fourier.Analyze(samples + (row * stride), stride, rows - row, (T*)work);
                Store((T*)work, first + row);
                if (wetted.Grid.Twist != 0)
                {
                    Untwist<T>(first + row);
                }
            }
        }

        [MethodImpl(Jit.Loop)]
        private void Store<T>(T* work, int ring)
            where T : unmanaged, ILanes<T>
        {
            RingFourier fourier = wetted.Fourier;
            T count = 2.0 * fourier.Longitudes, size = 0.0, excess = T.Abs(fourier.GetNyquist(work)), highest = excess;
            for (int order = 0; 2 * order < fourier.Longitudes; order++)
            {
                fourier.GetOrder(work, order, out T cosine, out T sine);
                T both = T.Abs(cosine) + T.Abs(sine);
                size += both;
                highest = 8 * order < 3 * fourier.Longitudes ? highest : T.IfGreater(both, highest, both, highest);
                if (order >= wetted._shifts.Length)
                {
                    excess = T.IfGreater(both, excess, both, excess);
                    continue;
                }

                T c = wetted._shifts[order].Cos, s = wetted._shifts[order].Sin;
                T.Store(((cosine * c) - (sine * s)) / count, Arena.Address(results[2 * order]) + ring);
                T.Store(((sine * c) + (cosine * s)) / count, Arena.Address(results[(2 * order) + 1]) + ring);
            }

            T.Store((size + excess) / count, Arena.Address(results.Sizes) + ring);
            T.Store(highest / count, Arena.Address(results.Highest) + ring);
            T.Store(excess / count, Arena.Address(results.Excess) + ring);
        }

        /// <summary>Turns the amplitudes of a vector of rings back to longitude 0.</summary>
        [MethodImpl(Jit.Loop)]
        private void Untwist<T>(int ring)
            where T : unmanaged, ILanes<T>
        {
            // The running rotation starts afresh every few orders, before its rounding builds up.
            const int Run = 16;
            T angle = T.Load(wetted.Grid.Rings.Cosine + ring) * wetted.Grid.Twist;
            (T stepSine, T stepCosine) = SinCos(angle);
            (T s, T c) = (0.0, 1.0);
            for (int order = 1; order <= wetted.MaxOrder; order++)
            {
                (s, c) = order % Run == 0 ? SinCos(angle * order) : ((s * stepCosine) + (c * stepSine), (c * stepCosine) - (s * stepSine));
                double* cosines = Arena.Address(results[2 * order]) + ring, sines = Arena.Address(results[(2 * order) + 1]) + ring;
                T cosine = T.Load(cosines), sine = T.Load(sines);
                T.Store((cosine * c) - (sine * s), cosines);
                T.Store((sine * c) + (cosine * s), sines);
            }
        }

        [MethodImpl(Jit.Loop)]
        private static (T Sin, T Cos) SinCos<T>(T angle)
            where T : unmanaged, ILanes<T>
        {
            T sine = default, cosine = default;
            for (int lane = 0; lane < T.Count; lane++)
            {
                (((double*)&sine)[lane], ((double*)&cosine)[lane]) = Math.SinCos(((double*)&angle)[lane]);
            }

            return (sine, cosine);
        }
    }
}
