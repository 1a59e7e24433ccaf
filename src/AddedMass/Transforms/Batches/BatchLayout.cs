namespace AddedMass;

/// <summary>Where the samples, spectra and coefficients of a batch lie, and how its stages are cut into tasks.</summary>
internal readonly unsafe struct BatchLayout(RouteShape shape, OrderTable orders, in Transform transform)
{
    private const int OrdersPerTask = 16, RingsPerTask = Lanes.MaxCount;

    private readonly int _lanes = transform.Sets;

    public RouteShape Shape => shape;

    public Rings Rings { get; } = shape.Grid.Rings;

    public LaneFft Fft => shape.Fft;

    public OrderTable Orders => orders;

    public SampleRows Samples { get; } = transform.Rings.Samples;

    public int Degree { get; } = transform.Degree;

    public int FirstOrder { get; } = transform.FirstOrder;

    public int LastOrder { get; } = transform.FirstOrder + transform.Orders - 1;

    /// <summary>The pinned cosines and sines of each field in turn.</summary>
    public double** Rows { get; init; }

    public double* Spectra { get; init; }

    /// <summary>In doubles. One element more than is needed keeps the rings out of each other's cache sets.</summary>
    public nint SpectrumSize { get; } = 2 * transform.Sets * (shape.Fft.Length + 1);

    public long SpectraSize => (long)SpectrumSize * Lanes.Pad(Rings.Count);

    /// <summary>Whether the spectra, and so the samples, take 8 MB or more. Together they then overflow a core's share of the caches.</summary>
    public bool IsFar => SpectraSize >= 1 << 20;

    public int RingTasks => Lanes.CeilingDivide(Rings.Count, RingsPerTask);

    public int OrderTasks => Lanes.CeilingDivide(LastOrder - FirstOrder + 1, OrdersPerTask);

    [MethodImpl(Jit.Inline)]
    public (int First, int End) RingsOf(int task) => (task * RingsPerTask, Math.Min(Rings.Count, (task + 1) * RingsPerTask));

    [MethodImpl(Jit.Inline)]
    public (int First, int End) OrdersOf(int task) =>
        (FirstOrder + (task * OrdersPerTask), Math.Min(LastOrder + 1, FirstOrder + ((task + 1) * OrdersPerTask)));

    /// <summary>The last order that is wanted and matters on a ring.</summary>
    [MethodImpl(Jit.Inline)]
    public int LastOrderOn(int ring) => Math.Min(LastOrder, orders.LastOrders[ring]);

    /// <summary>Where an order begins in the <see cref="Rows"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public nint Index(int order) => (nint)HarmonicCoefficients.Count(Degree, FirstOrder, order - 1);

    [MethodImpl(Jit.Inline)]
    public T* Spectrum<T>(nint ring)
        where T : unmanaged => (T*)(Spectra + (ring * SpectrumSize));

    /// <summary>The doubles from an order's frequency to its negative.</summary>
    [MethodImpl(Jit.Inline)]
    public nint Mirror(int order) => order == 0 ? 0 : 2 * _lanes * (Fft.Length - (2 * order));
}
