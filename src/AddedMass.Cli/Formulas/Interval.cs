namespace AddedMass.Cli;

/// <summary>The range that an expression takes over a box, to rounding. Both ends are NaN where it has no value at all.</summary>
internal readonly record struct Interval(double Low, double High)
{
    public static Interval All => new(double.NegativeInfinity, double.PositiveInfinity);

    public bool IsEmpty => double.IsNaN(Low);

    public double Middle => (Low + High) / 2;

    public Interval Abs => Low >= 0 ? this : High <= 0 ? -this : new(0, Math.Max(-Low, High));

    public static implicit operator Interval(double value) => new(value, value);

    public static Interval operator -(Interval a) => new(-a.High, -a.Low);

    public static Interval operator +(Interval a, Interval b) => Corners(a, b, (x, y) => x + y);

    public static Interval operator -(Interval a, Interval b) => a + -b;

    public static Interval operator *(Interval a, Interval b) => Corners(a, b, (x, y) => x == 0 || y == 0 ? 0 : x * y);

    public static Interval operator /(Interval a, Interval b) =>
        a * (b.Low < 0 && b.High > 0 ? All : b.High <= 0 ? -(-b).Map(x => 1 / (x + 0)) : b.Map(x => 1 / (x + 0)));

    /// <summary>The range of a function that is monotonic in each argument.</summary>
    public static Interval Corners(Interval a, Interval b, Func<double, double, double> function)
    {
        double p = function(a.Low, b.Low), q = function(a.Low, b.High), r = function(a.High, b.Low), s = function(a.High, b.High);
        Interval range = new(Math.Min(Math.Min(p, q), Math.Min(r, s)), Math.Max(Math.Max(p, q), Math.Max(r, s)));
        return a.IsEmpty || b.IsEmpty ? double.NaN : range.IsEmpty ? All : range;
    }

    public static Interval Power(Interval a, Interval b) =>
        b.Low != b.High || !double.IsInteger(b.Low) ? Corners(a.Within(0, double.PositiveInfinity), b, Math.Pow)
        : b.Low < 0 ? 1 / Power(a, -b)
        : Corners(double.IsEvenInteger(b.Low) ? a.Abs : a, b, Math.Pow);

    public static Interval Atan2(Interval y, Interval x) =>
        x.Low <= 0 && y.Low <= 0 && y.High >= 0 ? new(-Math.PI, Math.PI) : Corners(y, x, Math.Atan2);

    public override string ToString() => Invariant($"[{Low}, {High}]");

    public Interval Map(Func<double, double> monotonic) => Corners(this, 0, (x, _) => monotonic(x));

    public Interval Within(double least, double most) =>
        High < least || Low > most ? double.NaN : new Interval(Math.Max(Low, least), Math.Min(High, most));

    public Interval Union(Interval other) => IsEmpty ? other : other.IsEmpty ? this : new(Math.Min(Low, other.Low), Math.Max(High, other.High));

    /// <summary>The range of a function that runs between −1 and 1, with a crest at the given phase of every turn.</summary>
    public Interval Wave(Func<double, double> function, double crest)
    {
        Interval ends = Map(function);
        return new(Holds(crest + Math.PI, 2 * Math.PI) ? -1 : ends.Low, Holds(crest, 2 * Math.PI) ? 1 : ends.High);
    }

    /// <summary>Whether a point, or one of its repeats, lies in the interval.</summary>
    public bool Holds(double point, double period) => Math.Ceiling((Low - point) / period) <= Math.Floor((High - point) / period);
}
