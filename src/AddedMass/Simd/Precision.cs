namespace AddedMass;

/// <summary>The limits of a double.</summary>
internal static class Precision
{
    public const double Epsilon = 1.0 / (1L << 52);

    /// <summary>Covers the rounding of sums of subnormal numbers, which is absolute.</summary>
    public const double Smallest = 1e-320;
}
