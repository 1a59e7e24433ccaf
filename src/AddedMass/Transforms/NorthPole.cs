namespace AddedMass;

/// <summary>The ring of a Driscoll–Healy grid that has no mirror image, and so no route. On any other grid it is empty.</summary>
internal static class NorthPole
{
    /// <summary>Only order 0 has a value there.</summary>
    public static void Synthesize(HarmonicCoefficients series, Span<double> ring) => ring.Fill(ring.IsEmpty ? 0 : Sum(series, 0, sine: false));

    /// <summary>Only order 1 has a gradient there.</summary>
    public static void SynthesizeGradient(HarmonicCoefficients series, ReadOnlySpan<double> longitudes, Span<double> south, Span<double> east)
    {
        (double a, double b) = longitudes.IsEmpty ? default : (Sum(series, 1, sine: false), Sum(series, 1, sine: true));
        for (int j = 0; j < longitudes.Length; j++)
        {
            (double sine, double cosine) = Math.SinCos(longitudes[j]);
            (south[j], east[j]) = ((a * cosine) + (b * sine), (b * cosine) - (a * sine));
        }
    }

    /// <summary>At the pole P_n^0 is √(2n + 1), and the slope of P_n^1 is √((2n + 1) n (n + 1) / 2).</summary>
    private static double Sum(HarmonicCoefficients series, int order, bool sine)
    {
        Span<double> terms = order >= series.MinOrder && order <= series.MaxOrder ? series.Part(order, sine) : [];
        double sum = 0;
        for (int n = terms.Length + order - 1; n >= order; n--)
        {
            sum += terms[n - order] * Math.Sqrt(((2.0 * n) + 1) * (order == 0 ? 1 : n * (n + 1.0) / 2));
        }

        return sum;
    }
}
