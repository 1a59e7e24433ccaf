namespace AddedMass;

/// <summary>
/// P_n^m and its derivatives at a batch of points, one point in each lane, advanced one degree at a time.
/// </summary>
/// <remarks>
/// This is Reinsch's form of the recurrence, in t = 1 − |cos θ|, which does not suffer from the rounding of cos θ near
/// a pole. With P_n^m = y sin^m θ, and e the step in y over t, a degree is e ← αe − βy, y ← ry + te. Dividing by t keeps
/// the derivative regular at the pole. y and e share an exponent for each point, so nothing overflows or underflows
/// before the result does.
/// Near the equator t hides a small cos θ. A central recurrence is the plain one, in which e is the share of the degree before.
/// </remarks>
internal unsafe ref struct PointRecurrence<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>A degree grows y or e by less than 2^26, so they stay below 2^416 between rescalings.</summary>
    private const int DegreesPerRescale = 16;

    private readonly Point* _points;
    private readonly int _vectors;
    private readonly int _order;
    private readonly Normalization _normalization;
    private readonly bool _central;

    /// <summary>Starts at degree |m|. Angles are given by cosines and sines, padded to whole vectors.</summary>
    [MethodImpl(Jit.Loop)]
    public PointRecurrence(
        Point* points,
        int vectors,
        double* cosines,
        double* sines,
        int order,
        Normalization normalization,
        Scaled<Lanes64> sectoral,
        bool central = false)
    {
        _points = points;
        _vectors = vectors;
        _order = order;
        Degree = order = Math.Abs(order);
        _central = central;
        _normalization = normalization;
        for (int v = 0; v < vectors; v++)
        {
            Point* p = points + v;
            T cosine = T.Load(cosines + (v * T.Count)), sine = T.Load(sines + (v * T.Count)), folded = T.Abs(cosine);
            T halfTangent = sine / (1.0 + folded);
            p->Versine = central ? folded : T.IfGreater(folded, 0.5, sine * halfTangent, 1.0 - folded);
            p->Side = T.IfGreater(0.0, cosine, -1.0, 1.0);

            // One factor of sin θ is left out of y, so that P / sin θ is known at the poles as well.
            Scaled<T> power = Scaled<T>.Power(sine, Math.Max(order - 1, 0));
            p->Sine = order == 0 ? 1.0 : sine;
            p->SlopeFactor = central ? p->Sine / sine : halfTangent * p->Sine;
            p->Y = power.Significand * sectoral.Significand.Value;
            p->E = 0.0;
            p->Exponent = power.Exponent + sectoral.Exponent.Value;
        }

        Rescale();
    }

    public int Degree { get; private set; }

    /// <summary>P_m^m / sin^m θ, which costs O(m) when unnormalised.</summary>
    public static Scaled<Lanes64> Sectoral(int order, Normalization normalization)
    {
        double sign = order < 0 && order % 2 != 0 ? -1 : 1, value = sign * CentralBinomial.Sectoral(Math.Abs(order));
        if (normalization != Normalization.None)
        {
            return new(normalization switch
            {
                Normalization.Orthonormal => value * Normalizations.OrthonormalScale,
                Normalization.Schmidt => value / Math.Sqrt((2.0 * Math.Abs(order)) + 1),
                _ => value,
            }, 0.0);
        }

        Scaled<Lanes64> product = new(1.0, 0.0);
        for (int j = 1; j <= Math.Abs(order); j++)
        {
            product *= new Scaled<Lanes64>(order < 0 ? 2.0 * j : (2.0 * j) - 1, 0.0);
        }

        return order < 0 ? new(sign / product.Significand, -product.Exponent) : product;
    }

    [MethodImpl(Jit.Loop)]
    public void Advance()
    {
        double n = Degree, m = Math.Abs(_order), up = n + m + 1, r = Normalizations.Growth(n, _order, _normalization);
        Point* p = _points, end = p + _vectors;
        if (_central)
        {
            for (T g = r / up, link = r * (n - m + 1), odd = (2 * n) + 1; p < end; p++)
            {
                (p->E, p->Y) = (link * p->Y, g * ((odd * p->Versine * p->Y) - p->E));
            }
        }

        for (T ratio = r, alpha = r * (n - m) / up, minusBeta = -r * ((2 * n) + 1) / up; p < end; p++)
        {
            T y = p->Y, e = T.MultiplyAdd(alpha, p->E, minusBeta * y);
            p->E = e;
            p->Y = T.MultiplyAdd(p->Versine, e, ratio * y);
        }

        if ((++Degree - Math.Abs(_order)) % DegreesPerRescale == 0)
        {
            Rescale();
        }
    }

    /// <summary>What the outputs need of the current degree; make one outside a loop over the points.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly Reader Read() => new(Math.Abs(_order), Degree);

    [MethodImpl(Jit.Loop)]
    private readonly void Rescale()
    {
        for (Point* p = _points, end = p + _vectors; p < end; p++)
        {
            // Values are held near 2^-32, so that the first of the two scale factors cannot overflow them.
            T shift = T.Exponent(T.Abs(p->Y) + T.Abs(p->E) + 1e-200) + 32.0, factor = T.PowerOfTwo(-shift);
            p->Y *= factor;
            p->E *= factor;
            p->Exponent += shift;
            T outer = Clamp(p->Exponent, -1022, 1023);
            p->Inner = T.PowerOfTwo(Clamp(p->Exponent - outer, -1023, 512));
            p->OuterEven = T.PowerOfTwo(outer);
            p->OuterOdd = p->OuterEven * p->Side;
        }
    }

    [MethodImpl(Jit.Inline)]
    private static T Clamp(T value, double least, double most) => T.IfGreater(value, most, most, T.IfGreater(least, value, least, value));

    /// <summary>The state of one vector of points.</summary>
    internal struct Point
    {
        /// <summary>t, or |cos θ| in a central recurrence.</summary>
        public T Versine;
        public T Y;
        public T E;
        public T Sine;

        /// <summary>Inner × Outer is 2^Exponent, times the sign that the southern hemisphere has for that parity.</summary>
        public T Inner;
        public T OuterEven;
        public T OuterOdd;
        public T SlopeFactor;
        public T Side;
        public T Exponent;
    }

    [method: MethodImpl(Jit.Inline)]
    internal readonly struct Reader(int order, int degree)
    {
        private readonly double _order = order;
        private readonly double _degree = degree;
        private readonly nint _parity = (degree - order) & 1;

        [MethodImpl(Jit.Inline)]
        public T Value(Point* p) => p->Y * p->Sine * p->Inner * (&p->OuterEven)[_parity];

        /// <summary>dP/dθ.</summary>
        [MethodImpl(Jit.Inline)]
        public T Slope(Point* p) =>
            T.MultiplyAdd(p->SlopeFactor, T.MultiplyAdd(_degree - _order, p->E, -_degree * p->Y), _order * p->Y)
            * p->Inner * (&p->OuterEven)[_parity ^ 1];

        [MethodImpl(Jit.Inline)]
        public T CentralSlope(Point* p) => p->SlopeFactor * ((_degree * p->Versine * p->Y) - p->E) * p->Inner * (&p->OuterEven)[_parity ^ 1];

        /// <summary>m P / sin θ.</summary>
        [MethodImpl(Jit.Inline)]
        public T OrderOverSine(Point* p) => _order * p->Y * p->Inner * (&p->OuterEven)[_parity];
    }
}
