namespace AddedMass;

/// <summary>Analysis and synthesis of real functions on the whole sphere, on a Gauss grid of N + 1 rings or on a grid of the caller's.</summary>
/// <remarks>
/// Samples are stored ring by ring from the north pole: the sample at colatitude i and longitude j is at
/// i × longitudes + j. A call works on the orders that its <see cref="HarmonicCoefficients"/> hold, so a large job can be
/// split into ranges of orders. Analysis is exact for functions of degree N and order M; others are aliased. A round trip of
/// coefficients of size 1 is within 2e-12 at N = 1023 and 2e-11 at N = 4095. A plan is immutable and can be shared between
/// threads. With a workspace, a call on one thread allocates nothing.
/// </remarks>
public sealed unsafe class SpherePlan
{
    private readonly RingGrid _rings;
    private readonly SphereGrid _grid;
    private readonly double[] _colatitudes;
    private readonly double[] _weights;

    /// <summary>Plans for every order up to <paramref name="maxDegree"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The degree is out of range.</exception>
    public SpherePlan(int maxDegree)
        : this(maxDegree, maxDegree)
    {
    }

    /// <summary>Plans for degrees up to N and orders up to M, in O(N) time and memory beyond at most 100 MB of tables.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The degree or order is out of range.</exception>
    public SpherePlan(int maxDegree, int maxOrder)
        : this(
            SphereGrid.Gauss(
                Require.InRange(maxDegree, 0, AssociatedLegendre.MaxDegree) + 1,
                RingFourier.LongitudesFor(Require.InRange(maxOrder, 0, maxDegree))),
            maxDegree,
            maxOrder)
    {
    }

    /// <summary>Plans for a grid. By default the degree and the order are the highest for which it is exact.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The degree or order is beyond what the grid analyses exactly.</exception>
    public SpherePlan(SphereGrid grid, int? maxDegree = null, int? maxOrder = null)
        : this(grid, maxDegree, maxOrder, exact: true)
    {
    }

    internal SpherePlan(SphereGrid grid, int? maxDegree, int? maxOrder, bool exact, Route? route = null)
    {
        _grid = grid ?? throw new ArgumentNullException(nameof(grid));
        MaxDegree = Require.InRange(maxDegree ?? grid.MaxDegree, 0, AssociatedLegendre.MaxDegree, nameof(maxDegree));
        MaxOrder = Require.InRange(maxOrder ?? Math.Min(MaxDegree, grid.MaxOrder), 0, MaxDegree, nameof(maxOrder));
        if (exact)
        {
            RequireExact();
        }

        _rings = grid.Build(_colatitudes = new double[grid.Rings], _weights = new double[grid.Rings]);
        Routes = new(new(_rings, new(grid.Longitudes), MaxDegree, MaxOrder), route);
    }

    /// <summary>The highest degree N.</summary>
    public int MaxDegree { get; }

    /// <summary>The highest order M.</summary>
    public int MaxOrder { get; }

    /// <summary>The colatitudes θ of the rings, ascending.</summary>
    public ReadOnlySpan<double> Colatitudes => _colatitudes;

    /// <summary>The quadrature weight of each ring; they add up to 2.</summary>
    public ReadOnlySpan<double> Weights => _weights;

    /// <summary>
    /// The longitudes λ, equally spaced from the grid's first. On the plan's own grid that is 0, and their number is the least
    /// 4 × 2^a × 3^b that is at least 2M + 2.
    /// </summary>
    public ReadOnlySpan<double> Longitudes => _rings.Longitudes;

    /// <summary>The number of samples on the grid.</summary>
    public long SampleCount => (long)_grid.Rings * _grid.Longitudes;

    internal Routes Routes { get; }

    private int PoleSamples => _grid.LoneRings * _grid.Longitudes;

    /// <summary>Plans for synthesis alone, which is exact on any grid and to any degree: on a lone meridian, for example.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The degree is out of range.</exception>
    public static SpherePlan ForSynthesis(SphereGrid grid, int maxDegree) => new(grid, maxDegree, maxDegree, exact: false);

    /// <summary>
    /// Creates a workspace for all orders, of about 16 × rings × (M + 1) bytes on a large grid. It grows once for a batch or a gradient.
    /// </summary>
    /// <exception cref="InsufficientMemoryException">It would not fit in memory.</exception>
    public Workspace CreateWorkspace()
    {
        var workspace = new Workspace();
        Routes.Reserve(workspace);
        return workspace;
    }

    /// <summary>Computes the coefficients of samples on the plan's grid.</summary>
    /// <param name="samples"><see cref="SampleCount"/> values.</param>
    /// <param name="coefficients">Receives the orders that it holds. Its degree may be lower than the plan's.</param>
    /// <param name="workspace">Scratch memory; without it the call allocates what its orders need.</param>
    /// <param name="options">How to run.</param>
    /// <exception cref="ArgumentException">A size does not fit the plan, or a sample is not finite.</exception>
    /// <exception cref="InsufficientMemoryException">The workspace would not fit in memory.</exception>
    public void Analyze(
        ReadOnlySpan<double> samples, HarmonicCoefficients coefficients, Workspace? workspace = null, ExecutionOptions options = default)
    {
        Require.Length(samples, SampleCount);
        RequireAnalysis(samples);
        fixed (double* start = samples)
        {
            Routes.Run(new(Direction.Analysis, Fitting(coefficients), new(Rows(start))), workspace ?? new(), new(options));
        }
    }

    /// <summary>Computes the coefficients of a function, sampling it a few rings at a time.</summary>
    /// <param name="function">The function on the unit sphere.</param>
    /// <param name="coefficients">Receives the orders that it holds. Its degree may be lower than the plan's.</param>
    /// <param name="workspace">Scratch memory; without it the call allocates what its orders need.</param>
    /// <param name="options">How to run.</param>
    /// <exception cref="ArgumentException">The coefficients do not fit the plan, or a value is not finite.</exception>
    /// <exception cref="InsufficientMemoryException">The workspace would not fit in memory.</exception>
    public void Analyze<TLoad>(
        TLoad function, HarmonicCoefficients coefficients, Workspace? workspace = null, ExecutionOptions options = default)
        where TLoad : ILoad
    {
        RequireAnalysis([]);
        Routes.Run(new(Direction.Analysis, Fitting(coefficients), RingSource.Of(_rings, ref function)), workspace ?? new(), new(options));
    }

    /// <summary>Sums a series on the plan's grid.</summary>
    /// <param name="coefficients">The series. Degrees and orders that it does not hold count as zero.</param>
    /// <param name="samples">Receives <see cref="SampleCount"/> values.</param>
    /// <param name="workspace">Scratch memory; without it the call allocates what its orders need.</param>
    /// <param name="options">How to run.</param>
    /// <exception cref="ArgumentException">A size does not fit the plan, or a coefficient is not finite.</exception>
    /// <exception cref="InsufficientMemoryException">The workspace would not fit in memory.</exception>
    public void Synthesize(
        HarmonicCoefficients coefficients, Span<double> samples, Workspace? workspace = null, ExecutionOptions options = default)
    {
        fixed (double* start = Require.Room(samples, SampleCount))
        {
            Routes.Run(new(Direction.Synthesis, Fitting(coefficients), new(Rows(start))), workspace ?? new(), new(options));
        }

        NorthPole.Synthesize(coefficients, samples[..PoleSamples]);
    }

    /// <summary>Analyses several fields, sharing work where that pays. The results are those of <c>Analyze</c>, to rounding.</summary>
    /// <remarks>
    /// Multiples of eight fields are fastest. For them a plan up to N = 1100 may build a table of about 22 N² bytes, and the
    /// workspace grows to the size of eight fields' samples. When a sample is refused, the sets of earlier fields may already be written.
    /// </remarks>
    /// <param name="samples">The <see cref="SampleCount"/> values of one field after another.</param>
    /// <param name="coefficients">A set for each field. All have the same degree and orders.</param>
    /// <param name="workspace">Scratch memory; without it the call allocates what its orders need.</param>
    /// <param name="options">How to run.</param>
    /// <exception cref="ArgumentException">A size does not fit the plan, the sets differ in shape, or a sample is not finite.</exception>
    /// <exception cref="InsufficientMemoryException">The workspace would not fit in memory.</exception>
    public void AnalyzeBatch(
        ReadOnlySpan<double> samples, IReadOnlyList<HarmonicCoefficients> coefficients,
            Workspace? workspace = null, ExecutionOptions options = default)
    {
        RequireBatch(coefficients);
        Require.Length(samples, coefficients.Count * SampleCount);
        RequireAnalysis(samples);
        fixed (double* start = samples)
        {
            Routes.Run(Direction.Analysis, coefficients, Rows(start), workspace ?? new(), new(options));
        }
    }

    /// <summary>Sums several series, sharing work where that pays. The results are those of <see cref="Synthesize"/>, to rounding.</summary>
    /// <remarks>
    /// It takes the memory that <see cref="AnalyzeBatch"/> does. When a coefficient is refused, the samples of earlier fields may
    /// already be written.
    /// </remarks>
    /// <param name="coefficients">The series. All have the same degree and orders.</param>
    /// <param name="samples">Receives the <see cref="SampleCount"/> values of one field after another.</param>
    /// <param name="workspace">Scratch memory; without it the call allocates what its orders need.</param>
    /// <param name="options">How to run.</param>
    /// <exception cref="ArgumentException">A size does not fit the plan, the sets differ in shape, or a coefficient is not finite.</exception>
    /// <exception cref="InsufficientMemoryException">The workspace would not fit in memory.</exception>
    public void SynthesizeBatch(
        IReadOnlyList<HarmonicCoefficients> coefficients, Span<double> samples, Workspace? workspace = null, ExecutionOptions options = default)
    {
        RequireBatch(coefficients);
        fixed (double* start = Require.Room(samples, coefficients.Count * SampleCount))
        {
            Routes.Run(Direction.Synthesis, coefficients, Rows(start), workspace ?? new(), new(options));
        }

        for (int i = 0; i < coefficients.Count; i++)
        {
            NorthPole.Synthesize(coefficients[i], samples.Slice(i * (int)SampleCount, PoleSamples));
        }
    }

    /// <summary>Sums the gradient of a series along the unit sphere. At a pole each longitude gets the limit along its own meridian.</summary>
    /// <param name="coefficients">The series.</param>
    /// <param name="south">Receives <see cref="SampleCount"/> values of ∂f/∂θ.</param>
    /// <param name="east">Receives as many of (∂f/∂λ) / sin θ.</param>
    /// <param name="workspace">Scratch memory; without it the call allocates what its orders need.</param>
    /// <param name="options">How to run.</param>
    /// <exception cref="ArgumentException">A size does not fit the plan, the spans overlap, or a coefficient is not finite.</exception>
    /// <exception cref="InsufficientMemoryException">The workspace would not fit in memory.</exception>
    public void SynthesizeGradient(
        HarmonicCoefficients coefficients, Span<double> south, Span<double> east,
            Workspace? workspace = null, ExecutionOptions options = default)
    {
        south = Require.Room(south, SampleCount);
        east = Require.Room(east, SampleCount);
        Require.Apart(south, east);
        fixed (double* first = south, second = east)
        {
            SampleRows rows = Rows(first, (byte*)second - (byte*)first);
            Routes.Run(new(Direction.Gradient, Fitting(coefficients), new(rows)), workspace ?? new(), new(options));
        }

        NorthPole.SynthesizeGradient(coefficients, Longitudes[..PoleSamples], south, east);
    }

    private void RequireExact()
    {
        if (MaxDegree > _grid.MaxDegree || MaxOrder > _grid.MaxOrder)
        {
            throw new ArgumentOutOfRangeException(
                null,
                Invariant($"The plan has degree {MaxDegree} and order {MaxOrder}; a grid of {_grid.Rings} × {_grid.Longitudes} ")
                    + Invariant($"is analysed exactly only to degree {_grid.MaxDegree} and order {_grid.MaxOrder}."));
        }
    }

    private HarmonicCoefficients Fitting(HarmonicCoefficients coefficients)
    {
        ArgumentNullException.ThrowIfNull(coefficients);
        coefficients.RequireFit(MaxDegree, MaxOrder, nameof(coefficients));
        return coefficients;
    }

    private SampleRows Rows(double* samples, long? fieldBytes = null) =>
        new(samples, fieldBytes ?? (sizeof(double) * SampleCount), _grid.Rings, _grid.Longitudes) { FirstRing = _grid.LoneRings };

    /// <summary>The routes check the samples that they read, which leaves those of a lone pole.</summary>
    private void RequireAnalysis(ReadOnlySpan<double> samples)
    {
        RequireExact();
        for (int start = 0; PoleSamples > 0 && start < samples.Length; start += (int)SampleCount)
        {
            if (Samples.IndexOfUnusable(samples.Slice(start, PoleSamples)) is >= 0 and int i)
            {
                throw new ArgumentException(Invariant($"samples[{start + i}] is {samples[start + i]}; {Samples.Rule}."));
            }
        }
    }

    private void RequireBatch(IReadOnlyList<HarmonicCoefficients> coefficients)
    {
        ArgumentNullException.ThrowIfNull(coefficients);
        for (int i = 0; i < coefficients.Count; i++)
        {
            HarmonicCoefficients set = Fitting(coefficients[i]), first = coefficients[0];
            if ((set.MaxDegree, set.MinOrder, set.MaxOrder) != (first.MaxDegree, first.MinOrder, first.MaxOrder))
            {
                throw new ArgumentException(
                    Invariant($"coefficients[{i}] has degree {set.MaxDegree} and orders {set.MinOrder} to {set.MaxOrder}; ")
                        + "it must have those of the first.",
                    nameof(coefficients));
            }
        }
    }
}
