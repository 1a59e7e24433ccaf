namespace AddedMass;

/// <summary>The transforms of as many fields as there are lanes, with one field in each.</summary>
/// <remarks>
/// <code>
///   samples               spectra: one for each pair of rings       coefficients
///   field 0  ────         ring 0  [0][1][2] … [−2][−1]              field 0  ───────
///   field 1  ────   FFT   ring 1  [0][1][2] … [−2][−1]   product    field 1  ───────
///   …                     a vector of fields in each                …
/// </code>
/// The Legendre stage of an order is then a product of matrices, down one column of the spectra and in place. It needs no sum across
/// lanes, and one recurrence for all the fields. The spectra are in natural order, so it stays on the same pages for many orders.
/// A spectrum is that of E + iO, where the ring has the samples E + μO and its mirror image E − μO.
/// </remarks>
internal sealed unsafe class BatchRoute(RouteShape shape, OrderTable orders) : IRoute
{
    /// <summary>A <see cref="BatchTile{T}"/> has half as many rows as lanes, and at least two.</summary>
    public const int LeastLanes = 4;

    /// <summary>Null if the FFT is too short or needs room for a chirp, orders share a frequency, or there is no table of starts.</summary>
    public static BatchRoute? Create(RouteShape shape) =>
        shape.Fft.Length >= Lanes.MaxCount && shape.Fft.Capacity == shape.Fft.Length && shape.SeparatesOrders
            && new OrderTable(shape.Grid.Rings, shape.MaxDegree, shape.MaxOrder) is { IsUsable: true } orders
            ? new(shape, orders)
            : null;

    public (long Shared, long PerWorker) Memory(in Transform transform, int threads)
    {
        var layout = new BatchLayout(shape, orders, transform);
        return (layout.SpectraSize, Math.Max(BatchAnalysis.WorkerSize(layout), BatchSynthesis.WorkerSize(layout)));
    }

    public void Run(in Transform transform, Workspace workspace, in Context context)
    {
        double** rows = stackalloc double*[2 * Lanes.MaxCount];
        var layout = new BatchLayout(shape, orders, transform) { Rows = rows };
        Pin(0, transform, layout with { Spectra = Arena.Address(workspace.Shared.Take(layout.SpectraSize)) }, workspace, context);
    }

    /// <summary>Pins the sets from one on, and then runs both stages.</summary>
    private static void Pin(int set, in Transform transform, in BatchLayout layout, Workspace workspace, in Context context)
    {
        if (set == transform.Sets)
        {
            Stages(transform, layout, workspace, context);
            return;
        }

        fixed (double* cosines = transform[set].Cosines, sines = transform[set].Sines)
        {
            layout.Rows[2 * set] = cosines;
            layout.Rows[(2 * set) + 1] = sines;
            Pin(set + 1, transform, layout, workspace, context);
        }
    }

    private static void Stages(in Transform transform, in BatchLayout layout, Workspace workspace, in Context context)
    {
        if (transform.Direction == Direction.Analysis)
        {
            Workers.Run(new BatchRings.Analysis(layout), layout.RingTasks, context.Part(0, 0.25));
            Workers.Run(new BatchAnalysis(layout, workspace), layout.OrderTasks, context.Part(0.25, 1));
            return;
        }

        Workers.Run(new BatchSynthesis(layout, transform, workspace), layout.OrderTasks, context.Part(0, 0.75));
        Workers.Run(new BatchRings.Synthesis(layout), layout.RingTasks, context.Part(0.75, 1));
    }
}
