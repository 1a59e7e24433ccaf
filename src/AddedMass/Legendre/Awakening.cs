namespace AddedMass;

/// <summary>Finds the <see cref="Wakes"/> of one order on one tile of rings, which run from the pole to the equator.</summary>
/// <remarks>
/// For m &gt; 0 a ring starts from sin^m θ, which may be far below the range of a double, and only grows until
/// n sin θ ≈ m. Until then it is dormant: it runs the bare recurrence with an exponent of its own, and adds nothing.
/// Rings that never wake are not started. No arithmetic is subnormal. The lanes of a vector wake together, unless their rings
/// lie very far apart for the degree; those that are left behind are taken in further rounds.
/// </remarks>
internal unsafe ref struct Awakening<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>A normalised function below this is negligible.</summary>
    private const double Threshold = 1.0 / (1L << 60);

    /// <summary>For a transform, whose functions have a mean square of 1, a quarter of an ulp of that is as good.</summary>
    private const double FineThreshold = 1.0 / (1L << 54);

    /// <summary>A dormant value is its significand times 2^(−Unit × gap). A group of steps grows it by less than 2^(Unit/2).</summary>
    private const int Unit = 512;

    /// <summary>2^−Unit.</summary>
    private const double DownOneUnit = 7.458340731200207e-155;

    private readonly StepTable _table;
    private readonly double* _sines;
    private readonly int _from, _to;
    private readonly Dormant* _dormant;

    /// <summary>By vector: 1 in the lanes that have not woken in an earlier round.</summary>
    private readonly T* _pending;
    private readonly int* _rings;
    private double _threshold;
    private int _sleeping;
    private Wakes _wakes;

    /// <param name="memory"><see cref="Awakening.Size"/> doubles.</param>
    /// <param name="table">The recurrence.</param>
    /// <param name="rings">All the rings.</param>
    /// <param name="tile">Which tile of them.</param>
    [MethodImpl(Jit.Loop)]
    public Awakening(Span<double> memory, scoped in StepTable table, scoped in Rings rings, int tile)
    {
        var tiling = new Tiling(rings.Count);
        (_table, _from, _to) = (table, tiling.Start(tile), tiling.Start(tile + 1));
        _sines = rings.Sine;
        bool polar = rings.Sine[_from] < rings.Cosine[_to - 1];
        _to = Math.Min(_to, (rings.Count + T.Count - 1) & -T.Count);
        _wakes.Variable = polar ? rings.MinusSineSquared : rings.CosineSquared;
        _wakes.Slope = table.Slope;
        _wakes.Offset = polar ? table.PolarOffset : table.Offset;
        while (_from < _to && _sines[_from + T.Count - 1] < table.LeastSine)
        {
            _from += T.Count;
        }

        int count = _to - _from;
        var arena = new Arena(AlignedArray.Align(Arena.Address(memory)), memory.Length - Lanes.MaxCount);
        _wakes.Values = Arena.Address(arena.Take(2 * count));
        _wakes.Marks = (Mark*)Arena.Address(arena.Take(count / T.Count));
        _dormant = (Dormant*)Arena.Address(arena.Take(3 * count));
        _pending = (T*)Arena.Address(arena.Take(count));
        _rings = (int*)Arena.Address(arena.Take(count / T.Count));
        for (int v = 0; v < count / T.Count; v++)
        {
            _pending[v] = T.IfGreater(table.LeastSine, T.Load(_sines + _from + (v * T.Count)), 0.0, 1.0);
        }
    }

    /// <summary>The next round. Its steps are multiples of a <see cref="StepTable.Group"/>, or of half a group if it is to be fine.</summary>
    [MethodImpl(Jit.Loop)]
    public Wakes Next(bool fine = false)
    {
        (_wakes.Count, _wakes.HasMore, _sleeping) = (0, false, 0);

        // The gradient divides the functions of order 1 by the tiny sine of a pole.
        _threshold = fine && _table.Order > 1 ? FineThreshold : Threshold;
        Start();
        for (int step = 0; step < _table.Steps && _sleeping > 0; step += fine ? StepTable.Group / 2 : StepTable.Group)
        {
            Advance(step, fine);
        }

        _wakes.FirstDense = _sleeping > 0 ? _rings[0] + T.Count : _from;
        return _wakes;
    }

    [MethodImpl(Jit.Loop)]
    private void Start()
    {
        // Four vectors at a time hide the latency of repeated squaring.
        T* sines = (T*)(_sines + _from), powers = stackalloc T[4];
        (int order, double seed, double leastUnscaled) = (_table.Order, _table.Seed, _table.LeastUnscaledSine);
        int v = ((_to - _from) / T.Count) - 1;
        while (v >= 0 && *(double*)(sines + v) >= leastUnscaled)
        {
            T s0 = sines[v], s1 = sines[Math.Max(v - 1, 0)], s2 = sines[Math.Max(v - 2, 0)], s3 = sines[Math.Max(v - 3, 0)];
            T p0 = 1.0, p1 = 1.0, p2 = 1.0, p3 = 1.0;
            for (int bit = int.Log2(order); bit >= 0; bit--)
            {
                // Each factor is exactly sin θ or 1, with no branch to mispredict.
                T odd = (order >> bit) & 1, even = 1.0 - odd;
                (p0, p1) = (p0 * p0 * T.MultiplyAdd(odd, s0, even), p1 * p1 * T.MultiplyAdd(odd, s1, even));
                (p2, p3) = (p2 * p2 * T.MultiplyAdd(odd, s2, even), p3 * p3 * T.MultiplyAdd(odd, s3, even));
            }

            (powers[0], powers[1], powers[2], powers[3]) = (p0, p1, p2, p3);
            for (int i = 0; i < 4 && v >= 0 && *(double*)(sines + v) >= leastUnscaled; i++, v--)
            {
                Begin(v, powers[i] * seed, 0.0);
            }
        }

        // Only the rings nearest the pole need an exponent for sin^m θ.
        for (; v >= 0; v--)
        {
            // Adding 1.5 × 2^52 rounds to a whole number; the offset makes that a floor.
            Scaled<T> power = Scaled<T>.Power(sines[v], order);
            T gap = (power.Exponent * (-1.0 / Unit)) - (0.5 - (0.5 / Unit)) + (1.5 * Lanes.IntegerShift) - (1.5 * Lanes.IntegerShift);
            Begin(v, power.Significand * T.PowerOfTwo(T.MultiplyAdd(gap, Unit, power.Exponent)) * seed, gap);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Begin(int v, T value, T gap)
    {
        Dormant* ring = _dormant + _sleeping;
        (ring->Previous, ring->Current, ring->Gap) = (0.0, value * _pending[v], gap * _pending[v]);
        if (T.AnyGreater(T.IfGreater(ring->Gap, 0.0, 0.0, ring->Current), _threshold))
        {
            Wake(ring, _from + (v * T.Count), 0);
        }
        else
        {
            _rings[_sleeping++] = _from + (v * T.Count);
        }
    }

    /// <summary>Takes the dormant vectors through a group of steps. They stay in order, from the equator to the pole.</summary>
    [MethodImpl(Jit.Loop)]
    private void Advance(int step, bool fine)
    {
        double* a = _wakes.Slope + step, b = _wakes.Offset + step, variable = _wakes.Variable;
        Dormant* ring = _dormant, kept = ring;
        int* rings = _rings;
        T threshold = _threshold;
        int count = 0;
        for (int i = 0, sleeping = _sleeping; i < sleeping; i++, ring++)
        {
            int first = rings[i];
            T x = T.Load(variable + first), previous = ring->Previous, current = ring->Current, gap = ring->Gap;
            Recurrence.TwoSteps(a, b, x, ref previous, ref current);
            Recurrence.TwoSteps(a + 2, b + 2, x, ref previous, ref current);
            if (!fine)
            {
                Recurrence.TwoSteps(a + 4, b + 4, x, ref previous, ref current);
                Recurrence.TwoSteps(a + 6, b + 6, x, ref previous, ref current);
            }

            T size = T.Abs(current);
            if (T.AnyGreater(size, threshold))
            {
                // The look-ahead says that this group matters, so the vector wakes with the state from before it.
                if (T.AnyGreater(T.IfGreater(gap, 0.0, 0.0, size), threshold))
                {
                    Wake(ring, first, step);
                    continue;
                }

                T factor = T.IfGreater(size, threshold, DownOneUnit, 1.0);
                previous *= factor;
                current *= factor;
                gap = T.IfGreater(size, threshold, gap - 1.0, gap);
            }

            kept->Previous = previous;
            kept->Current = current;
            kept++->Gap = gap;
            rings[count++] = first;
        }

        _sleeping = count;
    }

    [MethodImpl(Jit.Inline)]
    private void Wake(Dormant* state, int ring, int step)
    {
        T gap = state->Gap;
        T* values = (T*)_wakes.Values + (2 * _wakes.Count);
        values[0] = T.IfGreater(gap, 0.0, 0.0, state->Previous);
        values[1] = T.IfGreater(gap, 0.0, 0.0, state->Current);
        _pending[(uint)(ring - _from) / (uint)T.Count] = T.IfGreater(gap, 0.0, 1.0, 0.0);
        _wakes.HasMore |= T.AnyGreater(gap, 0.0);
        _wakes.Marks[_wakes.Count++] = new(step, ring);
    }

    private struct Dormant
    {
        public T Previous;
        public T Current;
        public T Gap;
    }
}

internal static class Awakening
{
    /// <summary>The doubles that a full tile needs, with room to align them.</summary>
    public const int Size = (8 * Tiling.MaxRings) + (6 * Lanes.MaxCount);
}
