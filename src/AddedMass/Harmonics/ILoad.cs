namespace AddedMass;

/// <summary>
/// A real function on the unit sphere. On the hemisphere it is the normal velocity, positive into the water, and is
/// evaluated only where z ≤ 0. It may be called from several threads at once. A struct is called without boxing by the plans.
/// </summary>
public interface ILoad
{
    /// <summary>Writes the function's value at each point. The four spans have the same length.</summary>
    void Evaluate(ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z, Span<double> values);
}
