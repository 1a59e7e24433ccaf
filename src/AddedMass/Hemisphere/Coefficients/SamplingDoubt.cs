namespace AddedMass;

/// <summary>What the samples of one load leave unsure.</summary>
/// <param name="Size">About the load's largest value.</param>
/// <param name="Samples">The number of points on the grid.</param>
/// <param name="Roughness">For a rough load, the largest <see cref="SampleCheck.Roughness"/> of a part.</param>
/// <param name="Potential">For a rough load, the sum over its parts of bounds on their potentials, weighted as in A′.</param>
/// <param name="Grid">For a rough load, a bound on the error that the grid leaves in any coefficient.</param>
internal sealed record SamplingDoubt(double Size, long Samples, double Roughness, double Potential, double Grid)
{
    /// <summary>The area that a feature can have and still miss every sample, in cells of the grid.</summary>
    private const double HiddenCells = 16;

    /// <summary>A load that is 0 has been looked for at about this many points.</summary>
    private const double SearchedPoints = 3e6;

    /// <summary>What the load is known or suspected to hide. It is taken to be as high as the rest of the load, and at least 1.</summary>
    public (double Height, double Area) Hidden(LoadShape shape) =>
        shape.Kind == LoadKind.Zero ? (1, HiddenCells / SearchedPoints)
        : shape.HidesSomething ? (Math.Max(1, Size), HiddenCells / Samples)
        : (0, 0);

    /// <summary>What that can add to a coefficient.</summary>
    public double Unseen(LoadShape shape, int degree) => Hidden(shape).Height * Hidden(shape).Area * Math.Sqrt((2.0 * degree) + 1);

    /// <summary>A bound on the coefficients of a part that was within rounding of 0. They fall as those of its edges would.</summary>
    public double Absent(LoadShape shape, Parity parity, int degree) => Grid + (2 * shape.Noise * Size * (shape.IsRough ? 1
        : Math.Min(1, Math.Pow(shape.Detail / degree, 2) + (2.0 * (shape.Breaks.Length + (int)parity) / (degree + 1)))));
}
