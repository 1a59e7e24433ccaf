namespace AddedMass;

/// <summary>The partial sums of one load over a ladder of degrees, and the limit to measure them from.</summary>
internal static class ConvergenceStudy
{
    /// <summary>An order is shown only where the error is this many times the doubt about the limit.</summary>
    private const double Clear = 100;

    public static ConvergenceStep[] Run(Expander expander, int degree, in Context context)
    {
        (Context expanding, Context summing) = expander.Split(context);
        Expansion expansion = expander.Expand(degree, degree, expanding);
        var sums = new PairSums(expansion.Shape, expansion);
        SeriesSum sum = sums.Sum(expansion, expansion, summing);
        (int[] degrees, double[] increments) = (sums.Degrees, sums.Increments);
        (double tail, double error) = sum.Choose(sum, sum);
        int lost = expansion.LostFrom() ?? int.MaxValue;
        if (TailByLaw(expander, expansion, context.Silent) is { } lawful)
        {
            (tail, error) = lawful;
        }
        else if (lost <= degree && !expansion.Shape.IsRough)
        {
            // The terms from there on are the squares of rounding errors, so the limit comes from the rungs below.
            int rung = Array.FindIndex(degrees, each => each < lost) is >= 0 and int found ? found : degrees.Length;
            (double rest, double doubt) = Richardson.Extrapolate(degrees.AsSpan(rung), increments.AsSpan(rung), sums.Lowest);
            double above = Ladder.Total(increments.AsSpan(0, rung));
            (tail, error) = Clear * doubt < rest
                ? (rest - above, doubt)
                : (0, above + (1e-28 * expansion.MeanSquare));
        }

        double rounding = ErrorBudget.RoundingOf(expansion.MeanSquare, expansion.MeanSquare, sampled: !expander.AllModes);
        if (error > rounding / 8 && degree < expander.AffordableDegree)
        {
            AddedMassResult limit = new MatrixSolver(expander, new() { Tolerance = Math.Max(rounding, Precision.Smallest) })
                .Solve(context.Silent)[0, 0];
            (tail, error) = (0 - Ladder.Total(increments, -limit.Value), limit.ErrorEstimate / Clear);
        }

        context.Report(1);
        return ConvergenceTable.Build(degrees, increments, sums.Lowest, tail, Clear * error, lost);
    }

    /// <summary>
    /// What a series lacks by its far-degree law, or null if it follows none. Even pure quadrature is measured so, because its
    /// last terms have lost digits, and an extrapolation from them would spoil the error of every row.
    /// </summary>
    private static (double, double)? TailByLaw(Expander expander, Expansion expansion, Context context)
    {
        int degree = expansion.Degree;
        Expansion? lawful = degree > expansion.HeadDegree ? expansion
            : expander.UsesLaws ? null
            : expander.TryExtend(HarmonicCoefficients.DegreeLimit, degree, context, degree)?[0];
        (double Value, double Error)[]? tails = lawful?.HeadDegree <= degree
            ? Array.ConvertAll(lawful.Parts, part => new LawSum(part.Law!, part.Law!).Tail(part.Steps(degree), context))
            : null;
        return tails is null ? null : (tails.Sum(tail => tail.Value), tails.Sum(tail => tail.Error));
    }
}
