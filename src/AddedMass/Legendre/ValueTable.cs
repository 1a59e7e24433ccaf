namespace AddedMass;

/// <summary>
/// Every P_n^m on every ring, for a plan so small that they stay in the second-level cache. Its loops need no recurrence and
/// no set-up for each order, which at that size are most of the work.
/// </summary>
/// <remarks>An order is stored in blocks of eight degrees, and a block by vector of rings and then by degree, for one width.</remarks>
internal sealed unsafe class ValueTable
{
    private const int Block = Lanes.MaxCount;

    private readonly AlignedArray _values;
    private readonly int[] _offsets;
    private readonly int _rings;

    public ValueTable(ReadOnlySpan<double> colatitudes, int maxDegree, int maxOrder, VectorWidth width)
    {
        int lanes = (int)width / 64;
        _rings = (colatitudes.Length + lanes - 1) & -lanes;
        _offsets = new int[maxOrder + 2];
        _values = new(Size(colatitudes.Length, maxDegree, maxOrder));
        _values.Span.Clear();
        double[] table = new double[(maxDegree + 1) * colatitudes.Length];
        for (int order = 0; order <= maxOrder; order++)
        {
            AssociatedLegendre.Table(maxDegree, order, colatitudes, table, options: new() { Threads = 1, Width = width });
            for (int i = 0; i <= maxDegree - order; i++)
            {
                for (int ring = 0; ring < colatitudes.Length; ring++)
                {
                    double value = table[(i * colatitudes.Length) + ring];
                    int at = (i / Block * Block * _rings) + (ring / lanes * lanes * Block) + (i % Block * lanes) + (ring % lanes);

                    // No product may be subnormal.
                    _values.Span[_offsets[order] + at] = Math.Abs(value) < 1e-100 ? 0 : value;
                }
            }

            _offsets[order + 1] = _offsets[order] + (Lanes.Pad(maxDegree - order + 1) * _rings);
        }
    }

    public static long Size(int rings, int maxDegree, int maxOrder) =>
        Enumerable.Range(0, maxOrder + 1).Sum(order => (long)Lanes.Pad(maxDegree - order + 1) * Lanes.Pad(rings));

    /// <summary>Sums one field's coefficients of a run of orders into their columns.</summary>
    /// <param name="firstOrder">The first order.</param>
    /// <param name="endOrder">One past the last, in the same page.</param>
    /// <param name="a">The cosines, with each order after the one before.</param>
    /// <param name="b">The sines.</param>
    /// <param name="count">The number that the first order has.</param>
    /// <param name="columns">Those of the first order.</param>
    /// <param name="sum">Has some of the results added to it, so that a coefficient which is not finite shows.</param>
    [MethodImpl(Jit.Loop)]
    public void Synthesize<T>(int firstOrder, int endOrder, double* a, double* b, nint count, in Columns columns, T* sum)
        where T : unmanaged, ILanes<T>
    {
        Columns own = columns;
        int rings = _rings;
        nint jump = ((nint)((uint)rings / (uint)T.Count) * Block) - Block;
        double* start = _values.Start;
        T total = *sum;
        for (nint order = firstOrder, slot = 0; order < endOrder; order++, slot += Columns.Slot, a += count, b += count, count--)
        {
            T* values = (T*)(start + _offsets[order]);
            int ring = 0;
            for (; T.HasManyRegisters && ring + (4 * T.Count) <= rings; ring += 4 * T.Count, values += 4 * Block)
            {
                // Four vectors share each coefficient, which brings the loads below the multiply-adds.
                T c0 = 0.0, c1 = 0.0, c2 = 0.0, c3 = 0.0, c4 = 0.0, c5 = 0.0, c6 = 0.0, c7 = 0.0;
                T s0 = 0.0, s1 = 0.0, s2 = 0.0, s3 = 0.0, s4 = 0.0, s5 = 0.0, s6 = 0.0, s7 = 0.0;
                T* p = values;
                for (nint i = 0; i < count; i += 2, p += (i & (Block - 1)) == 0 ? jump + 2 : 2)
                {
                    T cosine = a[i], sine = b[i];
                    Spread(cosine, sine, p[0], p[Block], ref c0, ref s0, ref c1, ref s1);
                    Spread(cosine, sine, p[2 * Block], p[3 * Block], ref c2, ref s2, ref c3, ref s3);
                    if (i + 1 < count)
                    {
                        cosine = a[i + 1];
                        sine = b[i + 1];
                        Spread(cosine, sine, p[1], p[Block + 1], ref c4, ref s4, ref c5, ref s5);
                        Spread(cosine, sine, p[(2 * Block) + 1], p[(3 * Block) + 1], ref c6, ref s6, ref c7, ref s7);
                    }
                }

                Columns.Store(own.At(ring) + slot, c0, c4, s0, s4);
                Columns.Store(own.At(ring + T.Count) + slot, c1, c5, s1, s5);
                Columns.Store(own.At(ring + (2 * T.Count)) + slot, c2, c6, s2, s6);
                Columns.Store(own.At(ring + (3 * T.Count)) + slot, c3, c7, s3, s7);
                total += c3 + c7 + (s3 + s7);
            }

            for (; ring < rings; ring += 2 * T.Count, values += 2 * Block)
            {
                // The second vector of an odd number repeats the first.
                int second = ring + T.Count < rings ? 1 : 0;
                T c0 = 0.0, c1 = 0.0, c2 = 0.0, c3 = 0.0, s0 = 0.0, s1 = 0.0, s2 = 0.0, s3 = 0.0;
                T* p = values, q = values + (second * Block);
                nint i = 0;
                for (; i + Block <= count; i += Block, p += jump + Block, q += jump + Block)
                {
                    Spread<T>(a[i], b[i], p[0], q[0], ref c0, ref s0, ref c1, ref s1);
                    Spread<T>(a[i + 1], b[i + 1], p[1], q[1], ref c2, ref s2, ref c3, ref s3);
                    Spread<T>(a[i + 2], b[i + 2], p[2], q[2], ref c0, ref s0, ref c1, ref s1);
                    Spread<T>(a[i + 3], b[i + 3], p[3], q[3], ref c2, ref s2, ref c3, ref s3);
                    Spread<T>(a[i + 4], b[i + 4], p[4], q[4], ref c0, ref s0, ref c1, ref s1);
                    Spread<T>(a[i + 5], b[i + 5], p[5], q[5], ref c2, ref s2, ref c3, ref s3);
                    Spread<T>(a[i + 6], b[i + 6], p[6], q[6], ref c0, ref s0, ref c1, ref s1);
                    Spread<T>(a[i + 7], b[i + 7], p[7], q[7], ref c2, ref s2, ref c3, ref s3);
                }

                for (; i + 1 < count; i += 2, p += 2, q += 2)
                {
                    Spread<T>(a[i], b[i], p[0], q[0], ref c0, ref s0, ref c1, ref s1);
                    Spread<T>(a[i + 1], b[i + 1], p[1], q[1], ref c2, ref s2, ref c3, ref s3);
                }

                if (i < count)
                {
                    Spread<T>(a[i], b[i], p[0], q[0], ref c0, ref s0, ref c1, ref s1);
                }

                Columns.Store(own.At(ring + (second * T.Count)) + slot, c1, c3, s1, s3);
                Columns.Store(own.At(ring) + slot, c0, c2, s0, s2);
                total += c0 + c2 + (s0 + s2);
            }
        }

        *sum = total;
    }

    /// <summary>The transpose of <see cref="Synthesize"/>.</summary>
    [MethodImpl(Jit.Loop)]
    public void Analyze<T>(int firstOrder, int endOrder, double* a, double* b, nint count, in Columns columns)
        where T : unmanaged, ILanes<T>
    {
        Columns own = columns;
        int rings = _rings;
        double* start = _values.Start;
        for (nint order = firstOrder, offset = 0; order < endOrder; order++, offset += Columns.Slot, a += count, b += count, count--)
        {
            // Sixteen sums need 32 registers; with 16, half a block at a time.
            T* values = (T*)(start + _offsets[order]);
            for (nint i = 0; i < count; i += T.HasManyRegisters ? Block : Block / 2)
            {
                T c0 = 0.0, c1 = 0.0, c2 = 0.0, c3 = 0.0, c4 = 0.0, c5 = 0.0, c6 = 0.0, c7 = 0.0;
                T s0 = 0.0, s1 = 0.0, s2 = 0.0, s3 = 0.0, s4 = 0.0, s5 = 0.0, s6 = 0.0, s7 = 0.0;
                T* p = values + ((i & -Block) * (nint)((uint)rings / (uint)T.Count)) + (i & (Block - 1));
                for (int ring = 0; ring < rings; ring += T.Count, p += Block)
                {
                    double* slot = own.At(ring) + offset;
                    T evenCosine = *(T*)slot, evenSine = *(T*)(slot + Columns.EvenSine);
                    T oddCosine = *(T*)(slot + Columns.OddCosine), oddSine = *(T*)(slot + Columns.OddSine);
                    Spread(evenCosine, evenSine, p[0], p[2], ref c0, ref s0, ref c2, ref s2);
                    Spread(oddCosine, oddSine, p[1], p[3], ref c1, ref s1, ref c3, ref s3);
                    if (T.HasManyRegisters)
                    {
                        Spread(evenCosine, evenSine, p[4], p[6], ref c4, ref s4, ref c6, ref s6);
                        Spread(oddCosine, oddSine, p[5], p[7], ref c5, ref s5, ref c7, ref s7);
                    }
                }

                if (T.HasManyRegisters)
                {
                    T.StoreSums(c0, c1, c2, c3, c4, c5, c6, c7, a + i, count - i);
                    T.StoreSums(s0, s1, s2, s3, s4, s5, s6, s7, b + i, count - i);
                }
                else
                {
                    T.StoreSums(c0, c1, c2, c3, a + i, count - i);
                    T.StoreSums(s0, s1, s2, s3, b + i, count - i);
                }
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Spread<T>(T cosine, T sine, T p, T q, ref T cosineP, ref T sineP, ref T cosineQ, ref T sineQ)
        where T : unmanaged, ILanes<T>
    {
        cosineP = T.MultiplyAdd(cosine, p, cosineP);
        sineP = T.MultiplyAdd(sine, p, sineP);
        cosineQ = T.MultiplyAdd(cosine, q, cosineQ);
        sineQ = T.MultiplyAdd(sine, q, sineQ);
    }
}
