namespace AddedMass;

/// <summary>The routes, for tests and benchmarks to ask for. A plan that cannot take one goes by stages.</summary>
internal enum Route
{
    /// <summary>By stages, with the functions' values from a table.</summary>
    Values,
    Bands,

    /// <summary>By stages, with a recurrence for each order.</summary>
    Stages,

    /// <summary>By stages, with a recurrence for eight orders.</summary>
    SharedStages,

    /// <summary>For each full vector of fields. The others go by the plan's own route.</summary>
    Batches,
}

/// <summary>Picks the route of each transform of a plan. The command <c>routes</c> of the benchmarks times each against the others.</summary>
internal sealed class Routes
{
    /// <summary>
    /// A table of so many values stays in the second-level cache, and reading it then beats any recurrence: to about N = 63 at
    /// 512 bits, and to 80 with narrower vectors, whose loops ask less of the memory.
    /// </summary>
    private const long MostWideValues = 96 << 10, MostNarrowValues = 200 << 10;

    /// <summary>Each band reads all the coefficients. Beyond this they lie too far outside the second-level cache.</summary>
    private const int MostBandDegree = 600;

    /// <summary>From this many northern rings on, an order's own recurrence costs more than shifting it to a shared one.</summary>
    private const int LeastSharingRings = 160;

    /// <summary>
    /// Where orders share a recurrence, sharing it among fields instead gains only with this many, and only while their amplitudes
    /// are few enough to repay the trip through memory.
    /// </summary>
    private const int LeastStagedFields = 6, MostStagedFieldRings = 768;

    private readonly RouteShape _shape;
    private readonly Route? _forced;
    private readonly IRoute _own;
    private readonly Lazy<BatchRoute?> _batches;

    public Routes(RouteShape shape, Route? forced)
    {
        (_shape, _forced) = (shape, forced);
        Own = forced is null or Route.Batches ? Pick(shape) : forced.Value;
        BandRoute? bands = Own == Route.Bands ? BandRoute.Create(shape) : null;
        Own = Own == Route.Bands && bands is null ? StagesFor(shape) : Own;
        _own = (IRoute?)bands ?? new StagedRoute(shape, keepsValues: Own == Route.Values, sharesOrders: Own == Route.SharedStages);
        _batches = new(() => BatchRoute.Create(shape), LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>The route of a single field.</summary>
    public Route Own { get; }

    /// <summary>Makes room for one field of every order, on one thread.</summary>
    public void Reserve(Workspace workspace)
    {
        (long shared, long perWorker) = _own.Memory(new(_shape.MaxDegree + 1, _shape.MaxOrder + 1), 1);
        workspace.Take(shared, perWorker, 1).Dispose();
    }

    public void Run(in Transform transform, Workspace workspace, in Context context) => Run(_own, transform, workspace, context);

    public void Run(
        Direction direction, IReadOnlyList<HarmonicCoefficients> sets, in SampleRows samples, Workspace workspace, in Context context)
    {
        for (int first = 0, count = sets.Count, size; first < count; first += size)
        {
            bool inLanes = TakesLanes(direction, sets[0], count - first, context.Width);
            size = inLanes ? (int)context.Width / 64 : Math.Min(count - first, FieldsAtOnce(direction, count - first, context.Width));
            Context share = context.Part((double)first / count, (double)(first + size) / count);
            Run(inLanes ? _batches.Value! : _own, new(direction, sets, first, size, samples), workspace, share);
        }
    }

    /// <summary>Whether so many fields, of the shape of a set, go by <see cref="Route.Batches"/>.</summary>
    public bool TakesLanes(Direction direction, HarmonicCoefficients set, int fields, VectorWidth width)
    {
        // Its spectra take as much memory as the samples of all its fields. It gains until their trip through the caches costs
        // more than the recurrences that it saves, which comes much sooner with four fields than with eight.
        int lanes = (int)width / 64, mostDegree = width != VectorWidth.Bits512 ? 50 : direction == Direction.Analysis ? 800 : 1100;
        bool small = _shape.MaxDegree <= mostDegree && (long)_shape.Grid.Rings.Count * _shape.Fft.Length <= 1.5 * mostDegree * mostDegree;

        // A spectrum has room for every frequency, so at least half of them should be wanted.
        bool gains = _forced is null ? small && _shape.Fft.Length <= 4 * set.Orders : _forced == Route.Batches;
        return gains && lanes >= BatchRoute.LeastLanes && fields >= lanes && _batches.Value is not null;
    }

    private static Route Pick(RouteShape shape)
    {
        long most = default(ExecutionOptions).EffectiveWidth == VectorWidth.Bits512 ? MostWideValues : MostNarrowValues;
        return shape.MaxOrder < most && ValueTable.Size(shape.Grid.Rings.Count, shape.MaxDegree + 1, shape.MaxOrder) <= most ? Route.Values
            : Math.Max(shape.MaxDegree, shape.Grid.Rings.Count) <= MostBandDegree ? Route.Bands
            : StagesFor(shape);
    }

    private static Route StagesFor(RouteShape shape) =>
        shape.Grid.Rings.Count >= LeastSharingRings && shape.MaxOrder >= OrderGroup.LeastBase ? Route.SharedStages : Route.Stages;

    /// <summary>How many of so many fields the plan's own route takes together. By bands, two fill the lanes of an analysis at 512 bits.</summary>
    private int FieldsAtOnce(Direction direction, int fields, VectorWidth width) => Own switch
    {
        Route.Bands => direction == Direction.Analysis && width == VectorWidth.Bits512 ? 2 : 1,
        Route.SharedStages when fields < LeastStagedFields || _shape.Grid.Rings.Count > MostStagedFieldRings => 1,
        _ => FieldSweep.MaxFields,
    };

    private void Run(IRoute route, in Transform transform, Workspace workspace, Context context)
    {
        double perRing = ((double)_shape.MaxDegree * transform.Orders) + (20.0 * _shape.Fft.Length);
        context = context.For(2.0 * transform.Fields * _shape.Grid.Rings.Count * perRing);
        (long shared, long perWorker) = route.Memory(transform, context.Threads);
        using Workspace.Lease lease = workspace.Take(shared, perWorker, context.Threads);
        route.Run(transform, workspace, context);
        GC.KeepAlive(this);
    }
}
