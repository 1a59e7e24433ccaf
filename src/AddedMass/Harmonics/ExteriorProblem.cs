namespace AddedMass;

/// <summary>
/// Laplace's equation outside the unit sphere, with ψ → 0 far away. The solution is
/// ψ = Σ (a_nm cos mλ + b_nm sin mλ) P_n^m(cos θ) r^−(n+1).
/// </summary>
public static class ExteriorProblem
{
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
    /// <remarks>A point less than 1e-6 inside the sphere is moved onto it. All spans have one element for each point.</remarks>
    /// <exception cref="ArgumentException">A point is inside the sphere, a value is not finite, or a span is short or overlaps another.</exception>
    public static void Evaluate(
        HarmonicCoefficients solution,
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> z,
        Span<double> potential,
        Span<double> u,
        Span<double> v,
        Span<double> w,
        ExecutionOptions options = default)
    {
        ArgumentNullException.ThrowIfNull(solution);
        Require.InRange(solution.MaxDegree, 0, AssociatedLegendre.MaxDegree);
        solution.RequireFinite(nameof(solution));
        var points = new FieldPoints(x, y, z, potential, u, v, w);
        points.RequireOutside(double.PositiveInfinity);
        points.Sum(solution, null, new WholeSeries(solution.MaxDegree), new Context(options));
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

    private readonly struct WholeSeries(int degree) : ISummation
    {
        public int LevelOf(double radius, double z) => 0;

        public int Degree(int level) => degree;

        public ReadOnlySpan<double> Filter(int level) => [];
    }
}
