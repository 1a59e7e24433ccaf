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
        for (int k = 0; k < StepTable.Group; k += 2, sums += 8)
        {
            T a0 = a[k], a1 = a[k + 1], b0 = b[k], b1 = b[k + 1];
            T s0 = 0.0, s1 = 0.0, s2 = 0.0, s3 = 0.0, s4 = 0.0, s5 = 0.0, s6 = 0.0, s7 = 0.0;
            for (RingState<T>* ring = first; ring < end; ring++)
            {
                T x = ring->Variable, q = ring->Current, p = Step(a0, b0, x, q, ring->Previous);
                ring->Previous = p;
                ring->Current = Step(a1, b1, x, p, q);
                Gather(ring->EvenCosine, q, p, ref s0, ref s4);
                Gather(ring->EvenSine, q, p, ref s1, ref s5);
                Gather(ring->OddCosine, q, p, ref s2, ref s6);
                Gather(ring->OddSine, q, p, ref s3, ref s7);
            }

            T.AddSums(s0, s1, s2, s3, sums);
            T.AddSums(s4, s5, s6, s7, sums + 4);
        }
    }

    /// <summary>amplitude j += Σ_k p_k × c[4k + j].</summary>
    [MethodImpl(Jit.Loop)]
    public static void Synthesize(RingState<T>* first, RingState<T>* end, double* a, double* b, double* c)
    {
        for (int k = 0; k < StepTable.Group; k += 2, c += 8)
        {
            T a0 = a[k], a1 = a[k + 1], b0 = b[k], b1 = b[k + 1];
            T c0 = c[0], c1 = c[1], c2 = c[2], c3 = c[3], c4 = c[4], c5 = c[5], c6 = c[6], c7 = c[7];
            for (RingState<T>* ring = first; ring < end; ring++)
            {
                T x = ring->Variable, q = ring->Current, p = Step(a0, b0, x, q, ring->Previous);
                ring->Previous = p;
                ring->Current = Step(a1, b1, x, p, q);
                ring->EvenCosine = T.MultiplyAdd(p, c4, T.MultiplyAdd(q, c0, ring->EvenCosine));
                ring->EvenSine = T.MultiplyAdd(p, c5, T.MultiplyAdd(q, c1, ring->EvenSine));
                ring->OddCosine = T.MultiplyAdd(p, c6, T.MultiplyAdd(q, c2, ring->OddCosine));
                ring->OddSine = T.MultiplyAdd(p, c7, T.MultiplyAdd(q, c3, ring->OddSine));
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static T Step(T a, T b, T x, T current, T previous) => T.MultiplyAdd(T.MultiplyAdd(a, x, b), current, previous);

    [MethodImpl(Jit.Inline)]
    private static void Gather(T amplitude, T first, T second, ref T firstSum, ref T secondSum)
    {
        firstSum = T.MultiplyAdd(amplitude, first, firstSum);
        secondSum = T.MultiplyAdd(amplitude, second, secondSum);
    }
}
