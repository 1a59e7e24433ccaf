namespace AddedMass;

/// <summary>The Legendre stage of a synthesis: from coefficients to Fourier amplitudes.</summary>
/// <remarks>For a gradient there is one set of coefficients and two fields: sin θ ∂f/∂θ and ∂f/∂λ.</remarks>
internal readonly unsafe struct SphereSynthesis(SphereTables tables, AmplitudeBuffer amplitudes, Transform transform, Workspace workspace) : IOrderJob
{
    [MethodImpl(Jit.Loop)]
    public void Run<T>(int firstOrder, int endOrder, int worker, in Context context)
        where T : unmanaged, ILanes<T>
    {
        Arena arena = workspace.Of(worker);
        var memory = new Memory(ref arena, tables, amplitudes.Fields);
        T total = 0.0;
        if (tables.Values<T>() is { } values)
        {
            total = LookUp<T>(values, firstOrder, endOrder, memory);
        }
        else if (tables.Shift is not null && firstOrder >= OrderGroup.LeastBase && transform.Sets == 1)
        {
            for (int part = 0; part < 2 * amplitudes.Fields; part++)
            {
                Context step = context.Step(part, 2 * amplitudes.Fields);
                total += RunGroup<T>(OrderGroup.Of(firstOrder, endOrder, part & 1), part / 2, memory, step);
            }
        }
        else
        {
            total = RunOrders<T>(firstOrder, endOrder, memory, context);
        }

        if (transform.IsGradient && firstOrder == 0)
        {
            SurfaceGradient.FinishZonal<T>(tables.Grid.Rings, amplitudes.Of(0));
        }

        transform.RequireFinite(T.Sum(total));
    }

    /// <summary>An odd number of lines keeps the rows out of each other's cache sets.</summary>
    [MethodImpl(Jit.Inline)]
    private static int Row(int steps) => (2 * Lanes.Pad(steps)) + Lanes.MaxCount;

    /// <summary>The loop takes steps in pairs.</summary>
    [MethodImpl(Jit.Inline)]
    private static int Steps(int count) => ((count + 3) >> 1) & ~1;

    /// <summary>The factors of each p_k, with zeros up to the last step. Returns their sum. It reads up to two vectors past the end.</summary>
    [MethodImpl(Jit.Inline)]
    private static T ToFactors<T>(double* same, double* above, double* a, double* b, nint count, nint steps, double* factors, nint row)
        where T : unmanaged, ILanes<T>
    {
        T total = 0.0;
        nint i = 0;
        for (; i + T.Count + 2 <= count; i += T.Count)
        {
            T own = T.Load(same + i), next = T.Load(above + i);

            T cosine = T.MultiplyAdd(own, T.Load(a + i), next * T.Load(a + i + 2)),
                sine = T.MultiplyAdd(own, T.Load(b + i), next * T.Load(b + i + 2));
            T.Store(cosine, factors + i);
            T.Store(sine, factors + row + i);
            total += cosine + sine;
        }

        for (T left = (double)(count - i) - T.Indices; i < 2 * steps; i += T.Count, left -= T.Count)
        {
            T own = T.IfGreater(left, 0.0, T.Load(same + i), 0.0), next = T.IfGreater(left, 2.0, T.Load(above + i), 0.0);
            T cosine = T.MultiplyAdd(own, T.Load(a + i), next * T.Load(a + i + 2)),
                sine = T.MultiplyAdd(own, T.Load(b + i), next * T.Load(b + i + 2));
            T.Store(cosine, factors + i);
            T.Store(sine, factors + row + i);
            total += cosine + sine;
        }

        return total;
    }

    /// <summary>The Fourier stage reads the slots up to each one's last order, whether they woke or not.</summary>
    [MethodImpl(Jit.Inline)]
    private static void ClearUnwoken<T>(SphereTables tables, int order, int tile, int firstDense, in Columns columns)
        where T : unmanaged, ILanes<T>
    {
        for (int ring = firstDense - T.Count; ring >= 0 && order <= tables.LastOrder(ring) && ring >= tables.Tiling.Start(tile); ring -= T.Count)
        {
            double* slot = columns.At(ring);
            for (int field = 0; field < columns.Fields; field++, slot += columns.FieldStride)
            {
                Columns.Store<T>(slot, 0.0, 0.0, 0.0, 0.0);
            }
        }
    }

    /// <summary>The coefficients of a field of the amplitudes. Those of a gradient are derived into the worker's memory.</summary>
    [MethodImpl(Jit.Inline)]
    private void Series<T>(int field, int order, double* derived, out Span<double> cosine, out Span<double> sine)
        where T : unmanaged, ILanes<T>
    {
        transform[transform.IsGradient ? 0 : field].At(order, out cosine, out sine);
        if (transform.IsGradient)
        {
            tables.Gradient.Derive<T>(order, east: field == 1, ref cosine, ref sine, derived);
        }
    }

    [MethodImpl(Jit.Loop)]
    private T LookUp<T>(ValueTable values, int firstOrder, int endOrder, in Memory memory)
        where T : unmanaged, ILanes<T>
    {
        // The values of one order stay in the first-level cache while several fields pass.
        T total = 0.0;
        for (int order = firstOrder, end; order < endOrder; order = end)
        {
            end = amplitudes.Fields > 1 ? order + 1 : endOrder;
            Columns columns = amplitudes.Of(order);
            for (int field = 0; field < amplitudes.Fields; field++)
            {
                Series<T>(field, order, memory.Derived, out Span<double> cosine, out Span<double> sine);
                fixed (double* a = cosine, b = sine)
                {
                    values.Synthesize(order, end, a, b, cosine.Length, columns.Select(field * columns.FieldStride, 0, 1), &total);
                }
            }
        }

        return total;
    }

    [MethodImpl(Jit.Loop)]
    private T RunOrders<T>(int firstOrder, int endOrder, in Memory memory, in Context context)
        where T : unmanaged, ILanes<T>
    {
        T total = 0.0;
        for (int order = firstOrder; order < endOrder; order++)
        {
            StepTable table = tables.Steps.Get(order, memory.Table, context.Width);
            int steps = Steps(transform.Degree - order + 1), row = Row(steps);
            for (int field = 0; field < amplitudes.Fields; field++)
            {
                Series<T>(field, order, memory.Derived, out Span<double> cosine, out Span<double> sine);
                fixed (double* a = &cosine.GetPinnableReference(), b = &sine.GetPinnableReference())
                {
                    total += ToFactors<T>(table.Same, table.Above, a, b, cosine.Length, steps, memory.Factors + (2L * field * row), row);
                }
            }

            Sweep(table, amplitudes.Of(order), steps, memory.Factors, null, context);
        }

        return total;
    }

    [MethodImpl(Jit.Loop)]
    private T RunGroup<T>(OrderGroup group, int field, in Memory memory, in Context context)
        where T : unmanaged, ILanes<T>
    {
        if (group.Count <= 0)
        {
            return 0.0;
        }

        StepTable table = tables.Steps.Get(group.Base, memory.Table, context.Width);
        int steps = Steps(transform.Degree - group.Base + 1), row = Row(steps);
        for (int index = 0; index < OrderShift.Orders; index++)
        {
            Span<double> cosine = [], sine = [];
            if (index >= group.First && index < group.First + group.Count)
            {
                Series<T>(field, group.Base + (2 * index), memory.Derived, out cosine, out sine);
            }

            Pad(cosine, new(memory.Factors + (2L * index * row), row), 2 * index);
            Pad(sine, new(memory.Factors + (((2L * index) + 1) * row), row), 2 * index);
        }

        Lookahead ahead = default;
        int rings = group.Next.Expect(ref ahead, transform[0], group.Next, tables, amplitudes, field);
        ahead.Pace(group.Count * rings / (4 * T.Count) * (1 + (steps / (2 * SynthesisLoop.Chunk))));
        tables.Shift!.Lower<T>(table, memory.Factors, row, row - Lanes.MaxCount);
        double* factors = memory.Factors + (2L * group.First * row);
        Sweep(table, group.ColumnsOf(amplitudes, field), steps, factors, &ahead, context);

        // The last ring takes in every coefficient.
        T total = 0.0;
        for (int member = 0; member < group.Count; member++)
        {
            double* slot = amplitudes.Of(group.Order(member))
                .At((tables.Grid.Rings.Count - 1) & -T.Count) + (field * amplitudes.Of(group.Base).FieldStride);
            total += T.Load(slot) + T.Load(slot + Columns.EvenSine) + T.Load(slot + Columns.OddCosine) + T.Load(slot + Columns.OddSine);
        }

        return total;

        static void Pad(Span<double> values, Span<double> target, int start)
        {
            target[..start].Clear();
            values.CopyTo(target[start..]);
            target[(start + values.Length)..].Clear();
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Sweep(in StepTable table, in Columns columns, int steps, double* factors, Lookahead* ahead, in Context context)
    {
        Context threads = context.For(6.0 * steps * tables.Grid.Rings.Count * columns.Fields);
        Workers.Run(new Tiles(tables, table, columns, steps, factors, threads.Threads == 1 ? ahead : null), tables.Tiling.Count, threads);
    }

    /// <summary>What a worker needs.</summary>
    internal readonly ref struct Memory
    {
        public readonly Span<double> Table;
        public readonly double* Factors, Derived;

        [MethodImpl(Jit.Inline)]
        public Memory(scoped ref Arena arena, SphereTables tables, int fields)
        {
            int row = Row(tables.Steps.Steps(0));
            Table = arena.Take(tables.Steps.ScratchSize);
            Factors = Arena.Address(arena.Take(2L * row * (tables.Shift is null ? fields : Math.Max(fields, OrderShift.Orders))));
            Derived = Arena.Address(arena.Take(fields == 2 ? SurfaceGradient.Size(row) : 0));
        }
    }

    private readonly struct Tiles(SphereTables tables, StepTable table, Columns columns, int steps, double* factors, Lookahead* ahead) : IJob
    {
        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            var awakening = new Awakening<T>(stackalloc double[Awakening.Size], table, tables.Grid.Rings, task);
            Wakes wakes = awakening.Next(fine: true);
            ClearUnwoken<T>(tables, table.Order, task, wakes.FirstDense, columns);
            double* memory = stackalloc double[SynthesisLoop.Size + Lanes.MaxCount];
            var loop = new SynthesisLoop<T>(AlignedArray.Align(memory));
            Lookahead none = default;
            for (bool add = false; ; add = true, wakes = awakening.Next(fine: true))
            {
                loop.Run(wakes, columns, add, steps, factors, Row(steps), ref ahead is null ? ref none : ref *ahead);
                if (!wakes.HasMore)
                {
                    return;
                }
            }
        }
    }
}
