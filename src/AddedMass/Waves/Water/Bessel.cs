namespace AddedMass;

/// <summary>
/// e^z K₀(z) = 2 ∫ e^(−u²) (u² + 2z)^(−1/2) du and z e^z (K₁(z) − K₀(z)), which has u² more under the integral, for real z
/// and for z = −ix, where they are Hankel's functions. One argument is in each lane.
/// </summary>
/// <remarks>The rule is the trapezoid rule in t, with u = a sinh t; the scale a follows the branch points towards 0.</remarks>
internal readonly unsafe struct Bessel
{
    /// <summary>u² and the weight, for each node.</summary>
    private readonly double[] _rule;

    /// <summary>A rule with a relative error of about e^−digits, for |z| from <paramref name="least"/> up.</summary>
    public Bessel(double least, double digits)
    {
        double scale = Math.Min(Math.Sqrt(2 * least), 2.5), step = 4 / (digits + 2);
        _rule =
        [
            .. from i in Enumerable.Range(0, (int)(Math.Asinh(Math.Sqrt(digits + 2) / scale) / step) + 1)
               let square = Math.Pow(scale * Math.Sinh(i * step), 2)
               from part in (double[])[square, (i == 0 ? 1 : 2) * step * scale * Math.Cosh(i * step) * Math.Exp(-square)]
               select part,
        ];
    }

    /// <summary>m! (2/x)^m J_m(x), which is 1 at x = 0, and the same for m + 1. By Miller's method, scaled by 1 = J₀ + 2J₂ + 2J₄ + ….</summary>
    [MethodImpl(Jit.Loop)]
    public static (double Own, double Next) Regular(int order, double x)
    {
        double quarter = x * x / 4, value = 1, above = 0, sum = 0, own = 0, next = 0;
        for (int m = (int)(Math.Max(order, x) + (12 * Math.Cbrt(x)) + 6); m > 0; m--)
        {
            double factor = quarter / (m * (m + 1.0));
            sum = m % 2 == 0 ? sum + value : sum * factor;
            (above, value) = (value, value - (factor * above));
            (own, next) = m == order + 1 ? (value, above) : (own, next);
        }

        return (own / (value + (2 * sum)), next / (value + (2 * sum)));
    }

    /// <summary>One of the two values of (a + ib)^(−1/2): the principal one where a &gt; 0.</summary>
    [MethodImpl(Jit.Inline)]
    public static void InverseRoot<T>(T a, T b, out T re, out T im)
        where T : unmanaged, ILanes<T>
    {
        T size = T.Sqrt(T.MultiplyAdd(a, a, b * b)), sum = size + T.Abs(a), scale = 1.0 / (size * T.Sqrt(sum + sum));
        T positive = T.Above(a, 0.0);
        re = T.Select(positive, sum, b) * scale;
        im = -T.Select(positive, b, sum) * scale;
    }

    /// <summary>e^z K₀(z) and e^z K₁(z), given z and 1/z.</summary>
    [MethodImpl(Jit.Inline)]
    public void Modified<T>(T z, T inverse, out T zeroth, out T first)
        where T : unmanaged, ILanes<T>
    {
        T plain = 0.0, squared = 0.0, twice = z + z;
        for (int j = 0; j < _rule.Length; j += 2)
        {
            T term = _rule[j + 1] / T.Sqrt(twice + _rule[j]);
            plain += term;
            squared = T.MultiplyAdd(term, _rule[j], squared);
        }

        zeroth = plain;
        first = T.MultiplyAdd(squared, inverse, plain);
    }

    /// <summary>The same at z = −ix. The four parts are written <paramref name="stride"/> apart.</summary>
    [MethodImpl(Jit.Loop)]
    public void Hankel<T>(T x, double* parts, int stride)
        where T : unmanaged, ILanes<T>
    {
        // Scaling by x keeps its square in range, and the least real part picks the principal root at u = 0.
        T plainRe = 0.0, plainIm = 0.0, squaredRe = 0.0, squaredIm = 0.0, inverse = 1.0 / x;
        for (int j = 0; j < _rule.Length; j += 2)
        {
            InverseRoot(T.MultiplyAdd(inverse, _rule[j], 1e-100), -2.0, out T re, out T im);
            plainRe = T.MultiplyAdd(re, _rule[j + 1], plainRe);
            plainIm = T.MultiplyAdd(im, _rule[j + 1], plainIm);
            squaredRe = T.MultiplyAdd(re, _rule[j] * _rule[j + 1], squaredRe);
            squaredIm = T.MultiplyAdd(im, _rule[j] * _rule[j + 1], squaredIm);
        }

        T root = T.Sqrt(inverse);
        T.Store(plainRe * root, parts);
        T.Store(plainIm * root, parts + stride);
        T.Store((plainRe - (squaredIm * inverse)) * root, parts + (2 * stride));
        T.Store((plainIm + (squaredRe * inverse)) * root, parts + (3 * stride));
    }
}
