namespace AddedMass;

/// <summary>A fixed grid and degree for the hemisphere at one limit, to take many smooth loads in a hot loop.</summary>
/// <remarks>
/// The quadrature is exact for loads that are polynomials of the stated degree and orders; <see cref="LoadProfile"/> finds
/// those for another load. <c>AddedMass</c> notices a load beyond them, and widens its error estimate to match. Given samples, it
/// cannot see what falls between them, such as an order that is a multiple of the number of longitudes. A plan is immutable
/// and can be shared between threads. With a workspace, a call on one thread allocates nothing.
/// </remarks>
public sealed unsafe class HemispherePlan
{
    private readonly WettedProjection _projection;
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
    {
        Parity parity = limit.ToParity();
        Require.InRange(maxDegree, 0, AssociatedLegendre.MaxDegree);
        _loadDegree = Require.InRange(loadDegree, 0, AssociatedLegendre.MaxDegree);
        Require.InRange(loadOrder, 0, loadDegree);

        // Enough rings for the load times P_N, and for the load squared.
        _projection = new(
            [new(0, 1, loadDegree)],
            [Math.Max((maxDegree + loadDegree) / 2, loadDegree) + 1],
            RingFourier.LongitudesFor(loadOrder),
            loadOrder,
            twist: 0,
            (parity, maxDegree, Math.Min(loadOrder, maxDegree)),
            sets: 2);
    }

    /// <summary>The degree N at which the series is cut.</summary>
    public int MaxDegree => _projection.Degree;

    /// <summary>The highest order of the series.</summary>
    public int MaxOrder => _projection.MaxOrder;

    /// <summary>The number of points on the grid.</summary>
    public long SampleCount => Grid.SampleCount;

    private WettedGrid Grid => _projection.Grid;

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
        for (int row = 0, at = 0; row < Grid.RingCount; row++, at += Grid.Longitudes)
        {
            Grid.Grid.GetRing(Grid.RingCount - 1 - row, south: true, x[at..], y[at..], z[at..]);
        }
    }

    /// <summary>Creates a workspace for this plan.</summary>
    public Workspace CreateWorkspace()
    {
        var workspace = new Workspace();
        Take(workspace, 1, out _).Dispose();
        return workspace;
    }

    /// <summary>The added mass A′ of a load given by its values at the points of <see cref="GetPoints"/>.</summary>
    /// <exception cref="ArgumentException">The number of samples is wrong, or one is not finite.</exception>
    public AddedMassResult AddedMass(ReadOnlySpan<double> samples, Workspace? workspace = null, ExecutionOptions options = default)
    {
        Require.Length(samples, SampleCount);
        fixed (double* start = samples)
        {
            return Sum(new(new(start, 0, Grid.RingCount, Grid.Longitudes)), default(NoLoad), workspace, options);
        }
    }

    /// <summary>The added mass A′ of a load.</summary>
    /// <exception cref="ArgumentException">The load is not finite at a point.</exception>
    public AddedMassResult AddedMass<TLoad>(TLoad load, Workspace? workspace = null, ExecutionOptions options = default)
        where TLoad : ILoad => Sum(RingSource.Of(Grid.Grid, ref load), load, workspace, options);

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
            SolveRings(new(new(start, 0, Grid.RingCount, Grid.Longitudes)), Fitting(potential), workspace, options);
        }
    }

    /// <summary>Computes the coefficients of the potential of a load, for the orders that <paramref name="potential"/> holds.</summary>
    /// <exception cref="ArgumentException">The coefficients do not fit the plan, or the load is not finite at a point.</exception>
    public void Solve<TLoad>(TLoad load, HarmonicCoefficients potential, Workspace? workspace = null, ExecutionOptions options = default)
        where TLoad : ILoad => SolveRings(RingSource.Of(Grid.Grid, ref load), Fitting(potential), workspace, options);

    private AddedMassResult Sum<TLoad>(RingSource source, TLoad load, Workspace? workspace, in ExecutionOptions options)
        where TLoad : ILoad
    {
        Context context = new Context(options).For(_projection.Work.Total);
        workspace ??= new Workspace();
        using Workspace.Lease lease = Take(workspace, context.Threads, out Memory memory);
        Project(source, memory, 0, MaxOrder + 1, memory.Amplitudes, workspace, context);

        // Small terms go first.
        var products = new Products(memory.Products, MaxDegree);
        for (int part = (2 * MaxOrder) + 1; part >= 0; part--)
        {
            products.Add((part / 2) + (int)_projection.Parity, memory.Head(part), memory.Head(part));
        }

        ReadOnlySpan<int> degrees = Ladder.Fill(MaxDegree, stackalloc int[Ladder.MaxLength]);
        Span<double> increments = stackalloc double[degrees.Length];
        increments.Clear();
        double meanSquare = Grid.Mean(memory.Amplitudes.MeanSquares);
        SeriesSum sum = SeriesSum.Of(products, degrees, increments, _loadDegree + 1, meanSquare, lawful: false, null);

        double noise = ((SampleCheck.LeastNoise + (Precision.Epsilon * Grid.MaxOrder)) * memory.Amplitudes.Size) + Precision.Smallest;
        double gap = load is NoLoad ? 0 : _projection.Check.Between(ref load, memory.Amplitudes);
        double misfit = _projection.Check.Misfit(memory.Amplitudes, noise) + (gap > 4 * (Grid.MaxOrder + 2) * noise ? gap : 0);
        (double tail, double error) = misfit == 0 ? sum.Choose(sum, sum) : (0, sum.Bound);
        var budget = new ErrorBudget
        {
            Truncation = error,
            Rounding = ErrorBudget.RoundingOf(meanSquare, meanSquare, sampled: true),
            Roughness = (2 * ErrorBudget.Acting(misfit, meanSquare)) + (3 * misfit * misfit),
        };
        double value = (sum.Partial + tail).High;
        return new(MaxDegree, sum.Partial.High, value, budget.Total, budget.Total <= default(SeriesOptions).ToleranceFor(Math.Abs(value)));
    }

    private void SolveRings(RingSource source, HarmonicCoefficients potential, Workspace? workspace, in ExecutionOptions options)
    {
        Context context = new Context(options).For(_projection.Work.Total);
        workspace ??= new Workspace();
        using Workspace.Lease lease = Take(workspace, context.Threads, out Memory memory);
        Project(source, new PotentialSink(potential, _projection.Parity), potential.MinOrder,
            potential.Orders, memory.Amplitudes, workspace, context);
    }

    private void Project<TSink>(
        RingSource source, TSink sink, int firstOrder, int orders, RingAmplitudes amplitudes, Workspace workspace, in Context context)
        where TSink : struct, IPartSink
    {
        double sampling = _projection.Work.Sampling;
        Grid.Transform(source, amplitudes, workspace, context.Part(0, sampling));
        _projection.Run([amplitudes], sink, firstOrder, orders, workspace, context.Part(sampling, 1));
    }

    private Workspace.Lease Take(Workspace workspace, int threads, out Memory memory)
    {
        Arena arena = Arena.Measuring;
        _ = new Memory(ref arena, _projection);
        Workspace.Lease lease = workspace.Take(arena.Used, _projection.WorkerSize(1), threads);
        arena = workspace.Shared;
        memory = new(ref arena, _projection);
        return lease;
    }

    private HarmonicCoefficients Fitting(HarmonicCoefficients potential)
    {
        ArgumentNullException.ThrowIfNull(potential);
        potential.RequireFit(MaxDegree, MaxOrder, nameof(potential));
        return potential;
    }

    /// <summary>Stands for the load of a call that has only samples.</summary>
    private readonly struct NoLoad : ILoad
    {
        public void Evaluate(ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z, Span<double> values) => values.Clear();
    }

    /// <summary>The shared memory of a call. Each part has a row, which starts with the number of its coefficients.</summary>
    private readonly struct Memory : IPartSink
    {
        private readonly double* _rows, _products;
        private readonly int _length;

        public Memory(ref Arena arena, WettedProjection projection)
        {
            _length = global::AddedMass.Products.Size(projection.Degree);
            Amplitudes = projection.Grid.Amplitudes(ref arena);
            _rows = Arena.Address(arena.Take(2L * (projection.MaxOrder + 1) * ((_length / 2) + 1)));
            _products = Arena.Address(arena.Take(_length));
        }

        public RingAmplitudes Amplitudes { get; }

        public Span<double> Products => new(_products, _length);

        public ReadOnlySpan<double> Head(int part) => Row(part).Slice(1, (int)Row(part)[0]);

        public void Take(int load, int part, ReadOnlySpan<double> coefficients)
        {
            Row(part)[0] = coefficients.Length;
            coefficients.CopyTo(Row(part)[1..]);
        }

        private Span<double> Row(int part) => new(_rows + (part * ((_length / 2) + 1L)), (_length / 2) + 1);
    }

    private readonly struct PotentialSink(HarmonicCoefficients potential, Parity parity) : IPartSink
    {
        public void Take(int load, int part, ReadOnlySpan<double> coefficients)
        {
            Span<double> target = potential.Part(part / 2, sine: part % 2 == 1);
            target.Clear();
            Part.ToPotential(coefficients, (part / 2) + (int)parity, target[(int)parity..]);
        }
    }
}
