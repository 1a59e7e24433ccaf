namespace AddedMass;

/// <summary>One row of a convergence study.</summary>
/// <param name="Degree">The degree N at which the series is cut.</param>
/// <param name="PartialSum">The sum of the terms up to N.</param>
/// <param name="Error">The limit minus the partial sum. It is summed from the later terms, so it stays accurate below an ulp of the sum.</param>
/// <param name="Order">The observed p in error ∝ N^−p, from the row before. Null in the first row and where the error is only rounding.</param>
/// <param name="Extrapolated">The limit as estimated from this row and the ones before it.</param>
public readonly record struct ConvergenceStep(int Degree, double PartialSum, double Error, double? Order, double Extrapolated)
{
    /// <summary>Whether the row's terms are below 1,000 times their error estimates. Terms that are known to be 0 are not.</summary>
    public bool IsLostInRounding { get; init; }
}
