namespace AddedMass;

/// <summary>A synthesis of one field by bands: coefficients become factors, and then each vector of rings becomes samples.</summary>
/// <remarks>For a gradient there is one set of coefficients and two fields: sin θ ∂f/∂θ and ∂f/∂λ.</remarks>
internal static unsafe class BandSynthesis
{
    public static long WorkerSize(in BandLayout layout) =>
        Math.Max(layout.SpectraSize(Lanes.MaxCount), TripleTable.Orders * DerivedSize(layout));

    public static void Run(in BandLayout layout, in Transform transform, int field, Workspace workspace, in Context context)
    {
        SurfaceGradient? gradient = transform.IsGradient ? layout.Route.Gradient : null;
        Workers.Share(new Factors(layout, transform[0], gradient, field, workspace), layout.TripleTasks, context.Part(0, 0.1));
        int bands = Lanes.CeilingDivide(layout.Route.Grid.Rings.Count, Lanes.MaxCount);
        Workers.Share(new Bands(layout, transform.IsGradient, field, transform.Rings.Samples, workspace), bands, context.Part(0.1, 1));
    }

    /// <summary>A derived series follows a line of zeros.</summary>
    private static long DerivedSize(in BandLayout layout) => Lanes.MaxCount + SurfaceGradient.Size(layout.Degree);

    private readonly struct Factors(BandLayout layout, HarmonicCoefficients set, SurfaceGradient? gradient, int field, Workspace workspace) : IJob
    {
        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            TripleSeries.Member* members = stackalloc TripleSeries.Member[TripleTable.Orders];
            T total = 0.0;
            fixed (double* cosines = set.Cosines, sines = set.Sines)
            {
                for ((int triple, int end) = layout.TriplesOf(task); triple < end; triple++)
                {
                    layout.Route.Triples.GetMembers(set, triple, cosines, sines, members);
                    if (gradient is not null)
                    {
                        Derive<T>(triple, members, worker);
                    }

                    int blocks = layout.BlockCount(triple);
                    double* factors = layout.BlocksOf(triple);
                    total += TripleSeries.ToFactors<T>(layout.Route.Triples.Weights(triple), members, blocks, factors);

                    // The sines of order 0 have no effect.
                    for (int block = 0; triple == 0 && block < blocks; block++)
                    {
                        new Span<double>(factors + (block * TripleTable.FieldSize) + TripleTable.Line, TripleTable.Line).Clear();
                    }
                }
            }

            if (!double.IsFinite(T.Sum(total)))
            {
                set.RequireFinite("coefficients");
            }
        }

        [MethodImpl(Jit.Loop)]
        private void Derive<T>(int triple, TripleSeries.Member* members, int worker)
            where T : unmanaged, ILanes<T>
        {
            Arena arena = workspace.Of(worker);
            for (int member = 0, order = layout.Route.Triples.FirstOrder(triple); member < TripleTable.Orders; member++, order++)
            {
                if (members[member].End > 0)
                {
                    Span<double> memory = arena.Take(DerivedSize(layout));
                    memory[..Lanes.MaxCount].Clear();
                    set.At(order, out Span<double> cosine, out Span<double> sine);
                    gradient!.Derive<T>(order, east: field == 1, ref cosine, ref sine, Arena.Address(memory) + Lanes.MaxCount);
                    members[member] = new(member, Arena.Address(cosine), Arena.Address(sine), cosine.Length);
                }
            }
        }
    }

    /// <summary>A task takes <see cref="Lanes.MaxCount"/> rings.</summary>
    private readonly struct Bands(BandLayout layout, bool gradient, int field, SampleRows samples, Workspace workspace) : IJob
    {
        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            BandRoute route = layout.Route;
            Rings rings = route.Grid.Rings;
            int first = task * Lanes.MaxCount, end = Math.Min(rings.Count, first + Lanes.MaxCount);
            var spectrum = (T*)Arena.Address(workspace.Of(worker).Take(layout.SpectraSize(T.Count)));
            for (int ring = first; ring < end; ring += T.Count)
            {
                T factor = gradient ? 0.5 / T.Load(rings.Sine + ring) : 0.5;
                TripleSynthesis<T>.Run(layout, ring, &factor, spectrum);
                Clear(spectrum, 0, 2 * TripleTable.Orders * layout.FirstTriple);
                Clear(spectrum, 2 * TripleTable.Orders * layout.EndTriple, route.OffsetCount);

                // Order 0 is its own negative. In sin θ ∂f/∂θ it is still df/dμ.
                T zonal = gradient && field == 0 ? T.Load(rings.MinusSineSquared + ring) * 2.0 : 2.0;
                spectrum[0] *= zonal;
                spectrum[1] *= zonal;
                RingSpectrum.Turn(route.Shape, spectrum, scrambled: true);
                RingSpectrum.ToRings(route.Fft, spectrum, samples, field, ring, end - ring);
            }
        }

        [MethodImpl(Jit.Inline)]
        private void Clear<T>(T* spectrum, int from, int to)
            where T : unmanaged, ILanes<T>
        {
            for (int* at = layout.Route.Offsets + from, end = at + (to - from); at < end; at++)
            {
                spectrum[*at] = spectrum[*at + 1] = 0.0;
            }
        }
    }
}
