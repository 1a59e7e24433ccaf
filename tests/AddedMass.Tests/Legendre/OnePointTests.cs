namespace AddedMass.Tests;

/// <summary>One point at a time, and the arguments that callers bring.</summary>
public class OnePointTests
{
    [Fact]
    public void APlanMatchesTheReferenceTable()
    {
        var plan = new LegendrePlan(2190);
        double[] values = new double[plan.Count], slopes = new double[plan.Count];
        Assert.All(Row.Reference("legendre").Where(row => row["n"] <= plan.MaxDegree), row =>
        {
            (int n, int m) = (row.Int("n"), row.Int("m"));
            plan.Evaluate(row["theta"], values, slopes);
            Near.Equal(row["value"], values[(n * (n + 1) / 2) + m], row["tolerance"] + 1e-100);
            Near.Equal(row["dtheta"], slopes[(n * (n + 1) / 2) + m], (row["tolerance"] * (n + 1) / Math.Sin(row["theta"])) + 1e-100);
        });
    }

    [Property(MaxTest = 120, EndSize = 1_000_000)]
    public void APlanMatchesTheTablesOfEachOrder(int seed)
    {
        var random = new Random(seed);
        (int degree, var norm, bool phase) = (random.Next(random.Next(2) == 0 ? 20 : 141), (Normalization)random.Next(4), random.Next(2) == 0);
        double mu = random.Next(
            4) switch
        { 0 => random.Next(-1, 2), 1 => Math.Cos(Math.Pow(10, -5 * random.NextDouble())), _ => random.Between(-1, 1) };
        var plan = new LegendrePlan(degree, norm, phase);
        double[] values = new double[plan.Count + 1], slopes = new double[plan.Count + 1],
            p = new double[degree + 1], dp = new double[degree + 1];
        values[^1] = slopes[^1] = 7;
        plan.EvaluateAtCosine(mu, values, slopes);
        Assert.Equal((7, 7), (values[^1], slopes[^1]));
        for (int m = 0; m <= degree; m++)
        {
            AssociatedLegendre.TableAtCosines(degree, m, [mu], p, dp, norm, phase);
            for (int n = m; n <= degree; n++)
            {
                double bound = (32 * Near.Epsilon * (n + 1) * double.Hypot(p[n - m], dp[n - m] / (n + 0.5))) + 1e-100;
                Near.Equal([p[n - m], dp[n - m] / (n + 1)], [values[(n * (n + 1) / 2) + m], slopes[(n * (n + 1) / 2) + m] / (n + 1)], bound);
            }
        }
    }

    /// <summary>The loops store whole vectors, in another order without derivatives, and must leave nothing of the surplus lanes.</summary>
    [Theory]
    [InlineData(-0.9)]
    [InlineData(0.2)]
    [InlineData(0.97)]
    public void APlanOfAnyDegreeGivesTheStartOfALargerOne(double mu)
    {
        var larger = new LegendrePlan(1000);
        double[] expected = new double[larger.Count], expectedSlopes = new double[larger.Count];
        larger.EvaluateAtCosine(mu, expected, expectedSlopes);
        Assert.All([.. Enumerable.Range(0, 50), 700, 701], degree =>
        {
            var plan = new LegendrePlan(degree);
            double[] alone = [.. Enumerable.Repeat(7.0, plan.Count + 8)], values = [.. alone], slopes = [.. alone], beyond = alone[..8];
            plan.EvaluateAtCosine(mu, alone);
            plan.EvaluateAtCosine(mu, values, slopes);
            Near.Equal([.. expected[..plan.Count], .. beyond], alone, 1e-100);
            Near.Equal([.. alone, .. expectedSlopes[..plan.Count], .. beyond], [.. values, .. slopes], 1e-100);
        });
    }

    [Fact]
    public void ASmallCosineKeepsItsDigits()
    {
        double[] values = new double[3], slopes = new double[3];
        AssociatedLegendre.EvaluateAtCosines(3, 0, [1e-8, 0.9, -1e-200], values, slopes, Normalization.None);
        Near.Equal([1, 1, 1, 1], [values[0] / -1.5e-8, values[1] / 0.4725, values[2] / 1.5e-200, slopes[0] / 1.5], 1e-15);
        Assert.Equal(1e-8, AssociatedLegendre.ValueAtCosine(1, 0, 1e-8, Normalization.None));
    }

    [Property]
    public void CosinesAgreeWithAngles(PositiveInt degree, int seed)
    {
        var random = new Random(seed);
        int n = 10 * degree.Get, m = random.Next(-n, n + 1);
        double[] angles = random.Values(300, 0.3, 2.8), expected = new double[600], actual = new double[600];
        AssociatedLegendre.Evaluate(n, m, angles, expected.AsSpan(0, 300), expected.AsSpan(300));
        AssociatedLegendre.EvaluateAtCosines(n, m, Array.ConvertAll(angles, Math.Cos), actual.AsSpan(0, 300), actual.AsSpan(300));
        Near.Equal(expected.AsSpan(0, 300), actual.AsSpan(0, 300), 2e-14 * n);
        Near.Equal(expected.AsSpan(300), actual.AsSpan(300), 2e-14 * n * n);
    }

    [Property]
    public void ANegativeOrderFollowsItsFormula(NonNegativeInt degree, bool phase, int seed)
    {
        var random = new Random(seed);
        (int n, double theta) = (degree.Get % 80, random.Between(0, Math.PI));
        int m = random.Next(n + 1);
        double sign = m % 2 == 0 ? 1 : -1, ratio = Enumerable.Range(n - m + 1, 2 * m).Aggregate(sign, (product, j) => product / j);
        (double value, double slope) = Legendre(n, m, theta, Normalization.None, phase);
        (double negative, double negativeSlope) = Legendre(n, -m, theta, Normalization.None, phase);
        Near.Equal([value, slope], [negative / ratio, negativeSlope / ratio], 1e-12 * double.Hypot(value, slope));
        Assert.Equal(
            sign * AssociatedLegendre.Value(n, m, theta, condonShortley: phase), AssociatedLegendre.Value(n, -m, theta, condonShortley: phase));
    }

    /// <summary>Boost.Math's convention: P₂⁻¹ = μ √(1 − μ²)/2 and P₂⁻² = (1 − μ²)/8.</summary>
    [Fact]
    public void NegativeOrdersWithThePhaseAreTheClassicalOnes() => Near.Equal(
        [0.24, 0.08], [.. ((int[])[-1, -2]).Select(m => AssociatedLegendre.ValueAtCosine(2, m, 0.6, Normalization.None, condonShortley: true))],
            1e-16);

    [Fact]
    public void AnAngleJustPastAPoleIsThePole()
    {
        Assert.True(25 * (Math.PI / 25) > Math.PI);
        Assert.Equal([-1, 0, 1], [Value(3, 0, 25 * (Math.PI / 25)), Value(3, 1, 25 * (Math.PI / 25)), Value(3, 0, -1e-16)]);
        Refuses<ArgumentException>("must be from 0 to 3.14", () => Value(3, 0, Math.PI + 1e-14));
        Refuses<ArgumentException>("cosine is 1.5", () => new LegendrePlan(2).EvaluateAtCosine(1.5, new double[6]));
        Refuses<ArgumentException>("values has 5", () => new LegendrePlan(2).Evaluate(1, new double[5]));
        Refuses<ArgumentException>("from 0 to 140", () => _ = new LegendrePlan(141, Normalization.None));

        static double Value(int n, int m, double theta) => AssociatedLegendre.Value(n, m, theta, Normalization.None);
    }

    [Property(MaxTest = 80, EndSize = 1_000_000)]
    public void AFieldAtOnePointEqualsTheSameInABatch(int seed)
    {
        var random = new Random(seed);
        int degree = random.Next(100), last = random.Next(degree + 1), first = random.Next(2) * random.Next(last + 1);
        HarmonicCoefficients all = random.RandomSeries(degree, last), series = new(degree, first, last);
        Array.ForEach([.. Enumerable.Range(first, last - first + 1)], m => series.SetOrder(m, Normalization.FourPi, all.Cosine(m), all.Sine(m)));
        double radius = random.Between(0.99, 1.2), z = random.Next(4) == 0
            ? random.Next(-1, 2)
            : random.Between(-1, 1), s = Math.Sqrt(1 - (z * z));
        double[] Field(int count, bool velocity)
        {
            double[][] result = [new double[count], .. Enumerable.Range(0, 3).Select(_ => new double[velocity ? count : 0])];
            double[] Repeat(double value) => [.. Enumerable.Repeat(radius * value, count)];
            ExteriorProblem.EvaluateAnywhere(
                series, Repeat(0.6 * s), Repeat(-0.8 * s), Repeat(z), result[0], result[1],
                    result[2], result[3], new() { Width = Widths[random.Next(4)] });
            return [.. result.SelectMany(values => values.Take(1))];
        }

        double[] batch = Field(9, velocity: true);
        Near.Equal(batch, Field(1, velocity: true), 2e-15 * Math.Pow(degree + 2, 3));
        Near.Equal([batch[0], batch[0]], [.. Field(1, velocity: false), .. Field(9, velocity: false)], 2e-15 * Math.Pow(degree + 2, 2));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void ASeriesIsContinuedInsideOnlyOnRequest(int points)
    {
        var dipole = new HarmonicCoefficients(300);
        dipole.SetOrder(0, Normalization.Schmidt, [0, 2], []);
        double[] zero = new double[points], z = [.. Enumerable.Repeat(0.5, points)], f = new double[points], w = new double[points];
        ExteriorProblem.EvaluateAnywhere(dipole, zero, zero, z, f, new double[points], new double[points], w);
        Near.Equal([8, -32], [f[0], w[0]], 1e-13);
        Refuses<ArgumentException>("inside the body", () => ExteriorProblem.Evaluate(dipole, zero, zero, z, f));
        Refuses<ArgumentException>("from the centre", () => ExteriorProblem.EvaluateAnywhere(dipole, zero, zero, zero, f));
        dipole.Cosine(0)[300] = 1;
        Refuses<OverflowException>("too large", () => ExteriorProblem.EvaluateAnywhere(dipole, zero, zero, [.. z.Select(_ => 1e-3)], f));
    }
}
