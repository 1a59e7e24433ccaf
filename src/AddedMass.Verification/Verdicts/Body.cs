namespace AddedMass.Verification;

/// <summary>The marks that a wrong mesh leaves on surge and heave. No option mends these.</summary>
internal static class Body
{
    /// <summary>With normals that point inwards, a solver has the water in a bowl. Its first sloshing mode: Ka, and its share of the water.</summary>
    private const double Sloshing = 1.56, SloshingMass = 0.58;

    /// <summary>In long waves the inner problem is nearly singular, so the errors of a mesh are larger.</summary>
    public static bool IsInsideOut(Fit fit)
    {
        ComparedValue[] masses = Array.FindAll(fit.Values, value => value is { Coefficient.Quantity: Quantity.AddedMass, Ka: > 0 });
        double Bowl(ComparedValue value) => value.Meaning.HeaveShare != 0 ? 1 - (1.5 / value.Ka) : 1 + (SloshingMass / ((Sloshing / value.Ka) - 1));
        double Misfit(Func<ComparedValue, double> expected) => masses.GroupBy(value => value.Coefficient).Max(
            curve => Statistics.Median(curve.Select(value => Math.Abs(value.Computed - expected(value)) / Math.Max(1, Math.Abs(expected(value))))));
        return masses.Length >= 3 && Misfit(Bowl) is < 0.25 and double inside && 2 * inside < Misfit(value => value.Exact);
    }

    /// <summary>A lid that moves with the hull gives heave a negative damping in long waves, which no body has, and leaves surge alone.</summary>
    public static bool HasLidAsHull(Fit fit)
    {
        ILookup<bool, ComparedValue> heave = fit.Values.Where(value => value.Ka is > 0 and < 1.6).ToLookup(value => value.Meaning.HeaveShare != 0);
        return Statistics.Median(heave[true].Where(value => value.Coefficient.Quantity == Quantity.Damping).Select(value => value.Computed)) < 0
            && !(Fit.Median(heave[false]) > 0.04) && Math.Abs(Fit.FactorOf(heave[true])) is > 0.1 and < 10;
    }

    /// <summary>
    /// How many radii the sphere lies too deep, or 0. Each multiplies surge by about exp(1.8), and hardly changes heave. Flat panels alone
    /// add up to a tenth to surge, usually 3%. A run may also record its draught.
    /// </summary>
    public static double Sinkage(Fit fit, double? draught)
    {
        ILookup<bool, ComparedValue> heave = fit.Values.Where(value => value.Ka < 1.6).ToLookup(value => value.Meaning.HeaveShare != 0);
        double up = Math.Log(Fit.FactorOf(heave[true])), across = Math.Log(Fit.FactorOf(heave[false])),
            recorded = (draught / fit.Conditions.Radius) - 1 ?? 0;
        bool shows = across is > 0.095 or < -0.04 && Math.Abs(across - up) > 0.06;
        return Math.Abs(up) > 0.06 + (shows ? 0.2 * Math.Abs(across) : 0) ? 0
            : draught is not null ? (Math.Abs(recorded) is > 0.01 and < 0.3 ? recorded : 0)
            : shows && Math.Abs(across) < 0.6 && double.IsFinite(up) ? (across - 0.03) / 1.8
            : 0;
    }
}
