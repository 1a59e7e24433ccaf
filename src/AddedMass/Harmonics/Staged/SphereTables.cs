namespace AddedMass;

/// <summary>What the stages of a plan's transforms share. It goes one degree beyond the plan, for the gradient.</summary>
internal sealed unsafe class SphereTables
{
    /// <summary>Up to this many (orders × rings), at 16 bytes each, finding the wakes costs more than fetching them.</summary>
    private const long MaxKeptWakes = 1 << 20;

    /// <summary>Up to 20 MB, fetching a table costs less than computing it.</summary>
    private const long MaxKeptSteps = 20 << 17;

    /// <summary>From this many rings on, a recurrence costs more than shifting an order does.</summary>
    private const int LeastSharingRings = 160;

    /// <summary>Up to here the tables and the coefficients stay in the second-level cache.</summary>
    private const int MostCachedRings = 64;

    private readonly int[] _lastOrders;

    /// <summary>The width for which values and wakes are kept.</summary>
    private readonly VectorWidth _width = default(ExecutionOptions).EffectiveWidth;
    private readonly ValueTable? _values;
    private Wakes[]? _wakes;
    private AlignedArray _wakeMemory;

    public SphereTables(RingGrid grid, LaneFft fft, int maxDegree, int maxOrder)
    {
        Rings rings = grid.Rings;
        (Grid, Fft, Tiling) = (grid, fft, new(rings.Count));
        Steps = new(maxDegree + 1, maxOrder, null, MaxKeptSteps);
        Gradient = new(maxDegree + 1, maxOrder);
        Shift = rings.Count >= LeastSharingRings && maxOrder >= AmplitudeBuffer.OrderBlock ? new(maxDegree + 1) : null;
        _lastOrders = new int[Lanes.CeilingDivide(rings.Count, Lanes.MaxCount)];
        for (int order = maxOrder, slot = _lastOrders.Length - 1; slot >= 0; slot--)
        {
            while (rings.Sine[(slot * Lanes.MaxCount) + Lanes.MaxCount - 1] < StepTable.LeastSineOf(order, Steps.Steps(order)))
            {
                order--;
            }

            _lastOrders[slot] = order;
        }

        if (KeepsValues(grid, maxDegree, maxOrder))
        {
            Array.Fill(_lastOrders, maxOrder);
            _values = new(
                [.. Enumerable.Range(0, rings.Count).Select(i => Math.Atan2(rings.Sine[i], rings.Cosine[i]))], maxDegree + 1, maxOrder, _width);
        }
        else if (Steps.ScratchSize == 0 && (maxOrder + 1L) * rings.Count <= MaxKeptWakes)
        {
            var keeper = new Keeper(this, maxOrder + 1);
            Workers.RunTask(ref keeper, _width);
        }
    }

    public RingGrid Grid { get; }

    public LaneFft Fft { get; }

    public Tiling Tiling { get; }

    public StepTables Steps { get; }

    public SurfaceGradient Gradient { get; }

    /// <summary>Null if the plan is too small for orders to share a recurrence.</summary>
    public OrderShift? Shift { get; }

    public static bool KeepsValues(RingGrid grid, int maxDegree, int maxOrder) =>
        ValueTable.Fits(grid.Rings.Count, maxDegree + 1, maxOrder, default(ExecutionOptions).EffectiveWidth);

    /// <summary>The table of values, if there is one for this width. Its odd functions include their factor μ.</summary>
    [MethodImpl(Jit.Inline)]
    public ValueTable? Values<T>()
        where T : unmanaged, ILanes<T> => (int)_width == 64 * T.Count ? _values : null;

    /// <summary>What the Fourier stage multiplies the odd part by, on a vector of rings.</summary>
    [MethodImpl(Jit.Inline)]
    public T OddFactor<T>(int ring)
        where T : unmanaged, ILanes<T> => Values<T>() is null ? T.Load(Grid.Rings.Cosine + ring) : 1.0;

    /// <summary>The distance to about the same place in the next order's table, or 0 if that is in the cache already.</summary>
    [MethodImpl(Jit.Inline)]
    public nint Following(in StepTable table) => Grid.Rings.Count > MostCachedRings ? (nint)StepTable.Size(table.Steps, bothParities: true) : 0;

    /// <summary>Above this order, the functions are negligible on the <see cref="Lanes.MaxCount"/> rings around one.</summary>
    [MethodImpl(Jit.Inline)]
    public int LastOrder(int ring) => _lastOrders[(uint)ring / Lanes.MaxCount];

    /// <summary>The first ring on which an order is not negligible, rounded down likewise.</summary>
    public int FirstRing(int order)
    {
        int slot = _lastOrders.Length;
        while (slot > 0 && _lastOrders[slot - 1] >= order)
        {
            slot--;
        }

        return slot * Lanes.MaxCount;
    }

    /// <summary>The wakes of each tile of an order, or nothing if they are not kept for this width.</summary>
    [MethodImpl(Jit.Inline)]
    public ReadOnlySpan<Wakes> Kept<T>(int order)
        where T : unmanaged, ILanes<T> =>
        _wakes is not null && (int)_width == 64 * T.Count ? _wakes.AsSpan(order * Tiling.Count, Tiling.Count) : default;

    private readonly struct Keeper(SphereTables tables, int orders) : IJob
    {
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            Rings rings = tables.Grid.Rings;
            var all = new Wakes[orders * tables.Tiling.Count];
            var kept = new AlignedArray(
                ((long)orders * Lanes.Pad(rings.Count) * ((2 * T.Count) + 1) / T.Count) + (2 * all.Length * Lanes.MaxCount));
            var arena = new Arena(kept.Start, kept.Length);
            Span<double> memory = stackalloc double[Awakening.Size];
            for (int i = 0; i < all.Length; i++)
            {
                Wakes found = new Awakening<T>(memory, tables.Steps.Get(i / tables.Tiling.Count, [], default), rings, i % tables.Tiling.Count)
                    .Next(fine: true);
                if (found.HasMore)
                {
                    return;
                }

                Span<double> marks = arena.Take(found.Count), values = arena.Take(2 * found.Count * T.Count);
                new Span<double>(found.Marks, marks.Length).CopyTo(marks);
                new Span<double>(found.Values, values.Length).CopyTo(values);
                all[i] = found with { Marks = (Mark*)Arena.Address(marks), Values = Arena.Address(values) };
            }

            tables._wakeMemory = kept;
            tables._wakes = all;
        }
    }
}
