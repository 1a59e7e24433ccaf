namespace AddedMass;

/// <summary>The partial sums of one load over a ladder of degrees, and the limit to measure them from.</summary>
internal static class ConvergenceStudy
{
    public static ConvergenceStep[] Run(Expander expander, int degree, in Context context)
    {
        (Context expanding, Context summing) = expander.Split(context);
        Expansion expansion = expander.Expand(degree, Expander.ResolutionFor(degree), degree + 1, expanding)[0];
        ReadOnlySpan<int> degrees = Ladder.Fill(degree, new int[Ladder.MaxLength]);
        double[] increments = new double[degrees.Length];
        expansion.Increments(expansion, degrees, increments, summing);

        int loadDegree = expander.LoadDegree(degree, degree);
        (double tail, double error) = SeriesSum.Tail(degrees, increments, loadDegree, expansion.TailBound);
        double rounding = SeriesSum.Rounding(expansion.MeanSquare, expansion.MeanSquare, sampled: !expander.AllModes);

        // Where a series ends, the terms that follow are the squares of the coefficients' rounding.
        double noise = 1e-26 * expansion.MeanSquare;
        if (error > rounding / 8 && degree < expander.AffordableDegree)
        {
            double limit = new MatrixSolver(expander, default).Solve(context.Silent)[0, 0].Value;
            (tail, noise) = (0 - Ladder.Total(increments, -limit), rounding);
        }

        context.Report(1);
        return ConvergenceTable.Build(degrees, increments, loadDegree + 1, tail, noise);
    }
}
