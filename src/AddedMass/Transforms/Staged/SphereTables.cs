namespace AddedMass;

/// <summary>What the stages of a plan's transforms share. It goes one degree beyond the plan, for the gradient.</summary>
internal sealed unsafe class SphereTables
{
    /// <summary>Up to 20 MB, fetching a table costs less than computing it.</summary>
    private const long MaxKeptSteps = 20 << 17;

    private readonly int[] _lastOrders;

    /// <summary>The width for which values are kept.</summary>
    private readonly VectorWidth _width = default(ExecutionOptions).EffectiveWidth;
    private readonly ValueTable? _values;

    public SphereTables(RouteShape shape, bool keepsValues, bool sharesOrders)
    {
        (RingGrid grid, LaneFft fft, int maxDegree, int maxOrder) = Shape = shape;
        Rings rings = grid.Rings;
        (Grid, Fft, Tiling) = (grid, fft, new(rings.Count));
        Steps = new(maxDegree + 1, maxOrder, null, MaxKeptSteps);
        Gradient = new(maxDegree + 1, maxOrder);
        Shift = sharesOrders ? new(maxDegree + 1) : null;
        _lastOrders = new int[Lanes.CeilingDivide(rings.Count, Lanes.MaxCount)];
        for (int order = maxOrder, slot = _lastOrders.Length - 1; slot >= 0; slot--)
        {
            while (rings.Sine[(slot * Lanes.MaxCount) + Lanes.MaxCount - 1] < StepTable.LeastSineOf(order, Steps.Steps(order)))
            {
                order--;
            }

            _lastOrders[slot] = order;
        }

        if (keepsValues)
        {
            Array.Fill(_lastOrders, maxOrder);
            _values = new(
                [.. Enumerable.Range(0, rings.Count).Select(i => Math.Atan2(rings.Sine[i], rings.Cosine[i]))], maxDegree + 1, maxOrder, _width);
        }
    }

    public RouteShape Shape { get; }

    public RingGrid Grid { get; }

    public LaneFft Fft { get; }

    public Tiling Tiling { get; }

    public StepTables Steps { get; }

    public SurfaceGradient Gradient { get; }

    /// <summary>Null if every order has its own recurrence.</summary>
    public OrderShift? Shift { get; }

    /// <summary>The table of values, if there is one for this width. Its odd functions include their factor μ.</summary>
    [MethodImpl(Jit.Inline)]
    public ValueTable? Values<T>()
        where T : unmanaged, ILanes<T> => (int)_width == 64 * T.Count ? _values : null;

    /// <summary>What the Fourier stage multiplies the odd part by, on a vector of rings.</summary>
    [MethodImpl(Jit.Inline)]
    public T OddFactor<T>(int ring)
        where T : unmanaged, ILanes<T> => Values<T>() is null ? T.Load(Grid.Rings.Cosine + ring) : 1.0;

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
}
