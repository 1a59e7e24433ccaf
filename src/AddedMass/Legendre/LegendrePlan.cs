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

    /// <summary>2^900.</summary>
    private const double Lift = 8.452712498170644e270;

    /// <summary>Unnormalised derivatives stay in range up to here.</summary>
    private const int MaxUnnormalized = 140;

    /// <summary>Nearer the poles than this cosine, the plain recurrence would lose digits, and Reinsch's form takes over.</summary>
    private const double Polar = 0.9;

    /// <summary>For each vector of orders, by degree: P_n = a μ P_{n−1} + b P_{n−2}, and sin θ P′_n = n μ P_n − c P_{n−1}.</summary>
    private readonly AlignedArray _steps, _slopes;

    /// <summary>P_m^m / sin^m θ. Unnormalised ones are so large that they take the lift off the powers of sin θ at once.</summary>
    private readonly AlignedArray _seeds;

    /// <summary>1/(2n − 1).</summary>
    private readonly AlignedArray _overOdd;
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
        _drop = normalization == Normalization.None ? 1 : 1 / Lift;
        int lanes = (int)_width / 64, size = Count + ((maxDegree + 1) * lanes), at = 0;
        (_steps, _slopes, _seeds) = (new(2 * size), new(size), new(Lanes.Pad(maxDegree + 1)));
        _overOdd = new(maxDegree + 1);
        _seeds.Span.Clear();
        for (int first = 0; first <= maxDegree; first += lanes)
        {
            for (int n = first; n <= maxDegree; n++, at += lanes)
            {
                for (int lane = 0, m = first; lane < lanes; lane++, m++)
                {
                    double Link(int degree) => degree > m ? Normalizations.Growth(degree - 1, m, normalization) * (degree - m) : 0;
                    double step = n > m ? Link(n) / (n - m) / (n + m) : 0;
                    _steps.Span[(2 * at) + lane] = step * ((2 * n) - 1);
                    _steps.Span[(2 * at) + lanes + lane] = -step * Link(n - 1);
                    _slopes.Span[at + lane] = Link(n);
                }
            }
        }

        for (int m = 0; m <= maxDegree; m++)
        {
            _overOdd.Span[m] = 1 / ((2.0 * m) - 1);
            Scaled<Lanes64> seed = PointRecurrence<Lanes64>.Sectoral(m, normalization);
            _seeds.Span[m] =
                Math.ScaleB(seed.Significand.Value, (int)seed.Exponent.Value) * (1 / Lift / _drop) * (condonShortley && m % 2 == 1 ? -1 : 1);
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

    /// <summary>sin^(m−1) θ for the first vector of orders, with 1 for order 0, and the factor from one vector to the next.</summary>
    [MethodImpl(Jit.Inline)]
    private static T FirstPowers<T>(double sine, out double onward)
        where T : unmanaged, ILanes<T>
    {
        double square = sine * sine, fourth = square * square;
        onward = T.Count == 8 ? fourth * fourth : T.Count == 4 ? fourth : T.Count == 2 ? square : sine;
        T index = T.Indices - 1.0, high = T.IfGreater(index, 3.0, fourth, 1.0);
        index = T.IfGreater(index, 3.0, index - 4.0, index);
        return T.IfGreater(T.IfGreater(index, 1.0, index - 2.0, index), 0.0, sine, 1.0) * T.IfGreater(index, 1.0, square, 1.0) * high;
    }

    /// <summary>The powers of the next vector of orders.</summary>
    [MethodImpl(Jit.Inline)]
    private static T NextPowers<T>(T powers, bool first, double sine, double onward)
        where T : unmanaged, ILanes<T>
    {
        // Order 0 lacks the division by sin θ that the other orders have.
        double square = sine * sine, shorter = T.Count == 8 ? square * square * square * sine : T.Count == 4
            ? square * sine : T.Count == 2 ? sine : 1;
        return powers * (first ? T.IfGreater(T.Indices, 0.0, onward, shorter) : onward);
    }

    [MethodImpl(Jit.Inline)]
    private static void Put<T>(T value, double* at, nint lanes)
        where T : unmanaged, ILanes<T>
    {
        if (lanes >= T.Count)
        {
            T.Store(value, at);
        }
        else
        {
            T.StoreFirst(value, at, lanes);
        }
    }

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

    /// <summary>A vector of orders goes through its degrees in registers. Each lane starts when the degree reaches its order.</summary>
    [MethodImpl(Jit.Loop)]
    private void Central<T, TResults>(double cosine, double sine, double* values, double* slopes)
        where T : unmanaged, ILanes<T>
        where TResults : struct, ICount
    {
        T* steps = (T*)_steps.Start, links = (T*)_slopes.Start, seeds = (T*)_seeds.Start;
        T powers = FirstPowers<T>(sine, out double onward) * T.IfGreater(T.Indices, 0.0, sine * Lift, Lift), mu = cosine, drop = _drop;
        T overSine = TResults.Value == 1 ? 0.0 : _drop / sine, lowest = 0.0;
        for (nint first = 0, last = MaxDegree; first <= last; first += T.Count, seeds++, powers *= onward, lowest += T.Count)
        {
            T seed = *seeds * powers, previous = 0.0, current = 0.0, degree = lowest, orders = lowest + T.Indices;
            nint n = first, at = (first * (first + 3)) >> 1;
            for (nint head = Math.Min(last, first + T.Count - 1); n <= head; at += ++n, steps += 2, links++, degree += 1.0)
            {
                T start = T.IfGreater(T.Abs(orders - degree), 0.0, 0.0, seed);
                (previous, current) = (current, T.MultiplyAdd(steps[0] * mu, current, T.MultiplyAdd(steps[1], previous, start)));
                Put(current * drop, values + at, n - first + 1);
                if (TResults.Value == 2)
                {
                    Put(T.MultiplyAddNegated(*links, previous, degree * mu * current) * overSine, slopes + at, n - first + 1);
                }
            }

            for (; n <= last; at += ++n, steps += 2, links++, degree += 1.0)
            {
                (previous, current) = (current, T.MultiplyAdd(steps[0] * mu, current, steps[1] * previous));
                T.Store(current * drop, values + at);
                if (TResults.Value == 2)
                {
                    T.Store(T.MultiplyAddNegated(*links, previous, degree * mu * current) * overSine, slopes + at);
                }
            }
        }

        GC.KeepAlive(this);
    }

    /// <summary>As in <see cref="PointRecurrence{T}"/>, with y = P / sin θ for the orders above 0.</summary>
    [MethodImpl(Jit.Loop)]
    private void NearPole<T, TResults>(double cosine, double sine, double* values, double* slopes)
        where T : unmanaged, ILanes<T>
        where TResults : struct, ICount
    {
        T* steps = (T*)_steps.Start, seeds = (T*)_seeds.Start;
        double halfTangent = sine / (1 + Math.Abs(cosine)), side = Math.CopySign(1, cosine);
        T powers = FirstPowers<T>(sine, out double onward) * Lift, versine = sine * halfTangent, drop = _drop, lowest = 0.0;
        T signedDrop = side * _drop;
        double* overOdd = _overOdd.Start;
        for (nint first = 0, last = MaxDegree; first <= last; first += T.Count, seeds++, lowest += T.Count)
        {
            T m = T.Indices + lowest, factor = T.IfGreater(m, 0.0, sine, 1.0), tangent = factor * halfTangent, seed = *seeds * powers;
            T y = 0.0, e = 0.0, degree = lowest;
            for (nint n = first, at = (first * (first + 3)) >> 1; n <= last; at += ++n, steps += 2, degree += 1.0)
            {
                // The step to degree n has the factor g = a / (2n − 1), and in the south a change of sign.
                T beta = steps[0] * side, g = beta * overOdd[n], above = degree - m;
                e = T.MultiplyAddNegated(beta, y, g * (above - 1.0) * e);
                y = T.MultiplyAdd(versine, e, T.MultiplyAdd(g * (degree + m), y, T.IfGreater(T.Abs(above), 0.0, 0.0, seed)));
                Put(y * factor * drop, values + at, n - first + 1);
                if (TResults.Value == 2)
                {
                    T slope = T.MultiplyAdd(tangent, T.MultiplyAddNegated(degree, y, above * e), m * y);
                    Put(slope * signedDrop, slopes + at, n - first + 1);
                }
            }

            powers = NextPowers(powers, first == 0, sine, onward);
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
            if (Math.Abs(cosine) <= Polar)
            {
                plan.Central<T, TResults>(cosine, sine, values, slopes);
            }
            else
            {
                plan.NearPole<T, TResults>(cosine, sine, values, slopes);
            }
        }
    }
}
