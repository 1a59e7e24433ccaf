namespace AddedMass.Tests;

public class FlowFieldTests
{
    private static readonly FlowField Heave = new(Mode.Heave, FrequencyLimit.Low), Surge = new(Mode.Surge, FrequencyLimit.High);
    private static readonly FunctionLoad Load = new((x, y, z) => Math.Exp(x + (z / 2)) + (y * x));
    private static readonly FlowField[] General = [.. Limits.Select(limit => new FlowField(Load, limit, new() { Degree = 4096 }))];

    [Fact]
    public void MatchesTheReferenceTable() => Assert.All(Row.Reference("potential"), row =>
        Near.Equal(row["potential"], (row.Mode == Mode.Heave ? Heave : Surge).At(row["x"], row["y"], row["z"]).Potential, 1e-10));

    [Property]
    public void MeetsTheConditionOnTheBody(bool high, int seed)
    {
        var random = new Random(seed);
        double z = random.Between(-1, -0.04), lambda = random.Between(0, 7), s = Math.Sqrt(
            1 - (z * z)), x = s * Math.Cos(lambda), y = s * Math.Sin(lambda);
        var flow = General[high ? 1 : 0].At(x, y, z);
        Near.Equal(Load.At(x, y, z), (flow.U * x) + (flow.V * y) + (flow.W * z), 1e-10);
        Assert.Equal(0, flow.Unresolved);
    }

    [Property]
    public void MeetsTheConditionOnTheFreeSurface(int seed)
    {
        double[] p = new Random(seed).Values(2, 0.75, 3);
        Near.Equal(0, General[0].At(p[0], -p[1], 0).W, 1e-13);
        Near.Equal(0, General[1].At(p[0], -p[1], 0).Potential, 1e-13);
    }

    [Property]
    public void TheVelocityIsTheGradientOfThePotential(bool high, bool onAxis, int seed)
    {
        const double H = 1e-5;
        var random = new Random(seed);
        (double x, double y, double z) = onAxis
            ? (0, 0, random.Between(-3, -1.01))
            : (random.Between(-2, -1.01), random.Between(-1, 1), random.Between(-1, -0.02));
        FlowField field = General[high ? 1 : 0];
        double Difference(double dx, double dy, double dz) =>
            (field.At(x + dx, y + dy, z + dz).Potential - field.At(x - dx, y - dy, z - dz).Potential) / (2 * H);
        var flow = field.At(x, y, z);
        Near.Equal([Difference(H, 0, 0), Difference(0, H, 0), Difference(0, 0, H)], [flow.U, flow.V, flow.W], 1e-7);
    }

    [Fact]
    public void ThePressureOnTheBodyGivesTheAddedMass() => Near.Equal(
        Hemisphere.ClosedForm(Mode.Heave, FrequencyLimit.Low),
        GaussLegendre.Integrate(z => -3 * z * Heave.At(Math.Sqrt(1 - (z * z)), 0, z).Potential, -1, 0, 60),
        1e-12);

    [Theory]
    [InlineData(1, 0, 0)]
    [InlineData(0.6, 0, -0.8)]
    [InlineData(2, -1, -3)]
    [InlineData(1e100, 0, 0)]
    public void AFiniteSeriesIsADipoleEverywhere(double x, double y, double z)
    {
        double r = double.Hypot(double.Hypot(x, y), z), strength = -0.5 / (r * r * r), along = -3 * z / (r * r);
        var flow = new FlowField(Mode.Heave, FrequencyLimit.High).At(x, y, z);
        Near.Equal(
            [strength * z, strength * along * x, strength * along * y, strength * (1 + (along * z))],
            [flow.Potential, flow.U, flow.V, flow.W],
            1e-15);
        Assert.Equal(0, flow.Unresolved);
    }

    [Fact]
    public void TheWaterlineIsResolvedAtTheLowLimit()
    {
        var flow = Heave.At(0.6, 0.8, 0);
        Near.Equal([0, 0, 0, 0], [flow.U, flow.V, flow.W, flow.Unresolved], 1e-11);

        // ½ − Σ (2n + 1) P_n(0)² / ((n − 1)(n + 1)(n + 2)) over even n ≥ 2, summed at 30 digits.
        const double Exact = 0.371807850489734454;
        Near.Equal(Exact, flow.Potential, 1e-13);
        Near.Equal(
            Exact,
            new FlowField(Mode.Heave, FrequencyLimit.Low, new() { Degree = 2_000_000, Method = SeriesMethod.Exact }).At(1, 0, 0).Potential,
            1e-13);
        var general = General[0].At(0.6, 0.8, 0);
        Near.Equal(Load.At(0.6, 0.8, 0), (0.6 * general.U) + (0.8 * general.V), 1e-9);
    }

    [Fact]
    public void TheWaterlineIsSingularInSurgeAtTheHighLimit()
    {
        Assert.Equal((0, 0, 0, double.PositiveInfinity, 1), Surge.At(1, 0, 0));
        Assert.Equal(double.NegativeInfinity, Surge.At(-0.6, 0.8, 0).W);
        Near.Equal([0, 0], [Surge.At(0, 1, 0).W, Surge.At(0, 1, 0).Unresolved], 1e-12);

        // w grows as (2/π) ln(1/distance).
        Near.Equal(2 / Math.PI * Math.Log(2), Surge.At(1.003, 0, 0).W - Surge.At(1.006, 0, 0).W, 0.03);
    }

    [Fact]
    public void TheFarLawBringsTheFieldCloseToTheWaterline()
    {
        const double Z = -2e-4;
        double x = Math.Sqrt(1 - (Z * Z));
        var flow = new FlowField(new FunctionLoad((x, _, z) => x * Math.Exp(z)), FrequencyLimit.High).At(x, 0, Z);
        Near.Equal([x * Math.Exp(Z), 0], [(flow.U * x) + (flow.W * Z), flow.Unresolved], 1e-10);
    }

    [Fact]
    public void PointsTooNearTheWaterlineAreCounted()
    {
        Assert.Equal([1, 0], [Heave.At(1.0001, 0, 0).Unresolved, Heave.At(1.0002, 0, 0).Unresolved]);
        Assert.Equal(
            1,
            new FlowField(new FunctionLoad((_, _, z) => Math.Abs(z + 0.5)), FrequencyLimit.Low, new() { Degree = 1000 })
                .At(0.8, 0, -0.6).Unresolved);
        Assert.All(
            [0, 1, 2, 3],
            degree => Assert.Equal(1, new FlowField(Mode.Heave, FrequencyLimit.Low, new() { Degree = degree }).At(0, 0, -1).Unresolved));
    }

    [Fact]
    public void AResultDoesNotDependOnTheOtherPoints()
    {
        double[] x = [1.01, 5, 0, 1], y = [0, 5, 0, 0], z = [0, -5, -1, 0], potential = new double[4],
            u = new double[4], v = new double[4], w = new double[4];
        Heave.Evaluate(x, y, z, potential, u, v, w);
        Assert.All(x, (_, i) => Assert.Equal((potential[i], u[i], v[i], w[i], 0), Heave.At(x[i], y[i], z[i])));
    }

    [Fact]
    public void PointsOutsideTheWaterAreNamed()
    {
        double[] buffer = new double[1];
        Refuses<ArgumentException>("(0.1, 0.2, -0.3) is inside the body", () => Heave.At(0.1, 0.2, -0.3));
        Refuses<ArgumentException>("(2, 0, 0.001) is above the water", () => Heave.At(2, 0, 0.001));
        Refuses<ArgumentException>("(NaN, 0, -2) must be finite", () => Heave.At(double.NaN, 0, -2));
        Refuses<ArgumentException>("overlaps", () => Heave.Evaluate([2], [0], [0], buffer, buffer, new double[1], new double[1]));
        Refuses<ArgumentException>("w has 0 elements", () => Heave.Evaluate([2], [0], [0], buffer, new double[1], new double[1], []));
        Near.Equal(Heave.At(0, 0, -1).Potential, Heave.At(0, 0, -0.9999995).Potential, 1e-15);
    }
}
