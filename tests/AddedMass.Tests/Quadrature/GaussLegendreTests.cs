namespace AddedMass.Tests;

public class GaussLegendreTests
{
    [Fact]
    public void MatchesTheReferenceTable()
    {
        foreach (IGrouping<int, Row> rows in Row.Reference("gauss-legendre").GroupBy(row => row.Int("n")))
        {
            (double[] nodes, double[] weights, double[] angles) = Rule(rows.Key);
            foreach (Row row in rows)
            {
                int i = row.Int("k") - 1;
                Near.Equal(row["node"], nodes[i], 2 * Near.Epsilon, row);
                Near.Equal(row["theta"], angles[i], 4 * Near.Epsilon * row["theta"], row);
                Near.Equal(row["weight"], weights[i], 8 * Near.Epsilon * row["weight"], row);
            }
        }
    }

    /// <summary>Each node is polished by Newton's method on the three-term recurrence, in double-double arithmetic.</summary>
    [Fact]
    public void EveryNodeOfEverySizeTo1100IsWithinItsBounds()
    {
        DoubleDouble[] ratios = [.. Enumerable.Range(0, 1100).Select(k => (DoubleDouble)k / (k + 1.0))];
        Parallel.For(1, 1101, size =>
        {
            (double[] nodes, double[] weights, double[] angles) = Rule(size, ExecutionOptions.SingleThreaded);
            for (int i = 0; i < (size + 1) / 2; i++)
            {
                (DoubleDouble root, double weight) = Polish(size, nodes[i], ratios);
                int mirror = size - 1 - i;
                Near.Equal(0, (nodes[i] - root).High, 2 * Near.Epsilon, (size, i));
                Near.Equal(weight, weights[i], 8 * Near.Epsilon * weight, (size, i));
                Near.Equal(0, (Cos(angles[i]) - root).High / Math.Sin(angles[i]), 4 * Near.Epsilon * angles[i], (size, i));
                Near.Equal(0, (DoubleDouble.Pi - angles[i] - angles[mirror]).High, 2 * Near.Epsilon * angles[mirror], (size, i));
                Assert.True(nodes[mirror] == -nodes[i] && weights[mirror] == weights[i] && (i == 0 || nodes[i] < nodes[i - 1]));
            }
        });
    }

    /// <summary>Here the Bessel limit is exact to rounding: θ = j/ν and w = 2θ/(ν j J₁(j)²), at the first zero j of J₀.</summary>
    [Fact]
    public void TheLargestRuleHasAnAccurateSmallestWeight()
    {
        const double Zero = 2.404825557695773, BesselOne = 0.5191474972894668, Nu = GaussLegendre.MaxSize + 0.5;
        double[] nodes = new double[1], weights = new double[1], angles = new double[1];
        GaussLegendre.ComputeRange(GaussLegendre.MaxSize, 0, nodes, weights, angles);
        Near.Equal(1, angles[0] * Nu / Zero, 4 * Near.Epsilon);
        Near.Equal(1, weights[0] * Nu * Nu * BesselOne * BesselOne / 2, 8 * Near.Epsilon);
        GaussLegendre.ComputeRange(GaussLegendre.MaxSize, (GaussLegendre.MaxSize / 2) - 1, nodes, weights);
        Near.Equal(1, nodes[0] * 2 * Nu / Math.PI, 4 * Near.Epsilon);
    }

    [Property]
    public void IsExactToDegreeTwoNMinusOneAndNoFurther(PositiveInt size, NonNegativeInt degree)
    {
        int n = size.Get, k = (2 * n) - 1 - (degree.Get % (2 * n));
        (_, double[] weights, double[] angles) = Rule(n);
        double Chebyshev(int order) => GaussLegendre.Integrate(
            weights, Array.ConvertAll(angles, theta => Math.Cos(order * theta))) - (order % 2 == 0 ? 2.0 / (1 - (order * order)) : 0);
        Near.Equal(0, Chebyshev(k), 4 * (k + 2) * Near.Epsilon);
        Assert.InRange(Chebyshev(2 * n), -2, -1);
    }

    [Property]
    public void ARangeHasTheBitsOfTheWholeRule(PositiveInt size, int seed)
    {
        var random = new Random(seed);
        int n = 53 * size.Get, first = random.Next(n), count = random.Next(n - first + 1);
        double[] nodes = new double[count], weights = new double[count], angles = new double[count];
        GaussLegendre.ComputeRange(n, first, nodes, weights, angles);
        var whole = Rule(n);
        Assert.Equal(
            [.. whole.Nodes.AsSpan(first, count), .. whole.Weights.AsSpan(first, count), .. whole.Angles.AsSpan(first, count)],
            (double[])[.. nodes, .. weights, .. angles]);
    }

    [Fact]
    public void NodesNextToZeroKeepTheirRelativeAccuracy()
    {
        double[] nodes = new double[100_000], weights = new double[nodes.Length], angles = new double[nodes.Length];
        GaussLegendre.Compute(0, 3, nodes, weights, angles);
        Near.Equal(1, nodes[^1] / (3 * Math.Pow(Math.Sin(angles[0] / 2), 2)), 8 * Near.Epsilon);
        Near.Equal(9, GaussLegendre.Integrate(weights, Array.ConvertAll(nodes, x => x * x)), 18 * Near.Epsilon);
    }

    [Theory]
    [InlineData(-2, 2, 30)]
    [InlineData(1, 3, 1001)]
    [InlineData(3, -1, 1_000_000)]
    [InlineData(2, 2, 5)]
    public void IntegratesAFunctionOnAnyInterval(double lower, double upper, int size) =>
        Near.Equal(Math.Exp(upper) - Math.Exp(lower), GaussLegendre.Integrate(Math.Exp, lower, upper, size), 1e-14);

    [Fact]
    public void BadArgumentsAreRefused()
    {
        double[] buffer = new double[20];
        Refuses<ArgumentOutOfRangeException>("size is 0; it must be from 1 to 100000000", () => GaussLegendre.Compute([], []));
        Refuses<ArgumentOutOfRangeException>("100000001", () => GaussLegendre.Integrate(Math.Exp, 0, 1, GaussLegendre.MaxSize + 1));
        Refuses<ArgumentException>("weights has 19 elements", () => GaussLegendre.Compute(buffer, new double[19]));
        Refuses<ArgumentException>("angles has 19 elements", () => GaussLegendre.Compute(buffer, new double[20], new double[19]));
        Refuses<ArgumentException>("overlaps", () => GaussLegendre.Compute(buffer.AsSpan(0, 10), buffer.AsSpan(9)));
        Refuses<ArgumentException>("first is 81", () => GaussLegendre.ComputeRange(100, 81, buffer, new double[20]));
        Refuses<ArgumentException>("upper is NaN", () => GaussLegendre.Compute(0, double.NaN, buffer, new double[20]));
        Refuses<ArgumentException>("is NaN at -", () => GaussLegendre.Integrate(Math.Sqrt, -1, 1, 4));
        Refuses<ArgumentException>("samples[1] is NaN", () => GaussLegendre.Integrate([1, 1], [0, double.NaN]));
        Refuses<OverflowException>("too large", () => GaussLegendre.Integrate([1, 1], [1e308, 1e308]));
    }

    private static (DoubleDouble Root, double Weight) Polish(int size, double x, DoubleDouble[] ratios)
    {
        DoubleDouble before = 1, value = x;
        for (int k = 1; k < size; k++)
        {
            DoubleDouble product = value * x;
            (before, value) = (value, product + (ratios[k] * (product - before)));
        }

        DoubleDouble slope = size * (before - (value * x)) / (1 - ((DoubleDouble)x * x)), step = -value / slope, root = x + step;
        slope += slope * step * (2 * x) / (1 - (root * root));
        return (root, (2 / ((1 - (root * root)) * slope * slope)).High);
    }

    private static DoubleDouble Cos(double angle)
    {
        DoubleDouble sum = 1, square = (DoubleDouble)angle * angle;
        for (int k = 34; k > 0; k -= 2)
        {
            sum = 1 - (sum * square / (k * (k - 1.0)));
        }

        return sum;
    }
}
