namespace AddedMass;

/// <summary>The inner loop of a <see cref="BandSynthesis"/>. One vector of rings has the sums of a whole triple in registers.</summary>
internal static unsafe class TripleSynthesis<T>
    where T : unmanaged, ILanes<T>
{
    private const int Line = TripleTable.Line, Order = 2 * Line, Scales = 2 * TripleTable.Orders;

    /// <summary>Sums every triple on the vector that begins at a ring, and writes them, times a factor, to a spectrum.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Run(in BandLayout layout, int ring, T* factor, T* spectrum)
    {
        TripleTable table = layout.Route.Triples;
        TripleTable.Vector vector = table.Of(ring);
        double* memory = stackalloc double[(Scales + 1) * Lanes.MaxCount], blocks = layout.Blocks;
        var scales = (T*)AlignedArray.Align(memory);
        table.GetScales(ring, *factor, scales);
        int* offsets = layout.Route.Offsets + (Scales * layout.FirstTriple);
        for (nint triple = layout.FirstTriple, end = layout.EndTriple, degree = layout.Degree; triple < end; triple++, offsets += Scales)
        {
            nint k = vector.Starts[triple], block = vector.FirstBlocks[triple] + (k >> 2);
            double* steps = vector.Steps + (Line * block), stop = steps + (degree - table.FirstOrder((int)triple) + 1 - (2 * k));
            double* factors = blocks + (block * TripleTable.FieldSize), state = vector.States + (Order * triple);
            Cache.PrefetchTwoLines(state + (2 * Order));
            T x = T.Load(vector.Variable), q = T.Load(state), p = T.Load(state + Line);
            T a0 = default, a1 = default, a2 = default, a3 = default, b0 = default, b1 = default, b2 = default, b3 = default;
            T c0 = default, c1 = default, c2 = default, c3 = default;

            // A turn takes half a block.
            for (nint jump = 4; steps < stop; steps += 4, factors += jump, jump = TripleTable.FieldSize - jump)
            {
                q = Recurrence.Step<T>(steps[0], steps[1], x, p, q);
                T swapped = T.Swap(p);
                Add(p, swapped, factors, ref a0, ref a1, ref a2, ref a3);
                Add(p, swapped, factors + Order, ref b0, ref b1, ref b2, ref b3);
                Add(p, swapped, factors + (2 * Order), ref c0, ref c1, ref c2, ref c3);
                p = Recurrence.Step<T>(steps[2], steps[3], x, q, p);
                swapped = T.Swap(q);
                Add(q, swapped, factors + 2, ref a0, ref a1, ref a2, ref a3);
                Add(q, swapped, factors + 2 + Order, ref b0, ref b1, ref b2, ref b3);
                Add(q, swapped, factors + 2 + (2 * Order), ref c0, ref c1, ref c2, ref c3);
            }

            Put(spectrum, offsets, scales, a0, a1, a2, a3);
            Put(spectrum, offsets + 2, scales + 2, b0, b1, b2, b3);
            Put(spectrum, offsets + 4, scales + 4, c0, c1, c2, c3);
        }
    }

    /// <summary>A pair of lanes has the even and the odd factor, and two rings straight or crossed. So a load serves two products.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Add(T p, T swapped, double* factors, ref T cosine, ref T crossedCosine, ref T sine, ref T crossedSine)
    {
        T pair = T.LoadPair(factors);
        cosine = T.MultiplyAdd(p, pair, cosine);
        crossedCosine = T.MultiplyAdd(swapped, T.Count > 1 ? pair : factors[1], crossedCosine);
        pair = T.LoadPair(factors + Line);
        sine = T.MultiplyAdd(p, pair, sine);
        crossedSine = T.MultiplyAdd(swapped, T.Count > 1 ? pair : factors[Line + 1], crossedSine);
    }

    /// <summary>The northern rings are the real part of the sequence, and the southern ones its imaginary part.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Put(T* spectrum, int* offsets, T* scales, T cosine, T crossedCosine, T sine, T crossedSine)
    {
        T.Zip(cosine - sine, crossedCosine - crossedSine, out T less, out T oddLess);
        T.Zip(cosine + sine, crossedCosine + crossedSine, out T more, out T oddMore);
        RingSpectrum.Write(spectrum + offsets[0], spectrum + offsets[1], scales[0], scales[1], less, more, T.Swap(oddLess), T.Swap(oddMore));
    }
}
