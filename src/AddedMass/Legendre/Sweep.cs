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
        FirstRing = from = FirstThatWakes(rings.Sine, from, to, table);
        _firstLive = _vectors = (to - from) / T.Count;
        _weighted = samples != null;
        _states = (RingState<T>*)AlignedArray.Align(memory);
        _dormant = (Dormant*)(_states + _vectors);
        for (int v = 0, ring = from; v < _vectors; v++, ring += T.Count)
        {
            _states[v].Variable = polar ? -T.Load(rings.SineSquared + ring) : T.Load(rings.CosineSquared + ring);
            _states[v].Previous = _states[v].Current = 0.0;
            _states[v].EvenCosine = _weighted ? T.Load(samples + ring) : 0.0;
        }

        Start(rings.Sine + from, table.Order, table.Seed);
    }

    public static int StackDoubles => (10 * Tiling.MaxRings) + Lanes.MaxCount;

    public double* Slope { get; }

    public double* Offset { get; }

    /// <summary>The ring that <see cref="First"/> starts at. The tile's rings before it are negligible at every degree.</summary>
    public int FirstRing { get; }

    public readonly RingState<T>* First => _states;

    public readonly RingState<T>* End => _states + _vectors;

    /// <summary>Wakes the rings that matter in the group of steps from <paramref name="step"/>, and returns the first live vector.</summary>
    [MethodImpl(Jit.Inline)]
    public RingState<T>* Prepare(int step)
    {
        if (_dormantEnd > 0)
        {
            AdvanceDormant(Slope + step, Offset + step);
        }

        return _states + _firstLive;
    }

    /// <summary>Past the turning point m = x = (n + ½) sin θ, P_n^m decays as an Airy function of (m − x)/∛x; the margin puts it below 1e-19.</summary>
    private static int FirstThatWakes(double* sines, int from, int to, in StepTable table)
    {
        // x is below m, so ∛m gives a wider margin and needs no root for each ring.
        double least = (table.Order - 12 - (13 * Math.Cbrt(table.Order))) / (table.Order + (2.0 * table.Steps));
        while (from < to && sines[from + T.Count - 1] < least)
        {
            from += T.Count;
        }

        return from;
    }

    [MethodImpl(Jit.Loop)]
    private void Start(double* sines, int order, double seed)
    {
        double leastInRange = order == 0 ? 0 : double.Exp2(-(double)Unit / order);
        for (int v = _vectors - 1; v >= 0; v--)
        {
            T sine = T.Load(sines + (v * T.Count)), power = seed, gap = 0.0;
            if (T.AnyGreater(leastInRange, sine))
            {
                // Adding 1.5 × 2^52 rounds to a whole number; the offset makes that a floor.
                Scaled<T> scaled = Scaled<T>.Power(sine, order);
                gap = ((scaled.Exponent * (-1.0 / Unit)) - (0.5 - (0.5 / Unit))) + (1.5 * Lanes.IntegerShift) - (1.5 * Lanes.IntegerShift);
                power *= scaled.Significand * T.PowerOfTwo(T.MultiplyAdd(gap, Unit, scaled.Exponent));
            }
            else
            {
                for (int bits = order; bits > 0; bits >>= 1, sine *= sine)
                {
                    power = (bits & 1) != 0 ? power * sine : power;
                }
            }

            _dormant[v] = new() { Previous = 0.0, Current = power, Gap = gap };
            if (T.AnyGreater(T.IfGreater(gap, 0.0, 0.0, power), Threshold))
            {
                Wake(v);
            }

            if (_dormantEnd == 0 && T.AnyGreater(_dormant[v].Current, 0.0))
            {
                _dormantEnd = v + 1;
            }
        }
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
