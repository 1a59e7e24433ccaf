namespace AddedMass;

/// <summary>The value of an added-mass series and the bound on its error.</summary>
internal static class SeriesSum
{
    public const double Epsilon = 1.0 / (1L << 52);

    /// <summary>
    /// By Parseval's identity the squares of the load's coefficients beyond N add up to what is missing from its mean square,
    /// and each gives a term of 3/(n + 1) times as much. This bound needs no assumption about the load.
    /// </summary>
    public static double TailBound(double meanSquare, double captured, int degree) =>
        3 * (Math.Max(0, meanSquare - captured) + (8 * Epsilon * meanSquare)) / (degree + 2.0);

    /// <summary>
    /// The rounding error of a sum between loads of these mean squares. It is relative to the largest A′ that such loads can
    /// have, which is 1 for a translation. Sampling and truncating a general load costs a few more bits.
    /// </summary>
    public static double Rounding(double meanSquare, double otherMeanSquare, bool sampled) =>
        (sampled ? 64 : 8) * Epsilon * 3 * Math.Sqrt(meanSquare) * Math.Sqrt(otherMeanSquare);

    /// <summary>
    /// The tail by extrapolation from degrees above <paramref name="loadDegree"/>, or as 0 if the plain bound is tighter.
    /// </summary>
    public static (double Tail, double Error) Tail(
        ReadOnlySpan<int> degrees, ReadOnlySpan<double> increments, int loadDegree, double tailBound)
    {
        (double Tail, double Error) extrapolated = Richardson.Extrapolate(degrees, increments, loadDegree + 1);
        return extrapolated.Error <= tailBound ? extrapolated : (0, tailBound);
    }

    public static AddedMassResult Evaluate(
        ReadOnlySpan<int> degrees, ReadOnlySpan<double> increments, int loadDegree, double tailBound, double otherError)
    {
        (double tail, double error) = Tail(degrees, increments, loadDegree, tailBound);
        double value = Ladder.Total(increments, tail);
        return new(
            degrees[0],
            Ladder.Total(increments),
            value,
            error + otherError,
            error + otherError <= default(SeriesOptions).ToleranceFor(Math.Abs(value)));
    }
}
