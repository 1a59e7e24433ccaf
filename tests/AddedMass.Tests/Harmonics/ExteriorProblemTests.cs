namespace AddedMass.Tests;

public class ExteriorProblemTests
{
    /// <summary>A source inside the sphere is harmonic outside it, so its values or its flux on the sphere must give it back.</summary>
    [Property(MaxTest = 15)]
    public void RecoversAPointSource(bool neumann, int seed)
    {
        var random = new Random(seed);
        double[] s = random.Values(3, -0.3, 0.3);
        double[] Exact(double x, double y, double z)
        {
            double r = double.Hypot(double.Hypot(x - s[0], y - s[1]), z - s[2]);
            return [1 / r, (s[0] - x) / (r * r * r), (s[1] - y) / (r * r * r), (s[2] - z) / (r * r * r)];
        }

        var boundary = new HarmonicCoefficients(64);
        new SpherePlan(64).Analyze(
            new FunctionLoad((x, y, z) => Exact(x, y, z) is var e && neumann ? (e[1] * x) + (e[2] * y) + (e[3] * z) : e[0]), boundary);
        HarmonicCoefficients solution = neumann ? ExteriorProblem.SolveNeumann(boundary) : ExteriorProblem.SolveDirichlet(boundary);

        double[] x = [0, 0, 0.6, random.Between(1, 3), 1e9];
        double[] y = [0, 0, -0.8, random.Between(-1, 1), 0];
        double[] z = [1, -2, 0, random.Between(-1, 1), 0];
        double[] potential = new double[5], u = new double[5], v = new double[5], w = new double[5];
        ExteriorProblem.Evaluate(solution, x, y, z, potential, u, v, w);
        Assert.All(x, (_, i) => Near.Equal(Exact(x[i], y[i], z[i]), [potential[i], u[i], v[i], w[i]], 2e-11));
    }

    [Fact]
    public void APointInsideIsRefused() => Refuses<ArgumentException>(
        "(0.5, 0, 0) is inside", () =>
            ExteriorProblem.Evaluate(new(2), [0.5], [0], [0], new double[1], new double[1], new double[1], new double[1]));
}
