namespace AddedMass;

/// <summary>
/// Laplace's equation outside the unit sphere, with ψ → 0 far away. The solution is
/// ψ = Σ (a_nm cos mλ + b_nm sin mλ) P_n^m(cos θ) r^−(n+1).
/// </summary>
public static class ExteriorProblem
{
    /// <summary>Up to this many points are faster one at a time.</summary>
    private const int FewPoints = 4;

    /// <summary>The coefficients of ψ where ψ = f on the sphere, which are those of f.</summary>
    /// <param name="values">The coefficients of f, as from a <see cref="SpherePlan"/>.</param>
    /// <exception cref="ArgumentException">A coefficient is not finite.</exception>
    public static HarmonicCoefficients SolveDirichlet(HarmonicCoefficients values) => Solve(values, nameof(values), _ => 1);

    /// <summary>The coefficients of ψ where ∂ψ/∂r = h on the sphere, which are those of h over −(n + 1).</summary>
    /// <param name="normalDerivative">The coefficients of h, as from a <see cref="SpherePlan"/>.</param>
    /// <exception cref="ArgumentException">A coefficient is not finite.</exception>
    public static HarmonicCoefficients SolveNeumann(HarmonicCoefficients normalDerivative) =>
        Solve(normalDerivative, nameof(normalDerivative), degree => -(degree + 1.0));

    /// <summary>Sums ψ and its gradient (u, v, w) at points on or outside the sphere. On one thread nothing is allocated.</summary>
    /// <remarks>
    /// A point less than 1e-6 inside the sphere is moved onto it. All spans have one element for each point,
    /// but u, v and w may all be empty to leave the gradient out. A call with up to four points takes a route of its own, so a
    /// result may differ in its last bits from that in a larger call.
    /// </remarks>
    /// <exception cref="ArgumentException">A point is inside the sphere, a value is not finite, or a span is short or overlaps another.</exception>
    /// <exception cref="OverflowException">A result is too large for a double.</exception>
    public static void Evaluate(
        HarmonicCoefficients solution,
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> z,
        Span<double> potential,
        Span<double> u = default,
        Span<double> v = default,
        Span<double> w = default,
        ExecutionOptions options = default) =>
        Sum(solution, new FieldPoints(x, y, z, potential, u, v, w), options);

    /// <summary>
    /// As <see cref="Evaluate"/>, at any points but the centre. Inside the sphere the finite series is continued as it stands,
    /// as a geomagnetic model is near the poles; its terms and their errors grow as r^−n there.
    /// </summary>
    /// <exception cref="ArgumentException">A point is at the centre, a value is not finite, or a span is short or overlaps another.</exception>
    /// <exception cref="OverflowException">A result is too large for a double.</exception>
    public static void EvaluateAnywhere(
        HarmonicCoefficients solution,
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> z,
        Span<double> potential,
        Span<double> u = default,
        Span<double> v = default,
        Span<double> w = default,
        ExecutionOptions options = default) =>
        Sum(solution, new FieldPoints(x, y, z, potential, u, v, w) { Inside = true }, options);

    private static void Sum(HarmonicCoefficients solution, in FieldPoints points, in ExecutionOptions options)
    {
        ArgumentNullException.ThrowIfNull(solution);
        Require.InRange(solution.MaxDegree, 0, AssociatedLegendre.MaxDegree);
        points.RequireOutside(double.PositiveInfinity);
        var context = new Context(options);
        if (points.Count is > 0 and <= FewPoints && solution.MaxDegree <= PointSum.MaxDegree && points.TrySumEach(solution, context))
        {
            return;
        }

        solution.RequireFinite(nameof(solution));
        points.Sum(new WholeSeries(solution), null, context);
        if (points.IndexOfNonFinite() is >= 0 and int i)
        {
            throw new OverflowException(Invariant($"The result at the point of index {i} is too large for a double."));
        }
    }

    private static HarmonicCoefficients Solve(HarmonicCoefficients boundary, string name, Func<int, double> divisor)
    {
        ArgumentNullException.ThrowIfNull(boundary, name);
        boundary.RequireFinite(name);
        var solution = new HarmonicCoefficients(boundary.MaxDegree, boundary.MinOrder, boundary.MaxOrder);
        for (int order = boundary.MinOrder; order <= boundary.MaxOrder; order++)
        {
            Span<double> a = boundary.Cosine(order), b = boundary.Sine(order), cosine = solution.Cosine(order), sine = solution.Sine(order);
            for (int i = 0; i < a.Length; i++)
            {
                cosine[i] = a[i] / divisor(order + i);
                sine[i] = b[i] / divisor(order + i);
            }
        }

        return solution;
    }

    private readonly struct WholeSeries(HarmonicCoefficients series) : ISummation
    {
        public int MaxOrder => series.MaxOrder;

        public int LevelOf(double radius, double z) => 0;

        public int Degree(int level) => series.MaxDegree;

        public bool Has(int order) =>
            order >= series.MinOrder && (series.Cosine(order).ContainsAnyExcept(0) || series.Sine(order).ContainsAnyExcept(0));

        public void Fill(int level, int order, int firstDegree, Span<double> cosine, Span<double> sine)
        {
            series.Cosine(order).Slice(firstDegree - order, cosine.Length).CopyTo(cosine);
            series.Sine(order).Slice(firstDegree - order, sine.Length).CopyTo(sine);
        }
    }
}
