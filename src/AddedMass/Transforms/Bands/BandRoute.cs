namespace AddedMass;

/// <summary>The transforms of a plan of middling size, which take a band of rings through both stages before the next.</summary>
/// <remarks>
/// <code>
///   samples             the spectra of one band         blocks: all coefficients, by triple of orders
///   a band of rings FFT [0][1][2] … [−2][−1]   sweep    triple 0  [8 degrees][8 degrees][8 degrees] …
///   ───────────────     a vector of rings in each       triple 1  [8 degrees][8 degrees] …
///                                                       a block has a cosine and a sine line for each of its three orders
/// </code>
/// The sweep works on the spectra themselves while they are in the cache, so no amplitudes are stored. The price is that each
/// band reads all the blocks, in sequence. Three orders share a recurrence, and their twelve sums fill the registers.
/// </remarks>
internal sealed unsafe class BandRoute : IRoute
{
    private readonly AlignedArray _offsets;

    private BandRoute(RouteShape shape, TripleTable triples)
    {
        (Shape, Grid, Fft, Triples, Gradient) = (shape, shape.Grid, shape.Fft, triples, new(shape.MaxDegree + 1, shape.MaxOrder));
        int members = TripleTable.Orders * triples.Count, length = Fft.Length, at = 0;
        OffsetCount = (2 * members) + length - (2 * shape.MaxOrder) - 1;
        _offsets = new((OffsetCount / 2) + 1);
        for (int i = 0; i < members; i++)
        {
            (int triple, int member) = Math.DivRem(i, TripleTable.Orders);
            int order = triples.FirstOrder(triple) + member;
            bool missing = order > shape.MaxOrder || triples.TripleOf(order) != triple;
            Offsets[at++] = missing ? Dummy : 2 * Fft.Positions[order];
            Offsets[at++] = missing ? Dummy : 2 * Fft.Positions[(length - order) % length];
        }

        for (int frequency = shape.MaxOrder + 1; frequency < length - shape.MaxOrder; frequency++)
        {
            Offsets[at++] = 2 * Fft.Positions[frequency];
        }
    }

    public RouteShape Shape { get; }

    public RingGrid Grid { get; }

    public LaneFft Fft { get; }

    public TripleTable Triples { get; }

    public SurfaceGradient Gradient { get; }

    /// <summary>Where a spectrum has each order and its negative, in vectors, and then every other frequency.</summary>
    public int* Offsets => (int*)_offsets.Start;

    public int OffsetCount { get; }

    /// <summary>An element after the spectrum, which stands in for the orders that a triple lacks, so that the loops need no branch.</summary>
    public int Dummy => 2 * Fft.Capacity;

    /// <summary>The vectors of a spectrum.</summary>
    public int SpectrumSize => Dummy + 2;

    /// <summary>Null if the plan has too few orders for a triple, several on one frequency, or no <see cref="StartTable"/>.</summary>
    public static BandRoute? Create(RouteShape shape) =>
        shape.MaxOrder >= TripleTable.Orders && shape.SeparatesOrders
            && new TripleTable(shape.Grid.Rings, shape.MaxDegree + 1, shape.MaxOrder) is { Starts: not null } triples
            ? new(shape, triples)
            : null;

    public (long Shared, long PerWorker) Memory(in Transform transform, int threads)
    {
        Arena shared = Arena.Measuring;
        var layout = new BandLayout(this, transform, ref shared);
        shared.Take(transform.Direction == Direction.Analysis ? BandAnalysis.SharedSize(layout, threads) : 0);
        return (shared.Used, Math.Max(BandAnalysis.WorkerSize(layout), BandSynthesis.WorkerSize(layout)));
    }

    public void Run(in Transform transform, Workspace workspace, in Context context)
    {
        Arena shared = workspace.Shared;
        var layout = new BandLayout(this, transform, ref shared);
        if (transform.Direction == Direction.Analysis)
        {
            BandAnalysis.Run(layout, transform, shared.Take(BandAnalysis.SharedSize(layout, context.Threads)), workspace, context);
            return;
        }

        for (int field = 0; field < transform.Fields; field++)
        {
            BandSynthesis.Run(layout, transform, field, workspace, context.Step(field, transform.Fields));
        }
    }
}
