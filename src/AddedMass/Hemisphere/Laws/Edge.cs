namespace AddedMass;

/// <summary>What one break of an amplitude adds to its coefficients. The waterline is the break at depth 0.</summary>
/// <remarks>
/// Let the amplitude jump by sin^m θ p(μ) at the depth b, with the Taylor coefficients p_k there. With λ_n = n(n + 1) and
/// Legendre's operator L, the F = sin^m θ q(μ) that has (λ_n − L) F = sin^m θ p follows from the top down:
/// <code>(λ_n − λ_{m+k}) q_k = p_k + 2b(k + 1)(k + m + 1) q_{k+1} − (1 − b²)(k + 1)(k + 2) q_{k+2}</code>
/// By Green's identity the break adds (1 − b²)(F Q_n′ − F′ Q_n). Off the equator, Q_n comes from its hypergeometric series in
/// 1/n, as the real part of a slowly changing amplitude times exp(iφ), with φ = (n + ½)θ − (2m + 1)π/4.
/// </remarks>
internal sealed class Edge
{
    private const int MostSeriesTerms = 64;

    private readonly int _order;
    private readonly double _sine, _unit;
    private readonly double[] _jump, _doubts;

    /// <summary>At the waterline the powers that have the limit's parity add nothing. Elsewhere this is no parity.</summary>
    private readonly int _silent;

    /// <summary>θ/4π in three parts. The first two have so few bits that their products with 2n + 1 are exact.</summary>
    private readonly (double High, double Middle, double Low) _turns;

    /// <param name="at">The break.</param>
    /// <param name="order">m.</param>
    /// <param name="parity">That of the limit.</param>
    /// <param name="unit">The length in μ that the powers are scaled to.</param>
    /// <param name="jump">The p_k, with sin^m θ scaled to 1 at the break, for the deeper side minus the other.</param>
    /// <param name="doubts">Bounds on their errors.</param>
    public Edge(Break at, int order, Parity parity, double unit, double[] jump, double[] doubts)
    {
        (At, _order, _sine, _unit, _jump, _doubts) = (at, order, at.Sine, unit, jump, doubts);
        _silent = at.Depth == 0 ? (int)parity : -1;
        DoubleDouble turns = at.Depth == 0 ? 0.125 : DoubleDouble.Acos(at.Depth) / (DoubleDouble.Pi * 4);
        double high = Math.Round(turns.High * (1 << 24)) / (1 << 24), middle = Math.Round((turns.High - high) * (1L << 46)) / (1L << 46);
        _turns = (high, middle, (turns - high - middle).High);
    }

    public Break At { get; }

    /// <summary>From this degree on the series of Q_n reaches rounding with no cancellation.</summary>
    public static double FirstDegree(Break at, int order) => (24 + (0.5 * order * order)) / at.Sine;

    /// <summary>The terms of the two series that matter from a degree on.</summary>
    public (int Powers, int Series) Terms(double degree)
    {
        int powers = 0, series = 0;
        double size = 1, largest = 0;
        for (int k = 0; k < _jump.Length; k++, size *= k * (_sine + ((k + _order) / degree)) / (_unit * degree))
        {
            double term = (k & 1) == _silent ? 0 : size * Math.Abs(_jump[k]);
            (powers, largest) = (term <= 1e-18 * largest ? powers : k + 1, Math.Max(largest, term));
        }

        for (size = 1; At.Depth > 0 && size > 1e-17 && series < MostSeriesTerms; series++)
        {
            size *= Math.Abs(Growth(series)) / (2 * _sine * (series + degree));
        }

        return (powers, series);
    }

    /// <summary>At the waterline: the coefficient over E_n.</summary>
    [MethodImpl(Jit.Inline)]
    public T Response<T>(T degree, int powers)
        where T : unmanaged, ILanes<T>
    {
        Solve(degree, powers, out T value, out T slope);
        return value - slope;
    }

    /// <summary>Elsewhere: the complex amplitude, over <see cref="FarLaw.Gain"/>.</summary>
    [MethodImpl(Jit.Loop)]
    public (T Re, T Im) Amplitude<T>(T degree, (int Powers, int Series) terms)
        where T : unmanaged, ILanes<T>
    {
        // S is the series in z = (1 − i cot θ)/2, and D is z dS/dz.
        double b = At.Depth, cotangent = b / _sine, scale = Math.Sqrt(2 / (Math.PI * _sine));
        T re = 1.0, im = 0.0, sumRe = re, sumIm = im, dRe = im, dIm = im;
        for (int k = 1; k < terms.Series; k++)
        {
            T factor = 0.5 * Growth(k - 1) / (degree + (k + 0.5)), next = T.MultiplyAdd(im, cotangent, re) * factor;
            im = T.MultiplyAddNegated(re, cotangent, im) * factor;
            re = next;
            sumRe += re;
            sumIm += im;
            dRe = T.MultiplyAdd(re, k, dRe);
            dIm = T.MultiplyAdd(im, k, dIm);
        }

        Solve(degree, terms.Powers, out T value, out T slope);
        T along = (value * (b * (_order + 0.5))) - (slope * (_sine * _sine)), across = value * (degree + 0.5) * _sine;
        return (
            ((along * sumRe) + (across * sumIm) + (value * ((dRe * b) + (dIm * _sine)))) * scale,
            ((along * sumIm) - (across * sumRe) + (value * ((dIm * b) - (dRe * _sine)))) * scale);
    }

    /// <summary>φ in turns, less a whole number.</summary>
    [MethodImpl(Jit.Inline)]
    public T Phase<T>(T degree)
        where T : unmanaged, ILanes<T>
    {
        T odd = T.MultiplyAdd(degree, 2.0, 1.0), whole = odd * _turns.High;
        return whole - Elementary.Round(whole) - ((((2 * _order) + 1) & 7) / 8.0) + (odd * _turns.Middle) + (odd * _turns.Low);
    }

    /// <summary>A bound on what the edge adds at a degree.</summary>
    public double Size(int degree) => Envelope(_jump, degree);

    /// <summary>A bound on the error of that. A break that is misplaced by δθ turns its term by nδθ.</summary>
    public double Error(int degree) =>
        Envelope(_doubts, degree)
            + (Size(degree) * Math.Min(2, ((32 + (At.Depth > 0 ? 2 * _order : 0)) * Precision.Epsilon) + (degree * At.Doubt / _sine)));

    private double Growth(int k) => (k + 0.5 + _order) * (k + 0.5 - _order) / (k + 1);

    private (double Eigenvalue, double Next, double Second) Step(int k) => (
        (k + _order) * (k + _order + 1.0),
        2 * At.Depth * (k + 1) * (k + 1 + _order) / _unit,
        _sine * _sine * (k + 1) * (k + 2) / (_unit * _unit));

    /// <summary>q₀ and q₁.</summary>
    [MethodImpl(Jit.Inline)]
    private void Solve<T>(T degree, int powers, out T value, out T slope)
        where T : unmanaged, ILanes<T>
    {
        T eigenvalue = T.MultiplyAdd(degree, degree, degree), near = 0.0, far = 0.0;
        for (int k = powers - 1; k >= 0; k--)
        {
            T q = 0.0;
            if ((k & 1) != _silent)
            {
                (double own, double next, double second) = Step(k);
                q = T.MultiplyAdd(near, next, T.MultiplyAddNegated(far, second, _jump[k])) / (eigenvalue - own);
            }

            far = near;
            near = q;
        }

        value = near;
        slope = far * (1 / _unit);
    }

    /// <summary>The same recurrence with every term taken positive, times the envelopes of Q_n and its slope.</summary>
    private double Envelope(double[] powers, int degree)
    {
        double near = 0, far = 0;
        for (int k = powers.Length - 1; k >= 0; k--)
        {
            (double own, double next, double second) = Step(k);
            double sum = Math.Abs(powers[k]) + (next * near) + (second * far);
            (near, far) = ((k & 1) == _silent ? 0 : sum / Math.Abs((degree * (degree + 1.0)) - own), near);
        }

        return At.Depth == 0
            ? Math.Abs(Equator.Value(degree, _order)) * (near + (far / _unit))
            : 1.25 * ((near * ((_sine * degree) + _order + 1)) + (far * _sine * _sine / _unit)) / Math.Sqrt(_sine);
    }
}
