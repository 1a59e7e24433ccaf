using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>A grid on the wetted half, and the Fourier amplitudes of a load on its rings.</summary>
internal sealed unsafe class WettedGrid
{
    private readonly (double Sin, double Cos)[] _shifts;

    /// <param name="rings">The nodes of the rule in μ.</param>
    /// <param name="longitudes">The samples on each ring.</param>
    /// <param name="maxOrder">The last order to keep.</param>
    /// <param name="twist">
    /// The spacings by which the rings turn from the waterline to the bottom. Without it a jump along a meridian is
    /// misplaced by the same amount on every ring, often on grid after grid; with it those errors average out.
    /// </param>
    public WettedGrid(int rings, int longitudes, int maxOrder, double twist)
    {
        // Starting half a spacing in keeps the samples off the planes x = 0 and y = 0, where formulas tend to be 0/0.
        Grid = new RingGrid(RingRule.General, rings, longitudes, 0.5, twist);
        _shifts = new (double, double)[maxOrder + 1];
        for (int order = 0; order <= maxOrder; order++)
        {
            _shifts[order] = double.SinCosPi((double)order / longitudes);
        }
    }

    public RingGrid Grid { get; }

    public int MaxOrder => _shifts.Length - 1;

    public int RingCount => Grid.Rings.Count;

    /// <summary>The doubles that the results of <see cref="Transform"/> take.</summary>
    public long Size => SizeOf(RingCount, MaxOrder);

    public long WorkerSize => Grid.Fourier.WorkSize + Grid.SampleSize;

    public static long SizeOf(int rings, int maxOrder) => ((2L * maxOrder) + 3) * Lanes.Pad(rings);

    /// <summary>The mean over each ring of the load squared.</summary>
    public Span<double> MeanSquares(double* results) => new(results, RingCount);

    /// <summary>The mean over each ring of the load times cos mλ or sin mλ, padded with zeros.</summary>
    public double* Amplitudes(double* results, int order, bool sine) => results + (((2L * order) + (sine ? 2 : 1)) * Lanes.Pad(RingCount));

    /// <summary>Samples a load and writes its results to the start of the workspace's shared memory.</summary>
    public void Transform<TSource>(TSource source, Workspace workspace, in Context context)
        where TSource : struct, IRingSource =>
        Workers.Run(new Job<TSource>(source, this, workspace), Lanes.CeilingDivide(RingCount, Lanes.MaxCount), context);

    private struct Job<TSource>(TSource source, WettedGrid wetted, Workspace workspace) : IJob
        where TSource : struct, IRingSource
    {
        private TSource _source = source;

        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            RingFourier fourier = wetted.Grid.Fourier;
            int first = task * Lanes.MaxCount, rows = Math.Min(Lanes.MaxCount, wetted.RingCount - first);
            double* results = workspace.Shared, memory = workspace.Of(worker);
            double* samples = _source.Rows(first, rows, south: true, memory + fourier.WorkSize, out nint stride);
            for (int row = 0; row < rows; row++)
            {
                results[first + row] =
                    TensorPrimitives.SumOfSquares(new Span<double>(samples + (row * stride), fourier.Longitudes)) / fourier.Longitudes;
            }

            if (!(TensorPrimitives.Sum(new Span<double>(results + first, rows)) <= Samples.Largest * Samples.Largest))
            {
                _source.Verify(first, rows, south: true, memory + fourier.WorkSize);
            }

            for (int row = 0; row < Lanes.MaxCount; row += T.Count)
            {
                fourier.Analyze(samples + (row * stride), stride, rows - row, (T*)memory);
                for (int order = 0; order < wetted._shifts.Length; order++)
                {
                    fourier.GetOrder((T*)memory, order, out T cosine, out T sine);
                    T c = wetted._shifts[order].Cos, s = wetted._shifts[order].Sin, count = 2.0 * fourier.Longitudes;
                    T.Store(((cosine * c) - (sine * s)) / count, wetted.Amplitudes(results, order, sine: false) + first + row);
                    T.Store(((sine * c) + (cosine * s)) / count, wetted.Amplitudes(results, order, sine: true) + first + row);
                }

                if (wetted.Grid.Twist != 0)
                {
                    Untwist<T>(results, first + row);
                }
            }
        }

        /// <summary>Turns the amplitudes of a vector of rings back to longitude 0.</summary>
        [MethodImpl(Jit.Loop)]
        private readonly void Untwist<T>(double* results, int ring)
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
                double* cosines = wetted.Amplitudes(results, order, sine: false) + ring;
                double* sines = wetted.Amplitudes(results, order, sine: true) + ring;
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
