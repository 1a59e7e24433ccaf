namespace AddedMass;

/// <summary>Richardson extrapolation of a series whose tail has an expansion in powers of 1/N.</summary>
internal static class Richardson
{
    public const int MaxRungs = 12;

    /// <summary>
    /// Estimates what the series lacks at the top of a ladder. Working from the increments, and never from the rounded
    /// partial sums, keeps the tail's relative accuracy even where it is far below an ulp of the sum.
    /// </summary>
    /// <param name="degrees">The ladder, descending.</param>
    /// <param name="increments">What each rung adds.</param>
    /// <param name="lowest">The lowest degree at which the expansion can be trusted.</param>
    /// <param name="power">The leading power, 1 or 2.</param>
    /// <returns>The tail and a bound on its error, which is infinite when there are too few rungs.</returns>
    public static (double Tail, double Error) Extrapolate(
        ReadOnlySpan<int> degrees, ReadOnlySpan<double> increments, int lowest, int power = 2)
    {
        // With h = 1/(N + 3/2), (S − limit)/h^power is a polynomial in h, so its divided differences vanish:
        // the limit is the divided difference of S/h^power over that of 1/h^power.
        Span<double> h = stackalloc double[MaxRungs], sums = stackalloc double[MaxRungs], ones = stackalloc double[MaxRungs];
        (double Tail, double Error) best = (0, double.PositiveInfinity);
        double below = 0, previous = 0, previousChange = 0;
        for (int k = 0; k < Math.Min(degrees.Length, MaxRungs) && degrees[k] >= lowest; k++)
        {
            h[k] = (degrees[0] + 1.5) / (degrees[k] + 1.5);
            ones[k] = 1 / (power == 2 ? h[k] * h[k] : h[k]);
            sums[k] = -below * ones[k];
            below += increments[k];
            for (int j = k - 1; j >= 0; j--)
            {
                sums[j] = (sums[j + 1] - sums[j]) / (h[k] - h[j]);
                ones[j] = (ones[j + 1] - ones[j]) / (h[k] - h[j]);
            }

            // Two successive changes must both be small, so that one chance agreement is not believed.
            double tail = sums[0] / ones[0], change = Math.Abs(tail - previous), error = 2 * Math.Max(change, previousChange);
            if (k >= 3 && error <= best.Error)
            {
                best = (tail, error);
            }

            (previous, previousChange) = (tail, change);
        }

        return best;
    }
}
