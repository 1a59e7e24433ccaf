namespace AddedMass;

/// <summary>An added-mass series up to a degree, and two accounts of its tail.</summary>
/// <remarks>
/// By Parseval's identity the squares of a load's coefficients add up to its mean square. What is missing at N bounds the
/// tail, with no assumption about the load. It is also the witness of an extrapolation: if the terms beyond N follow the law
/// of those before it, the same extrapolation of the squares arrives at the mean square.
/// </remarks>
/// <param name="Partial">The sum up to N, unrounded.</param>
/// <param name="Tail">The extrapolated tail.</param>
/// <param name="Change">The error of that, if the terms keep to their law.</param>
/// <param name="Bound">For a load with itself, Parseval's bound on the tail.</param>
/// <param name="Distrust">For a load with itself, the fraction of that bound which the law fails to account for.</param>
internal readonly record struct SeriesSum(DoubleDouble Partial, double Tail, double Change, double Bound, double Distrust)
{
    /// <summary>Energy that the law misplaces beyond N may partly cancel in the sum of squares, and not in A′.</summary>
    private const double Safety = 4;

    /// <summary>Sums a series, with no allocation.</summary>
    /// <param name="products">The first terms.</param>
    /// <param name="degrees">The ladder.</param>
    /// <param name="increments">What each rung adds beyond those terms. Receives the whole of it.</param>
    /// <param name="lowest">The lowest degree to extrapolate from.</param>
    /// <param name="meanSquare">For a load with itself, its mean square.</param>
    /// <param name="lawful">Whether the tail is already known to follow its law.</param>
    /// <param name="tapers">Unless null, the tapers for the top rungs, which remove the terms that oscillate.</param>
    public static SeriesSum Of(
        Products products, ReadOnlySpan<int> degrees, Span<double> increments, int lowest, double? meanSquare, bool lawful, double[][]? tapers)
    {
        Span<double> head = stackalloc double[degrees.Length], energies = stackalloc double[degrees.Length];
        products.Rungs(degrees, head, energies);
        DoubleDouble partial = 0;
        for (int rung = 0; rung < degrees.Length; rung++)
        {
            partial += head[rung] = increments[rung] += head[rung];
        }

        double missing = (meanSquare ?? 0) - Ladder.Total(energies), scale = 3 / (degrees[0] + 2.0), taken = 0, energyTaken = 0;
        if (tapers is not null)
        {
            // The lowest rung's increment is never read.
            products.Rungs(tapers, head, energies);
            (taken, energyTaken) = (head[0], energies[0]);
            degrees = degrees[..tapers.Length];
            head[1..].CopyTo(head);
            energies[1..].CopyTo(energies);
        }

        // While the taper is too short for the gap between two breaks, the sums swing about their law, and one extrapolation can
        // pass every check by chance. So it must also agree with the one from the rung below.
        bool twice = tapers is not null && degrees.Length > 2;
        (double tail, double change) = Richardson.Extrapolate(degrees, head, lowest);
        if (twice)
        {
            change = Math.Max(change, Math.Abs(tail + head[0] - Richardson.Extrapolate(degrees[1..], head[1..], lowest).Tail));
        }

        if (meanSquare is not { } whole)
        {
            return new(partial, tail - taken, change, 0, 0);
        }

        double rounding = 8 * Precision.Epsilon * whole, bound = Math.Abs(missing) + rounding, unexplained = 0;
        if (!lawful)
        {
            (double energy, double doubt) = Richardson.Extrapolate(degrees, energies, lowest, power: 1);
            double below = twice ? Richardson.Extrapolate(degrees[1..], energies[1..], lowest, power: 1).Tail - energies[0] : energy;
            doubt = Math.Max(doubt, Math.Max(Math.Abs(missing - (energy - energyTaken)), Math.Abs(missing - (below - energyTaken))));
            unexplained = Math.Max(0, doubt - (8 * rounding));
        }

        return new(partial, tail - taken, change, scale * bound, unexplained == 0 ? 0 : Safety * unexplained / bound);
    }

    /// <summary>The tail and its error, given each load's series with itself: by extrapolation, or as 0 if the plain bound is tighter.</summary>
    public (double Tail, double Error) Choose(in SeriesSum first, in SeriesSum second)
    {
        double bound = Math.Sqrt(first.Bound) * Math.Sqrt(second.Bound), error = Change + (bound * Math.Max(first.Distrust, second.Distrust));
        return error <= bound ? (Tail, error) : (0, bound);
    }
}
