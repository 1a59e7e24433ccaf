namespace AddedMass;

/// <summary>An analysis of one or two fields by bands: each band adds to the sums, which then become coefficients.</summary>
/// <remarks>
/// A band has a group of rings for each thread. The threads share out its rings for the FFT, and then its triples. Every sum goes
/// through the groups from the equator to the pole, so its bits are the same.
/// </remarks>
internal static unsafe class BandAnalysis
{
    private const int Group = TripleTable.GroupRings;

    /// <summary>The doubles that all workers share besides the blocks: the spectra of a band, and an alarm.</summary>
    public static long SharedSize(in BandLayout layout, int threads) => layout.SpectraSize(BandRings(layout, threads)) + 1;

    public static long WorkerSize(in BandLayout layout)
    {
        Arena arena = Arena.Measuring;
        _ = new TripleAnalysis<Lanes512>(ref arena);
        return Math.Max(arena.Used, layout.Route.Grid.SampleSize);
    }

    public static void Run(in BandLayout layout, in Transform transform, Span<double> shared, Workspace workspace, in Context context)
    {
        double* spectra = Arena.Address(shared, SharedSize(layout, context.Threads)), alarm = spectra + shared.Length - 1;
        int rings = layout.Route.Grid.Rings.Count, band = BandRings(layout, context.Threads);
        for (int first = (rings - 1) / band * band, end = rings; first >= 0; end = first, first -= band)
        {
            *alarm = 0;
            Context part = context.Part(0.9 * (rings - end) / rings, 0.9 * (rings - first) / rings);
            int slots = Lanes.CeilingDivide(end - first, Lanes.MaxCount) * layout.Fields;
            Workers.Share(new Spectra(layout, transform.Rings, first, spectra, workspace), slots, part.Part(0, 0.2));
            bool shares = context.Threads > 1;
            Workers.Share(new Sums(layout, first, end, shares, spectra, alarm, workspace), shares ? layout.TripleTasks : 1, part.Part(0.2, 1));
            for (int slot = 0; *alarm != 0 && slot < slots; slot++)
            {
                int ring = first + (slot / layout.Fields * Lanes.MaxCount);
                double* scratch = Arena.Address(workspace.Of(0).Take(layout.Route.Grid.SampleSize));
                transform.Rings.Verify(slot % layout.Fields, ring, Math.Min(Lanes.MaxCount, end - ring), scratch);
            }
        }

        Workers.Share(new Coefficients(layout, transform), layout.TripleTasks, context.Part(0.9, 1));
    }

    private static int BandRings(in BandLayout layout, int threads) =>
        Math.Min(threads * Group, (layout.Route.Grid.Rings.Count + Group - 1) & -Group);

    /// <summary>A task takes <see cref="Lanes.MaxCount"/> rings of one field.</summary>
    private readonly struct Spectra(BandLayout layout, RingSource source, int first, double* spectra, Workspace workspace) : IJob
    {
        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            BandRoute route = layout.Route;
            double* scratch = Arena.Address(workspace.Of(worker).Take(route.Grid.SampleSize));
            (int slot, int field) = Math.DivRem(task, layout.Fields);
            int ring = first + (slot * Lanes.MaxCount), end = Math.Min(route.Grid.Rings.Count, ring + Lanes.MaxCount);
            for (; ring < end; ring += T.Count)
            {
                T* spectrum = layout.Spectrum<T>(spectra, ring - first, field);
                RingSpectrum.FromRings(route.Shape, source, field, ring, Math.Min(end - ring, T.Count), scratch, spectrum);
                spectrum[route.Dummy] = spectrum[route.Dummy + 1] = 0.0;
            }
        }
    }

    /// <summary>Raises the alarm if a spectrum looks as if a sample were unusable.</summary>
    private readonly struct Sums(BandLayout layout, int first, int end, bool shares, double* spectra, double* alarm, Workspace workspace) : IJob
    {
        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            Arena arena = workspace.Of(worker);
            var loop = new TripleAnalysis<T>(ref arena);
            (int triple, int stop) = shares ? layout.TriplesOf(task) : (layout.FirstTriple, layout.EndTriple);
            for (int ring = (end - 1) & -Group; ring >= first; ring -= Group)
            {
                if (!double.IsFinite(loop.Run(layout, ring, triple, stop, layout.Spectrum<T>(spectra, ring - first, 0))))
                {
                    *alarm = 1;
                }
            }
        }
    }

    private readonly struct Coefficients(BandLayout layout, Transform transform) : IJob
    {
        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            TripleSeries.Member* members = stackalloc TripleSeries.Member[TripleTable.Orders];
            for ((int triple, int end) = layout.TriplesOf(task); triple < end; triple++)
            {
                int blocks = layout.BlockCount(triple);
                double* sums = layout.BlocksOf(triple), weights = layout.Route.Triples.Weights(triple);
                if (layout.Fields == 2)
                {
                    TripleAnalysis<T>.Separate(sums, blocks);
                }

                for (int field = 0; field < layout.Fields; field++, sums += TripleTable.FieldSize / 2)
                {
                    HarmonicCoefficients set = transform[field];
                    fixed (double* cosines = set.Cosines, sines = set.Sines)
                    {
                        layout.Route.Triples.GetMembers(set, triple, cosines, sines, members);
                        TripleSeries.ToCoefficients<T>(weights, members, blocks, sums, layout.Fields);
                    }
                }
            }
        }
    }
}
