namespace AddedMass.Tests;

public class LegendreProjectionTests
{
    [Property]
    public void EqualsTheSumOverATable(NonNegativeInt order, NonNegativeInt above, NonNegativeInt points, bool odd, int seed)
    {
        var random = new Random(seed);
        AgreesWithTable(
            order.Get + above.Get, order.Get, odd ? Parity.Odd : Parity.Even, [.. random.Values(3 * points.Get), 1, -1, 0], random);
    }

    /// <summary>Most nodes start far below the range of a double, and neighbours in a vector wake thousands of degrees apart.</summary>
    [Theory]
    [InlineData(6000, 2000, 11)]
    [InlineData(6000, 5990, 300)]
    [InlineData(3000, 700, 1500)]
    [InlineData(100_000, 33_333, 19)]
    public void RingsWakeFromDeepUnderflow(int degree, int order, int points)
    {
        var random = new Random(points);
        Assert.All(Enum.GetValues<Parity>(), parity => AgreesWithTable(degree, order, parity, random.Values(points), random));
    }

    [Theory]
    [InlineData(Normalization.None)]
    [InlineData(Normalization.Orthonormal)]
    [InlineData(Normalization.Schmidt)]
    public void OtherFormsScaleTheSums(Normalization normalization)
    {
        double[] sums = new double[LegendreProjection.Count(130, 100, Parity.Odd)];
        LegendreProjection.Project(130, 100, Parity.Odd, [0.1], [2], [3], sums, normalization);
        Assert.All(sums, (sum, k) => Near.Equal(1, sum / (6 * Legendre(101 + (2 * k), 100, Math.Acos(0.1), normalization).Value), 1e-11));
    }

    [Fact]
    public void BadArgumentsAreRefused()
    {
        double[] buffer = new double[3];
        Refuses<ArgumentOutOfRangeException>("order is 5", () => LegendreProjection.Project(4, 5, Parity.Even, [0], [1], [1], buffer));
        Refuses<ArgumentException>(
            "sums has 3 elements; it must have at least 4", () => LegendreProjection.Project(6, 0, Parity.Even, [0], [1], [1], buffer));
        Refuses<ArgumentException>("weights has 2", () => LegendreProjection.Project(4, 0, Parity.Even, [0], [1, 1], [1], buffer));
        Refuses<ArgumentException>("nodes[0] is 1.5", () => LegendreProjection.Project(4, 0, Parity.Even, [1.5], [1], [1], buffer));
        Refuses<ArgumentException>(
            "samples[0] is NaN", () => LegendreProjection.Project(4, 0, Parity.Even, [0], [1], [double.NaN], buffer));
        Refuses<ArgumentException>("overlaps", () => LegendreProjection.Project(4, 0, Parity.Even, buffer, buffer, buffer, buffer));
        Refuses<OverflowException>(
            "order 200", () => LegendreProjection.Project(200, 200, Parity.Even, [0], [1], [1], buffer, Normalization.None));
    }

    private static void AgreesWithTable(int degree, int order, Parity parity, double[] nodes, Random random)
    {
        int count = nodes.Length;
        double[] weights = random.Values(count), samples = random.Values(count), table = new double[(degree - order + 1) * count];
        AssociatedLegendre.Table(degree, order, Array.ConvertAll(nodes, Math.Acos), table);
        double[] expected = new double[LegendreProjection.Count(degree, order, parity)], sums = new double[expected.Length];
        for (int k = 0; k < expected.Length; k++)
        {
            expected[k] = Enumerable.Range(0, count).Sum(i => weights[i] * samples[i] * table[(((2 * k) + (int)parity) * count) + i]);
        }

        foreach (VectorWidth width in Widths)
        {
            LegendreProjection.Project(degree, order, parity, nodes, weights, samples, sums, options: new() { Width = width });

            // At an exact pole P_n is √(2n + 1), and each of the n steps is felt by all that follow.
            Near.Equal(expected, sums, Near.Epsilon * (degree + 1) * ((32 * Math.Sqrt(count)) + (nodes.Contains(1) ? 4.0 * degree : 0)));
        }
    }
}
