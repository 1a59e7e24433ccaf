namespace AddedMass;

/// <summary>The resolution that a load needs on the wetted half.</summary>
/// <param name="MaxOrder">The highest order that the load has, or null if its orders do not die out: it has a kink or a jump in longitude.</param>
/// <param name="Degree">The degree of a polynomial that matches the load to rounding, or null if the load is not smooth.</param>
public readonly record struct LoadProfile(int? MaxOrder, int? Degree)
{
    /// <summary>Measures a load by sampling it ever more finely.</summary>
    /// <remarks>
    /// A spot of radius below 0.011 radians, or a band narrower than 3.2e-4, may fall between the samples.
    /// A load that needs an order above 2,300 or a degree above 3,000 counts as not smooth.
    /// </remarks>
    /// <exception cref="ArgumentException">The load is not finite at a point.</exception>
    public static LoadProfile Measure(ILoad load, ExecutionOptions options = default)
    {
        // A load that is smooth only on a scale far below its own size needs several pieces, and no one polynomial matches it.
        LoadShape shape = LoadProbe.Measure(load, new Context(options));
        return new(shape.MaxOrder, shape.Pieces is [{ Degree: not null }] ? shape.Degree : null);
    }

    /// <summary>Says what kind of load it is, from the same samples as <see cref="Measure"/>.</summary>
    /// <exception cref="ArgumentException">The load is not finite at a point.</exception>
    public static LoadKind Classify(ILoad load, ExecutionOptions options = default) =>
        LoadProbe.Measure(load, new Context(options)).Reported;
}
