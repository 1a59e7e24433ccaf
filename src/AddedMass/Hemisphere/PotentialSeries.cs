namespace AddedMass;

/// <summary>The coefficients a_nm and b_nm of one load's potential up to a degree, to be read in windows.</summary>
/// <remarks>
/// By <see cref="SeriesMethod.Auto"/> a smooth load is set up in a time that does not depend on the degree, and a window costs
/// time in proportion to its length and no memory. Its coefficients are then within about 1e-9 relative at the low limit
/// and 1e-11 at the high one, for the orders that make up the bulk of the load. A coefficient has the same bits in any window.
/// A series is immutable and can be shared between threads.
/// </remarks>
public sealed class PotentialSeries
{
    private readonly Expansion _expansion;
    private readonly int _maxOrder;

    /// <summary>Expands a load.</summary>
    /// <param name="load">The load.</param>
    /// <param name="limit">The frequency limit.</param>
    /// <param name="degree">The last degree N; see <see cref="SeriesOptions.Degree"/> for its range.</param>
    /// <param name="method">The route.</param>
    /// <param name="maxOrder">Unless null, the last order to compute.</param>
    /// <param name="options">How to run.</param>
    /// <exception cref="ArgumentException">A value is out of range, or the load is not finite at a point.</exception>
    /// <exception cref="InsufficientMemoryException">The quadrature would not fit in memory.</exception>
    public PotentialSeries(
        ILoad load,
        FrequencyLimit limit,
        int degree,
        SeriesMethod method = SeriesMethod.Auto,
        int? maxOrder = null,
        ExecutionOptions options = default)
    {
        var context = new Context(options);
        var expander = new Expander([load], limit, new() { Degree = degree, Method = method }, context);
        _maxOrder = Require.InRange(maxOrder ?? degree, 0, degree, nameof(maxOrder));
        _expansion = expander.Expand(degree, _maxOrder, context);
        Orders = [.. _expansion.Parts.Select(part => part.Order).Where(order => order <= _maxOrder).Distinct()];
        RoundingDegree = _expansion.LostFrom() is { } lost && !_expansion.EndsAt(lost) ? lost : null;
        context.Report(1);
    }

    /// <summary>The last degree N.</summary>
    public int Degree => _expansion.Degree;

    /// <summary>What the load is. If it is rough, the coefficients carry the error of a grid of at least 1024 rings.</summary>
    public LoadKind Kind => _expansion.Shape.Reported;

    /// <summary>The orders that the load has, ascending. The coefficients of the others are 0.</summary>
    public IReadOnlyList<int> Orders { get; }

    /// <summary>
    /// The degree from which the coefficients of every order have sunk into rounding and have fewer than three digits.
    /// Null if they keep their digits, or if the series simply ends.
    /// </summary>
    public int? RoundingDegree { get; }

    /// <summary>Writes the coefficients of one order at consecutive degrees. On one thread nothing is allocated.</summary>
    /// <param name="order">The order m.</param>
    /// <param name="firstDegree">The degree at index 0, from m on. The window must end by <see cref="Degree"/>.</param>
    /// <param name="cosine">Receives a_nm, unless it is empty.</param>
    /// <param name="sine">Receives b_nm, unless it is empty.</param>
    /// <param name="normalization">The scale of the functions that the coefficients multiply.</param>
    /// <param name="options">How to run.</param>
    /// <exception cref="ArgumentException">The window is out of range, or the spans overlap.</exception>
    public void Fill(
        int order,
        int firstDegree,
        Span<double> cosine,
        Span<double> sine = default,
        Normalization normalization = Normalization.FourPi,
        ExecutionOptions options = default)
    {
        Require.InRange(order, 0, _maxOrder);
        Require.InRange(firstDegree, order, Degree);
        Require.InRange(Math.Max(cosine.Length, sine.Length), 0, Degree - firstDegree + 1, "the length of the window");
        Require.Apart(cosine, sine);
        Normalizations.Check(normalization);
        var context = new Context(options);
        for (int part = 0; part < 2; part++)
        {
            Span<double> window = part == 0 ? cosine : sine;
            window.Clear();
            _expansion.Find((2 * order) + part)?.Write(firstDegree, window, context.Step(part, 2));
            Normalizations.ConvertCoefficients(window, order, firstDegree, normalization);
        }

        context.Report(1);
    }
}
