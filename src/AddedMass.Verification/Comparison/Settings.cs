namespace AddedMass.Verification;

/// <summary>What the user says about a run. A value given here overrides the file's.</summary>
internal sealed record Settings(double? Radius)
{
    public double? Gravity { get; init; }

    public double? Density { get; init; }

    public double? LengthScale { get; init; }

    public double? Depth { get; init; }

    public (double X, double Y, double Z)? Center { get; init; }

    public (double X, double Y)? Position { get; init; }

    /// <summary>Whether the damping stands where the added mass should, and the reverse.</summary>
    public bool SwapColumns { get; init; }

    public FrequencyUnit? FrequencyUnit { get; init; }

    public LimitRows? LimitRows { get; init; }

    public bool? Dimensional { get; init; }

    public bool? DampingOverOmega { get; init; }
}
