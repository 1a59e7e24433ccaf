namespace AddedMass.Verification;

/// <summary>A solver whose normals point into the body solves for the water inside it: a hemispherical bowl, full to the brim.</summary>
internal static class Interior
{
    /// <summary>The bowl's first sloshing mode, which holds nearly all of the mass that sloshes: its Ka, and its share of the water.</summary>
    private const double Sloshing = 1.56, SloshingMass = 0.58;

    /// <summary>In long waves the inner problem is nearly singular, so the errors of a mesh are larger.</summary>
    private const double Convincing = 0.25;

    public static bool Fits(Fit fit)
    {
        ComparedValue[] masses = Array.FindAll(fit.Values, value => value is { Coefficient.Quantity: Quantity.AddedMass, Ka: > 0 });
        double Misfit(Func<ComparedValue, double> expected) =>
            masses.GroupBy(value => value.Coefficient)
                .Max(curve =>
                    Statistics.Median(
                        curve.Select(value => Math.Abs(value.Computed - expected(value)) / Math.Max(1, Math.Abs(expected(value))))));
        return masses.Length >= 3 && Misfit(AddedMass) is < Convincing and double inside && 2 * inside < Misfit(value => value.Exact);
    }

    /// <summary>In heave the water moves as one, and its surface with it.</summary>
    private static double AddedMass(ComparedValue value) =>
        value.Observation.HeaveShare != 0 ? 1 - (1.5 / value.Ka) : 1 + (SloshingMass / ((Sloshing / value.Ka) - 1));
}
