namespace AddedMass;

/// <summary>
/// The inner loop of a <see cref="BandAnalysis"/>. The recurrence has one ring in each lane, but the sums have one column of
/// amplitudes in each, so no sum across lanes is needed however few the rings are.
/// </summary>
/// <remarks>
/// An order has four columns: the even and the odd part of its cosine and its sine. Eight lanes hold each column twice,
/// for two fields or else for two steps. So twelve vectors of sums are one block, or two.
/// </remarks>
internal readonly unsafe ref struct TripleAnalysis<T>
    where T : unmanaged, ILanes<T>
{
    private const int Line = TripleTable.Line, MaxRings = TripleTable.GroupRings, Scales = 2 * TripleTable.Orders;

    /// <summary>For each vector: its variable, p_{k−1} and p_k; the p_k of two blocks; and the scales of its columns.</summary>
    private readonly T* _states, _values, _scales;

    /// <summary>By ring.</summary>
    private readonly double* _columns;

    /// <summary>By vector, the first block that matters.</summary>
    private readonly int* _starts;
    private readonly TripleTable.Vector* _vectors;

    [MethodImpl(Jit.Inline)]
    public TripleAnalysis(scoped ref Arena arena)
    {
        _states = (T*)Arena.Address(arena.Take(3 * MaxRings));
        _values = (T*)Arena.Address(arena.Take(Line * MaxRings));
        _scales = (T*)Arena.Address(arena.Take(Scales * MaxRings));
        _columns = Arena.Address(arena.Take(Row * MaxRings));
        _starts = (int*)Arena.Address(arena.Take(MaxRings / 2));
        _vectors = (TripleTable.Vector*)Arena.Address(arena.Take(MaxRings * sizeof(TripleTable.Vector) / sizeof(double)));
    }

    /// <summary>The doubles that the columns of a triple take on one ring, and so its sums for one step or pair of steps.</summary>
    private static int Row
    {
        [MethodImpl(Jit.Inline)]
        get => TripleTable.Orders * (HoldsColumnsTwice ? 8 : 4);
    }

    private static bool HoldsColumnsTwice { [MethodImpl(Jit.Inline)] get => T.Count == 2 * 4; }

    /// <summary>Whether the recurrence runs a turn ahead, between the multiply-adds, which hides its stores. That takes registers.</summary>
    private static bool AdvancesEarly { [MethodImpl(Jit.Inline)] get => HoldsColumnsTwice; }

    /// <summary>Turns the sums of two fields into those of each: a pair of steps of the first, and then that pair of the second.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Separate(double* sums, nint blocks)
    {
        for (T* at = (T*)sums, end = (T*)(sums + (blocks * 2 * TripleTable.FieldSize)); at < end; at += 6)
        {
            T.Zip(at[0], at[3], out at[0], out at[3]);
            T.Zip(at[1], at[4], out at[1], out at[4]);
            T.Zip(at[2], at[5], out at[2], out at[5]);
        }
    }

    /// <summary>Adds a group of rings to the sums of some triples. The group at the equator starts them afresh.</summary>
    /// <returns>A sum of squares, which a NaN, infinite or huge sample makes non-finite.</returns>
    [MethodImpl(Jit.Loop)]
    public double Run(in BandLayout layout, int firstRing, int firstTriple, int endTriple, T* spectra)
    {
        BandRoute route = layout.Route;
        int rings = route.Grid.Rings.Count;
        nint count = Lanes.CeilingDivide(Math.Min(MaxRings, rings - firstRing), T.Count), size = layout.BlockSize;
        nint stride = layout.Fields * route.SpectrumSize, second = stride - route.SpectrumSize;
        bool fresh = firstRing + MaxRings >= rings;
        T squares = 0.0;
        for (int v = 0, ring = firstRing; v < count; v++, ring += T.Count)
        {
            _vectors[v] = route.Triples.Of(ring);
            _states[3 * v] = T.Load(_vectors[v].Variable);
            route.Triples.GetScales(ring, T.Load(route.Grid.Rings.Weight + ring) * (0.25 / route.Fft.Length), _scales + (Scales * v));

            // Order 0 takes in every sample, also on rings where the orders that are wanted never matter.
            T* zonal = spectra + (v * stride);
            squares += (zonal[0] * zonal[0]) + (zonal[1] * zonal[1]) + (zonal[second] * zonal[second]) + (zonal[second + 1] * zonal[second + 1]);
        }

        for (int triple = firstTriple; triple < endTriple; triple++)
        {
            nint first = _vectors->FirstBlocks[triple], blocks = layout.BlockCount(triple), start = blocks, live = count;
            for (nint v = count - 1; v >= 0; v--)
            {
                _starts[v] = _vectors[v].Starts[triple] / TripleTable.BlockSteps;
                live = _starts[v] < blocks ? v : live;
                start = Math.Min(start, _starts[v]);
                Cache.PrefetchTwoLines(_vectors[v].States + (2 * Line * (triple + 2)));
            }

            double* sums = layout.Blocks + (first * size), steps = _vectors->Steps + (Line * first);
            if (fresh && start > 0)
            {
                new Span<double>(sums, (int)(start * size)).Clear();
            }

            if (live < count)
            {
                Load(triple, live, count, spectra, stride, second, route.Offsets + (Scales * triple), &squares);
                if (HoldsColumnsTwice && second == 0)
                {
                    Sum<ICount.Two>(count, start, blocks, fresh, steps, sums);
                }
                else
                {
                    Sum<ICount.One>(count, start, blocks, fresh, steps, sums);
                }
            }
        }

        return T.Sum(squares);
    }

    /// <summary>The p_k of one of two rings, for one of the four rows of sums.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Value<TBlocks>(double* values, int ring, int row)
        where TBlocks : struct, ICount =>
        TBlocks.Value == 2 ? T.LoadPair(values + (((2 * row) + ring) * T.Count)) : values[(row * T.Count) + ring];

    [MethodImpl(Jit.Inline)]
    private static void Add(T p, T x0, T x1, T x2, ref T s0, ref T s1, ref T s2)
    {
        s0 = T.MultiplyAdd(x0, p, s0);
        s1 = T.MultiplyAdd(x1, p, s1);
        s2 = T.MultiplyAdd(x2, p, s2);
    }

    [MethodImpl(Jit.Inline)]
    private static void Load(double* at, out T x0, out T x1, out T x2)
    {
        x0 = ((T*)at)[0];
        x1 = ((T*)at)[1];
        x2 = ((T*)at)[2];
    }

    /// <summary>A group is summed on its own before it joins the others, which rounds less.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Store(double* at, bool fresh, T x0, T x1, T x2)
    {
        if (!fresh)
        {
            x0 += ((T*)at)[0];
            x1 += ((T*)at)[1];
            x2 += ((T*)at)[2];
        }

        ((T*)at)[0] = x0;
        ((T*)at)[1] = x1;
        ((T*)at)[2] = x2;
    }

    /// <summary>Lines up the states and the columns of a triple on some vectors.</summary>
    [MethodImpl(Jit.Loop)]
    private void Load(nint triple, nint first, nint end, T* spectra, nint stride, nint second, int* offsets, T* squares)
    {
        T total = *squares;
        for (nint v = first; v < end; v++)
        {
            double* state = _vectors[v].States + (2 * Line * triple), columns = _columns + (v * T.Count * Row);
            _states[(3 * v) + 1] = T.Load(state);
            _states[(3 * v) + 2] = T.Load(state + Line);
            T* spectrum = spectra + (v * stride), scales = _scales + (Scales * v);
            for (nint i = 0; i < Scales; i += 2, columns += Row / TripleTable.Orders)
            {
                T* z = spectrum + offsets[i], mirror = spectrum + offsets[i + 1];
                RingSpectrum.Read(z, mirror, scales[i], scales[i + 1], out T a, out T b, out T c, out T d, ref total);
                if (!HoldsColumnsTwice)
                {
                    T.StoreColumns(a, b, c, d, columns, Row);
                    continue;
                }

                (T e, T f, T g, T h) = (a, b, c, d);
                if (second != 0)
                {
                    RingSpectrum.Read(z + second, mirror + second, scales[i], scales[i + 1], out e, out f, out g, out h, ref total);
                }

                T.Zip(a, e, out a, out e);
                T.Zip(b, f, out b, out f);
                T.Zip(c, g, out c, out g);
                T.Zip(d, h, out d, out h);
                T.StoreColumns(a, b, c, d, columns, 2 * Row);
                T.StoreColumns(e, f, g, h, columns + Row, 2 * Row);
            }
        }

        *squares = total;
    }

    /// <summary>Goes through the blocks of a triple, so many at a time. With two it may write to the block of padding after the last.</summary>
    [MethodImpl(Jit.Loop)]
    private void Sum<TBlocks>(nint vectors, nint block, nint blocks, bool fresh, double* steps, double* sums)
        where TBlocks : struct, ICount
    {
        sums += block * (4 * Row / TBlocks.Value);
        steps += block * Line;
        for (nint first = vectors; block < blocks; block += TBlocks.Value, steps += TBlocks.Value * Line, sums += 4 * Row)
        {
            // The vectors nearest the pole start last. The others may have advanced in the last turn.
            nint ready = AdvancesEarly ? first : vectors;
            for (first = 0; _starts[first] >= Math.Min(blocks, block + TBlocks.Value);)
            {
                first++;
            }

            for (nint v = first; v < ready; v++)
            {
                Advance<TBlocks>(_starts[v] - block, steps, _states + (3 * v), _values + (Line * v));
            }

            for (nint column = 0; column < (T.Count < 4 ? Row : 1); column += 3 * T.Count)
            {
                T a0 = default, a1 = default, a2 = default, b0 = default, b1 = default, b2 = default;
                T c0 = default, c1 = default, c2 = default, d0 = default, d1 = default, d2 = default;
                double* from = _columns + column + (first * T.Count * Row), p = (double*)(_values + (first * Line));
                for (nint v = first; v < vectors; v++, p += (Line - 1) * T.Count)
                {
                    for (double* end = p + T.Count; p < end; p += Math.Min(2, T.Count), from += Math.Min(2, T.Count) * Row)
                    {
                        Load(from, out T x0, out T x1, out T x2);
                        Add(Value<TBlocks>(p, 0, 0), x0, x1, x2, ref a0, ref a1, ref a2);
                        Add(Value<TBlocks>(p, 0, 1), x0, x1, x2, ref b0, ref b1, ref b2);
                        Add(Value<TBlocks>(p, 0, 2), x0, x1, x2, ref c0, ref c1, ref c2);
                        Add(Value<TBlocks>(p, 0, 3), x0, x1, x2, ref d0, ref d1, ref d2);
                        if (T.Count > 1)
                        {
                            Load(from + Row, out x0, out x1, out x2);
                            Add(Value<TBlocks>(p, 1, 0), x0, x1, x2, ref a0, ref a1, ref a2);
                            Add(Value<TBlocks>(p, 1, 1), x0, x1, x2, ref b0, ref b1, ref b2);
                            Add(Value<TBlocks>(p, 1, 2), x0, x1, x2, ref c0, ref c1, ref c2);
                            Add(Value<TBlocks>(p, 1, 3), x0, x1, x2, ref d0, ref d1, ref d2);
                        }
                    }

                    if (AdvancesEarly && block + TBlocks.Value < blocks)
                    {
                        Advance<TBlocks>(_starts[v] - block - TBlocks.Value, steps + (TBlocks.Value * Line), _states + (3 * v), (T*)p - 1);
                    }
                }

                Store(sums + column, fresh, a0, a1, a2);
                Store(sums + column + Row, fresh, b0, b1, b2);
                Store(sums + column + (2 * Row), fresh, c0, c1, c2);
                Store(sums + column + (3 * Row), fresh, d0, d1, d2);
            }
        }
    }

    /// <summary>Stores a vector's p_k for one turn. They are 0 in the blocks that it still has to wait.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Advance<TBlocks>(nint wait, double* steps, T* state, T* values)
        where TBlocks : struct, ICount
    {
        T x = state[0], previous = state[1], current = state[2];
        Advance<TBlocks>(wait <= 0, steps, x, ref previous, ref current, values);
        if (TBlocks.Value == 2)
        {
            Advance<TBlocks>(wait <= 1, steps + Line, x, ref previous, ref current, values + TripleTable.BlockSteps);
        }

        state[1] = previous;
        state[2] = current;
    }

    [MethodImpl(Jit.Inline)]
    private static void Advance<TBlocks>(bool started, double* steps, T x, ref T previous, ref T current, T* values)
        where TBlocks : struct, ICount
    {
        T p0 = default, p1 = default, p2 = default, p3 = default;
        if (started)
        {
            p0 = current;
            p1 = Recurrence.Step<T>(steps[0], steps[1], x, p0, previous);
            p2 = Recurrence.Step<T>(steps[2], steps[3], x, p1, p0);
            previous = p3 = Recurrence.Step<T>(steps[4], steps[5], x, p2, p1);
            current = Recurrence.Step<T>(steps[6], steps[7], x, p3, p2);
        }

        if (TBlocks.Value == 2)
        {
            T.Zip(p0, p1, out p0, out p1);
            T.Zip(p2, p3, out p2, out p3);
        }

        values[0] = p0;
        values[1] = p1;
        values[2] = p2;
        values[3] = p3;
    }
}
