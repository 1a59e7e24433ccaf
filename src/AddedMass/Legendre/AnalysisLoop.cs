namespace AddedMass;

/// <summary>
/// Sums p_k times every column over the rings of a tile, as <see cref="ProjectionLoop{T}"/> does for one. A field has two rows
/// of sums, for its cosines and its sines; the even part goes to index 2k and the odd part to 2k + 1.
/// </summary>
internal static unsafe class AnalysisLoop<T>
    where T : unmanaged, ILanes<T>
{
    private const int State = 3, Field = 4;

    /// <summary>With 32 registers, 16 hold the sums of four steps; with 16, half of that.</summary>
    private static int Block
    {
        [MethodImpl(Jit.Inline)]
        get => T.HasManyRegisters ? 4 : 2;
    }

    /// <param name="wakes">The rings.</param>
    /// <param name="columns">Their values.</param>
    /// <param name="steps">The number of steps.</param>
    /// <param name="sums">The first row, padded to whole groups of steps.</param>
    /// <param name="row">To the next row.</param>
    /// <param name="memory"><see cref="AnalysisLoop.Size"/> doubles.</param>
    /// <param name="ahead">Memory to fetch meanwhile.</param>
    [MethodImpl(Jit.Loop)]
    public static void Run(in Wakes wakes, in Columns columns, nint steps, double* sums, nint row, T* memory, ref Lookahead ahead)
    {
        nint count = wakes.Count, fields = columns.Fields;
        Mark* marks = wakes.Marks;
        T* states = memory, recorded = states + (State * count), packed = recorded + (fields > 1 ? AnalysisLoop.Chunk * count : 0);
        double** slots = (double**)(packed + (fields > 1 ? Field * fields * count : 0));
        Load(wakes, columns, states, slots);
        if (fields > 1)
        {
            Pack(columns, slots, count, packed, fetchesNext: !ahead.IsBusy);
        }

        for (nint live = 0, k = count == 0 ? steps : marks->Step, end; k < steps; k = end)
        {
            while (live < count && marks[live].Step <= k)
            {
                live++;
            }

            end = live < count ? Math.Min(steps, marks[live].Step) : steps;
            ahead.Fetch();
            if (fields == 1)
            {
                Sum<Recurrence.Alone>(states, slots, null, null, live, wakes.Slope + k, wakes.Offset + k, end - k, sums + (2 * k), row);
                continue;
            }

            // The p_k of a few steps stay in the first-level cache while the fields pass.
            end = Math.Min(end, k + AnalysisLoop.Chunk);
            Sum<Recurrence.Record>(states, slots, packed, recorded, live, wakes.Slope + k, wakes.Offset + k, end - k, sums + (2 * k), row);
            for (nint f = 1; f < fields; f++)
            {
                ahead.Fetch();
                Sum<Recurrence.Replay>(
                    null, slots, packed + (Field * count * f), recorded, live, null, null, end - k, sums + (2 * k) + (2 * f * row), row);
            }
        }
    }

    /// <summary>Lines up the states and the columns in the order of the marks.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Load(in Wakes wakes, Columns columns, T* states, double** slots)
    {
        T* starts = (T*)wakes.Values;
        double* variable = wakes.Variable;
        for (Mark* mark = wakes.Marks, end = mark + wakes.Count; mark < end; mark++, states += State, starts += 2)
        {
            *slots++ = columns.At(mark->Ring);
            states[0] = T.Load(variable + mark->Ring);
            states[1] = starts[0];
            states[2] = starts[1];
        }
    }

    /// <summary>Lines up the columns of a batch. They come from the second-level cache again and again, which is fastest in sequence.</summary>
    [MethodImpl(Jit.Loop)]
    private static void Pack(in Columns columns, double** slots, nint count, T* packed, bool fetchesNext)
    {
        for (nint field = 0, offset = 0; field < columns.Fields; field++, offset += columns.FieldStride)
        {
            for (nint v = 0; v < count; v++, packed += Field)
            {
                double* slot = slots[v] + offset;
                packed[0] = T.Load(slot);
                packed[1] = T.Load(slot + Columns.OddCosine);
                packed[2] = T.Load(slot + Columns.EvenSine);
                packed[3] = T.Load(slot + Columns.OddSine);
                if (fetchesNext)
                {
                    Columns.Prefetch(slot + Columns.Slot);
                }
            }
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void Sum<TMode>(
        T* states, double** slots, T* packed, T* recorded, nint live, double* a, double* b, nint steps, double* sums, nint row)
        where TMode : struct, IRecording
    {
        for (double** end = slots + live; steps > 0; steps -= Block, a += Block, b += Block, sums += 2 * Block)
        {
            T a0 = default, a1 = default, a2 = default, a3 = default, b0 = default, b1 = default, b2 = default, b3 = default;
            if (!TMode.Replays)
            {
                (a0, a1, b0, b1) = (a[0], a[1], b[0], b[1]);
                (a2, a3, b2, b3) = T.HasManyRegisters ? ((T)a[2], (T)a[3], (T)b[2], (T)b[3]) : default;
            }

            T c0 = 0.0, c1 = 0.0, c2 = 0.0, c3 = 0.0, c4 = 0.0, c5 = 0.0, c6 = 0.0, c7 = 0.0;
            T s0 = 0.0, s1 = 0.0, s2 = 0.0, s3 = 0.0, s4 = 0.0, s5 = 0.0, s6 = 0.0, s7 = 0.0;
            T* state = states, value = packed;
            for (double** slot = slots; slot < end; slot++, value += Field, state += State, recorded += Block)
            {
                bool alone = !TMode.Records && !TMode.Replays;
                double* values = alone ? *slot : (double*)value;
                T p0, p1, p2 = default, p3 = default;
                if (TMode.Replays)
                {
                    (p0, p1) = (recorded[0], recorded[1]);
                    if (T.HasManyRegisters)
                    {
                        (p2, p3) = (recorded[2], recorded[3]);
                    }
                }
                else
                {
                    T x = state[0];
                    p0 = state[2];
                    p1 = Recurrence.Step(a0, b0, x, p0, state[1]);
                    p2 = Recurrence.Step(a1, b1, x, p1, p0);
                    p3 = T.HasManyRegisters ? Recurrence.Step(a2, b2, x, p2, p1) : p1;
                    state[1] = p3;
                    state[2] = T.HasManyRegisters ? Recurrence.Step(a3, b3, x, p3, p2) : p2;
                }

                if (TMode.Records)
                {
                    (recorded[0], recorded[1]) = (p0, p1);
                    if (T.HasManyRegisters)
                    {
                        (recorded[2], recorded[3]) = (p2, p3);
                    }
                }

                Gather(T.Load(values), p0, p1, p2, p3, ref c0, ref c2, ref c4, ref c6);
                Gather(T.Load(values + (alone ? Columns.OddCosine : T.Count)), p0, p1, p2, p3, ref c1, ref c3, ref c5, ref c7);
                Gather(T.Load(values + (alone ? Columns.EvenSine : 2 * T.Count)), p0, p1, p2, p3, ref s0, ref s2, ref s4, ref s6);
                Gather(T.Load(values + (alone ? Columns.OddSine : 3 * T.Count)), p0, p1, p2, p3, ref s1, ref s3, ref s5, ref s7);
            }

            if (T.HasManyRegisters)
            {
                T.AddSums(c0, c1, c2, c3, c4, c5, c6, c7, sums);
                T.AddSums(s0, s1, s2, s3, s4, s5, s6, s7, sums + row);
            }
            else
            {
                T.AddSums(c0, c1, c2, c3, sums);
                T.AddSums(s0, s1, s2, s3, sums + row);
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Gather(T amplitude, T p0, T p1, T p2, T p3, ref T s0, ref T s1, ref T s2, ref T s3)
    {
        s0 = T.MultiplyAdd(amplitude, p0, s0);
        s1 = T.MultiplyAdd(amplitude, p1, s1);
        if (T.HasManyRegisters)
        {
            s2 = T.MultiplyAdd(amplitude, p2, s2);
            s3 = T.MultiplyAdd(amplitude, p3, s3);
        }
    }
}

internal static class AnalysisLoop
{
    /// <summary>The steps that a batch records at a time.</summary>
    public const int Chunk = 8;

    public static int Size(int rings, int fields) =>
        (Math.Min(Lanes.Pad(rings), Tiling.MaxRings) * (4 + (fields > 1 ? Chunk + (4 * fields) : 0))) + Lanes.MaxCount;
}
