namespace AddedMass;

/// <summary>
/// The transforms of a plan of middling size. They go through both stages a band of rings at a time, so the Legendre stage works on
/// the spectra of the Fourier stage themselves, while those are in the cache.
/// </summary>
internal sealed unsafe class BandTransforms
{
    /// <summary>Beyond this the factors leave the second-level cache so far behind that sharing by rotations is faster.</summary>
    private const int MaxDegree = 600;

    private readonly AlignedArray _places;
    private readonly SurfaceGradient _gradient;
    private readonly int _maxDegree, _maxOrder;

    private BandTransforms(RingGrid grid, LaneFft fft, TripleTable triples, int maxDegree, int maxOrder)
    {
        (Grid, Fft, Triples) = (grid, fft, triples);
        (_maxDegree, _maxOrder, _gradient) = (maxDegree, maxOrder, new(maxDegree + 1, maxOrder));
        int members = TripleTable.Orders * triples.Count, length = Fft.Length, at = 0;
        PlaceCount = (2 * members) + length - (2 * maxOrder) - 1;
        _places = new((PlaceCount / 2) + 1);
        for (int member = 0; member < members; member++)
        {
            (int triple, int place) = Math.DivRem(member, TripleTable.Orders);
            int order = triples.FirstOrder(triple) + place;
            bool missing = order > maxOrder || triples.TripleOf(order) != triple;
            Places[at++] = missing ? Spare : 2 * Fft.Positions[order];
            Places[at++] = missing ? Spare : 2 * Fft.Positions[(length - order) % length];
        }

        for (int frequency = maxOrder + 1; frequency < length - maxOrder; frequency++)
        {
            Places[at++] = 2 * Fft.Positions[frequency];
        }
    }

    public RingGrid Grid { get; }

    public LaneFft Fft { get; }

    public TripleTable Triples { get; }

    /// <summary>Where a spectrum has each order and its negative, in vectors, and then every other frequency.</summary>
    public int* Places => (int*)_places.Start;

    public int PlaceCount { get; }

    /// <summary>The place of the orders that a triple lacks.</summary>
    public int Spare => 2 * Fft.Capacity;

    /// <summary>The vectors of a spectrum.</summary>
    public int SpectrumSize => Spare + 2;

    /// <summary>Null if the plan is too large, has too few orders to share, or has several orders on one frequency.</summary>
    public static BandTransforms? Create(RingGrid grid, LaneFft fft, int maxDegree, int maxOrder) =>
        Math.Max(maxDegree, grid.Rings.Count) <= MaxDegree && maxOrder >= TripleTable.Orders && 2 * maxOrder < grid.Longitudes.Length
        && TripleTable.Create(grid.Rings, maxDegree + 1, maxOrder) is { } triples
            ? new(grid, fft, triples, maxDegree, maxOrder)
            : null;

    /// <summary>Makes room for one field on one thread.</summary>
    public void Reserve(Workspace workspace) => Take(workspace, new(this, _maxDegree + 1, 0, _maxOrder, 0, 1), 1, analysis: true).Dispose();

    public void Analyze<TSource>(TSource source, in FieldSet fields, Workspace workspace, in Context context)
        where TSource : struct, IRingSource
    {
        // Two fields fill eight lanes.
        for (int field = 0, together = context.Width == VectorWidth.Bits512 ? 2 : 1; field < fields.Count; field += together)
        {
            HarmonicCoefficients set = fields[field];
            var layout = new BandLayout(this, set.MaxDegree, set.MinOrder, set.MaxOrder, field, Math.Min(together, fields.Count - field));
            using Workspace.Lease lease = Take(workspace, layout, context.Threads, analysis: true);
            Arena shared = workspace.Shared;
            layout = layout.In(ref shared);
            Span<double> spectra = shared.Take(BandAnalysis.SharedSize(layout, context.Threads));
            BandAnalysis.Run(layout, source, fields, spectra, workspace, layout.ShareOf(context, fields.Count));
        }
    }

    public void Synthesize(in FieldSet fields, bool gradient, in SampleRows samples, Workspace workspace, in Context context)
    {
        HarmonicCoefficients set = fields[0];
        int count = gradient ? 2 : fields.Count, degree = set.MaxDegree + (gradient ? 1 : 0);
        for (int field = 0; field < count; field++)
        {
            var layout = new BandLayout(this, degree, set.MinOrder, set.MaxOrder, field, 1);
            using Workspace.Lease lease = Take(workspace, layout, context.Threads, analysis: false);
            Arena shared = workspace.Shared;
            BandSynthesis.Run(layout.In(ref shared), fields, gradient ? _gradient : null, samples, workspace, layout.ShareOf(context, count));
        }
    }

    private static Workspace.Lease Take(Workspace workspace, in BandLayout layout, int threads, bool analysis)
    {
        Arena shared = Arena.Measuring;
        layout.In(ref shared);
        shared.Take(analysis ? BandAnalysis.SharedSize(layout, threads) : 0);
        return workspace.Take(shared.Used, Math.Max(BandAnalysis.WorkerSize(layout), BandSynthesis.WorkerSize(layout)), threads);
    }
}
