namespace AddedMass;

/// <summary>
/// Sums the hemisphere's series with a smooth taper, as long as the point's distance from the waterline, or from a
/// break of the load, calls for.
/// </summary>
/// <remarks>
/// The extended load has a kink or a jump at the waterline, so on the body the terms fall only as a power of n. At a
/// distance d from the waterline they oscillate or decay as e^(−nd), and a taper of length L whose slope is a Gaussian
/// leaves an error of exp(−(Ld/24)²). On the waterline itself the error of a tapered sum has an expansion in 1/L, and a
/// combination of four tapers removes its first three terms.
/// </remarks>
internal sealed class WaterlineSummation
{
    /// <summary>The Ld at which the error of the taper is below rounding.</summary>
    private const double Resolving = 150;

    private const int ShortestTaper = 64, LongestKept = 1 << 20;

    /// <summary>By this degree the extrapolation on the waterline has reached rounding, for a load without fine detail.</summary>
    private const int EnoughOnWaterline = 1 << 16;

    /// <summary>Points this close to the waterline are on it, but for the rounding of their coordinates.</summary>
    private const double OnWaterline = 1e-12;

    /// <summary>One filter for each length of taper, doubling, and then the one for the waterline. Long ones have no weights here.</summary>
    private readonly List<(int Degree, double[]? Weights)> _filters = [];

    private readonly double[]? _latitudes;
    private readonly double _leastDistance;
    private readonly int _flat;

    /// <param name="flat">The last degree that is never tapered; it covers the load's own detail. Null if the series is finite.</param>
    /// <param name="degree">The last degree of the series.</param>
    /// <param name="breaks">The depths of the load's breaks and thin layers. With null, any point of the body may be as bad as the waterline.</param>
    public WaterlineSummation(int? flat, int degree, IEnumerable<double>? breaks)
    {
        _latitudes = breaks?.Select(Math.Asin).ToArray();
        _flat = flat ?? degree;
        int longest = degree - _flat;
        void Add(int length) => _filters.Add((_flat + length, length > LongestKept ? null : Taper.Create(_flat, length)));
        for (int length = ShortestTaper; length < longest; length *= 2)
        {
            Add(length);
        }

        Add(longest);
        _leastDistance = flat is null ? 0 : Resolving / longest;
        int start = (int)Math.Min(degree, Math.Max(_flat, Resolving / _latitudes?.DefaultIfEmpty(double.PositiveInfinity).Min() ?? degree));
        ResolvesWaterline = degree / 32 >= Math.Max(start, ShortestTaper) && start <= LongestKept / 32;
        int enough = Math.Min(Math.Min(degree, LongestKept), Math.Max(EnoughOnWaterline, 256 * Math.Min(start, LongestKept)));
        _filters.Add(ResolvesWaterline ? (enough, Extrapolating(enough)) : _filters[^1]);
    }

    private bool ResolvesWaterline { get; }

    public static bool IsOnWaterline(double radius, double z) => radius <= 1 + OnWaterline && z >= -OnWaterline;

    /// <summary>The load at a point of the waterline, which makes the velocity singular at the high limit. 0 at any other point.</summary>
    public static double LoadOnWaterline(ILoad load, double x, double y, double z)
    {
        double radius = FieldPoints.Radius(x, y, z), value = 0;
        if (IsOnWaterline(radius, z))
        {
            (x, y, z) = (x / radius, y / radius, 0);
            load.Evaluate(new(in x), new(in y), new(in z), new(ref value));
        }

        return value;
    }

    /// <summary>Whether the longest taper is too short for a point.</summary>
    [MethodImpl(Jit.Inline)]
    public bool IsUnresolved(double radius, double z) =>
        _leastDistance > 0 && Distance(radius, z) < _leastDistance && !(ResolvesWaterline && IsOnWaterline(radius, z));

    [MethodImpl(Jit.Inline)]
    public int LevelOf(double radius, double z)
    {
        if (_filters.Count <= 2 || IsOnWaterline(radius, z))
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

    public int Degree(int level) => _filters[level].Degree;

    /// <summary>The weights of a level from a degree on, for as many as a buffer has room for.</summary>
    public ReadOnlySpan<double> Filter(int level, int firstDegree, Span<double> buffer)
    {
        if (_filters[level].Weights is { } kept)
        {
            return kept.AsSpan(firstDegree, buffer.Length);
        }

        Taper.Fill(_flat, Degree(level) - _flat, firstDegree, buffer);
        return buffer;
    }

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
    [MethodImpl(Jit.Inline)]
    private double Distance(double radius, double z)
    {
        double outward = Math.Max(0, 2 * (radius - 1) / (radius + 1)), down = _latitudes is null ? 0 : Math.Abs(z) / radius;
        for (int i = 0; i < _latitudes?.Length; i++)
        {
            down = Math.Min(down, Math.Abs(Math.Asin(Math.Min(1, -z / radius)) - _latitudes[i]));
        }

        return Math.Sqrt((outward * outward) + (down * down));
    }
}
