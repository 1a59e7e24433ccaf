namespace AddedMass;

/// <summary>The coefficients a_nm and b_nm of one load's potential up to a degree, to be read in windows.</summary>
/// <remarks>
/// By <see cref="SeriesMethod.Auto"/> a load that is smooth, or has breaks along latitudes, is set up in a time that does not
/// depend on the degree, and a window costs time in proportion to its length and no memory. <see cref="FillErrorEstimates"/> says
/// how many digits each coefficient has. A coefficient has the same bits in any window.
/// A series is immutable and can be shared between threads.
/// </remarks>
public sealed class PotentialSeries
{
    private readonly Expansion _expansion;
    private readonly int _maxOrder;
    private readonly Parity _parity;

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
        RoundingDegree = _expansion.LostFrom();
        _parity = expander.Parity;
        context.Report(1);
    }

    /// <summary>The last degree N.</summary>
    public int Degree => _expansion.Degree;

    /// <summary>What the load is. If it is rough, the coefficients carry the error of a grid.</summary>
    public LoadKind Kind => _expansion.Shape.Reported;

    /// <summary>The orders that the load has, ascending. The coefficients of the others are 0.</summary>
    public IReadOnlyList<int> Orders { get; }

    /// <summary>
    /// The degree from which the coefficients of every order are below 1,000 times their error estimates, and so have fewer
    /// than three digits. Null if they keep their digits, or are known to be 0.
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
        RequireWindow(order, firstDegree, Math.Max(cosine.Length, sine.Length), normalization);
        Require.Apart(cosine, sine);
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

    /// <summary>Writes, for each degree of a window, a bound on the absolute errors of its a_nm and b_nm. Nothing is allocated.</summary>
    /// <remarks>
    /// It covers rounding, the grid of a rough load, the far-degree law and terms that were taken as 0. It cannot cover an
    /// undeclared feature that no sample shows: one that is too narrow, or below 1e-12 of the load.
    /// </remarks>
    /// <param name="order">The order m.</param>
    /// <param name="firstDegree">The degree at index 0, as for <see cref="Fill"/>.</param>
    /// <param name="estimates">Receives the bounds, which are 0 where the coefficients are known to be 0.</param>
    /// <param name="normalization">That of the coefficients.</param>
    /// <exception cref="ArgumentException">The window is out of range.</exception>
    public void FillErrorEstimates(int order, int firstDegree, Span<double> estimates, Normalization normalization = Normalization.FourPi)
    {
        RequireWindow(order, firstDegree, estimates.Length, normalization);
        _expansion.WriteErrors(order, _parity, firstDegree, estimates);
        int last = estimates.LastIndexOfAnyExcept(0);
        Normalizations.ConvertCoefficients(estimates, order, firstDegree, normalization);

        // A coefficient that underflows loses up to the least double.
        for (int i = last; i >= 0; i -= 2)
        {
            estimates[i] += double.Epsilon;
        }
    }

    private void RequireWindow(int order, int firstDegree, int length, Normalization normalization)
    {
        Require.InRange(order, 0, _maxOrder);
        Require.InRange(firstDegree, order, Degree);
        Require.InRange(length, 0, Degree - firstDegree + 1, "the length of the window");
        Normalizations.Check(normalization);
    }
}
