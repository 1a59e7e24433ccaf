namespace AddedMass;

/// <summary>The resolution that a load needs on the wetted half.</summary>
/// <param name="MaxOrder">The highest order that the load has, or null if its orders do not die out: it has a kink or a jump in longitude.</param>
/// <param name="Degree">The degree of a polynomial that matches the load to rounding, or null if the load is not smooth.</param>
public readonly record struct LoadProfile(int? MaxOrder, int? Degree)
{
    /// <summary>Measures a load by sampling it ever more finely.</summary>
    /// <remarks>
    /// The first grid has a spacing of about 0.03 radians, and a feature that leaves no trace on it is missed.
    /// A load that needs a degree above about 750 counts as not smooth.
    /// </remarks>
    /// <exception cref="ArgumentException">The load is not finite at a point.</exception>
    public static LoadProfile Measure(ILoad load, ExecutionOptions options = default)
    {
        ArgumentNullException.ThrowIfNull(load);
        return LoadProbe.Measure(load, new Context(options).Silent);
    }

    /// <summary>The profile that covers both.</summary>
    internal LoadProfile Union(LoadProfile other) => new(Larger(MaxOrder, other.MaxOrder), Larger(Degree, other.Degree));

    private static int? Larger(int? first, int? second) => first is { } a && second is { } b ? Math.Max(a, b) : null;
}
