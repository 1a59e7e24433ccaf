namespace AddedMass;

/// <summary>Expands a polynomial load with no quadrature.</summary>
/// <remarks>
/// Each part is sin^m θ times a polynomial in μ. Its powers of the limit's parity extend to themselves, and are a finite sum of
/// harmonics. The others are the jump of an <see cref="Edge"/> at the waterline, whose law is then exact at every degree.
/// </remarks>
internal static class ExactRoute
{
    /// <summary>Past the polynomial's own harmonics, and far enough that Parseval's bound is not needed beyond.</summary>
    private const int HeadDegree = 256;

    private static readonly Part?[] Translations = new Part?[8];

    /// <summary>The one part of a translation, which is kept.</summary>
    public static Part Of(Mode mode, Parity parity) => Translations[(4 * mode.Order) + (mode.IsSine ? 2 : 0) + (int)parity] ??=
        Expand(mode.Polynomial, LoadProbe.Measure(mode, default), parity, HeadDegree).Parts[0];

    public static Expansion Expand(Polynomial polynomial, LoadShape shape, Parity parity, int degree)
    {
        List<Part> parts = [];
        double meanSquare = 0;
        foreach ((int index, (DoubleDouble[] sums, double[] doubts)) in Powers(polynomial))
        {
            int order = index / 2, count = Array.FindLastIndex(sums, sum => sum.High != 0) + 1;
            if (count == 0)
            {
                continue;
            }

            double[] powers = [.. sums[..count].Select(sum => sum.High)], harmonics = Harmonics(powers, order);
            double[] jump = Array.ConvertAll(powers, power => -power / (order == 0 ? 1 : Math.Sqrt(2)));
            double[] errors = [.. doubts.Select((doubt, k) => doubt + (k < count ? 2 * k * Precision.Epsilon * Math.Abs(jump[k]) : 0))];
            Edge[] edges = [new(default, order, Parity.Even, 1, jump, errors), new(default, order, Parity.Odd, 1, jump, errors)];
            double Coefficient(int i) =>
                (i < count ? harmonics[i] : 0) + (Equator.Value(order + i, order) * edges[i & 1].Response<Lanes64>(order + i, count).Value);
            meanSquare += harmonics.Select((value, i) => value * Coefficient(i)).Sum();

            int steps = StepTable.CountSteps(Math.Min(degree, HeadDegree), order, parity);
            double[] head = [.. Enumerable.Range(0, steps).Select(step => Coefficient((int)parity + (2 * step)))];
            double level = doubts.Sum() + ((8 + order + count) * Precision.Epsilon * powers.Sum(Math.Abs));
            parts.Add(new(index, order + (int)parity, head, new(level, 0, 0))
            {
                Law = new(order, parity, edges[(int)parity], []),
                HandOver = (count + 1 - (int)parity) / 2,
            });
        }

        return new(shape, [.. parts], degree, meanSquare) { HeadDegree = Math.Min(degree, HeadDegree), IsLawful = true };
    }

    /// <summary>For each part, the factors of sin^m θ z^k and bounds on their errors.</summary>
    private static SortedDictionary<int, (DoubleDouble[] Sums, double[] Doubts)> Powers(Polynomial polynomial)
    {
        SortedDictionary<int, (DoubleDouble[] Sums, double[] Doubts)> parts = [];
        foreach ((int a, int b, int c, double coefficient, double doubt) in polynomial.TermsAndZeros)
        {
            // x^a y^b z^c = cos^a λ sin^b λ × sin^m θ × (1 − z²)^j z^c, for each order m = a + b − 2j of the first factor.
            double[] fourier = Fourier(a, b);
            for (int j = 0, order = a + b; order >= b % 2; j++, order -= 2)
            {
                int index = (2 * order) + (b % 2);
                parts.TryAdd(index, (new DoubleDouble[Polynomial.MaxDegree + 1], new double[Polynomial.MaxDegree + 1]));
                double factor = (order == 0 ? 1 : 2) * fourier[j];
                for (int i = 0; i <= j; i++, factor = -factor * (j - i + 1) / i)
                {
                    parts[index].Sums[c + (2 * i)] += (DoubleDouble)coefficient * factor;
                    parts[index].Doubts[c + (2 * i)] += doubt * Math.Abs(factor);
                }
            }
        }

        return parts;
    }

    /// <summary>Entry j is half the amplitude of cos^a λ sin^b λ at order a + b − 2j: of its cosine for even b, and its sine for odd b.</summary>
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

    /// <summary>The coefficients on the whole sphere from degree m, by Horner's rule with z P_n = ε_{n+1} P_{n+1} + ε_n P_{n−1}.</summary>
    private static double[] Harmonics(double[] powers, int order)
    {
        double[] series = new double[powers.Length];
        for (int k = powers.Length - 1; k >= 0; k--)
        {
            double[] next = new double[powers.Length];
            next[0] = powers[k] / CentralBinomial.Sectoral(order);
            for (int i = 1; i < next.Length; i++)
            {
                double n = order + i, epsilon = Math.Sqrt(i * (n + order) / ((4 * n * n) - 1));
                next[i] += epsilon * series[i - 1];
                next[i - 1] += epsilon * series[i];
            }

            series = next;
        }

        return series;
    }
}
