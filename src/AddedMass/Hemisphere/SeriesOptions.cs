namespace AddedMass;

/// <summary>The route from a load to its coefficients.</summary>
public enum SeriesMethod
{
    /// <summary>Gauss–Legendre quadrature, for any load, in O(N²) time for each order.</summary>
    Quadrature,

    /// <summary>Closed-form integrals, for a <see cref="Polynomial"/> or a <see cref="Mode"/>, in O(N) time.</summary>
    Exact,
}

/// <summary>How far, and by which route, a series is computed. The default chooses the degree and uses quadrature.</summary>
public readonly record struct SeriesOptions
{
    /// <summary>
    /// The degree N at which to cut the series: at most <see cref="AssociatedLegendre.MaxDegree"/> by quadrature and
    /// <see cref="HarmonicCoefficients.DegreeLimit"/> by the exact route. With null it rises until the tolerance is met or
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
        get;
        init => field = Require.Defined(value, value is SeriesMethod.Quadrature or SeriesMethod.Exact, "method");
    }

    internal void RequireDegree()
    {
        if (Degree is { } degree)
        {
            Require.InRange(degree, 0, Method == SeriesMethod.Exact ? HarmonicCoefficients.DegreeLimit : AssociatedLegendre.MaxDegree);
        }
    }

    internal double ToleranceFor(double size) => Tolerance ?? (1e-12 * Math.Max(1, size));
}
