namespace AddedMass;

/// <summary>
/// A grid on the whole sphere: rings from the north pole to the south, symmetric about the equator, each with equally spaced
/// longitudes from 0. Lengths whose prime factors are 2, 3 and 5 are fastest, and any other works.
/// </summary>
public sealed record SphereGrid
{
    /// <summary>The most rings, and the most longitudes.</summary>
    public const int MaxSize = 1 << 25;

    private SphereGrid(int rings, int longitudes, bool equiangular, bool poles)
    {
        Rings = Require.InRange(rings, poles ? 2 : 1, MaxSize);
        Longitudes = Require.InRange(longitudes, 1, MaxSize);
        (IsEquiangular, HasPoles) = (equiangular, poles);
    }

    /// <summary>The number of rings R.</summary>
    public int Rings { get; }

    /// <summary>The number of longitudes L.</summary>
    public int Longitudes { get; }

    /// <summary>The degree to which analysis is exact: R − 1 on a Gauss grid, and (R − 1)/2 on an equiangular one.</summary>
    public int MaxDegree => IsEquiangular ? (Rings - 1) / 2 : Rings - 1;

    /// <summary>The order to which analysis is exact: (L − 1)/2, or <see cref="MaxDegree"/> if that is less.</summary>
    public int MaxOrder => Math.Min(MaxDegree, (Longitudes - 1) / 2);

    internal bool IsEquiangular { get; }

    internal bool HasPoles { get; }

    /// <summary>Rings at the nodes of a Gauss–Legendre rule.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A size is out of range.</exception>
    public static SphereGrid Gauss(int rings, int longitudes) => new(rings, longitudes, equiangular: false, poles: false);

    /// <summary>Rings at θ = πi/(R − 1) with the poles, and at θ = π(i + ½)/R without them.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A size is out of range.</exception>
    public static SphereGrid Equiangular(int rings, int longitudes, bool poles) => new(rings, longitudes, equiangular: true, poles);

    /// <summary>Writes the northern rings, and every ring's colatitude and weight.</summary>
    internal void Fill(in Rings northern, double[] colatitudes, double[] weights)
    {
        if (IsEquiangular)
        {
            EquiangularRule.Fill(HasPoles, northern, colatitudes, weights);
            return;
        }

        northern.Fill(RingRule.Even, Rings, new Context(default));
        GaussLegendre.Compute(new double[Rings], weights, colatitudes, ExecutionOptions.SingleThreaded);
    }
}
