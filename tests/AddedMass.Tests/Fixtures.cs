namespace AddedMass.Tests;

/// <summary>Inputs and small helpers that several test classes share.</summary>
internal static class Fixtures
{
    public static readonly FrequencyLimit[] Limits = [FrequencyLimit.Low, FrequencyLimit.High];

    public static readonly VectorWidth[] Widths = [VectorWidth.Scalar, VectorWidth.Bits128, VectorWidth.Bits256, VectorWidth.Bits512];

    public static IEnumerable<(Mode Mode, FrequencyLimit Limit)> Cases =>
        from mode in (Mode[])[Mode.Surge, Mode.Sway, Mode.Heave] from limit in Limits select (mode, limit);

    public static (double[] Nodes, double[] Weights, double[] Angles) Rule(int size, ExecutionOptions options = default)
    {
        double[] nodes = new double[size], weights = new double[size], angles = new double[size];
        GaussLegendre.Compute(nodes, weights, angles, options);
        return (nodes, weights, angles);
    }

    public static (double Value, double Slope) Legendre(
        int degree, int order, double theta, Normalization normalization = Normalization.FourPi, bool phase = false)
    {
        double[] value = new double[1], slope = new double[1];
        AssociatedLegendre.Evaluate(degree, order, [theta], value, slope, normalization, phase);
        return (value[0], slope[0]);
    }

    public static HarmonicCoefficients RandomSeries(this Random random, int degree, int maxOrder)
    {
        var series = new HarmonicCoefficients(degree, 0, maxOrder);
        for (int order = 0; order <= maxOrder; order++)
        {
            random.Values(degree - order + 1).CopyTo(series.Cosine(order));
            random.Values(order == 0 ? 0 : degree - order + 1).CopyTo(series.Sine(order));
        }

        return series;
    }

    public static SphereGrid RandomGrid(Random random, int rings, int? longitudes = null) => random.Next(3) is > 0 and int kind
        ? SphereGrid.Equiangular(rings + 1, longitudes ?? random.Next(1, 2 * rings), poles: kind == 1)
        : SphereGrid.Gauss(rings, longitudes ?? random.Next(1, 3 * rings));

    public static HarmonicCoefficients Part(HarmonicCoefficients series, int from, int to)
    {
        var part = new HarmonicCoefficients(series.MaxDegree, from, to);
        for (int order = from; order <= to; order++)
        {
            part.SetOrder(order, Normalization.FourPi, series.Cosine(order), series.Sine(order));
        }

        return part;
    }

    /// <summary>Values are of size N, and a rounded angle, radius or recurrence moves them by Nε of that.</summary>
    public static double Rounding(int degree) => 2e-15 * Math.Pow(degree + 5, 2);

    public static double[] Flat(this HarmonicCoefficients series)
    {
        var values = new List<double>();
        for (int order = series.MinOrder; order <= series.MaxOrder; order++)
        {
            values.AddRange(series.Cosine(order));
            values.AddRange(series.Sine(order));
        }

        return [.. values];
    }

    public static Polynomial RandomPolynomial(this Random random, int maxDegree = 6)
    {
        Polynomial sum = 0;
        for (int term = random.Next(1, 7); term > 0; term--)
        {
            int degree = random.Next(maxDegree + 1), a = random.Next(degree + 1), b = random.Next(degree - a + 1);
            sum += random.Between(-1, 1) * Polynomial.X.Pow(a) * Polynomial.Y.Pow(b) * Polynomial.Z.Pow(degree - a - b);
        }

        return sum;
    }

    /// <summary>A smooth load that is no polynomial.</summary>
    public static Func<double, double, double, double> RandomFunction(this Random random)
    {
        double[] c = random.Values(8, -2, 2);
        return (x, y, z) =>
            (c[0] * Math.Sin((c[1] * x) + (c[2] * y) + (c[3] * z) + c[4])) + Math.Exp(((c[5] * x) + (c[6] * y) + (c[7] * z)) / 4);
    }

    public static double At(this ILoad load, double x, double y, double z)
    {
        double[] value = new double[1];
        load.Evaluate([x], [y], [z], value);
        return value[0];
    }

    public static (double Potential, double U, double V, double W, int Unresolved) At(this FlowField field, double x, double y, double z)
    {
        double[] potential = new double[1], u = new double[1], v = new double[1], w = new double[1];
        int unresolved = field.Evaluate([x], [y], [z], potential, u, v, w);
        return (potential[0], u[0], v[0], w[0], unresolved);
    }

    public static void Refuses<TException>(string expected, Action action)
        where TException : Exception => Assert.Contains(expected, Assert.ThrowsAny<TException>(action).Message, StringComparison.Ordinal);
}
