namespace AddedMass;

/// <summary>
/// sums[k] += Σ p_k × sample, over the rings of a tile. It holds the coefficients of a few steps in registers and streams the
/// live rings from the first-level cache, so the rings are independent work that hides the latency of the recurrence.
/// </summary>
internal static unsafe class ProjectionLoop<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The samples go into the recurrence as a factor, which leaves only an addition for each step.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Run(in Wakes wakes, double* samples, int steps, double* sums, CancellationToken cancellation)
    {
        double* memory = stackalloc double[(3 * Tiling.MaxRings) + Lanes.MaxCount];
        State* first = (State*)AlignedArray.Align(memory), end = first;
        for (int k = wakes.Count == 0 ? steps : wakes.Marks->Step, live = 0; k < steps; k += StepTable.Group)
        {
            cancellation.ThrowIfCancellationRequested();
            for (; live < wakes.Count && wakes.Marks[live].Step == k; live++, end++)
            {
                T sample = T.Load(samples + wakes.Marks[live].Ring);
                end->Variable = T.Load(wakes.Variable + wakes.Marks[live].Ring);
                end->Previous = ((T*)wakes.Values)[2 * live] * sample;
                end->Current = ((T*)wakes.Values)[(2 * live) + 1] * sample;
            }

            Project(first, end, wakes.Slope + k, wakes.Offset + k, sums + k);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void Project(State* first, State* end, double* a, double* b, double* sums)
    {
        // Eight steps need 24 registers for their coefficients and sums; with 16 registers, four steps at a time.
        for (int k = 0; k < StepTable.Group; k += T.HasManyRegisters ? 8 : 4)
        {
            T a0 = a[k], a1 = a[k + 1], a2 = a[k + 2], a3 = a[k + 3], b0 = b[k], b1 = b[k + 1], b2 = b[k + 2], b3 = b[k + 3];
            T a4 = a[4], a5 = a[5], a6 = a[6], a7 = a[7], b4 = b[4], b5 = b[5], b6 = b[6], b7 = b[7];
            T s0 = 0.0, s1 = 0.0, s2 = 0.0, s3 = 0.0, s4 = 0.0, s5 = 0.0, s6 = 0.0, s7 = 0.0;
            for (State* ring = first; ring < end; ring++)
            {
                T x = ring->Variable, p = ring->Previous, q = ring->Current;
                s0 += q;
                s1 += p = Recurrence.Step(a0, b0, x, q, p);
                s2 += q = Recurrence.Step(a1, b1, x, p, q);
                s3 += p = Recurrence.Step(a2, b2, x, q, p);
                q = Recurrence.Step(a3, b3, x, p, q);
                if (T.HasManyRegisters)
                {
                    s4 += q;
                    s5 += p = Recurrence.Step(a4, b4, x, q, p);
                    s6 += q = Recurrence.Step(a5, b5, x, p, q);
                    s7 += p = Recurrence.Step(a6, b6, x, q, p);
                    q = Recurrence.Step(a7, b7, x, p, q);
                }

                ring->Previous = p;
                ring->Current = q;
            }

            if (T.HasManyRegisters)
            {
                T.AddSums(s0, s1, s2, s3, s4, s5, s6, s7, sums);
            }
            else
            {
                T.AddSums(s0, s1, s2, s3, sums + k);
            }
        }
    }

    private struct State
    {
        public T Variable;
        public T Previous;
        public T Current;
    }
}
