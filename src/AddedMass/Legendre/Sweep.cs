namespace AddedMass;

/// <summary>
/// Takes one tile of rings through the degrees of one order, a group of steps at a time, and tells the inner loops which
/// rings matter. Rings run from the pole to the equator.
/// </summary>
/// <remarks>
/// For m &gt; 0 a ring starts from sin^m θ, which may be far below the range of a double, and only grows until
/// n sin θ ≈ m. Until then it is dormant: it runs the bare recurrence with an exponent of its own, and adds nothing.
/// Rings that never wake are not started. No arithmetic is subnormal.
/// </remarks>
internal unsafe ref struct Sweep<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>A normalised function below this is negligible.</summary>
    private const double Threshold = 1.0 / (1L << 60);

    /// <summary>A dormant value is its significand times 2^(−Unit × gap). A group of steps grows it by less than 2^(Unit/2).</summary>
    private const int Unit = 512;

    /// <summary>2^−Unit.</summary>
    private const double DownOneUnit = 7.458340731200207e-155;

    private readonly RingState<T>* _states;
    private readonly Dormant* _dormant;
    private readonly int _vectors;
    private readonly bool _weighted;
    private int _firstLive;
    private int _dormantEnd;

    /// <param name="memory"><see cref="StackDoubles"/> doubles.</param>
    /// <param name="table">The recurrence.</param>
    /// <param name="rings">All the rings.</param>
    /// <param name="tile">Which tile of them.</param>
    /// <param name="samples">Unless null, factors for all the rings to multiply their recurrences by.</param>
    [MethodImpl(Jit.Loop)]
    public Sweep(double* memory, in StepTable table, in Rings rings, int tile, double* samples)
    {
        var tiling = new Tiling(rings.Count);
        int from = tiling.Start(tile), to = tiling.Start(tile + 1);
        bool polar = rings.Sine[from] < rings.Cosine[to - 1];
        Slope = table.Slope;
        Offset = polar ? table.PolarOffset : table.Offset;
        while (from < to && rings.Sine[from + T.Count - 1] < table.LeastSine)
        {
            from += T.Count;
        }

        FirstRing = from;
        _firstLive = _vectors = (to - from) / T.Count;
        _weighted = samples != null;
        _states = (RingState<T>*)AlignedArray.Align(memory);
        _dormant = (Dormant*)(_states + _vectors);
        for (int v = 0, ring = from; v < _vectors; v++, ring += T.Count)
        {
            _states[v].Variable = polar ? -T.Load(rings.SineSquared + ring) : T.Load(rings.CosineSquared + ring);
            _states[v].Previous = _states[v].Current = 0.0;
            if (_weighted)
            {
                _states[v].EvenCosine = T.Load(samples + ring);
            }
        }

        Start((T*)(rings.Sine + from), table.Order, table.Seed, table.LeastUnscaledSine);
    }

    public static int StackDoubles => (10 * Tiling.MaxRings) + Lanes.MaxCount;

    public double* Slope { get; }

    public double* Offset { get; }

    /// <summary>The ring that <see cref="First"/> starts at. The tile's rings before it are negligible at every degree.</summary>
    public int FirstRing { get; }

    public readonly RingState<T>* First => _states;

    public readonly RingState<T>* End => _states + _vectors;

    /// <summary>
    /// Wakes the rings that matter in the group of steps from <paramref name="step"/>, and returns the first live vector.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public RingState<T>* Prepare(int step)
    {
        if (_dormantEnd > 0)
        {
            AdvanceDormant(Slope + step, Offset + step);
        }

        return _states + _firstLive;
    }

    [MethodImpl(Jit.Loop)]
    private void Start(T* sines, int order, double seed, double leastUnscaled)
    {
        // Only the rings nearest the pole need an exponent for sin^m θ.
        int v = 0, last = _vectors - 1;
        for (; v <= last && *(double*)(sines + v) < leastUnscaled; v++)
        {
            // Adding 1.5 × 2^52 rounds to a whole number; the offset makes that a floor.
            Scaled<T> power = Scaled<T>.Power(sines[v], order);
            T gap = (power.Exponent * (-1.0 / Unit)) - (0.5 - (0.5 / Unit)) + (1.5 * Lanes.IntegerShift) - (1.5 * Lanes.IntegerShift);
            Begin(v, power.Significand * T.PowerOfTwo(T.MultiplyAdd(gap, Unit, power.Exponent)) * seed, gap);
        }

        // Four vectors at a time hide the latency of repeated squaring.
        T* powers = stackalloc T[4];
        for (; v <= last; v += 4)
        {
            T s0 = sines[v], s1 = sines[Math.Min(v + 1, last)], s2 = sines[Math.Min(v + 2, last)], s3 = sines[Math.Min(v + 3, last)];
            T p0 = 1.0, p1 = 1.0, p2 = 1.0, p3 = 1.0;
            for (int bit = int.Log2(order); bit >= 0; bit--)
            {
                // Each factor is exactly sin θ or 1, with no branch to mispredict.
                T odd = (order >> bit) & 1, even = 1.0 - odd;
                (p0, p1) = (p0 * p0 * T.MultiplyAdd(odd, s0, even), p1 * p1 * T.MultiplyAdd(odd, s1, even));
                (p2, p3) = (p2 * p2 * T.MultiplyAdd(odd, s2, even), p3 * p3 * T.MultiplyAdd(odd, s3, even));
            }

            (powers[0], powers[1], powers[2], powers[3]) = (p0, p1, p2, p3);
            for (int i = 0; i < 4 && v + i <= last; i++)
            {
                Begin(v + i, powers[i] * seed, 0.0);
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Begin(int v, T value, T gap)
    {
        if (!T.AnyGreater(gap, 0.0) && T.AnyGreater(value, Threshold))
        {
            _states[v].Current = _weighted ? value * _states[v].EvenCosine : value;
            _dormant[v].Current = _dormant[v].Previous = _dormant[v].Gap = 0.0;
            _firstLive = Math.Min(_firstLive, v);
            return;
        }

        (_dormant[v].Previous, _dormant[v].Current, _dormant[v].Gap) = (0.0, value, gap);
        _dormantEnd = v + 1;
    }

    [MethodImpl(Jit.Loop)]
    private void AdvanceDormant(double* a, double* b)
    {
        for (int v = _dormantEnd - 1; v >= 0; v--)
        {
            Dormant* ring = _dormant + v;
            T x = _states[v].Variable, previous = ring->Previous, current = ring->Current, gap = ring->Gap;
            SweepLoops<T>.TwoSteps(a, b, x, ref previous, ref current);
            SweepLoops<T>.TwoSteps(a + 2, b + 2, x, ref previous, ref current);
            SweepLoops<T>.TwoSteps(a + 4, b + 4, x, ref previous, ref current);
            SweepLoops<T>.TwoSteps(a + 6, b + 6, x, ref previous, ref current);
            T size = T.Abs(current);
            if (T.AnyGreater(size, Threshold))
            {
                // The look-ahead says that this group matters, so lanes wake with the state from before it.
                if (T.AnyGreater(T.IfGreater(gap, 0.0, 0.0, size), Threshold))
                {
                    Wake(v);
                    previous = T.IfGreater(gap, 0.0, previous, 0.0);
                    current = T.IfGreater(gap, 0.0, current, 0.0);
                    size = T.Abs(current);
                }

                T factor = T.IfGreater(size, Threshold, DownOneUnit, 1.0);
                previous *= factor;
                current *= factor;
                ring->Gap = T.IfGreater(size, Threshold, gap - 1.0, gap);
            }

            ring->Previous = previous;
            ring->Current = current;
        }

        while (_dormantEnd > 0 && !T.AnyGreater(T.Abs(_dormant[_dormantEnd - 1].Current), 0.0))
        {
            _dormantEnd--;
        }
    }

    /// <summary>Moves every lane of a vector that needs no exponent to the live state.</summary>
    [MethodImpl(Jit.Inline)]
    private void Wake(int v)
    {
        Dormant* ring = _dormant + v;
        RingState<T>* state = _states + v;
        T factor = T.IfGreater(ring->Gap, 0.0, 0.0, _weighted ? state->EvenCosine : 1.0);
        state->Previous += ring->Previous * factor;
        state->Current += ring->Current * factor;
        ring->Previous = T.IfGreater(ring->Gap, 0.0, ring->Previous, 0.0);
        ring->Current = T.IfGreater(ring->Gap, 0.0, ring->Current, 0.0);
        _firstLive = Math.Min(_firstLive, v);
    }

    private struct Dormant
    {
        public T Previous;
        public T Current;
        public T Gap;
    }
}
