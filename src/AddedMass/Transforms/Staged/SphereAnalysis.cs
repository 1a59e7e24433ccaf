namespace AddedMass;

/// <summary>The Legendre stage of an analysis: from weighted Fourier amplitudes to coefficients.</summary>
internal readonly unsafe struct SphereAnalysis(SphereTables tables, AmplitudeBuffer amplitudes, Transform transform, Workspace workspace) : IOrderJob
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
        var memory = new Memory(ref arena, tables, transform.Sets);
        if (tables.Shift is not null && firstOrder >= OrderGroup.LeastBase && transform.Sets == 1)
        {
            RunGroup<T>(OrderGroup.Of(firstOrder, endOrder, 0), memory, context.Step(0, 2));
            RunGroup<T>(OrderGroup.Of(firstOrder, endOrder, 1), memory, context.Step(1, 2));
            return;
        }

        for (int order = firstOrder; order < endOrder; order++)
        {
            StepTable table = tables.Steps.Get(order, memory.Table, context.Width);
            int count = transform[0].MaxDegree - order + 1, steps = (count + 1) / 2, row = Row(steps);

            Sweep(table, amplitudes.Of(order), steps, memory.Sums, memory.Loop, null, context);
            for (int field = 0; field < transform.Sets; field++)
            {
                transform[field].At(order, out Span<double> cosine, out Span<double> sine);
                fixed (double* a = &cosine.GetPinnableReference(), b = &sine.GetPinnableReference())
                {
                    ToCoefficients<T>(table.Same, table.Above, memory.Sums + (2L * field * row) + Lead, row, a, b, count);
                }
            }
        }
    }

    /// <summary>An odd number of lines keeps the rows out of each other's cache sets.</summary>
    [MethodImpl(Jit.Inline)]
    private static int Row(int steps) => Lead + (2 * Lanes.Pad(steps));

    [MethodImpl(Jit.Inline)]
    private static void ToCoefficients<T>(double* same, double* above, double* sums, nint row, double* a, double* b, nint count)
        where T : unmanaged, ILanes<T>
    {
        for (nint i = 0; i < count; i += T.Count)
        {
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
            end = transform.Sets > 1 ? order + 1 : endOrder;
            Columns columns = amplitudes.Of(order);
            for (int field = 0; field < transform.Sets; field++)
            {
                transform[field].At(order, out Span<double> cosine, out Span<double> sine);
                fixed (double* a = cosine, b = sine)
                {
                    values.Analyze<T>(order, end, a, b, cosine.Length, columns.Select(field * columns.FieldStride, 0, 1));
                }
            }
        }
    }

    [MethodImpl(Jit.Loop)]
    private void RunGroup<T>(OrderGroup group, in Memory memory, in Context context)
        where T : unmanaged, ILanes<T>
    {
        if (group.Count <= 0)
        {
            return;
        }

        StepTable table = tables.Steps.Get(group.Base, memory.Table, context.Width);
        int count = transform[0].MaxDegree - group.Base + 1, steps = (count + 1) / 2, row = Row(steps);

        Lookahead ahead = default;
        group.Expect(ref ahead, transform[0], group.Next, tables, amplitudes, 0);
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

        Sweep(table, columns, steps, memory.Sums + (2L * group.First * row), memory.Loop, &ahead, context);
        tables.Shift!.Raise<T>(table, memory.Sums + Lead, row, row - Lead);
        for (int member = 0; member < group.Count; member++)
        {
            double* sums = memory.Sums + (2L * (group.First + member) * (row + 1)) + Lead;
            transform[0].At(group.Order(member), out Span<double> cosine, out Span<double> sine);
            new Span<double>(sums, cosine.Length).CopyTo(cosine);
            new Span<double>(sums + row, sine.Length).CopyTo(sine);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Sweep(in StepTable table, in Columns columns, int steps, double* sums, double* loop, Lookahead* ahead, in Context context)
    {
        int row = Row(steps);
        Context threads = context.For(6.0 * steps * tables.Grid.Rings.Count * columns.Fields);
        var sweep = new FieldSweep(tables.Grid.Rings, table, columns, steps, row, Lead, context.Cancellation)
        {
            Memory = threads.Threads == 1 ? loop : null,
            Ahead = threads.Threads == 1 ? ahead : null,
        };
        TileSum.Run(sweep, tables.Tiling.Count, sums, row, 2 * columns.Fields, threads);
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
