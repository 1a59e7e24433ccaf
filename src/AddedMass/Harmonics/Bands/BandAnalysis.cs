namespace AddedMass;

/// <summary>An analysis of one or two fields by bands: each band adds to the sums, which then become coefficients.</summary>
/// <remarks>
/// Several threads take all the rings as one band, and share out its triples. Every sum still goes through the groups of rings
/// from the equator to the pole, so its bits are the same.
/// </remarks>
internal static unsafe class BandAnalysis
{
    private const int Group = TripleTable.GroupRings, TriplesPerTask = 4;

    /// <summary>The doubles that all workers share besides the blocks: the spectra of a band, and an alarm.</summary>
    public static long SharedSize(in BandLayout layout, int threads) => layout.SpectraSize(BandRings(layout, threads)) + 1;

    public static long WorkerSize(in BandLayout layout)
    {
        Arena arena = Arena.Measuring;
        _ = new TripleAnalysis<Lanes512>(ref arena);
        return Math.Max(arena.Used, layout.Tables.Grid.SampleSize);
    }

    public static void Run<TSource>(
        in BandLayout layout, TSource source, in FieldSet fields, Span<double> shared, Workspace workspace, in Context context)
        where TSource : struct, IRingSource
    {
        double* spectra = Arena.Address(shared, SharedSize(layout, context.Threads)), alarm = spectra + shared.Length - 1;
        int rings = layout.Tables.Grid.Rings.Count, band = BandRings(layout, context.Threads), last = (rings - 1) / band * band;
        int triples = layout.EndTriple - layout.FirstTriple, run = context.Threads == 1 ? triples : TriplesPerTask;
        for (int first = last, end = rings; first >= 0; end = first, first -= band)
        {
            Trickle ahead = default;
            for (int field = layout.FirstField; context.Threads == 1 && field < layout.FirstField + layout.Fields; field++)
            {
                if (first > 0)
                {
                    source.Expect(ref ahead, field, first - band, band);
                }
                else if (field + layout.Fields < fields.Count)
                {
                    source.Expect(ref ahead, field + layout.Fields, last, rings - last);
                }

                if (fields.Count > 1)
                {
                    fields[field].Expect(ref ahead, first, end, rings);
                }
            }

            *alarm = 0;
            Context part = context.Part(0.9 * (rings - end) / rings, 0.9 * (rings - first) / rings);
            int slots = Lanes.CeilingDivide(end - first, Lanes.MaxCount) * layout.Fields;
            Workers.Run(new Spectra<TSource>(layout, source, first, spectra, workspace), slots, part.Part(0, 0.2));
            var sums = new Sums(layout, first, end, run, spectra, alarm, ahead, workspace);
            Workers.Run(sums, Lanes.CeilingDivide(triples, run), part.Part(0.2, 1));
            if (*alarm != 0)
            {
                Verify(layout, source, end, Arena.Address(workspace.Of(0).Take(layout.Tables.Grid.SampleSize)));
            }
        }

        Workers.Run(new Coefficients(layout, fields), layout.ConversionTasks, context.Part(0.9, 1));
    }

    private static int BandRings(in BandLayout layout, int threads) => threads > 1 ? layout.Tables.Grid.Rings.Count : Group;

    private static void Verify<TSource>(in BandLayout layout, TSource source, int end, double* scratch)
        where TSource : struct, IRingSource
    {
        for (int field = layout.FirstField; field < layout.FirstField + layout.Fields; field++)
        {
            for (int ring = 0; ring < end; ring += Lanes.MaxCount)
            {
                RingSource.Verify(ref source, field, ring, Math.Min(Lanes.MaxCount, end - ring), scratch);
            }
        }
    }

    /// <summary>A task takes <see cref="Lanes.MaxCount"/> rings of one field.</summary>
    private struct Spectra<TSource>(BandLayout layout, TSource source, int first, double* spectra, Workspace workspace) : IJob
        where TSource : struct, IRingSource
    {
        private TSource _source = source;

        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            BandTransforms tables = layout.Tables;
            double* scratch = Arena.Address(workspace.Of(worker).Take(tables.Grid.SampleSize));
            (int slot, int field) = Math.DivRem(task, layout.Fields);
            int ring = first + (slot * Lanes.MaxCount), end = Math.Min(tables.Grid.Rings.Count, ring + Lanes.MaxCount);
            for (; ring < end; ring += T.Count)
            {
                T* spectrum = layout.Spectrum<T>(spectra, ring - first, field);
                RingSource.Transform(ref _source, tables.Fft, layout.FirstField + field, ring, Math.Min(end - ring, T.Count), scratch, spectrum);
                spectrum[tables.Spare] = spectrum[tables.Spare + 1] = 0.0;
            }
        }
    }

    /// <summary>Raises the alarm if a spectrum looks as if a sample were unusable.</summary>
    private struct Sums(BandLayout layout, int first, int end, int run, double* spectra, double* alarm, Trickle ahead, Workspace workspace) : IJob
    {
        private Trickle _ahead = ahead;

        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            Arena arena = workspace.Of(worker);
            var loop = new TripleAnalysis<T>(ref arena);
            int triple = layout.FirstTriple + (task * run), stop = Math.Min(layout.EndTriple, triple + run);
            for (int ring = (end - 1) & -Group; ring >= first; ring -= Group)
            {
                if (!double.IsFinite(loop.Run(layout, ring, triple, stop, layout.Spectrum<T>(spectra, ring - first, 0), ref _ahead)))
                {
                    *alarm = 1;
                }
            }
        }
    }

    private readonly struct Coefficients(BandLayout layout, FieldSet fields) : IJob
    {
        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            TripleSeries.Member* members = stackalloc TripleSeries.Member[TripleTable.Orders];
            for ((int triple, int end) = layout.TriplesOf(task); triple < end; triple++)
            {
                int blocks = layout.BlockCount(triple);
                double* sums = layout.BlocksOf(triple), weights = layout.Tables.Triples.Weights(triple);
                if (layout.Fields == 2)
                {
                    TripleAnalysis<T>.Separate(sums, blocks);
                }

                for (int field = 0; field < layout.Fields; field++, sums += TripleTable.FieldSize / 2)
                {
                    HarmonicCoefficients set = fields[layout.FirstField + field];
                    fixed (double* cosines = set.Cosines, sines = set.Sines)
                    {
                        set.GetTriple(layout.Tables.Triples, triple, cosines, sines, members);
                        TripleSeries.ToCoefficients<T>(weights, members, blocks, sums, layout.Fields);
                    }
                }
            }
        }
    }
}
