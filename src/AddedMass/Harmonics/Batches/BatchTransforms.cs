namespace AddedMass;

/// <summary>
/// The transforms of as many fields as there are lanes, with one field in each. The Legendre stage of an order is then a product of
/// matrices, which needs no sum across lanes and one recurrence for all the fields.
/// </summary>
internal sealed unsafe class BatchTransforms(RingGrid grid, LaneFft fft, int maxDegree, int maxOrder)
{
    /// <summary>Here the spectra take 300 MB, for a gain of under a tenth on a field whose orders share their recurrence.</summary>
    private const int MaxDegree = 1535, MaxElements = (MaxDegree + 1) * (MaxDegree + 1);

    private readonly Lazy<OrderTable?> _orders =
        new(() => OrderTable.Create(grid.Rings, maxDegree, maxOrder), LazyThreadSafetyMode.PublicationOnly);

    /// <summary>How many it takes at a time, of so many fields that have the shape of a set. 0 if it does not take them.</summary>
    public int Size(HarmonicCoefficients set, int fields, VectorWidth width)
    {
        // A spectrum has room for every frequency, so at least half of them should be wanted. It has none for a chirp.
        int lanes = (int)width / 64, length = fft.Length;
        return lanes >= OrderTable.Grain && fields >= lanes && maxDegree <= MaxDegree && (long)grid.Rings.Count * length <= MaxElements
            && length >= Lanes.MaxCount && 2 * maxOrder < length && length <= 4 * set.Orders && fft.Capacity == length
            && _orders.Value is not null
                ? lanes
                : 0;
    }

    /// <summary>Goes from the samples to the sets, or the other way.</summary>
    public void Run(bool analysis, in FieldSet fields, in SampleRows samples, Workspace workspace, in Context context)
    {
        var layout = new BatchLayout(grid.Rings, fft, _orders.Value!, fields[0], samples, fields.Count);
        long perWorker = Math.Max(BatchAnalysis.WorkerSize(layout), BatchSynthesis.WorkerSize(layout));
        using Workspace.Lease lease = workspace.Take(layout.SpectraSize, perWorker, context.Threads);
        double** rows = stackalloc double*[2 * Lanes.MaxCount];
        layout = layout with { Rows = rows, Spectra = Arena.Address(workspace.Shared.Take(layout.SpectraSize)) };
        Pin(0, analysis, fields, layout, workspace, context);
    }

    /// <summary>Pins the sets from one on, and then runs both stages.</summary>
    private static void Pin(int field, bool analysis, in FieldSet fields, in BatchLayout layout, Workspace workspace, in Context context)
    {
        if (field < fields.Count)
        {
            fixed (double* cosines = fields[field].Cosines, sines = fields[field].Sines)
            {
                layout.Rows[2 * field] = cosines;
                layout.Rows[(2 * field) + 1] = sines;
                Pin(field + 1, analysis, fields, layout, workspace, context);
            }
        }
        else
        {
            Stages(analysis, fields, layout, workspace, context);
        }
    }

    private static void Stages(bool analysis, in FieldSet fields, in BatchLayout layout, Workspace workspace, in Context context)
    {
        if (analysis)
        {
            Workers.Run(new BatchRings.Analysis(layout), layout.RingTasks, context.Part(0, 0.25));
            Workers.Run(new BatchAnalysis(layout, workspace), layout.OrderTasks, context.Part(0.25, 1));
        }
        else
        {
            Workers.Run(new BatchSynthesis(layout, fields, workspace), layout.OrderTasks, context.Part(0, 0.75));
            Workers.Run(new BatchRings.Synthesis(layout), layout.RingTasks, context.Part(0.75, 1));
        }
    }
}
