using Step = AddedMass.OrderTable.Step;

namespace AddedMass;

/// <summary>The Legendre stage of a batch's synthesis: from coefficients to spectra.</summary>
internal readonly unsafe struct BatchSynthesis(BatchLayout layout, Transform transform, Workspace workspace) : IJob
{
    /// <summary>The recurrence is so many steps ahead of the sums, which would otherwise wait for its stores.</summary>
    private const int Lead = 4;

    /// <summary>The factors of so many steps stay in the first-level cache from one tile to the next.</summary>
    private const int Chunk = 96;

    private const int ValuesSize = Lanes.MaxCount * (Chunk + Lead);

    public static long WorkerSize(in BatchLayout layout) => BatchSeries.Size(layout.Degree) + ValuesSize;

    [MethodImpl(Jit.Loop)]
    public void Run<T>(int task, int worker)
        where T : unmanaged, ILanes<T>
    {
        Arena arena = workspace.Of(worker);
        T* factors = (T*)Arena.Address(arena.Take(BatchSeries.Size(layout.Degree))), values = (T*)Arena.Address(arena.Take(ValuesSize));
        T total = 0.0;
        for ((int order, int end) = layout.OrdersOf(task); order < end; order++)
        {
            OrderTable.Order table = layout.Orders.Of(order);
            nint count = layout.Degree + 1 - order, index = layout.Index(order);
            BatchSeries.ToFactors(layout.Rows, index, count, order == 0 ? 0 : 1, table.Steps, factors);
            Sum(order, table, (count + 1) >> 1, index + count, factors, values);

            // The last ring takes in every coefficient.
            T* last = layout.Spectrum<T>(layout.Rings.Count - 1) + (2 * order);
            total += last[0] + last[1];
        }

        transform.RequireFinite(T.Sum(total));
    }

    /// <summary>Asks for a ring's columns of as many orders as a tile has rings. The rings take turns; memory serves neighbours faster.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Expect<T>(double* columns, nint mirror)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < T.Count * T.Count / 16; i++)
        {
            Cache.PrefetchTwoLines(columns + (2 * T.Count) + (16 * i));
            Cache.PrefetchTwoLines(columns + mirror - 16 - (16 * i));
        }
    }

    /// <summary>
    /// A vector of rings takes two tiles. The first also runs the recurrence, and the second asks for one field's coefficients of
    /// the next order.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    private void Sum<T>(int order, in OrderTable.Order table, nint steps, nint nextIndex, T* factors, T* values)
        where T : unmanaged, ILanes<T>
    {
        Rings rings = layout.Rings;
        double* central = rings.CosineSquared, polar = rings.MinusSineSquared;
        int* lastOrders = layout.Orders.LastOrders;
        nint size = layout.SpectrumSize, mirror = layout.Mirror(order), ring = (rings.Count - 1) & -T.Count, ahead = table.Following;
        nint turn = layout.IsFar ? order & ((T.Count / 2) - 1) : -1;
        double* to = (double*)(layout.Spectrum<T>(ring) + (2 * order));
        for (nint field = 0; ring >= 0 && lastOrders[ring] >= order; ring -= T.Count, to -= T.Count * size, field++)
        {
            nint start = Math.Min(steps, table.Starts[ring]), near = ring < layout.Orders.PolarRings ? 1 : 0;
            double* state = table.State(ring);
            Step* step = table.Steps + start;
            Cache.PrefetchTwoLines(state + table.NextState);
            if (turn >= 0)
            {
                Expect<T>(to + (turn * size), mirror);
                Expect<T>(to + ((turn + (T.Count / 2)) * size), mirror);
            }

            T x = T.Load((near == 1 ? polar : central) + ring), p = T.Load(state + Lanes.MaxCount), q;
            values[0] = p;
            values[1] = q = Step.Take(step, near, x, p, T.Load(state));
            values[2] = p = Step.Take(step + 1, near, x, q, p);
            values[3] = q = Step.Take(step + 2, near, x, p, q);
            for (nint k = start; ; k += Chunk)
            {
                T* from = factors + (4 * k), end = factors + (4 * Math.Min(steps, k + Chunk));
                BatchTile<T> first = default;
                for (T* f = from, v = values; f < end; f += 4, v++, step++)
                {
                    Cache.Prefetch((double*)step + ahead);
                    T next = Step.Take(step + Lead - 1, near, x, q, p);
                    p = q;
                    v[Lead] = q = next;
                    first.Add(f, f + 2, (double*)v, 1);
                }

                first.Store(to, size, mirror, add: k > start);
                BatchTile<T> second = default;
                double** rows = layout.Rows + (2 * (field & (T.Count - 1)));
                double* cosines = rows[0] + nextIndex + (2 * (k - start)), sines = rows[1] + nextIndex + (2 * (k - start));
                for (T* f = from, v = values; f < end; f += 4, v++, cosines += 2, sines += 2)
                {
                    Cache.Prefetch(cosines);
                    Cache.Prefetch(sines);
                    second.Add(f, f + 2, (double*)v + (T.Count / 2), 1);
                }

                second.Store(to + (T.Count / 2 * size), size, mirror, add: k > start);
                if (k + Chunk >= steps)
                {
                    break;
                }

                (values[0], values[1], values[2], values[3]) = (values[Chunk], values[Chunk + 1], p, q);
            }
        }
    }
}
