namespace AddedMass;

/// <summary>Analysis and synthesis of real functions on the whole sphere, on a Gauss grid of N + 1 rings.</summary>
/// <remarks>
/// Samples are stored ring by ring from the north pole: the sample at colatitude i and longitude j is at
/// i × longitudes + j. A call works on the orders that its <see cref="HarmonicCoefficients"/> hold, so a large job can be
/// split into ranges of orders. Analysis is exact for functions of degree N and order M; others are aliased. A round trip of
/// coefficients of size 1 is within 2e-12 at N = 1023 and 2e-11 at N = 4095. A plan is immutable and can be shared between
/// threads. With a workspace, a call on one thread allocates nothing.
/// </remarks>
public sealed unsafe class SpherePlan
{
    private readonly RingGrid _grid;
    private readonly StepTables _tables;
    private readonly double[] _colatitudes;
    private readonly double[] _weights;

    /// <summary>Plans for every order up to <paramref name="maxDegree"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The degree is out of range.</exception>
    public SpherePlan(int maxDegree)
        : this(maxDegree, maxDegree)
    {
    }

    /// <summary>Plans for degrees up to N and orders up to M, in O(N) time and memory beyond a few megabytes of tables.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The degree or order is out of range.</exception>
    public SpherePlan(int maxDegree, int maxOrder)
    {
        MaxDegree = Require.InRange(maxDegree, 0, AssociatedLegendre.MaxDegree);
        MaxOrder = Require.InRange(maxOrder, 0, maxDegree);
        _grid = new RingGrid((maxDegree + 2) / 2, RingFourier.LongitudesFor(maxOrder), 0);
        _grid.Rings.Fill(RingRule.Even, maxDegree + 1, new Context(default));
        _tables = new StepTables(maxDegree, maxOrder, null);
        _colatitudes = new double[maxDegree + 1];
        _weights = new double[maxDegree + 1];
        GaussLegendre.Compute(new double[maxDegree + 1], _weights, _colatitudes, ExecutionOptions.SingleThreaded);
    }

    /// <summary>The highest degree N.</summary>
    public int MaxDegree { get; }

    /// <summary>The highest order M.</summary>
    public int MaxOrder { get; }

    /// <summary>The N + 1 colatitudes θ of the rings, ascending.</summary>
    public ReadOnlySpan<double> Colatitudes => _colatitudes;

    /// <summary>The Gauss–Legendre weight of each ring.</summary>
    public ReadOnlySpan<double> Weights => _weights;

    /// <summary>The longitudes λ, equally spaced from 0. Their number is the least 4 × 2^a × 3^b that is at least 2M + 2.</summary>
    public ReadOnlySpan<double> Longitudes => _grid.Longitudes;

    /// <summary>The number of samples on the grid.</summary>
    public long SampleCount => (MaxDegree + 1L) * Longitudes.Length;

    private int FourierTasks => Lanes.CeilingDivide(_grid.Rings.Count, Lanes.MaxCount);

    /// <summary>Creates a workspace for all orders, of about 16 × (N + 1) × (M + 1) bytes.</summary>
    /// <exception cref="InsufficientMemoryException">It would not fit in memory.</exception>
    public Workspace CreateWorkspace()
    {
        var workspace = new Workspace();
        Take(workspace, MaxOrder + 1, 1).Dispose();
        return workspace;
    }

    /// <summary>Computes the coefficients of samples on the plan's grid.</summary>
    /// <param name="samples"><see cref="SampleCount"/> values.</param>
    /// <param name="coefficients">Receives the orders that it holds. Its degree must be the plan's.</param>
    /// <param name="workspace">Scratch memory; without it the call allocates what its orders need.</param>
    /// <param name="options">How to run.</param>
    /// <exception cref="ArgumentException">A size does not fit the plan, or a sample is not finite.</exception>
    /// <exception cref="InsufficientMemoryException">The workspace would not fit in memory.</exception>
    public void Analyze(
        ReadOnlySpan<double> samples, HarmonicCoefficients coefficients, Workspace? workspace = null, ExecutionOptions options = default)
    {
        Require.Length(samples, SampleCount);
        fixed (double* start = samples)
        {
            AnalyzeRings(new SampledRings(start, MaxDegree + 1, Longitudes.Length), coefficients, workspace, options);
        }
    }

    /// <summary>Computes the coefficients of a function, sampling it a few rings at a time.</summary>
    /// <param name="function">The function on the unit sphere.</param>
    /// <param name="coefficients">Receives the orders that it holds. Its degree must be the plan's.</param>
    /// <param name="workspace">Scratch memory; without it the call allocates what its orders need.</param>
    /// <param name="options">How to run.</param>
    /// <exception cref="ArgumentException">The coefficients do not fit the plan, or a value is not finite.</exception>
    /// <exception cref="InsufficientMemoryException">The workspace would not fit in memory.</exception>
    public void Analyze<TLoad>(
        TLoad function, HarmonicCoefficients coefficients, Workspace? workspace = null, ExecutionOptions options = default)
        where TLoad : ILoad => AnalyzeRings(new LoadRings<TLoad>(_grid, function), coefficients, workspace, options);

    /// <summary>Sums a series on the plan's grid.</summary>
    /// <param name="coefficients">The series. Its degree must be the plan's; orders that it does not hold count as zero.</param>
    /// <param name="samples">Receives <see cref="SampleCount"/> values.</param>
    /// <param name="workspace">Scratch memory; without it the call allocates what its orders need.</param>
    /// <param name="options">How to run.</param>
    /// <exception cref="ArgumentException">A size does not fit the plan, or a coefficient is not finite.</exception>
    /// <exception cref="InsufficientMemoryException">The workspace would not fit in memory.</exception>
    public void Synthesize(
        HarmonicCoefficients coefficients, Span<double> samples, Workspace? workspace = null, ExecutionOptions options = default)
    {
        samples = Require.Room(samples, SampleCount);
        Context context = Begin(coefficients, options);
        workspace ??= new Workspace();
        using Workspace.Lease lease = Take(workspace, coefficients.Orders, context.Threads);
        var amplitudes = new AmplitudeBuffer(Arena.Address(workspace.Shared.Take(0)), coefficients.MinOrder, coefficients.Orders, _grid.Rings.Count);
        var legendre = new SphereSynthesis.LegendreStage(_grid.Rings, _tables, amplitudes, coefficients, workspace);
        OrderLoop.Run(legendre, coefficients.MinOrder, coefficients.Orders, context.Part(0, 0.85));
        fixed (double* start = samples)
        {
            Workers.Run(
                new SphereSynthesis.FourierStage(_grid, amplitudes, start, MaxDegree + 1, workspace), FourierTasks, context.Part(0.85, 1));
        }

        GC.KeepAlive(this);
    }

    private void AnalyzeRings<TSource>(TSource source, HarmonicCoefficients coefficients, Workspace? workspace, in ExecutionOptions options)
        where TSource : struct, IRingSource
    {
        Context context = Begin(coefficients, options);
        workspace ??= new Workspace();
        using Workspace.Lease lease = Take(workspace, coefficients.Orders, context.Threads);
        var amplitudes = new AmplitudeBuffer(Arena.Address(workspace.Shared.Take(0)), coefficients.MinOrder, coefficients.Orders, _grid.Rings.Count);
        Workers.Run(new SphereAnalysis.FourierStage<TSource>(source, _grid, amplitudes, workspace), FourierTasks, context.Part(0, 0.15));
        var legendre = new SphereAnalysis.LegendreStage(_grid.Rings, _tables, amplitudes, coefficients, workspace);
        OrderLoop.Run(legendre, coefficients.MinOrder, coefficients.Orders, context.Part(0.15, 1));
        GC.KeepAlive(this);
    }

    private Context Begin(HarmonicCoefficients coefficients, in ExecutionOptions options)
    {
        ArgumentNullException.ThrowIfNull(coefficients);
        coefficients.RequireFit(MaxDegree, MaxOrder, nameof(coefficients));
        return new Context(options).For(((double)MaxDegree * MaxDegree * coefficients.Orders) + (20.0 * SampleCount));
    }

    private Workspace.Lease Take(Workspace workspace, int orders, int threads) => workspace.Take(
        AmplitudeBuffer.Size(orders, _grid.Rings.Count),
        Math.Max((2 * _grid.Fourier.WorkSize) + _grid.SampleSize, _tables.ScratchSize + (4L * Lanes.Pad(_tables.Steps(0)))),
        threads);
}
