namespace AddedMass;

/// <summary>
/// Weights that fall from 1 to 0 with a Gaussian slope. Over a length L they leave exp(−(Lω/24)²) of terms that
/// oscillate as cos nω.
/// </summary>
internal static class Taper
{
    /// <summary>The weights from degree 0 to <paramref name="flat"/> + <paramref name="length"/>.</summary>
    [MethodImpl(Jit.Loop)]
    public static double[] Create(int flat, int length)
    {
        double[] filter = new double[flat + length + 1];
        DoubleDouble sum = 0;
        for (int i = length; i >= 0; i--)
        {
            double distance = 12 * (((i - 0.5) / length) - 0.5);
            filter[flat + i] = sum.High;
            sum += i == 0 ? 0 : Math.Exp(-distance * distance);
        }

        for (int n = 0; n < filter.Length; n++)
        {
            filter[n] = n <= flat ? 1 : filter[n] / sum.High;
        }

        return filter;
    }

    /// <summary>A short window of the weights of a taper that is too long to keep.</summary>
    public static void Fill(int flat, int length, int firstDegree, Span<double> weights)
    {
        (double[] nodes, double[] shares) = UnitRule.Of(48);
        double step = 12.0 / length, start = (step * (firstDegree - flat)) - 6, weight = 0;
        for (int i = 0; i < nodes.Length; i++)
        {
            weight += (6 - start) * shares[i] * Math.Exp(-Math.Pow(start + ((6 - start) * nodes[i]), 2)) / Math.Sqrt(Math.PI);
        }

        // From one degree to the next, the Gaussian changes by a factor that itself changes by a constant factor.
        double slope = step * Math.Exp(-Math.Pow(start + (step / 2), 2)) / Math.Sqrt(Math.PI);
        double factor = Math.Exp(-2 * step * (start + step)), change = Math.Exp(-2 * step * step);
        for (int i = 0; i < weights.Length; i++, weight -= slope, slope *= factor, factor *= change)
        {
            weights[i] = firstDegree + i <= flat ? 1 : weight;
        }
    }
}
