namespace AddedMass;

/// <summary>Expands a polynomial load with no quadrature.</summary>
internal static class ExactRoute
{
    /// <summary>Past the polynomial's own harmonics, and far enough that Parseval's bound is not needed beyond.</summary>
    private const int HeadDegree = 256;

    public static Expansion Expand(Polynomial polynomial, LoadShape shape, Parity parity, int degree)
    {
        HarmonicCoefficients harmonics = PolynomialHarmonics.Of(polynomial);
        List<Part> parts = [];
        double meanSquare = 0;
        for (int index = 0; index <= (2 * harmonics.MaxOrder) + 1; index++)
        {
            int order = index / 2;
            double[] values = harmonics.Part(order, sine: index % 2 == 1).ToArray();
            if (values.AsSpan().ContainsAnyExcept(0))
            {
                // A harmonic of the limit's parity extends to itself.
                ExactLaw[] laws = [new(values, order, Parity.Even), new(values, order, Parity.Odd)];
                double Coefficient(int i) =>
                    (i < values.Length ? values[i] : 0) + (Equator.Value(order + i, order) * laws[i & 1].Response<Lanes64>(order + i).Value);
                meanSquare += values.Select((value, i) => value * Coefficient(i)).Sum();
                ExactLaw law = laws[(int)parity].Far();
                double Step(int step) => (int)parity + (2 * step) is var i && i < values.Length + Polynomial.MaxDegree
                    ? Coefficient(i)
                    : Equator.Value(order + i, order) * law.Response<Lanes64>(order + i).Value;
                int steps = StepTable.CountSteps(Math.Min(degree, HeadDegree), order, parity);
                double[] head = [.. Enumerable.Range(0, steps).Select(Step)];
                parts.Add(new(index, law.FirstDegree, head, new(law.Noise(HeadDegree), 0, 0))
                {
                    Law = law.IsInfinite ? law : null,
                    HandOver = law.IsInfinite ? steps : int.MaxValue,
                });
            }
        }

        return new(shape, [.. parts], degree, meanSquare) { HeadDegree = Math.Min(degree, HeadDegree), IsLawful = true };
    }
}
