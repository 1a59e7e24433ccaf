namespace AddedMass;

/// <summary>The potential ψ and the velocity ∇ψ of one load at one limit, on the body and in the water. Lengths are in radii.</summary>
/// <remarks>
/// For a smooth load ψ is within about 1e-13 and the velocity within about 1e-10 of the load's size, except within
/// 150/N of the waterline; <see cref="Evaluate"/> counts the points there. Exactly on the waterline the series is
/// extrapolated, and the error of a finite velocity falls as N⁻⁴. A field is immutable and can be shared between threads.
/// </remarks>
public sealed class FlowField
{
    /// <summary>How far above the free surface rounding may put a point that is meant to be on it.</summary>
    private const double Highest = 1e-12;

    /// <summary>Values of the load below this fraction of its size are rounding.</summary>
    private const double Noise = 1e-13;

    /// <summary>With the far-degree law only memory limits the degree: at most this degree, and this many coefficients of a kind.</summary>
    private const int LawfulDegree = 1 << 20, LawfulCoefficients = 1 << 22;

    private readonly ILoad _load;
    private readonly HarmonicCoefficients _potential;
    private readonly WaterlineSummation _summation;
    private readonly Parity _parity;
    private readonly double _noise;

    /// <summary>Expands a load. By default N is 2^20 for a smooth load of up to four orders, and less for others.</summary>
    /// <param name="load">The load.</param>
    /// <param name="limit">The frequency limit.</param>
    /// <param name="series">The degree and the route; the tolerance is not used.</param>
    /// <param name="options">How to run.</param>
    /// <exception cref="ArgumentException">A value is out of range, or the load is not finite at a point.</exception>
    /// <exception cref="InsufficientMemoryException">The series would not fit in memory.</exception>
    public FlowField(ILoad load, FrequencyLimit limit, SeriesOptions series = default, ExecutionOptions options = default)
    {
        var context = new Context(options);
        Require.InRange(series.Degree ?? 0, 0, AssociatedLegendre.MaxDegree, "degree");
        var expander = new Expander([load], limit, series, context);
        _load = load;
        _parity = expander.Parity;

        // A load that is smooth across the free surface has a finite series; summing its rounding errors would only harm it.
        int flat = 2 * expander.Shape.Degree;
        Expansion? expansion = IsSmooth(expander) && flat <= (series.Degree ?? flat)
            ? expander.TryProject((2 * flat) + 16, 0, int.MaxValue, context.Silent)?[0]
            : null;
        bool finite = expansion?.LostFrom() <= flat + 1;
        expansion = finite ? expansion! : Expand(expander, series.Degree, context.Part(0, 0.9));
        Degree = finite ? flat : expansion.Degree;
        _noise = Noise * (expansion.Doubt?.Size ?? Math.Sqrt(expansion.MeanSquare));
        int last = Math.Min(Degree, expansion.Parts.Length == 0 ? 0 : expansion.Parts[^1].Order);
        _potential = expansion.Potential(Degree, Math.Min(last, expansion.Parts.FirstOrDefault()?.Order ?? 0), last, context.Part(0.9, 1));
        _summation = new WaterlineSummation(finite ? null : Math.Min(2 * expander.Shape.Degree, Degree / 2), Degree, IsSmooth(expander));
        context.Report(1);
    }

    /// <summary>The highest degree N that is summed.</summary>
    public int Degree { get; }

    /// <summary>Why a point cannot be evaluated, as a phrase that starts with its coordinates, or null if it can.</summary>
    public static string? CheckPoint(double x, double y, double z) => FieldPoints.Fault(x, y, z, Highest);

    /// <summary>Computes ψ and the velocity (u, v, w) at points. On one thread nothing is allocated.</summary>
    /// <remarks>
    /// All spans have one element for each point, but u, v and w may all be empty to leave the velocity out.
    /// A point less than 1e-6 inside the body is moved onto it. At the high limit
    /// the velocity has a logarithmic singularity on the waterline wherever the load is not 0; there w is ±∞, and ψ, u and v
    /// are 0, as on the rest of the free surface. A result does not depend on the other points in the call.
    /// </remarks>
    /// <returns>
    /// The number of points whose velocity is singular or short of full accuracy: those within 150/N of the waterline, or
    /// of the body if the load is not smooth. Points on the waterline that can be extrapolated to are not counted.
    /// </returns>
    /// <exception cref="ArgumentException">A point is inside the body, above the water or not finite, or a span is short or overlaps another.</exception>
    public int Evaluate(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> z,
        Span<double> potential,
        Span<double> u = default,
        Span<double> v = default,
        Span<double> w = default,
        ExecutionOptions options = default)
    {
        var points = new FieldPoints(x, y, z, potential, u, v, w);
        points.RequireOutside(Highest);
        points.Sum(_potential, _parity, _summation, new Context(options));
        int unresolved = 0;
        for (int i = 0; i < x.Length; i++)
        {
            double radius = FieldPoints.Radius(x[i], y[i], z[i]);
            double jump = _parity == Parity.Odd && WaterlineSummation.IsOnWaterline(radius, z[i])
                ? LoadOnWaterline(x[i] / radius, y[i] / radius)
                : 0;
            if (Math.Abs(jump) > _noise)
            {
                potential[i] = 0;
                if (!w.IsEmpty)
                {
                    (u[i], v[i], w[i]) = (0, 0, Math.CopySign(double.PositiveInfinity, jump));
                }
            }

            unresolved += Math.Abs(jump) > _noise || _summation.IsUnresolved(radius, z[i]) ? 1 : 0;
        }

        return unresolved;
    }

    private static bool IsSmooth(Expander expander) => expander.Shape.Kind is LoadKind.Smooth or LoadKind.Zero;

    private static Expansion Expand(Expander expander, int? degree, Context context)
    {
        if (degree is { } given)
        {
            return expander.Expand(given, given, context);
        }

        for (; ; context = context.Silent)
        {
            int lawful = Math.Min(LawfulDegree, LawfulCoefficients / ((expander.Shape.MaxOrder ?? 0) + 1));
            Expansion[]? found = lawful > expander.ModestDegree ? expander.TryExtend(lawful, lawful, context, expander.ModestDegree) : null;
            if ((found ?? expander.TryProject(expander.ModestDegree, expander.ModestDegree, int.MaxValue, context)) is [Expansion expansion])
            {
                return expansion;
            }
        }
    }

    private double LoadOnWaterline(double x, double y)
    {
        double z = 0, value = 0;
        _load.Evaluate(new(in x), new(in y), new(in z), new(ref value));
        return value;
    }
}
