using Step = AddedMass.OrderTable.Step;

namespace AddedMass;

/// <summary>The Legendre stage of a batch's analysis: from spectra to coefficients.</summary>
internal readonly unsafe struct BatchAnalysis(BatchLayout layout, Workspace workspace) : IJob
{
    /// <summary>So many rings are summed on their own, which rounds less.</summary>
    private const int GroupRings = 64;

    /// <summary>A vector of rings keeps its p_k for the steps of a tile, and then its variable.</summary>
    private const int Variable = Lanes.MaxCount / 2, StateSize = Variable + 1;

    public static long WorkerSize(in BatchLayout layout) => BatchSeries.Size(layout.Degree) + (StateSize * GroupRings);

    [MethodImpl(Jit.Loop)]
    public void Run<T>(int task, int worker)
        where T : unmanaged, ILanes<T>
    {
        Arena arena = workspace.Of(worker);
        T* sums = (T*)Arena.Address(arena.Take(BatchSeries.Size(layout.Degree))), states = (T*)Arena.Address(arena.Take(StateSize * GroupRings));
        (int order, int end) = layout.OrdersOf(task);
        for (nint limit = layout.Index(end); order < end; order++)
        {
            OrderTable.Order table = layout.Orders.Of(order);
            nint count = layout.Degree + 1 - order, steps = (count + 1) >> 1, index = layout.Index(order);
            for (nint top = (layout.Rings.Count - 1) & -T.Count; top >= 0 && table.Starts[top] < steps; top -= GroupRings)
            {
                Sum(order, table, steps, top, index, states, sums);
            }

            BatchSeries.ToCoefficients(layout.Rows, index, count, limit, table.Steps, sums);
        }
    }

    /// <summary>From p_{k−1} and p_k, keeps p_k and those that follow it in a tile.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Fill<T>(T* state, Step* step, nint near, T x, T previous, T current)
        where T : unmanaged, ILanes<T>
    {
        state[0] = current;
        state[1] = previous = Step.Take(step, near, x, current, previous);
        if (BatchTile<T>.HasFourRows)
        {
            state[2] = current = Step.Take(step + 1, near, x, previous, current);
            state[3] = Step.Take(step + 2, near, x, current, previous);
        }
    }

    /// <summary>Adds a group of rings to the sums, from the vector at its top towards the pole. The first group starts them afresh.</summary>
    /// <remarks>Meanwhile it asks for the coefficients of this order, and for the table and the columns of the next.</remarks>
    [MethodImpl(Jit.Loop)]
    private void Sum<T>(int order, in OrderTable.Order table, nint steps, nint top, nint index, T* states, T* sums)
        where T : unmanaged, ILanes<T>
    {
        Rings rings = layout.Rings;
        nint bottom = Math.Max(0, top + T.Count - GroupRings), ring = top, ahead = table.Following;
        nint polarRings = layout.Orders.PolarRings;
        double* central = rings.CosineSquared, polar = rings.MinusSineSquared, weights = rings.Weight;
        T* firstPolar = states;
        T scale = (order == 0 ? 0.25 : 0.5) / layout.Fft.Length;
        int* starts = table.Starts;
        for (T* state = states; ring >= bottom && starts[ring] < steps; ring -= T.Count, state += StateSize)
        {
            double* kept = table.State(ring);
            Cache.PrefetchTwoLines(kept + table.NextState);
            nint near = ring < polarRings ? 1 : 0;
            firstPolar += StateSize * (1 - near);
            T weight = T.Load(weights + ring) * scale, x = state[Variable] = T.Load((near == 1 ? polar : central) + ring);
            Fill(state, table.Steps + starts[ring], near, x, T.Load(kept) * weight, T.Load(kept + Lanes.MaxCount) * weight);
        }

        nint size = layout.SpectrumSize, mirror = layout.Mirror(order), k = starts[top];
        double* last = (double*)(layout.Spectrum<T>(top + T.Count - 1) + (2 * order));
        double** rows = layout.Rows;
        T* live = states;
        ring = top;
        for (nint turn = 0; k < steps; k += T.Count / 2, turn++)
        {
            for (; ring >= bottom && starts[ring] <= k; ring -= T.Count)
            {
                live += StateSize;
            }

            Step* step = table.Steps + k + (T.Count / 2) - 1;
            Cache.PrefetchTwoLines((double*)step + ahead);
            Cache.Prefetch((double*)step + ahead + (2 * Lanes.MaxCount));
            nint next = ((turn & 1) == 0 ? 2 * T.Count : mirror - (2 * T.Count)) + ((turn & 2) * (T.Count / 2));
            nint row = 2 * (nint)((nuint)top / (nuint)T.Count), wanted = index + (2 * k) + Lanes.MaxCount;
            double* from = last;
            BatchTile<T> tile = default;
            for (T* state = states; state < live; state += StateSize, row -= 2)
            {
                Cache.Prefetch(rows[row & ((2 * T.Count) - 1)] + wanted);
                Cache.Prefetch(rows[(row & ((2 * T.Count) - 1)) + 1] + wanted);
                for (double* p = (double*)state + T.Count - 1; p >= state; p--, from -= size)
                {
                    Cache.Prefetch(from + next);
                    tile.Add((T*)from, (T*)(from + mirror), p, T.Count);
                }

                nint near = state >= firstPolar ? 1 : 0;
                T x = state[Variable], current = state[(T.Count / 2) - 1];
                Fill(state, step + 1, near, x, current, Step.Take(step, near, x, current, state[(T.Count / 2) - 2]));
            }

            tile.Store((double*)(sums + (4 * k)), 4 * T.Count, 2 * T.Count, add: top + T.Count < rings.Count);
        }
    }
}
