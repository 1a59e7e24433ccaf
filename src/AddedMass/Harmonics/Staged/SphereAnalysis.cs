namespace AddedMass;

/// <summary>The Legendre stage of an analysis: from weighted Fourier amplitudes to coefficients.</summary>
internal readonly unsafe struct SphereAnalysis(SphereTables tables, AmplitudeBuffer amplitudes, FieldSet fields, Workspace workspace) : IOrderJob
{
    /// <summary>A row of sums starts with a line of zeros, which stand for the degrees below the order.</summary>
    private const int Lead = Lanes.MaxCount;

    [MethodImpl(Jit.Loop)]
    public void Run<T>(int firstOrder, int endOrder, int worker, in Context context)
        where T : unmanaged, ILanes<T>
    {
        if (tables.Values<T>() is { } values)
        {
            LookUp<T>(values, firstOrder, endOrder);
            return;
        }

        Arena arena = workspace.Of(worker);
        var memory = new Memory(ref arena, tables, fields.Count);
        Lookahead ahead = default;
        if (tables.Shift is not null && firstOrder >= OrderGroup.LeastBase && fields.Count == 1)
        {
            RunGroup<T>(OrderGroup.Of(firstOrder, endOrder, 0), memory, ref ahead, context.Step(0, 2));
            RunGroup<T>(OrderGroup.Of(firstOrder, endOrder, 1), memory, ref ahead, context.Step(1, 2));
            return;
        }

        for (int order = firstOrder; order < endOrder; order++)
        {
            StepTable table = tables.Steps.Get(order, memory.Table, context.Width);
            int count = fields[0].MaxDegree - order + 1, steps = (count + 1) / 2, row = Row(steps);
            if (tables.Shift is not null)
            {
                ahead.Reset();
                for (int field = 0; field < fields.Count; field++)
                {
                    fields[field].Expect(ref ahead, order, order + 1);
                }

                amplitudes.Of(order + 1).Expect(ref ahead, tables.FirstRing(order + 1), tables.Grid.Rings.Count);
                ahead.Pace(fields.Count * steps / AnalysisLoop.Chunk);
            }

            Sweep<T>(table, amplitudes.Of(order), steps, memory.Sums, memory.Loop, ref ahead, context);
            for (int field = 0; field < fields.Count; field++)
            {
                fields[field].At(order, out Span<double> cosine, out Span<double> sine);
                fixed (double* a = &cosine.GetPinnableReference(), b = &sine.GetPinnableReference())
                {
                    ToCoefficients<T>(
                        table.Same, table.Above, memory.Sums + (2L * field * row) + Lead, row, a, b, count, tables.Following(table));
                }
            }
        }
    }

    /// <summary>An odd number of lines keeps the rows out of each other's cache sets.</summary>
    [MethodImpl(Jit.Inline)]
    private static int Row(int steps) => Lead + (2 * Lanes.Pad(steps));

    [MethodImpl(Jit.Inline)]
    private static void ToCoefficients<T>(double* same, double* above, double* sums, nint row, double* a, double* b, nint count, nint following)
        where T : unmanaged, ILanes<T>
    {
        for (nint i = 0; i < count; i += T.Count)
        {
            if (following != 0 && (i & (Lanes.MaxCount - 1)) == 0)
            {
                StepTable.PrefetchFollowing(same + following + i, above + following + i, a + count + i, b + count + i);
            }

            T own = T.Load(same + i), below = T.Load(above + i - 2);
            T cosine = T.MultiplyAdd(own, T.Load(sums + i), below * T.Load(sums + i - 2));
            T sine = T.MultiplyAdd(own, T.Load(sums + row + i), below * T.Load(sums + row + i - 2));
            if (i + T.Count <= count)
            {
                T.Store(cosine, a + i);
                T.Store(sine, b + i);
            }
            else
            {
                T.StoreFirst(cosine, a + i, count - i);
                T.StoreFirst(sine, b + i, count - i);
            }
        }
    }

    [MethodImpl(Jit.Loop)]
    private void LookUp<T>(ValueTable values, int firstOrder, int endOrder)
        where T : unmanaged, ILanes<T>
    {
        // The values of one order stay in the first-level cache while several fields pass.
        for (int order = firstOrder, end; order < endOrder; order = end)
        {
            end = fields.Count > 1 ? order + 1 : endOrder;
            Columns columns = amplitudes.Of(order);
            for (int field = 0; field < fields.Count; field++)
            {
                fields[field].At(order, out Span<double> cosine, out Span<double> sine);
                fixed (double* a = cosine, b = sine)
                {
                    values.Analyze<T>(order, end, a, b, cosine.Length, columns.Select(field * columns.FieldStride, 0, 1));
                }
            }
        }
    }

    [MethodImpl(Jit.Loop)]
    private void RunGroup<T>(OrderGroup group, in Memory memory, ref Lookahead ahead, in Context context)
        where T : unmanaged, ILanes<T>
    {
        if (group.Count <= 0)
        {
            return;
        }

        StepTable table = tables.Steps.Get(group.Base, memory.Table, context.Width);
        int count = fields[0].MaxDegree - group.Base + 1, steps = (count + 1) / 2, row = Row(steps);
        var next = new OrderGroup(group.Base + (group.Base % 2 == 0 ? 1 : AmplitudeBuffer.OrderBlock - 1), 0, OrderShift.Orders);
        ahead.Reset();
        for (int member = 0; member < group.Count; member++)
        {
            fields[0].Expect(ref ahead, group.Order(member), group.Order(member) + 1);
        }

        next.ColumnsOf(amplitudes, 0).Expect(ref ahead, tables.FirstRing(next.Base), tables.Grid.Rings.Count);
        ahead.Pace(group.Count * steps / AnalysisLoop.Chunk);

        // The Fourier stage leaves out the rings on which an order is negligible, and the group's first order may reach them.
        Columns columns = group.ColumnsOf(amplitudes, 0);
        for (int ring = tables.FirstRing(group.Base), end = tables.FirstRing(group.Order(group.Count - 1)); ring < end; ring += T.Count)
        {
            for (int member = group.Count - 1; member >= 0 && group.Order(member) > tables.LastOrder(ring); member--)
            {
                Columns.Store<T>(columns.At(ring) + (member * columns.FieldStride), 0.0, 0.0, 0.0, 0.0);
            }
        }

        if (group.Count < OrderShift.Orders)
        {
            new Span<double>(memory.Sums, 2 * OrderShift.Orders * row).Clear();
        }

        Sweep<T>(table, columns, steps, memory.Sums + (2L * group.First * row), memory.Loop, ref ahead, context);
        tables.Shift!.Raise<T>(table, memory.Sums + Lead, row, row - Lead);
        for (int member = 0; member < group.Count; member++)
        {
            double* sums = memory.Sums + (2L * (group.First + member) * (row + 1)) + Lead;
            fields[0].At(group.Order(member), out Span<double> cosine, out Span<double> sine);
            new Span<double>(sums, cosine.Length).CopyTo(cosine);
            new Span<double>(sums + row, sine.Length).CopyTo(sine);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Sweep<T>(in StepTable table, in Columns columns, int steps, double* sums, double* loop, ref Lookahead ahead, in Context context)
        where T : unmanaged, ILanes<T>
    {
        int row = Row(steps);
        ReadOnlySpan<Wakes> kept = tables.Kept<T>(table.Order);
        if (kept.IsEmpty || context.Threads > 1 || kept.Length > TileSum.MostPlainTiles)
        {
            Context threads = context.For(6.0 * steps * tables.Grid.Rings.Count * columns.Fields);
            var sweep = new FieldSweep(tables.Grid.Rings, table, columns, steps, row, Lead, context.Cancellation)
            {
                Memory = threads.Threads == 1 ? loop : null,
                Ahead = threads.Threads == 1 ? (Lookahead*)Unsafe.AsPointer(ref ahead) : null,
            };
            TileSum.Run(sweep, tables.Tiling.Count, sums, row, 2 * columns.Fields, threads);
            return;
        }

        for (double* at = sums, end = sums + (2 * columns.Fields * row); at < end; at += T.Count)
        {
            T.Store(0.0, at);
        }

        foreach (ref readonly Wakes wakes in kept)
        {
            AnalysisLoop<T>.Run(wakes, columns, steps, sums + Lead, row, (T*)loop, ref ahead);
        }
    }

    /// <summary>What a worker needs.</summary>
    internal readonly ref struct Memory
    {
        public readonly Span<double> Table;
        public readonly double* Sums, Loop;

        [MethodImpl(Jit.Inline)]
        public Memory(scoped ref Arena arena, SphereTables tables, int fields)
        {
            fields = tables.Shift is null ? fields : Math.Max(fields, OrderShift.Orders);
            Table = arena.Take(tables.Steps.ScratchSize);
            Sums = Arena.Address(arena.Take(2L * fields * Row(tables.Steps.Steps(0))));
            Loop = Arena.Address(arena.Take(AnalysisLoop.Size(tables.Grid.Rings.Count, fields)));
        }
    }
}
