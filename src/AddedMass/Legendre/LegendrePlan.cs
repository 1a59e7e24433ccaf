namespace AddedMass;

/// <summary>Every P_n^m up to a degree at one point, for hot loops. Degree n and order m are at index n(n + 1)/2 + m.</summary>
/// <remarks>
/// A value is within 16ε(n + 1) of the local amplitude, as in <see cref="AssociatedLegendre"/>, but one below 1e-100 may be 0.
/// A plan takes three times the memory of its values. It is immutable, can be shared between threads, and never allocates.
/// </remarks>
public sealed unsafe class LegendrePlan
{
    /// <summary>The highest degree of a plan. Up to here one common scale keeps every sin^m θ that matters in range.</summary>
    public const int DegreeLimit = 2700;

    /// <summary>Unnormalised derivatives stay in range up to here.</summary>
    private const int MaxUnnormalized = 140;

    /// <summary>Nearer the poles than this cosine, the plain recurrence would lose digits, and Reinsch's form takes over.</summary>
    private const double Polar = 0.9;

    /// <summary>Up to here sin^m θ stays above 1e-260 at the other cosines, and needs no lift.</summary>
    private const int MaxUnlifted = 700;

    /// <summary>For each vector of orders, by degree: P_n = a μ P_{n−1} + b P_{n−2}, and sin θ P′_n = n μ P_n − c P_{n−1}.</summary>
    /// <remarks>Until the degree passes a lane's order, a = 0 and b = 1, so the lane just carries its P_m^m along.</remarks>
    private readonly double* _steps, _links;

    /// <summary>P_m^m / sin^m θ. Unnormalised ones are so large that they take the lift off the powers of sin θ at once.</summary>
    private readonly double* _seeds;

    /// <summary>1/(2n − 1).</summary>
    private readonly double* _overOdd;
    private readonly AlignedArray _memory;
    private readonly VectorWidth _width = default(ExecutionOptions).EffectiveWidth;
    private readonly double _drop;

    /// <summary>Prepares the recurrence.</summary>
    /// <param name="maxDegree">The last degree N: up to <see cref="DegreeLimit"/>, or to 140 for unnormalised functions.</param>
    /// <param name="normalization">The scale of the functions.</param>
    /// <param name="condonShortley">Whether to include the factor (−1)^m.</param>
    /// <exception cref="ArgumentOutOfRangeException">A value is out of range.</exception>
    public LegendrePlan(int maxDegree, Normalization normalization = Normalization.FourPi, bool condonShortley = false)
    {
        MaxDegree = Require.InRange(maxDegree, 0, Normalizations.Check(normalization) == Normalization.None ? MaxUnnormalized : DegreeLimit);
        Count = (maxDegree + 1) * (maxDegree + 2) / 2;
        _drop = normalization == Normalization.None ? 1 : 1 / OrderRecurrences.Lift;
        int lanes = (int)_width / 64, size = Count + ((maxDegree + 1) * lanes), at = 0;
        int orders = Lanes.Pad(maxDegree + 1 + lanes);
        _memory = new((3L * Lanes.Pad(size)) + (2 * orders));
        var arena = new Arena(_memory.Start, _memory.Length);
        Span<double> steps = arena.Take(2 * size), links = arena.Take(size), seeds = arena.Take(orders), overOdd = arena.Take(orders);
        _steps = Arena.Address(steps);
        _links = Arena.Address(links);
        _seeds = Arena.Address(seeds);
        _overOdd = Arena.Address(overOdd);
        seeds.Clear();
        for (int first = 0; first <= maxDegree; first += lanes)
        {
            for (int n = first; n <= maxDegree; n++, at += lanes)
            {
                for (int lane = 0, m = first; lane < lanes; lane++, m++)
                {
                    double Link(int degree) => degree > m ? Normalizations.Growth(degree - 1, m, normalization) * (degree - m) : 0;
                    double step = n > m ? Link(n) / (n - m) / (n + m) : 0;
                    steps[(2 * at) + lane] = step * ((2 * n) - 1);
                    steps[(2 * at) + lanes + lane] = n > m ? -step * Link(n - 1) : 1;
                    links[at + lane] = Link(n);
                }
            }
        }

        for (int m = 0; m <= maxDegree; m++)
        {
            overOdd[m] = 1 / ((2.0 * m) - 1);
            Scaled<Lanes64> seed = PointRecurrence<Lanes64>.Sectoral(m, normalization);
            seeds[m] =
                Math.ScaleB(seed.Significand.Value, (int)seed.Exponent.Value) * (1 / OrderRecurrences.Lift / _drop)
                * (condonShortley && m % 2 == 1 ? -1 : 1);
        }
    }

    /// <summary>The last degree N.</summary>
    public int MaxDegree { get; }

    /// <summary>The number of values, (N + 1)(N + 2)/2.</summary>
    public int Count { get; }

    /// <summary>Computes the functions at a colatitude θ from 0 to π.</summary>
    /// <param name="colatitude">The angle.</param>
    /// <param name="values">Receives <see cref="Count"/> values.</param>
    /// <param name="derivatives">Receives dP/dθ, unless it is empty.</param>
    /// <exception cref="ArgumentException">The angle is out of range, or a span is short or overlaps the other.</exception>
    public void Evaluate(double colatitude, Span<double> values, Span<double> derivatives = default)
    {
        (double sine, double cosine) = Colatitude.SinCos(Colatitude.Check(colatitude));
        Compute(cosine, sine, values, derivatives);
    }

    /// <summary>Computes the functions at μ = cos θ, from −1 to 1.</summary>
    /// <param name="cosine">μ.</param>
    /// <param name="values">Receives <see cref="Count"/> values.</param>
    /// <param name="derivatives">Receives dP/dθ, unless it is empty.</param>
    /// <exception cref="ArgumentException">μ is out of range, or a span is short or overlaps the other.</exception>
    public void EvaluateAtCosine(double cosine, Span<double> values, Span<double> derivatives = default) =>
        Compute(cosine, Math.Abs(cosine) <= 1
            ? Colatitude.Sine(cosine) : throw Require.OutOfRange(nameof(cosine), cosine, "from -1 to 1"), values, derivatives);

    [MethodImpl(Jit.Inline)]
    private void Compute(double cosine, double sine, Span<double> values, Span<double> derivatives)
    {
        values = Require.Room(values, Count);
        derivatives = Require.RoomOrEmpty(derivatives, Count);
        Require.Apart(values, derivatives);
        fixed (double* p = values, slopes = derivatives)
        {
            var job = new Job(this, cosine, sine, p, slopes);
            Workers.RunTask(ref job, _width);
        }
    }

    /// <summary>Steps to the degree n, and stores the results from an index on, in as many lanes as there is room for.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Put<T, TForm, TResults>(ref TForm form, T* steps, T* links, nint n, double* values, double* slopes, nint at, nint room)
        where T : unmanaged, ILanes<T>
        where TForm : struct, IOrderRecurrence<T>
        where TResults : struct, ICount
    {
        Put(form.Advance(steps, n), values + at, room);
        if (TResults.Value == 2)
        {
            Put(form.Slope(links), slopes + at, room);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Put<T>(T value, double* at, nint room)
        where T : unmanaged, ILanes<T>
    {
        if (room >= T.Count)
        {
            T.Store(value, at);
        }
        else
        {
            T.StoreFirst(value, at, room);
        }
    }

    /// <summary>Takes the vectors of orders through their degrees in registers: for values alone in pairs, which hides the latency.</summary>
    /// <remarks>
    /// A store includes the lanes whose order is above the degree. They fall on the lowest orders of the next degrees, so those
    /// orders go last.
    /// </remarks>
    [MethodImpl(Jit.Loop)]
    private void Sweep<T, TForm, TResults>(double cosine, double sine, double* values, double* slopes)
        where T : unmanaged, ILanes<T>
        where TForm : struct, IOrderRecurrence<T>
        where TResults : struct, ICount
    {
        TForm low = default;
        T lowest = low.Prepare(cosine, sine, _drop, _overOdd, out T second, out double onward), powers = second;
        bool pairs = TResults.Value == 1;
        nint last = MaxDegree, count = Count, width = pairs ? 2 * T.Count : T.Count;
        for (nint first = width, entry = pairs ? (2 * last) + 2 - T.Count : last + 1; ; first += width)
        {
            T lowPowers = pairs ? powers * onward : powers;
            powers = lowPowers * onward;
            if (first > last)
            {
                first = entry = 0;
                lowPowers = lowest;
                powers = second;
            }

            TForm high = low;
            low.Start(first, T.Load(_seeds + first) * lowPowers);
            if (pairs)
            {
                high.Start(first + T.Count, T.Load(_seeds + first + T.Count) * powers);
            }

            nint n = first, at = (first * (first + 3)) >> 1, later = last + 1 - first - T.Count, end = count - T.Count + 1;
            T* steps = (T*)_steps + (2 * entry), links = (T*)_links + entry;
            for (; at < end && (!pairs || n < first + T.Count); at += ++n, steps += 2, links++)
            {
                Put<T, TForm, TResults>(ref low, steps, links, n, values, slopes, at, T.Count);
            }

            for (end -= T.Count; pairs && at < end; at += ++n, steps += 2)
            {
                T.Store(low.Advance(steps, n), values + at);
                T.Store(high.Advance(steps + (2 * later), n), values + at + T.Count);
            }

            for (; at < count; at += ++n, steps += 2, links++)
            {
                Put<T, TForm, TResults>(ref low, steps, links, n, values, slopes, at, count - at);
                if (pairs && n >= first + T.Count)
                {
                    Put(high.Advance(steps + (2 * later), n), values + at + T.Count, count - at - T.Count);
                }
            }

            if (first == 0)
            {
                break;
            }

            entry += later + T.Count + (pairs ? later : 0);
        }

        GC.KeepAlive(this);
    }

    private readonly struct Job(LegendrePlan plan, double cosine, double sine, double* values, double* slopes) : IJob
    {
        [MethodImpl(Jit.Inline)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            if (slopes == null)
            {
                Run<T, ICount.One>();
            }
            else
            {
                Run<T, ICount.Two>();
            }
        }

        /// <summary>For values alone, or with their derivatives.</summary>
        [MethodImpl(Jit.Inline)]
        private void Run<T, TResults>()
            where T : unmanaged, ILanes<T>
            where TResults : struct, ICount
        {
            if (Math.Abs(cosine) > Polar)
            {
                plan.Sweep<T, OrderRecurrences.NearPole<T>, TResults>(cosine, sine, values, slopes);
            }
            else if (plan.MaxDegree > MaxUnlifted)
            {
                plan.Sweep<T, OrderRecurrences.Central<T, OrderRecurrences.Lifted>, TResults>(cosine, sine, values, slopes);
            }
            else
            {
                plan.Sweep<T, OrderRecurrences.Central<T, OrderRecurrences.Unlifted>, TResults>(cosine, sine, values, slopes);
            }
        }
    }
}
