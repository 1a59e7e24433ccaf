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
    /// <summary>A plan has one of the two.</summary>
    private readonly BandTransforms? _bands;
    private readonly StagedTransforms? _stages;
    private readonly BatchTransforms _batches;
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

    private SpherePlan(SphereGrid grid, int? maxDegree, int? maxOrder, bool exact)
    {
        _grid = grid ?? throw new ArgumentNullException(nameof(grid));
        MaxDegree = Require.InRange(maxDegree ?? grid.MaxDegree, 0, AssociatedLegendre.MaxDegree, nameof(maxDegree));
        MaxOrder = Require.InRange(maxOrder ?? Math.Min(MaxDegree, grid.MaxOrder), 0, MaxDegree, nameof(maxOrder));
        if (exact)
        {
            RequireExact();
        }

        _rings = new((grid.Rings + 1) / 2, grid.Longitudes, 0);
        grid.Fill(_rings.Rings, _colatitudes = new double[grid.Rings], _weights = new double[grid.Rings]);
        var fft = new LaneFft(grid.Longitudes);
        _bands = SphereTables.KeepsValues(_rings, MaxDegree, MaxOrder) ? null : BandTransforms.Create(_rings, fft, MaxDegree, MaxOrder);
        _stages = _bands is null ? new(_rings, fft, MaxDegree, MaxOrder) : null;
        _batches = new(_rings, fft, MaxDegree, MaxOrder);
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
    /// The longitudes λ, equally spaced from 0. On the plan's own grid their number is the least 4 × 2^a × 3^b that is at least
    /// 2M + 2.
    /// </summary>
    public ReadOnlySpan<double> Longitudes => _rings.Longitudes;

    /// <summary>The number of samples on the grid.</summary>
    public long SampleCount => (long)_grid.Rings * _grid.Longitudes;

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
        _bands?.Reserve(workspace);
        _stages?.Reserve(workspace);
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
        fixed (double* start = samples)
        {
            AnalyzeRings(Rows(start, SampleCount), Fitting(coefficients), workspace ?? new(), new Context(options));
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
        where TLoad : ILoad =>
        AnalyzeRings(new LoadRings<TLoad>(_rings, function), Fitting(coefficients), workspace ?? new(), new Context(options));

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
            SynthesizeRings(Fitting(coefficients), gradient: false, Rows(start, SampleCount), workspace ?? new(), new Context(options));
        }
    }

    /// <summary>Analyses several fields, sharing work where that pays. The results are those of <c>Analyze</c>, to rounding.</summary>
    /// <remarks>
    /// Multiples of eight fields are fastest. For them the plan, at its first batch, builds a table of about 21 N² bytes, and the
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
        RequireExact();
        fixed (double* start = samples)
        {
            RunBatch(analysis: true, coefficients, start, workspace ?? new(), new Context(options));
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
            RunBatch(analysis: false, coefficients, start, workspace ?? new(), new Context(options));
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
            SynthesizeRings(Fitting(coefficients), gradient: true, Rows(first, second - first), workspace ?? new(), new Context(options));
        }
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

    private FieldSet Fitting(HarmonicCoefficients coefficients)
    {
        ArgumentNullException.ThrowIfNull(coefficients);
        coefficients.RequireFit(MaxDegree, MaxOrder, nameof(coefficients));
        return new(coefficients);
    }

    private SampleRows Rows(double* samples, long fieldStride, int firstField = 0) =>
        new(samples, fieldStride, _grid.Rings, _grid.Longitudes, firstField);

    private void RequireBatch(IReadOnlyList<HarmonicCoefficients> coefficients)
    {
        ArgumentNullException.ThrowIfNull(coefficients);
        for (int i = 0; i < coefficients.Count; i++)
        {
            HarmonicCoefficients set = Fitting(coefficients[i])[0], first = coefficients[0];
            if ((set.MaxDegree, set.MinOrder, set.MaxOrder) != (first.MaxDegree, first.MinOrder, first.MaxOrder))
            {
                throw new ArgumentException(
                    Invariant($"coefficients[{i}] has degree {set.MaxDegree} and orders {set.MinOrder} to {set.MaxOrder}; ")
                        + "it must have those of the first.",
                    nameof(coefficients));
            }
        }
    }

    /// <summary>Takes the fields a vector at a time where that is possible, and the rest by the plan's own route.</summary>
    private void RunBatch(bool analysis, IReadOnlyList<HarmonicCoefficients> sets, double* samples, Workspace workspace, in Context context)
    {
        for (int first = 0, count = sets.Count, size; first < count; first += size)
        {
            int lanes = _batches.Size(sets[0], count - first, context.Width);
            size = lanes > 0 ? lanes : Math.Min(count - first, _stages?.BatchSize(count - first) ?? FieldSweep.MaxFields);
            var fields = new FieldSet(sets, first, size);
            SampleRows rows = Rows(samples, SampleCount, first);
            Context share = context.Part((double)first / count, (double)(first + size) / count);
            if (lanes > 0)
            {
                _batches.Run(analysis, fields, rows, workspace, Limit(share, sets[0].Orders, size));
            }
            else if (analysis)
            {
                AnalyzeRings(rows, fields, workspace, share);
            }
            else
            {
                SynthesizeRings(fields, gradient: false, rows, workspace, share);
            }
        }

        GC.KeepAlive(this);
    }

    private void AnalyzeRings<TSource>(TSource source, in FieldSet fields, Workspace workspace, Context context)
        where TSource : struct, IRingSource
    {
        RequireExact();
        context = Limit(context, fields[0].Orders, fields.Count);
        _bands?.Analyze(source, fields, workspace, context);
        _stages?.Analyze(source, fields, workspace, context);
        GC.KeepAlive(this);
    }

    private void SynthesizeRings(in FieldSet fields, bool gradient, in SampleRows rows, Workspace workspace, Context context)
    {
        context = Limit(context, fields[0].Orders, gradient ? 2 : fields.Count);
        _bands?.Synthesize(fields, gradient, rows, workspace, context);
        _stages?.Synthesize(fields, gradient, rows, workspace, context);
        GC.KeepAlive(this);
    }

    private Context Limit(in Context context, int orders, int fields) =>
        context.For(fields * (((double)MaxDegree * _grid.Rings * orders) + (20.0 * SampleCount)));
}
