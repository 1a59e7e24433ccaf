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

    /// <summary>Values of the load below this fraction of its size are rounding.</summary>
    private const double Noise = 1e-13;

    /// <summary>With the far-degree law, the default is at most this degree, and this many coefficients of a kind.</summary>
    private const int LawfulDegree = 1 << 20, LawfulCoefficients = 1 << 22;

    private readonly ILoad _load;
    private readonly Expansion _expansion;
    private readonly WaterlineSummation _summation;
    private readonly Parity _parity;
    private readonly double _noise;

    /// <summary>Expands a load. By default N is 2^20 for a load of up to four orders that follows a far-degree law, and less for others.</summary>
    /// <param name="load">The load.</param>
    /// <param name="limit">The frequency limit.</param>
    /// <param name="series">The degree and the route; the tolerance is not used.</param>
    /// <param name="options">How to run.</param>
    /// <exception cref="ArgumentException">A value is out of range, or the load is not finite at a point.</exception>
    /// <exception cref="InsufficientMemoryException">The series would not fit in memory.</exception>
    public FlowField(ILoad load, FrequencyLimit limit, SeriesOptions series = default, ExecutionOptions options = default)
    {
        var context = new Context(options);
        var expander = new Expander([load], limit, series, context);
        _load = load;
        _parity = expander.Parity;

        // A load that is smooth across the free surface has a finite series; summing its rounding errors would only harm it.
        int flat = 2 * expander.Shape.Degree;
        Expansion? expansion = IsSmooth(expander) && flat <= (series.Degree ?? flat)
            ? expander.TryProject((2 * flat) + 16, 0, int.MaxValue, context.Silent)?[0]
            : null;
        bool finite = expansion?.Parts.All(part => part.EndsBy(flat)) ?? false;
        expansion = finite ? expansion! : Expand(expander, series.Degree, context.Part(0, 0.9));
        Degree = finite ? flat : expansion.Degree;
        _noise = Noise * (expansion.Doubt?.Size ?? Math.Sqrt(expansion.MeanSquare));
        int stored = Math.Min(Degree, Math.Min(LawfulDegree, LawfulCoefficients / Math.Max(1, expansion.Parts.Length)));
        _expansion = expansion with { Parts = Array.ConvertAll(expansion.Parts, part => part.Stored(stored, context.Silent)) };
        _summation = new WaterlineSummation(finite ? null : Math.Min(2 * expander.Shape.Degree, Degree / 2), Degree, expander.Shape.Borders);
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
    /// The number of points whose velocity is singular or short of full accuracy: those within 150/N of the waterline or a break, or
    /// of the body if the load is rough. Points on the waterline that can be extrapolated to are not counted.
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
        var context = new Context(options);
        points.Sum(new TaperedSeries(_expansion, _summation, context.Nested), _parity, context);
        int unresolved = 0;
        for (int i = 0; i < x.Length; i++)
        {
            double radius = FieldPoints.Radius(x[i], y[i], z[i]);
            double jump = _parity == Parity.Odd ? WaterlineSummation.LoadOnWaterline(_load, x[i], y[i], z[i]) : 0;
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
            Expansion[]? found = expander.UsesLaws && lawful > expander.ModestDegree
                ? expander.TryExtend(lawful, lawful, context, expander.ModestDegree) : null;
            if ((found ?? expander.TryProject(expander.ModestDegree, expander.ModestDegree, int.MaxValue, context)) is [Expansion expansion])
            {
                return expansion;
            }
        }
    }

    /// <summary>Far coefficients are computed window by window as they are summed, so memory does not limit the degree.</summary>
    private readonly struct TaperedSeries(Expansion expansion, WaterlineSummation summation, Context context) : ISummation
    {
        public int MaxOrder => expansion.Parts is [.., Part last] ? last.Order : 0;

        public int LevelOf(double radius, double z) => summation.LevelOf(radius, z);

        public int Degree(int level) => summation.Degree(level);

        public bool Has(int order) => (expansion.Find(2 * order) ?? expansion.Find((2 * order) + 1)) is not null;

        public void Fill(int level, int order, int firstDegree, Span<double> cosine, Span<double> sine)
        {
            ReadOnlySpan<double> weights = summation.Filter(level, firstDegree, stackalloc double[cosine.Length]);
            for (int part = 0; part < 2; part++)
            {
                Span<double> window = part == 0 ? cosine : sine;
                window.Clear();
                expansion.Find((2 * order) + part)?.Write(firstDegree, window, context);
                TensorPrimitives.Multiply(window, weights, window);
            }
        }
    }
}
