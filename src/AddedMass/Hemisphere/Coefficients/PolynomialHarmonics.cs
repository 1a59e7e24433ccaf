namespace AddedMass;

/// <summary>A polynomial on the whole sphere as a finite sum of harmonics, by algebra alone.</summary>
internal static class PolynomialHarmonics
{
    public static HarmonicCoefficients Of(Polynomial polynomial)
    {
        int degree = polynomial.Degree;
        var harmonics = new HarmonicCoefficients(degree);
        Span<double> buffer = stackalloc double[degree + 1];
        Span<double> product = stackalloc double[degree + 1];
        Span<double> before = stackalloc double[degree + 1];
        foreach ((int a, int b, int c, double coefficient) in polynomial.Terms)
        {
            // x^a y^b z^c = cos^a λ sin^b λ × sin^m θ × (1 − μ²)^((a+b−m)/2) μ^c, for each order m of the first factor.
            double[] fourier = Fourier(a, b);
            for (int order = a + b; order >= 0; order -= 2)
            {
                Span<double> series = buffer[..(degree - order + 1)], target = harmonics.Part(order, sine: b % 2 == 1);
                series.Clear();
                series[0] = coefficient * (order == 0 ? 1 : 2) * fourier[(a + b - order) / 2] / CentralBinomial.Sectoral(order);
                for (int power = order; power < a + b; power += 2)
                {
                    series.CopyTo(before);
                    TimesMu(series, order, product);
                    TimesMu(series, order, product);
                    for (int i = 0; i < series.Length; i++)
                    {
                        series[i] = before[i] - series[i];
                    }
                }

                for (int power = 0; power < c; power++)
                {
                    TimesMu(series, order, product);
                }

                for (int i = 0; i < series.Length; i++)
                {
                    target[i] += series[i];
                }
            }
        }

        return harmonics;
    }

    /// <summary>
    /// Entry j is half the amplitude of cos^a λ sin^b λ at order a + b − 2j: of its cosine for even b, and its sine for odd
    /// b.
    /// </summary>
    private static double[] Fourier(int a, int b)
    {
        double[] amplitudes = new double[a + b + 1];
        amplitudes[0] = b / 2 % 2 == 0 ? 1 : -1;
        for (int factor = 0; factor < a + b; factor++)
        {
            for (int j = factor + 1; j >= 0; j--)
            {
                amplitudes[j] = (amplitudes[j] + (j == 0 ? 0 : factor < a ? amplitudes[j - 1] : -amplitudes[j - 1])) / 2;
            }
        }

        return amplitudes;
    }

    /// <summary>μ P_n = ε_{n+1} P_{n+1} + ε_n P_{n−1}.</summary>
    private static void TimesMu(Span<double> series, int order, Span<double> product)
    {
        product.Clear();
        for (int i = 1; i < series.Length; i++)
        {
            double n = order + i, epsilon = Math.Sqrt(i * (n + order) / ((4 * n * n) - 1));
            product[i] += epsilon * series[i - 1];
            product[i - 1] += epsilon * series[i];
        }

        product[..series.Length].CopyTo(series);
    }
}
