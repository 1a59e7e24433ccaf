namespace AddedMass;

/// <summary>The error of an added mass, by cause.</summary>
internal readonly record struct ErrorBudget
{
    /// <summary>What the series lacks beyond its last degree, after any extrapolation.</summary>
    public double Truncation { get; init; }

    /// <summary>Of the arithmetic, and of the depths of the breaks. No higher degree lessens it.</summary>
    public double Rounding { get; init; }

    /// <summary>From jumps and kinks between the rings.</summary>
    public double Roughness { get; init; }

    /// <summary>How the value still moves from grid to grid.</summary>
    public double Grid { get; init; }

    /// <summary>For what a load is known or suspected to hide between the samples.</summary>
    public double Unseen { get; init; }

    public double Total => Truncation + Rounding + Roughness + Grid + Unseen;

    /// <summary>
    /// The rounding of a sum between loads of these mean squares. It is relative to the largest A′ that such loads can have,
    /// which is 1 for a translation. Sampling and truncating a general load costs a few more bits.
    /// </summary>
    public static double RoundingOf(double meanSquare, double otherMeanSquare, bool sampled) =>
        (sampled ? 64 : 8) * Precision.Epsilon * 3 * Math.Sqrt(meanSquare) * Math.Sqrt(otherMeanSquare);

    /// <summary>
    /// The error in A′ from an error in the mean of one load. It acts on the other's potential, which stays below twice the root
    /// mean square of that load.
    /// </summary>
    public static double Acting(double error, double otherMeanSquare) => 6 * error * Math.Sqrt(otherMeanSquare);

    /// <summary>The parts that do not come from the series.</summary>
    public static ErrorBudget Of(Expansion first, Expansion second, bool sampled)
    {
        var budget = new ErrorBudget { Rounding = RoundingOf(first.MeanSquare, second.MeanSquare, sampled) };
        if (first.Doubt is not { } a || second.Doubt is not { } b)
        {
            return budget;
        }

        double Both(Func<Expansion, double> error) => Acting(error(first), second.MeanSquare) + Acting(error(second), first.MeanSquare);
        return new()
        {
            Rounding = budget.Rounding + Both(load => Precision.Epsilon * load.Shape.Breaks.Length * load.Doubt!.Size),

            // A misplaced jump disturbs every order alike, even one in which it happens to leave no trace.
            Roughness = (a.Roughness * b.Potential) + (b.Roughness * a.Potential),

            // A spot of area s and height 1 has an added mass of 3.6 s^1.5 by itself, and up to twice that at the waterline.
            Unseen = Both(load => Hidden(load).Height * Hidden(load).Area) + (8 * Math.Sqrt(Own(first)) * Math.Sqrt(Own(second))),
        };
    }

    private static (double Height, double Area) Hidden(Expansion load) => load.Doubt!.Hidden(load.Shape);

    private static double Own(Expansion load) => Math.Pow(Hidden(load).Height, 2) * Math.Pow(Hidden(load).Area, 1.5);
}
