namespace AddedMass;

/// <summary>The potential of one load at one limit, up to a degree N. Two of them give the series A′ = 3 Σ (n + 1)(a a + b b).</summary>
internal abstract class Expansion
{
    /// <summary>The mean of the load squared over the wetted half.</summary>
    public abstract double MeanSquare { get; }

    /// <summary>A bound on the terms of the load's own series beyond N; see <see cref="SeriesSum.TailBound"/>.</summary>
    public abstract double TailBound { get; }

    /// <summary>For a load that is not smooth and was sampled.</summary>
    public virtual RingRoughness? Roughness => null;

    /// <summary>Writes what each rung of a ladder adds to the series of this load and another of the same route.</summary>
    public abstract void Increments(Expansion other, ReadOnlySpan<int> degrees, Span<double> increments, in Context context);

    public abstract HarmonicCoefficients Coefficients(in Context context);
}
