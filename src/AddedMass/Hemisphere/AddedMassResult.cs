namespace AddedMass;

/// <summary>An added mass and its accuracy. Unless its source says otherwise it is A′ = A / (⅔πρR³).</summary>
/// <param name="Degree">The degree N at which the series was cut.</param>
/// <param name="PartialSum">The sum of the series up to N.</param>
/// <param name="Value">The best estimate: the series extrapolated to infinite degree, where N is high enough for that.</param>
/// <param name="ErrorEstimate">A bound on the error of <paramref name="Value"/>, from truncation, quadrature and rounding.</param>
/// <param name="ToleranceMet">Whether the error estimate is within <see cref="SeriesOptions.Tolerance"/>.</param>
public readonly record struct AddedMassResult(int Degree, double PartialSum, double Value, double ErrorEstimate, bool ToleranceMet)
{
    /// <summary>The result for a radius in metres and a density in kg/m³: every figure times the displaced mass ⅔πρR³.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The radius or density is not positive, or the result is beyond a double.</exception>
    public AddedMassResult InKilograms(double radius, double density) => Times(Hemisphere.DisplacedMass(radius, density));

    internal AddedMassResult Times(double factor)
    {
        // Adding 0 turns −0 into 0.
        var scaled =
            new AddedMassResult(Degree, (PartialSum * factor) + 0, (Value * factor) + 0, ErrorEstimate * Math.Abs(factor), ToleranceMet);
        Require.Finite(Math.Abs(scaled.Value) + scaled.ErrorEstimate, "the scaled added mass");
        return scaled;
    }
}
