namespace AddedMass;

/// <summary>
/// A grid on the whole sphere: rings from the north pole to the south, each with equally spaced longitudes. Lengths whose prime
/// factors are 2, 3 and 5 are fastest, and any other works.
/// </summary>
public sealed record SphereGrid
{
    /// <summary>The most rings, and the most longitudes.</summary>
    public const int MaxSize = 1 << 25;

    /// <summary>For rings at equal steps, how many poles are among them.</summary>
    private readonly int? _poles;

    private SphereGrid(int rings, int longitudes, int? poles)
    {
        Rings = Require.InRange(rings, poles > 0 ? 2 : 1, MaxSize);
        Longitudes = Require.InRange(longitudes, 1, MaxSize);
        _poles = poles;
    }

    /// <summary>The number of rings R.</summary>
    public int Rings { get; }

    /// <summary>The number of longitudes L.</summary>
    public int Longitudes { get; }

    /// <summary>The longitude of each ring's first sample, in radians. It is 0 unless set, as by <c>grid with { FirstLongitude = … }</c>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is not from −2π to 2π.</exception>
    public double FirstLongitude
    {
        get;
        init => field = Math.Abs(value) <= Math.Tau ? value : throw Require.OutOfRange("firstLongitude", value, "from −2π to 2π, in radians");
    }

    /// <summary>
    /// The degree to which analysis is exact: R − 1 on a Gauss grid, (R − 1)/2 on an equiangular one, and R/2 − 1 on Driscoll and Healy's.
    /// </summary>
    public int MaxDegree => _poles is null ? Rings - 1 : (Rings - LoneRings - 1) / 2;

    /// <summary>The order to which analysis is exact: (L − 1)/2, or <see cref="MaxDegree"/> if that is less.</summary>
    public int MaxOrder => Math.Min(MaxDegree, (Longitudes - 1) / 2);

    /// <summary>1 if the first ring is a pole without a mirror image. All others are symmetric about the equator.</summary>
    internal int LoneRings => _poles == 1 ? 1 : 0;

    /// <summary>Rings at the nodes of a Gauss–Legendre rule.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A size is out of range.</exception>
    public static SphereGrid Gauss(int rings, int longitudes) => new(rings, longitudes, null);

    /// <summary>Rings at θ = πi/(R − 1) with the poles, and at θ = π(i + ½)/R without them.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A size is out of range.</exception>
    public static SphereGrid Equiangular(int rings, int longitudes, bool poles) => new(rings, longitudes, poles ? 2 : 0);

    /// <summary>Rings at θ = πi/R: the north pole, which has no weight in an analysis, but not the south.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A size is out of range.</exception>
    public static SphereGrid DriscollHealy(int rings, int longitudes) => new(rings, longitudes, 1);

    /// <summary>Makes the northern rings that have a mirror image, and writes every ring's colatitude and weight.</summary>
    internal RingGrid Build(double[] colatitudes, double[] weights)
    {
        var grid = new RingGrid((Rings - LoneRings + 1) / 2, Longitudes, 0, first: FirstLongitude);
        if (_poles is int poles)
        {
            EquiangularRule.Fill(poles, grid.Rings, colatitudes.AsSpan(LoneRings), weights.AsSpan(LoneRings));
            return grid;
        }

        grid.Rings.Fill(RingRule.Even, Rings, new Context(default));
        GaussLegendre.Compute(new double[Rings], weights, colatitudes, ExecutionOptions.SingleThreaded);
        return grid;
    }
}
