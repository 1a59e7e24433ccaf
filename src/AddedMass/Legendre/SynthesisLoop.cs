namespace AddedMass;

/// <summary>
/// Sums p_k times the factors of every field, laid out as the sums of <see cref="AnalysisLoop{T}"/> are, into the columns.
/// A few vectors of rings stay in registers through all the steps, and each joins when it wakes.
/// </summary>
internal unsafe ref struct SynthesisLoop<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>For each vector: its variable, p_{k−1} and p_k.</summary>
    private readonly T* _states;
    private readonly nint* _slots;
    private double* _slope, _offset;

    /// <param name="memory"><see cref="SynthesisLoop.Size"/> doubles.</param>
    public SynthesisLoop(double* memory)
    {
        _slots = (nint*)memory;
        _states = (T*)(memory + Lanes.MaxCount);
    }

    /// <param name="wakes">The rings.</param>
    /// <param name="columns">Receives the sums on the rings that have a mark.</param>
    /// <param name="add">Whether to add to what the columns hold.</param>
    /// <param name="steps">An even number of steps.</param>
    /// <param name="factors">The first row.</param>
    /// <param name="row">To the next row.</param>
    /// <param name="ahead">Memory to fetch meanwhile.</param>
    [MethodImpl(Jit.Loop)]
    public void Run(in Wakes wakes, in Columns columns, bool add, nint steps, double* factors, nint row, ref Lookahead ahead)
    {
        // A vector takes seven registers.
        nint vectors = T.HasManyRegisters ? 4 : 2;
        _slope = wakes.Slope;
        _offset = wakes.Offset;
        Columns own = columns;
        Mark* marks = wakes.Marks;
        T* values = (T*)wakes.Values, states = _states;
        nint* slots = _slots;
        double* variable = wakes.Variable;
        for (nint left = wakes.Count; left > 0; left -= vectors, marks += vectors, values += 2 * vectors)
        {
            nint count = Math.Min(vectors, left);
            for (nint v = 0; v < count; v++)
            {
                int ring = marks[v].Ring;
                slots[v] = (nint)own.At(ring);
                states[3 * v] = T.Load(variable + ring);
                states[(3 * v) + 1] = values[2 * v];
                states[(3 * v) + 2] = values[(2 * v) + 1];
            }

            for (nint live = 0, k = Math.Min(steps, marks->Step), end; live < count || k < steps; k = end)
            {
                nint started = add ? vectors : live;
                while (live < count && (marks[live].Step <= k || k == steps))
                {
                    live++;
                }

                end = live < count ? Math.Min(steps, marks[live].Step) : steps;
                ahead.Fetch();
                if (own.Fields == 1)
                {
                    Sum<Recurrence.Alone>(live, started, k, end, factors, row, 0);
                    continue;
                }

                // The p_k of some steps stay in the first-level cache while the fields pass.
                end = Math.Min(end, k + SynthesisLoop.Chunk);
                Sum<Recurrence.Record>(live, started, k, end, factors, row, 0);
                for (nint f = 1; f < own.Fields; f++)
                {
                    ahead.Fetch();
                    Sum<Recurrence.Replay>(live, started, k, end, factors + (2 * f * row), row, f * own.FieldStride);
                }
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Load(bool started, double* slot, out T evenCosine, out T oddCosine, out T evenSine, out T oddSine)
    {
        evenCosine = oddCosine = evenSine = oddSine = default;
        if (started)
        {
            evenCosine = *(T*)slot;
            oddCosine = *(T*)(slot + Columns.OddCosine);
            evenSine = *(T*)(slot + Columns.EvenSine);
            oddSine = *(T*)(slot + Columns.OddSine);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Spread<TLive>(T factor, T p0, T p1, T p2, T p3, ref T s0, ref T s1, ref T s2, ref T s3)
        where TLive : struct, ICount
    {
        s0 = T.MultiplyAdd(factor, p0, s0);
        if (TLive.Value > 1)
        {
            s1 = T.MultiplyAdd(factor, p1, s1);
        }

        if (TLive.Value > 2)
        {
            s2 = T.MultiplyAdd(factor, p2, s2);
        }

        if (TLive.Value > 3)
        {
            s3 = T.MultiplyAdd(factor, p3, s3);
        }
    }

    /// <summary>Replaces each p_{k−1} by p_{k+1}.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Step<TLive>(T a, T b, T* x, T p0, T p1, T p2, T p3, ref T q0, ref T q1, ref T q2, ref T q3)
        where TLive : struct, ICount
    {
        q0 = T.MultiplyAdd(T.MultiplyAdd(a, x[0], b), p0, q0);
        if (TLive.Value > 1)
        {
            q1 = T.MultiplyAdd(T.MultiplyAdd(a, x[3], b), p1, q1);
        }

        if (TLive.Value > 2)
        {
            q2 = T.MultiplyAdd(T.MultiplyAdd(a, x[6], b), p2, q2);
        }

        if (TLive.Value > 3)
        {
            q3 = T.MultiplyAdd(T.MultiplyAdd(a, x[9], b), p3, q3);
        }
    }

    /// <summary>Copies the p_k of one step to the record, or from it.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Exchange<TLive, TMode>(T* recorded, ref T p0, ref T p1, ref T p2, ref T p3)
        where TLive : struct, ICount
        where TMode : struct, IRecording
    {
        Recurrence.Exchange<T, TMode>(recorded, ref p0);
        if (TLive.Value > 1)
        {
            Recurrence.Exchange<T, TMode>(recorded + 1, ref p1);
        }

        if (TLive.Value > 2)
        {
            Recurrence.Exchange<T, TMode>(recorded + 2, ref p2);
        }

        if (TLive.Value > 3)
        {
            Recurrence.Exchange<T, TMode>(recorded + 3, ref p3);
        }
    }

    [MethodImpl(Jit.Inline)]
    private readonly void Sum<TMode>(nint live, nint started, nint k, nint end, double* factors, nint row, nint field)
        where TMode : struct, IRecording
    {
        if (T.HasManyRegisters && live == 4)
        {
            Sum<ICount.Four, TMode>(started, k, end, factors, row, field);
        }
        else if (T.HasManyRegisters && live == 3)
        {
            Sum<ICount.Three, TMode>(started, k, end, factors, row, field);
        }
        else if (live == 2)
        {
            Sum<ICount.Two, TMode>(started, k, end, factors, row, field);
        }
        else
        {
            Sum<ICount.One, TMode>(started, k, end, factors, row, field);
        }
    }

    /// <summary>Takes the live vectors through a range of steps. Those that have not started before begin from 0.</summary>
    [MethodImpl(Jit.Loop)]
    private readonly void Sum<TLive, TMode>(nint started, nint k, nint end, double* factors, nint row, nint field)
        where TLive : struct, ICount
        where TMode : struct, IRecording
    {
        // With 16 registers the variables must be loaded at each step, so the compiler is not told that these are the same.
        T* x = _states, again = T.HasManyRegisters ? x : (T*)(_slots + Lanes.MaxCount), recorded = x + 12;
        Load(started > 0, (double*)_slots[0] + field, out T a0, out T b0, out T c0, out T d0);
        Load(TLive.Value > 1 && started > 1, (double*)_slots[1] + field, out T a1, out T b1, out T c1, out T d1);
        Load(TLive.Value > 2 && started > 2, (double*)_slots[2] + field, out T a2, out T b2, out T c2, out T d2);
        Load(TLive.Value > 3 && started > 3, (double*)_slots[3] + field, out T a3, out T b3, out T c3, out T d3);
        T q0 = x[1], p0 = x[2], q1 = x[4], p1 = x[5], q2 = x[7], p2 = x[8], q3 = x[10], p3 = x[11];
        double* slope = _slope + k, offset = _offset + k, cosine = factors + (2 * k), sine = cosine + row;
        for (double* stop = factors + (2 * end); cosine < stop; cosine += 4, sine += 4, slope += 2, offset += 2, recorded += 2 * TLive.Value)
        {
            Exchange<TLive, TMode>(recorded, ref p0, ref p1, ref p2, ref p3);
            if (!TMode.Replays)
            {
                Step<TLive>(slope[0], offset[0], x, p0, p1, p2, p3, ref q0, ref q1, ref q2, ref q3);
            }

            Spread<TLive>(cosine[0], p0, p1, p2, p3, ref a0, ref a1, ref a2, ref a3);
            Spread<TLive>(cosine[1], p0, p1, p2, p3, ref b0, ref b1, ref b2, ref b3);
            Spread<TLive>(sine[0], p0, p1, p2, p3, ref c0, ref c1, ref c2, ref c3);
            Spread<TLive>(sine[1], p0, p1, p2, p3, ref d0, ref d1, ref d2, ref d3);
            Exchange<TLive, TMode>(recorded + TLive.Value, ref q0, ref q1, ref q2, ref q3);
            if (!TMode.Replays)
            {
                Step<TLive>(slope[1], offset[1], again, q0, q1, q2, q3, ref p0, ref p1, ref p2, ref p3);
            }

            Spread<TLive>(cosine[2], q0, q1, q2, q3, ref a0, ref a1, ref a2, ref a3);
            Spread<TLive>(cosine[3], q0, q1, q2, q3, ref b0, ref b1, ref b2, ref b3);
            Spread<TLive>(sine[2], q0, q1, q2, q3, ref c0, ref c1, ref c2, ref c3);
            Spread<TLive>(sine[3], q0, q1, q2, q3, ref d0, ref d1, ref d2, ref d3);
        }

        Finish<TMode>(0, field, q0, p0, a0, b0, c0, d0);
        if (TLive.Value > 1)
        {
            Finish<TMode>(1, field, q1, p1, a1, b1, c1, d1);
        }

        if (TLive.Value > 2)
        {
            Finish<TMode>(2, field, q2, p2, a2, b2, c2, d2);
        }

        if (TLive.Value > 3)
        {
            Finish<TMode>(3, field, q3, p3, a3, b3, c3, d3);
        }
    }

    [MethodImpl(Jit.Inline)]
    private readonly void Finish<TMode>(nint vector, nint field, T previous, T current, T evenCosine, T oddCosine, T evenSine, T oddSine)
        where TMode : struct, IRecording
    {
        Columns.Store((double*)_slots[vector] + field, evenCosine, oddCosine, evenSine, oddSine);
        if (!TMode.Replays)
        {
            _states[(3 * vector) + 1] = previous;
            _states[(3 * vector) + 2] = current;
        }
    }
}

internal static class SynthesisLoop
{
    /// <summary>The steps that a batch records at a time.</summary>
    public const int Chunk = 96;

    public const int Size = Lanes.MaxCount * (1 + 12 + (4 * Chunk));
}
