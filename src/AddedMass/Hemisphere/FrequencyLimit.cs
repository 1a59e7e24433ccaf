namespace AddedMass;

/// <summary>The two limits of Ka = ω²R/g in which the free surface makes no waves.</summary>
public enum FrequencyLimit
{
    /// <summary>Ka → 0: ∂ψ/∂z = 0 on the free surface, so only even n − m occur.</summary>
    Low,

    /// <summary>Ka → ∞: ψ = 0 on the free surface, so only odd n − m occur.</summary>
    High,
}

internal static class FrequencyLimits
{
    /// <summary>The parity of the limit's harmonics; throws for a value that is no limit.</summary>
    public static Parity ToParity(this FrequencyLimit limit) =>
        Require.Defined(limit, limit is FrequencyLimit.Low or FrequencyLimit.High) == FrequencyLimit.Low ? Parity.Even : Parity.Odd;
}
