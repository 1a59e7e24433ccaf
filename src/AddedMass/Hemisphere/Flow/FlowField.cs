using System.Numerics.Tensors;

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

    /// <summary>Coefficients and values of the load below this fraction of its size are rounding.</summary>
    private const double Noise = 1e-13;

    private readonly ILoad _load;
    private readonly HarmonicCoefficients _potential;
    private readonly WaterlineSummation _summation;
    private readonly Parity _parity;
    private readonly double _noise;

    /// <summary>Expands a load. By default N is 65,536 for a translation and less for a load with many orders.</summary>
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
        int flat = 2 * (expander.Profile.Degree ?? 0), degree = series.Degree ?? expander.AffordableDegree;
        bool smooth = expander.Profile.Degree is not null;
        Expansion expansion = Expand(expander, smooth ? (2 * flat) + 16 : degree, smooth ? context.Silent : context);
        _noise = Noise * Math.Sqrt(expansion.MeanSquare);
        _potential = expansion.Coefficients(context.Silent);
        bool finite = smooth && flat <= degree && EndsBy(flat);
        if (smooth && !finite)
        {
            _potential = Expand(expander, degree, context).Coefficients(context.Silent);
        }

        Degree = finite ? flat : degree;
        _summation = new WaterlineSummation(finite ? null : Math.Min(flat, degree / 2), Degree, smooth);
        context.Report(1);
    }

    /// <summary>The highest degree N that is summed.</summary>
    public int Degree { get; }

    /// <summary>Why a point cannot be evaluated, as a phrase that starts with its coordinates, or null if it can.</summary>
    public static string? CheckPoint(double x, double y, double z) => FieldPoints.Fault(x, y, z, Highest);

    /// <summary>Computes ψ and the velocity (u, v, w) at points. On one thread nothing is allocated.</summary>
    /// <remarks>
    /// All spans have one element for each point. A point less than 1e-6 inside the body is moved onto it. At the high limit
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
        Span<double> u,
        Span<double> v,
        Span<double> w,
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
                (potential[i], u[i], v[i], w[i]) = (0, 0, 0, Math.CopySign(double.PositiveInfinity, jump));
            }

            unresolved += Math.Abs(jump) > _noise || _summation.IsUnresolved(radius, z[i]) ? 1 : 0;
        }

        return unresolved;
    }

    private static Expansion Expand(Expander expander, int degree, in Context context) =>
        expander.Expand(degree, Expander.ResolutionFor(degree), degree + 1, context)[0];

    private bool EndsBy(int degree)
    {
        for (int part = 2 * _potential.MinOrder; part <= (2 * _potential.MaxOrder) + 1; part++)
        {
            Span<double> rest = _potential.Part(part / 2, sine: part % 2 == 1)[Math.Max(0, degree + 1 - (part / 2))..];
            if (Math.Abs(TensorPrimitives.MaxMagnitude(rest)) * (degree + 2) > _noise)
            {
                return false;
            }
        }

        return true;
    }

    private double LoadOnWaterline(double x, double y)
    {
        double z = 0, value = 0;
        _load.Evaluate(new(in x), new(in y), new(in z), new(ref value));
        return value;
    }
}
