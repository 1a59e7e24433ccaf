namespace AddedMass;

/// <summary>Turns the increments of a ladder into the rows of a convergence study, by ascending degree.</summary>
internal static class ConvergenceTable
{
    /// <param name="degrees">The ladder, descending.</param>
    /// <param name="increments">What each rung adds.</param>
    /// <param name="lowest">The lowest degree to extrapolate from.</param>
    /// <param name="tail">What the series lacks at the top.</param>
    /// <param name="noise">Errors up to this are rounding, and have no order.</param>
    /// <param name="lost">From this degree on the terms are rounding, and the rows have no order.</param>
    public static ConvergenceStep[] Build(
        ReadOnlySpan<int> degrees, ReadOnlySpan<double> increments, int lowest, double tail, double noise, int lost)
    {
        var rows = new ConvergenceStep[degrees.Length];
        for (int k = 0; k < degrees.Length; k++)
        {
            double sum = Ladder.Total(increments[k..]), error = Ladder.Total(increments[..k], tail);
            double? order = k + 1 < degrees.Length && error > noise && degrees[k] < lost
                ? Math.Log(1 + (increments[k] / error)) / Math.Log((double)degrees[k] / degrees[k + 1])
                : null;

            // An extrapolation that is less certain than its own size is no improvement.
            (double rest, double doubt) = Richardson.Extrapolate(degrees[k..], increments[k..], lowest);
            double extrapolated = Ladder.Total(increments[k..], doubt < Math.Abs(rest) ? rest : 0);
            rows[^(k + 1)] = new(degrees[k], sum, error, order, extrapolated) { IsLostInRounding = degrees[k] >= lost };
        }

        return rows;
    }
}
