namespace AddedMass;

/// <summary>The route from a load to its coefficients.</summary>
public enum SeriesMethod
{
    /// <summary>
    /// Gauss–Legendre quadrature, for any load, in O(N²) time for each order. Its error is absolute, so far coefficients lose
    /// their digits.
    /// </summary>
    Quadrature,

    /// <summary>Closed-form integrals, for a <see cref="Polynomial"/> or a <see cref="Mode"/>, in O(N) time.</summary>
    Exact,

    /// <summary>
    /// <see cref="Exact"/> for a polynomial. For a load that is smooth or has breaks along latitudes: quadrature up to a hand-over
    /// degree and the far-degree law beyond it, in O(N) time, if that law predicts the quadrature. Otherwise <see cref="Quadrature"/>.
    /// </summary>
    Auto,
}

/// <summary>How far, and by which route, a series is computed. The default chooses the degree and uses <see cref="SeriesMethod.Auto"/>.</summary>
public readonly record struct SeriesOptions
{
    /// <summary>
    /// The degree N at which to cut the series: at most <see cref="AssociatedLegendre.MaxDegree"/> by quadrature and
    /// <see cref="HarmonicCoefficients.DegreeLimit"/> by the exact route or the far-degree law. With null it rises until the tolerance is met or
    /// a few seconds' work is spent.
    /// </summary>
    public int? Degree { get; init; }

    /// <summary>The absolute error in A′ to aim for. With null it is 1e-12, times the size of A′ where that is above 1.</summary>
    public double? Tolerance
    {
        get;
        init => field = value is { } tolerance ? Require.Positive(tolerance) : null;
    }

    /// <summary>The route.</summary>
    public SeriesMethod Method
    {
        // Stored so that the default is Auto.
        get => field ^ SeriesMethod.Auto;
        init => field = Require.Defined(value, value is >= SeriesMethod.Quadrature and <= SeriesMethod.Auto, "method") ^ SeriesMethod.Auto;
    }

    internal int MaxDegree => Method == SeriesMethod.Quadrature ? AssociatedLegendre.MaxDegree : HarmonicCoefficients.DegreeLimit;

    internal void RequireDegree()
    {
        if (Degree is { } degree)
        {
            Require.InRange(degree, 0, MaxDegree);
        }
    }

    internal double ToleranceFor(double size) => Tolerance ?? (1e-12 * Math.Max(1, size));
}
