namespace AddedMass;

/// <summary>The transforms of any plan, as a Fourier stage over all rings and a Legendre stage over all orders.</summary>
/// <remarks>
/// <code>
///   samples            amplitudes: a page for each 16 orders                  coefficients
///   ring 0  ────       rings 0–7    [m][m+1] … [m+15]                         order 0  ───────
///   ring 1  ────  FFT  rings 8–15   [m][m+1] … [m+15]    sweep of an order    order 1  ──────
///   …                  …            a slot [ ] has four columns of 8 rings    …
/// </code>
/// The FFT goes along a row of a page and the sweep down a column, so both find whole vectors of rings and neither transposes.
/// The sweep holds the coefficients of one order at a time, which stay in the first-level cache at any degree. On a large plan
/// eight orders are shifted to one recurrence, so that nearly every multiply-add is one of the sums.
/// </remarks>
internal sealed unsafe class StagedRoute(RouteShape shape, bool keepsValues, bool sharesOrders) : IRoute
{
    private readonly SphereTables _tables = new(shape, keepsValues, sharesOrders);

    public (long Shared, long PerWorker) Memory(in Transform transform, int threads)
    {
        Arena shared = Arena.Measuring, fourier = shared, analysis = shared, synthesis = shared;
        _ = new AmplitudeBuffer(ref shared, transform, shape.Grid.Rings.Count);
        FourierStages.Work(ref fourier, _tables);
        fourier.Take(shape.Grid.SampleSize);
        _ = new SphereAnalysis.Memory(ref analysis, _tables, transform.Fields);
        _ = new SphereSynthesis.Memory(ref synthesis, _tables, transform.Fields);
        return (shared.Used, Math.Max(fourier.Used, Math.Max(analysis.Used, synthesis.Used)));
    }

    public void Run(in Transform transform, Workspace workspace, in Context context)
    {
        Arena shared = workspace.Shared;
        var amplitudes = new AmplitudeBuffer(ref shared, transform, shape.Grid.Rings.Count);
        (int first, int orders, int tasks) = (transform.FirstOrder, transform.Orders, FourierStages.Tasks(_tables, transform.Fields));
        bool wholePages = sharesOrders && transform.Sets == 1;
        if (transform.Direction == Direction.Analysis)
        {
            Workers.Run(new FourierStages.Analysis(transform.Rings, _tables, amplitudes, workspace), tasks, context.Part(0, 0.15));
            OrderLoop.Run(new SphereAnalysis(_tables, amplitudes, transform, workspace), first, orders, wholePages, context.Part(0.15, 1));
            return;
        }

        OrderLoop.Run(new SphereSynthesis(_tables, amplitudes, transform, workspace), first, orders, wholePages, context.Part(0, 0.85));
        var fourier = new FourierStages.Synthesis(_tables, amplitudes, transform.Rings.Samples, transform.IsGradient, workspace);
        Workers.Run(fourier, tasks, context.Part(0.85, 1));
    }
}
