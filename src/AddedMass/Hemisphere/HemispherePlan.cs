using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>A fixed grid and degree for the hemisphere at one limit, to take many smooth loads in a hot loop.</summary>
/// <remarks>
/// The quadrature is exact for loads that are polynomials of the stated degree and orders; <see cref="LoadProfile"/> finds
/// those for another load. A load beyond them is aliased, and the error estimate does not cover that. A plan is immutable
/// and can be shared between threads. With a workspace, a call on one thread allocates nothing.
/// </remarks>
public sealed unsafe class HemispherePlan
{
    /// <summary>An order whose amplitudes are below this fraction of the load's peak is rounding, and is not projected.</summary>
    private const double Noise = 1e-15;

    private readonly WettedGrid _wetted;
    private readonly StepTables _tables;
    private readonly Parity _parity;
    private readonly int _loadDegree;

    /// <summary>Plans for loads with every order up to their degree.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A value is out of range.</exception>
    /// <exception cref="InsufficientMemoryException">A call would not fit in memory.</exception>
    public HemispherePlan(FrequencyLimit limit, int maxDegree, int loadDegree)
        : this(limit, maxDegree, loadDegree, loadDegree)
    {
    }

    /// <summary>Plans for a series cut at <paramref name="maxDegree"/>, and loads up to a degree and an order.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A value is out of range.</exception>
    /// <exception cref="InsufficientMemoryException">A call would not fit in memory.</exception>
    public HemispherePlan(FrequencyLimit limit, int maxDegree, int loadDegree, int loadOrder)
        : this(
            limit,
            Require.InRange(maxDegree, 0, AssociatedLegendre.MaxDegree),
            Require.InRange(loadDegree, 0, AssociatedLegendre.MaxDegree),
            Require.InRange(loadOrder, 0, loadDegree),
            RingFourier.LongitudesFor(loadOrder),
            twist: 0,
            sets: 1)
    {
    }

    /// <summary>The memory check covers <paramref name="sets"/> sets of coefficients.</summary>
    internal HemispherePlan(FrequencyLimit limit, int maxDegree, int loadDegree, int maxOrder, int longitudes, double twist, int sets)
    {
        _parity = limit.ToParity();
        _loadDegree = loadDegree;
        MaxDegree = maxDegree;
        MaxOrder = Math.Min(maxOrder, maxDegree);

        // Enough rings for the load times P_N, and for the load squared.
        int rings = Math.Max((maxDegree + loadDegree) / 2, loadDegree) + 1;
        long amplitudes = WettedGrid.SizeOf(rings, MaxOrder), count = HarmonicCoefficients.Count(maxDegree, 0, MaxOrder);
        MemoryBudget.Require(
            amplitudes + (2.0 * sets * count) + Rings.Size(rings) + StepTable.Size(maxDegree, bothParities: false) + (48.0 * longitudes),
            Math.Max(amplitudes, count),
            Invariant($"Degree {maxDegree} with orders to {MaxOrder}"));
        _wetted = new WettedGrid(rings, longitudes, MaxOrder, twist);
        _tables = new StepTables(maxDegree, MaxOrder, _parity);
    }

    /// <summary>The degree N at which the series is cut.</summary>
    public int MaxDegree { get; }

    /// <summary>The highest order of the series.</summary>
    public int MaxOrder { get; }

    /// <summary>The number of points on the grid.</summary>
    public long SampleCount => (long)_wetted.RingCount * Longitudes;

    private double Work => (20.0 * SampleCount) + (1.5 * MaxDegree * _wetted.RingCount * (MaxOrder + 1));

    private int Longitudes => _wetted.Grid.Longitudes.Length;

    /// <summary>
    /// Writes the <see cref="SampleCount"/> points of the grid in the order of the samples: ring by ring from the waterline
    /// down.
    /// </summary>
    /// <exception cref="ArgumentException">A span is short or overlaps another.</exception>
    public void GetPoints(Span<double> x, Span<double> y, Span<double> z)
    {
        x = Require.Room(x, SampleCount);
        y = Require.Room(y, SampleCount);
        z = Require.Room(z, SampleCount);
        Require.Apart(x, y);
        Require.Apart(x, z);
        Require.Apart(y, z);
        for (int row = 0, at = 0; row < _wetted.RingCount; row++, at += Longitudes)
        {
            _wetted.Grid.GetRing(_wetted.RingCount - 1 - row, south: true, x[at..], y[at..], z[at..]);
        }
    }

    /// <summary>Creates a workspace for this plan.</summary>
    public Workspace CreateWorkspace()
    {
        var workspace = new Workspace();
        using Workspace.Lease lease = Take(workspace, 1);
        OwnCoefficients(workspace);
        return workspace;
    }

    /// <summary>The added mass A′ of a load given by its values at the points of <see cref="GetPoints"/>.</summary>
    /// <exception cref="ArgumentException">The number of samples is wrong, or one is not finite.</exception>
    public AddedMassResult AddedMass(ReadOnlySpan<double> samples, Workspace? workspace = null, ExecutionOptions options = default)
    {
        Require.Length(samples, SampleCount);
        fixed (double* start = samples)
        {
            return Sum(new SampledRings(start, _wetted.RingCount, Longitudes), workspace, options);
        }
    }

    /// <summary>The added mass A′ of a load.</summary>
    /// <exception cref="ArgumentException">The load is not finite at a point.</exception>
    public AddedMassResult AddedMass<TLoad>(TLoad load, Workspace? workspace = null, ExecutionOptions options = default)
        where TLoad : ILoad => Sum(new LoadRings<TLoad>(_wetted.Grid, load), workspace, options);

    /// <summary>
    /// Computes the coefficients of the potential of a load given by its values at the points of <see cref="GetPoints"/>.
    /// </summary>
    /// <exception cref="ArgumentException">A size does not fit the plan, or a sample is not finite.</exception>
    public void Solve(
        ReadOnlySpan<double> samples, HarmonicCoefficients potential, Workspace? workspace = null, ExecutionOptions options = default)
    {
        Require.Length(samples, SampleCount);
        fixed (double* start = samples)
        {
            SolveRings(new SampledRings(start, _wetted.RingCount, Longitudes), Fitting(potential), workspace, new Context(options));
        }
    }

    /// <summary>Computes the coefficients of the potential of a load, for the orders that <paramref name="potential"/> holds.</summary>
    /// <exception cref="ArgumentException">The coefficients do not fit the plan, or the load is not finite at a point.</exception>
    public void Solve<TLoad>(TLoad load, HarmonicCoefficients potential, Workspace? workspace = null, ExecutionOptions options = default)
        where TLoad : ILoad => SolveRings(new LoadRings<TLoad>(_wetted.Grid, load), Fitting(potential), workspace, new Context(options));

    internal StoredExpansion Expand(ILoad load, bool rough, Workspace workspace, in Context context)
    {
        var potential = new HarmonicCoefficients(MaxDegree, 0, MaxOrder);
        RingRoughness? roughness = rough ? new(MaxOrder) : null;
        return new(
            potential, _parity, SolveRings(new LoadRings<ILoad>(_wetted.Grid, load), potential, workspace, context, roughness), roughness);
    }

    private AddedMassResult Sum<TSource>(TSource source, Workspace? workspace, in ExecutionOptions options)
        where TSource : struct, IRingSource
    {
        Context context = Limit(new Context(options));
        workspace ??= new Workspace();
        using Workspace.Lease lease = Take(workspace, context.Threads);
        HarmonicCoefficients potential = OwnCoefficients(workspace);
        double meanSquare = Project(source, potential, workspace, context, null);
        return StoredExpansion.SumAlone(potential, _parity, meanSquare, _loadDegree);
    }

    private double SolveRings<TSource>(
        TSource source, HarmonicCoefficients potential, Workspace? workspace, Context context, RingRoughness? roughness = null)
        where TSource : struct, IRingSource
    {
        context = Limit(context);
        workspace ??= new Workspace();
        using Workspace.Lease lease = Take(workspace, context.Threads);
        return Project(source, potential, workspace, context, roughness);
    }

    /// <summary>Fills the coefficients, and returns the mean square of the load.</summary>
    private double Project<TSource>(
        TSource source, HarmonicCoefficients potential, Workspace workspace, in Context context, RingRoughness? roughness)
        where TSource : struct, IRingSource
    {
        double sampling = 20.0 * SampleCount / Work;
        _wetted.Transform(source, workspace, context.Part(0, sampling));
        Span<double> meanSquares = _wetted.MeanSquares(workspace.Shared);
        double noise = Noise * Math.Sqrt(TensorPrimitives.Max(meanSquares));
        OrderLoop.Run(
            new OrderJob(this, potential, noise, roughness, workspace), potential.MinOrder, potential.Orders, context.Part(sampling, 1));
        double meanSquare = GaussLegendre.Integrate(new Span<double>(_wetted.Grid.Rings.Weight, meanSquares.Length), meanSquares);
        GC.KeepAlive(this);
        return meanSquare;
    }

    private Context Limit(in Context context) => context.For(Work);

    private Workspace.Lease Take(Workspace workspace, int threads) =>
        workspace.Take(_wetted.Size, Math.Max(_wetted.WorkerSize, _tables.ScratchSize + Lanes.Pad(_tables.Steps(0))), threads);

    private HarmonicCoefficients Fitting(HarmonicCoefficients potential)
    {
        ArgumentNullException.ThrowIfNull(potential);
        potential.RequireFit(MaxDegree, MaxOrder, nameof(potential));
        return potential;
    }

    private HarmonicCoefficients OwnCoefficients(Workspace workspace)
    {
        if (workspace.Attachment is not HarmonicCoefficients own || own.MaxDegree != MaxDegree || own.MaxOrder != MaxOrder)
        {
            workspace.Attachment = own = new HarmonicCoefficients(MaxDegree, 0, MaxOrder);
        }

        return own;
    }

    private readonly struct OrderJob(
        HemispherePlan plan, HarmonicCoefficients potential, double noise, RingRoughness? roughness, Workspace workspace)
        : IOrderJob
    {
        public void Run(int order, int worker, in Context context)
        {
            Rings rings = plan._wetted.Grid.Rings;
            double* memory = workspace.Of(worker), sums = memory + plan._tables.ScratchSize;
            StepTable? table = null;
            for (int part = 0; part < 2; part++)
            {
                double* products = plan._wetted.Amplitudes(workspace.Shared, order, sine: part == 1);
                Span<double> amplitudes = new(products, rings.Count), coefficients = potential.Part(order, sine: part == 1);
                coefficients.Clear();
                if (plan._tables.Steps(order) > 0 && Math.Abs(TensorPrimitives.MaxMagnitude(amplitudes)) > noise)
                {
                    roughness?.Measure(order, sine: part == 1, amplitudes, new Span<double>(rings.Weight, rings.Count));
                    table ??= plan._tables.Get(order, memory, context.Width);
                    WettedProjection.Run(rings, products, table.Value, sums, coefficients, context.Step(part, 2));
                }
            }
        }
    }
}
