namespace AddedMass;

/// <summary>A synthesis of one field by bands: coefficients become factors, and then each vector of rings becomes samples.</summary>
/// <remarks>For a gradient there is one set of coefficients and two fields: sin θ ∂f/∂θ and ∂f/∂λ.</remarks>
internal static unsafe class BandSynthesis
{
    public static long WorkerSize(in BandLayout layout) =>
        Math.Max(layout.SpectraSize(Lanes.MaxCount), TripleTable.Orders * DerivedSize(layout));

    public static void Run(
        in BandLayout layout, in FieldSet fields, SurfaceGradient? gradient, in SampleRows samples, Workspace workspace, in Context context)
    {
        HarmonicCoefficients set = fields[gradient is null ? layout.FirstField : 0];
        HarmonicCoefficients? next = layout.FirstField + 1 < fields.Count ? fields[layout.FirstField + 1] : null;
        Workers.Run(new Factors(layout, set, gradient, workspace), layout.ConversionTasks, context.Part(0, 0.1));
        int bands = Lanes.CeilingDivide(layout.Tables.Grid.Rings.Count, Lanes.MaxCount);
        Workers.Run(new Bands(layout, next, gradient is not null, samples, workspace), bands, context.Part(0.1, 1));
    }

    /// <summary>A derived series follows a line of zeros.</summary>
    private static long DerivedSize(in BandLayout layout) => Lanes.MaxCount + SurfaceGradient.Size(layout.Degree);

    private readonly struct Factors(BandLayout layout, HarmonicCoefficients set, SurfaceGradient? gradient, Workspace workspace) : IJob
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
                    set.GetTriple(layout.Tables.Triples, triple, cosines, sines, members);
                    if (gradient is not null)
                    {
                        Derive<T>(triple, members, worker);
                    }

                    int blocks = layout.BlockCount(triple);
                    double* factors = layout.BlocksOf(triple);
                    total += TripleSeries.ToFactors<T>(layout.Tables.Triples.Weights(triple), members, blocks, factors);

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
            for (int place = 0, order = layout.Tables.Triples.FirstOrder(triple); place < TripleTable.Orders; place++, order++)
            {
                if (members[place].End > 0)
                {
                    Span<double> memory = arena.Take(DerivedSize(layout));
                    memory[..Lanes.MaxCount].Clear();
                    set.At(order, out Span<double> cosine, out Span<double> sine);
                    gradient!.Derive<T>(order, east: layout.FirstField == 1, ref cosine, ref sine, Arena.Address(memory) + Lanes.MaxCount);
                    members[place] = new(place, Arena.Address(cosine), Arena.Address(sine), cosine.Length);
                }
            }
        }
    }

    /// <summary>A task takes <see cref="Lanes.MaxCount"/> rings, and asks for its share of the next field's coefficients.</summary>
    private readonly struct Bands(BandLayout layout, HarmonicCoefficients? next, bool gradient, SampleRows samples, Workspace workspace) : IJob
    {
        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            BandTransforms tables = layout.Tables;
            Rings rings = tables.Grid.Rings;
            int first = task * Lanes.MaxCount, end = Math.Min(rings.Count, first + Lanes.MaxCount);
            var spectrum = (T*)Arena.Address(workspace.Of(worker).Take(layout.SpectraSize(T.Count)));
            Trickle ahead = default;
            samples.Expect(ref ahead, layout.FirstField, first, end - first);
            next?.Expect(ref ahead, first, end, rings.Count);
            for (int ring = first; ring < end; ring += T.Count)
            {
                T factor = gradient ? 0.5 / T.Load(rings.Sine + ring) : 0.5;
                TripleSynthesis<T>.Run(layout, ring, &factor, spectrum, ref ahead);
                Clear(spectrum, 0, 2 * TripleTable.Orders * layout.FirstTriple);
                Clear(spectrum, 2 * TripleTable.Orders * layout.EndTriple, tables.PlaceCount);

                // Order 0 is its own negative. In sin θ ∂f/∂θ it is still df/dμ.
                T zonal = gradient && layout.FirstField == 0 ? T.Load(rings.MinusSineSquared + ring) * 2.0 : 2.0;
                spectrum[0] *= zonal;
                spectrum[1] *= zonal;
                tables.Fft.Unscramble(spectrum);
                samples.Scatter(spectrum, layout.FirstField, ring, end - ring);
            }
        }

        [MethodImpl(Jit.Inline)]
        private void Clear<T>(T* spectrum, int from, int to)
            where T : unmanaged, ILanes<T>
        {
            for (int* place = layout.Tables.Places + from, end = place + (to - from); place < end; place++)
            {
                spectrum[*place] = spectrum[*place + 1] = 0.0;
            }
        }
    }
}
