namespace AddedMass;

/// <summary>
/// The inner loops. Each holds the coefficients of a few steps in registers and streams the live rings of a tile from
/// the first-level cache, so the rings are independent work that hides the latency of the recurrence.
/// Each takes one <see cref="StepTable.Group"/> of steps.
/// </summary>
internal static unsafe class SweepLoops<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Advances two steps, after which the two values have their old roles again.</summary>
    [MethodImpl(Jit.Inline)]
    public static void TwoSteps(double* a, double* b, T x, ref T previous, ref T current)
    {
        previous = Step(a[0], b[0], x, current, previous);
        current = Step(a[1], b[1], x, previous, current);
    }

    /// <summary>sums[k] += Σ p_k, for recurrences that already carry their samples as a factor.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Project(RingState<T>* first, RingState<T>* end, double* a, double* b, double* sums)
    {
        // Eight steps need 24 registers for their coefficients and sums; with 16 registers, four steps at a time.
        for (int k = 0; k < StepTable.Group; k += T.HasManyRegisters ? 8 : 4)
        {
            T a0 = a[k], a1 = a[k + 1], a2 = a[k + 2], a3 = a[k + 3], b0 = b[k], b1 = b[k + 1], b2 = b[k + 2], b3 = b[k + 3];
            T a4 = a[4], a5 = a[5], a6 = a[6], a7 = a[7], b4 = b[4], b5 = b[5], b6 = b[6], b7 = b[7];
            T s0 = 0.0, s1 = 0.0, s2 = 0.0, s3 = 0.0, s4 = 0.0, s5 = 0.0, s6 = 0.0, s7 = 0.0;
            for (RingState<T>* ring = first; ring < end; ring++)
            {
                T x = ring->Variable, p = ring->Previous, q = ring->Current;
                s0 += q;
                s1 += p = Step(a0, b0, x, q, p);
                s2 += q = Step(a1, b1, x, p, q);
                s3 += p = Step(a2, b2, x, q, p);
                q = Step(a3, b3, x, p, q);
                if (T.HasManyRegisters)
                {
                    s4 += q;
                    s5 += p = Step(a4, b4, x, q, p);
                    s6 += q = Step(a5, b5, x, p, q);
                    s7 += p = Step(a6, b6, x, q, p);
                    q = Step(a7, b7, x, p, q);
                }

                ring->Previous = p;
                ring->Current = q;
            }

            T.AddSums(s0, s1, s2, s3, sums + k);
            if (T.HasManyRegisters)
            {
                T.AddSums(s4, s5, s6, s7, sums + 4);
            }
        }
    }

    /// <summary>sums[4k + j] += Σ p_k × amplitude j, in the order of the amplitudes in <see cref="RingState{T}"/>.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Analyze(RingState<T>* first, RingState<T>* end, double* a, double* b, double* sums)
    {
        for (int k = 0; k < StepTable.Group; k += T.HasManyRegisters ? 4 : 2)
        {
            T a0 = a[k], a1 = a[k + 1], a2 = a[k | 2], a3 = a[k | 3], b0 = b[k], b1 = b[k + 1], b2 = b[k | 2], b3 = b[k | 3];
            T s0 = 0.0, s1 = 0.0, s2 = 0.0, s3 = 0.0, s4 = 0.0, s5 = 0.0, s6 = 0.0, s7 = 0.0;
            T t0 = 0.0, t1 = 0.0, t2 = 0.0, t3 = 0.0, t4 = 0.0, t5 = 0.0, t6 = 0.0, t7 = 0.0;
            for (RingState<T>* ring = first; ring < end; ring++)
            {
                T x = ring->Variable, p0 = ring->Current, p1 = Step(a0, b0, x, p0, ring->Previous), p2 = Step(a1, b1, x, p1, p0);
                T p3 = T.HasManyRegisters ? Step(a2, b2, x, p2, p1) : p1;
                ring->Previous = p3;
                ring->Current = T.HasManyRegisters ? Step(a3, b3, x, p3, p2) : p2;
                Gather(ring->EvenCosine, p0, p1, p2, p3, ref s0, ref s4, ref t0, ref t4);
                Gather(ring->EvenSine, p0, p1, p2, p3, ref s1, ref s5, ref t1, ref t5);
                Gather(ring->OddCosine, p0, p1, p2, p3, ref s2, ref s6, ref t2, ref t6);
                Gather(ring->OddSine, p0, p1, p2, p3, ref s3, ref s7, ref t3, ref t7);
            }

            T.AddSums(s0, s1, s2, s3, sums + (4 * k));
            T.AddSums(s4, s5, s6, s7, sums + (4 * k) + 4);
            if (T.HasManyRegisters)
            {
                T.AddSums(t0, t1, t2, t3, sums + (4 * k) + 8);
                T.AddSums(t4, t5, t6, t7, sums + (4 * k) + 12);
            }
        }
    }

    /// <summary>amplitude j += Σ_k p_k × c[4k + j].</summary>
    [MethodImpl(Jit.Loop)]
    public static void Synthesize(RingState<T>* first, RingState<T>* end, double* a, double* b, double* c)
    {
        // Six stores for each ring bound the speed of two steps; four steps halve them, where 24 coefficients fit in registers.
        for (int k = 0; k < StepTable.Group; k += T.HasManyRegisters ? 4 : 2)
        {
            double* d = c + (4 * k), e = c + (4 * (k | 2));
            T a0 = a[k], a1 = a[k + 1], a2 = a[k | 2], a3 = a[k | 3], b0 = b[k], b1 = b[k + 1], b2 = b[k | 2], b3 = b[k | 3];
            T d0 = d[0], d1 = d[1], d2 = d[2], d3 = d[3], d4 = d[4], d5 = d[5], d6 = d[6], d7 = d[7];
            T e0 = e[0], e1 = e[1], e2 = e[2], e3 = e[3], e4 = e[4], e5 = e[5], e6 = e[6], e7 = e[7];
            for (RingState<T>* ring = first; ring < end; ring++)
            {
                T x = ring->Variable, p0 = ring->Current, p1 = Step(a0, b0, x, p0, ring->Previous), p2 = Step(a1, b1, x, p1, p0);
                if (T.HasManyRegisters)
                {
                    T p3 = Step(a2, b2, x, p2, p1);
                    ring->Previous = p3;
                    ring->Current = Step(a3, b3, x, p3, p2);
                    ring->EvenCosine = AddTwo(AddTwo(ring->EvenCosine, p0, d0, p1, d4), p2, e0, p3, e4);
                    ring->EvenSine = AddTwo(AddTwo(ring->EvenSine, p0, d1, p1, d5), p2, e1, p3, e5);
                    ring->OddCosine = AddTwo(AddTwo(ring->OddCosine, p0, d2, p1, d6), p2, e2, p3, e6);
                    ring->OddSine = AddTwo(AddTwo(ring->OddSine, p0, d3, p1, d7), p2, e3, p3, e7);
                }
                else
                {
                    ring->Previous = p1;
                    ring->Current = p2;
                    ring->EvenCosine = AddTwo(ring->EvenCosine, p0, d0, p1, d4);
                    ring->EvenSine = AddTwo(ring->EvenSine, p0, d1, p1, d5);
                    ring->OddCosine = AddTwo(ring->OddCosine, p0, d2, p1, d6);
                    ring->OddSine = AddTwo(ring->OddSine, p0, d3, p1, d7);
                }
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static T AddTwo(T sum, T p, T c, T q, T d) => T.MultiplyAdd(q, d, T.MultiplyAdd(p, c, sum));

    [MethodImpl(Jit.Inline)]
    private static T Step(T a, T b, T x, T current, T previous) => T.MultiplyAdd(T.MultiplyAdd(a, x, b), current, previous);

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
