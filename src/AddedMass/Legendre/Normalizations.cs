namespace AddedMass;

/// <summary>Conversion between the 4π normalisation, in which everything is computed, and the others.</summary>
internal static class Normalizations
{
    /// <summary>The running factorial ratio is kept below 2^Step.</summary>
    private const int Step = 512;

    public static readonly double OrthonormalScale = 1 / Math.Sqrt(4 * Math.PI);

    public static Normalization Check(Normalization normalization) =>
        Require.Defined(normalization, normalization is >= Normalization.None and <= Normalization.Schmidt);

    /// <summary>Turns coefficients of 4π-normalised functions, at consecutive degrees, into those of another form.</summary>
    public static void ConvertCoefficients(Span<double> values, int order, int firstDegree, Normalization to)
    {
        if (to != Normalization.FourPi)
        {
            Convert(values, order, firstDegree, 1, to, inverse: false);
        }
    }

    /// <summary>The reverse, from degree m upwards.</summary>
    public static void ImportCoefficients(Span<double> values, int order, Normalization from) =>
        Convert(values, order, order, 1, from, inverse: true);

    /// <summary>Turns sums of 4π-normalised functions, at every second degree, into sums of another form.</summary>
    public static void ConvertSums(Span<double> values, int order, int firstDegree, Normalization to) =>
        Convert(values, order, firstDegree, 2, to, inverse: true);

    /// <summary>P_{n+1}^m / P_n^m at the north pole, as a limit. The order may be negative.</summary>
    [MethodImpl(Jit.Inline)]
    public static double Growth(double n, int order, Normalization normalization)
    {
        double up = n + Math.Abs(order) + 1, down = n - Math.Abs(order) + 1;
        return normalization switch
        {
            Normalization.None => order < 0 ? 1 : up / down,
            Normalization.Schmidt => Math.Sqrt(up / down),
            _ => Math.Sqrt(((2 * n) + 3) * up / (((2 * n) + 1) * down)),
        };
    }

    public static OverflowException Overflow(int degree, int order) =>
        new(
            Invariant($"The result for degree {degree} and order {order} is beyond {double.MaxValue:0.0e0}, the largest double; use a normalised form."));

    /// <summary>Multiplies or divides by (4π-normalised P) / (P in the other form).</summary>
    [MethodImpl(Jit.Loop)]
    private static void Convert(Span<double> values, int order, int firstDegree, int stride, Normalization to, bool inverse)
    {
        // (n + m)! / (n − m)! = ratio × 2^exponent, in double-double so that no error builds up over the degrees.
        DoubleDouble ratio = 1;
        long exponent = 0;
        bool factorial = to == Normalization.None && order > 0;
        for (int j = firstDegree - order + 1; factorial && j <= firstDegree + order; j++)
        {
            Grow(ref ratio, ref exponent, j);
        }

        for (int i = 0, n = firstDegree; i < values.Length; i++, n += stride)
        {
            double factor = to switch
            {
                Normalization.FourPi => 1,
                Normalization.Orthonormal => 1 / OrthonormalScale,
                _ => Math.Sqrt(factorial ? ((4.0 * n) + 2) / ratio.High : (2.0 * n) + 1),
            };
            double value = inverse ? values[i] / factor : values[i] * factor;
            value = exponent == 0 ? value : Math.ScaleB(value, (inverse ? 1 : -1) * (int)Math.Min(exponent / 2, 1 << 20));
            values[i] = double.IsFinite(value) ? value : throw Overflow(n, order);
            for (int next = n + 1; factorial && next <= n + stride; next++)
            {
                Grow(ref ratio, ref exponent, (DoubleDouble)(next + order) / (next - order));
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Grow(ref DoubleDouble ratio, ref long exponent, DoubleDouble factor)
    {
        ratio *= factor;
        if (ratio.High > 1e160)
        {
            ratio *= Math.ScaleB(1, -Step);
            exponent += Step;
        }
    }
}
