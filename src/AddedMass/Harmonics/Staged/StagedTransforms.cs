namespace AddedMass;

/// <summary>The transforms of any plan, as a Fourier stage over all rings and a Legendre stage over all orders.</summary>
internal sealed unsafe class StagedTransforms(RingGrid grid, LaneFft fft, int maxDegree, int maxOrder)
{
    /// <summary>
    /// On a large grid a field's own orders share the recurrence. A batch gains on that only with this many fields, and while
    /// its amplitudes are small enough to repay their trip through memory.
    /// </summary>
    private const int LeastBatch = 6, MaxBatchRings = 768;

    private readonly SphereTables _tables = new(grid, fft, maxDegree, maxOrder);

    /// <summary>How many fields of a batch to take at a time.</summary>
    public int BatchSize(int fields) =>
        _tables.Shift is not null && (_tables.Grid.Rings.Count > MaxBatchRings || fields < LeastBatch) ? 1 : FieldSweep.MaxFields;

    /// <summary>Makes room for one field on one thread.</summary>
    public void Reserve(Workspace workspace) => Take(workspace, 0, maxOrder + 1, 1, 1, out _).Dispose();

    public void Analyze<TSource>(TSource source, in FieldSet fields, Workspace workspace, in Context context)
        where TSource : struct, IRingSource
    {
        (int first, int orders) = (fields[0].MinOrder, fields[0].Orders);
        using Workspace.Lease lease = Take(workspace, first, orders, fields.Count, context.Threads, out AmplitudeBuffer amplitudes);
        var fourier = new FourierStages.Analysis<TSource>(source, _tables, amplitudes, workspace);
        Workers.Run(fourier, FourierStages.Tasks(_tables, fields.Count), context.Part(0, 0.15));
        OrderLoop.Run(new SphereAnalysis(_tables, amplitudes, fields, workspace), first, orders, SharesOrders(fields), context.Part(0.15, 1));
    }

    public void Synthesize(in FieldSet fields, bool gradient, in SampleRows samples, Workspace workspace, in Context context)
    {
        (int first, int orders, int count) = (fields[0].MinOrder, fields[0].Orders, gradient ? 2 : fields.Count);
        using Workspace.Lease lease = Take(workspace, first, orders, count, context.Threads, out AmplitudeBuffer amplitudes);
        var legendre = new SphereSynthesis(_tables, amplitudes, fields, gradient, workspace);
        OrderLoop.Run(legendre, first, orders, SharesOrders(fields), context.Part(0, 0.85));
        var fourier = new FourierStages.Synthesis(_tables, amplitudes, samples, gradient, workspace);
        Workers.Run(fourier, FourierStages.Tasks(_tables, count), context.Part(0.85, 1));
    }

    private bool SharesOrders(in FieldSet fields) => _tables.Shift is not null && fields.Count == 1;

    private Workspace.Lease Take(Workspace workspace, int firstOrder, int orders, int fields, int threads, out AmplitudeBuffer amplitudes)
    {
        Arena shared = Arena.Measuring, fourier = shared, analysis = shared, synthesis = shared;
        _ = new AmplitudeBuffer(ref shared, firstOrder, orders, _tables.Grid.Rings.Count, fields);
        FourierStages.Work(ref fourier, _tables);
        fourier.Take(_tables.Grid.SampleSize);
        _ = new SphereAnalysis.Memory(ref analysis, _tables, fields);
        _ = new SphereSynthesis.Memory(ref synthesis, _tables, fields);
        Workspace.Lease lease = workspace.Take(shared.Used, Math.Max(fourier.Used, Math.Max(analysis.Used, synthesis.Used)), threads);
        shared = workspace.Shared;
        amplitudes = new(ref shared, firstOrder, orders, _tables.Grid.Rings.Count, fields);
        return lease;
    }
}
