namespace AddedMass;

/// <summary>
/// Sums the hemisphere's series with a smooth taper, as long as the point's distance from the waterline calls for.
/// </summary>
/// <remarks>
/// The extended load has a kink or a jump at the waterline, so on the body the terms fall only as a power of n. At a
/// distance d from the waterline they oscillate or decay as e^(−nd), and a taper of length L whose slope is a Gaussian
/// leaves an error of exp(−(Ld/24)²). On the waterline itself the error of a tapered sum has an expansion in 1/L, and a
/// combination of four tapers removes its first three terms.
/// </remarks>
internal sealed class WaterlineSummation : ISummation
{
    /// <summary>The Ld at which the error of the taper is below rounding.</summary>
    private const double Resolving = 150;

    private const int ShortestTaper = 64;

    /// <summary>By this degree the extrapolation on the waterline has reached rounding, for a load without fine detail.</summary>
    private const int EnoughOnWaterline = 1 << 16;

    /// <summary>Points this close to the waterline are on it, but for the rounding of their coordinates.</summary>
    private const double OnWaterline = 1e-12;

    /// <summary>One filter for each length of taper, doubling, and then the one for the waterline.</summary>
    private readonly List<double[]> _filters = [];
    private readonly bool _smooth;
    private readonly double _leastDistance;

    /// <param name="flat">The last degree that is never tapered; it covers the load's own detail. Null if the series is finite.</param>
    /// <param name="degree">The last degree of the series.</param>
    /// <param name="smooth">Whether the load is smooth. If not, any point of the body may be as bad as the waterline.</param>
    public WaterlineSummation(int? flat, int degree, bool smooth)
    {
        _smooth = smooth;
        if (flat is not { } start || start == degree)
        {
            _filters.Add([.. Enumerable.Repeat(1.0, degree + 1)]);
            _leastDistance = flat is null ? 0 : double.PositiveInfinity;
            return;
        }

        int longest = degree - start;
        for (int length = ShortestTaper; length < longest; length *= 2)
        {
            _filters.Add(Taper.Create(start, length));
        }

        _filters.Add(Taper.Create(start, longest));
        _leastDistance = Resolving / longest;
        ResolvesWaterline = smooth && degree / 32 >= Math.Max(start, ShortestTaper);
        _filters.Add(ResolvesWaterline ? Extrapolating(Math.Min(degree, Math.Max(EnoughOnWaterline, 256 * start))) : _filters[^1]);
    }

    private bool ResolvesWaterline { get; }

    public static bool IsOnWaterline(double radius, double z) => radius <= 1 + OnWaterline && z >= -OnWaterline;

    /// <summary>Whether the longest taper is too short for a point.</summary>
    public bool IsUnresolved(double radius, double z) =>
        Distance(radius, z) < _leastDistance && !(ResolvesWaterline && IsOnWaterline(radius, z));

    public int LevelOf(double radius, double z)
    {
        if (_filters.Count == 1 || IsOnWaterline(radius, z))
        {
            return _filters.Count - 1;
        }

        int level = 0;
        for (double reach = ShortestTaper * Distance(radius, z); reach < Resolving && level < _filters.Count - 2; reach *= 2)
        {
            level++;
        }

        return level;
    }

    public int Degree(int level) => _filters[level].Length - 1;

    public ReadOnlySpan<double> Filter(int level) => _filters[level];

    /// <summary>The tapers have one shape, flat for their first quarter, so that they differ in scale alone.</summary>
    private static double[] Extrapolating(int degree)
    {
        ReadOnlySpan<double> weights = [64.0 / 21, -56.0 / 21, 14.0 / 21, -1.0 / 21];
        double[] filter = new double[degree + 1];
        for (int halvings = 0; halvings < weights.Length; halvings++)
        {
            int quarter = (degree / 32) << (3 - halvings);
            double[] taper = Taper.Create(quarter, 3 * quarter);
            for (int n = 0; n < taper.Length; n++)
            {
                filter[n] += weights[halvings] * taper[n];
            }
        }

        return filter;
    }

    /// <summary>A lower bound on the distance in (ln r, latitude), in which the terms are exponentials.</summary>
    private double Distance(double radius, double z)
    {
        double outward = Math.Max(0, 2 * (radius - 1) / (radius + 1)), down = _smooth ? z / radius : 0;
        return Math.Sqrt((outward * outward) + (down * down));
    }
}
