namespace AddedMass.Tests;

public class AssociatedLegendreTests
{
    [Fact]
    public void MatchesTheReferenceTableAtEveryWidth()
    {
        foreach (IGrouping<(int N, int M), Row> group in Row.Reference("legendre").GroupBy(row => (row.Int("n"), row.Int("m"))))
        {
            Row[] rows = [.. group];
            double[] values = new double[rows.Length], slopes = new double[rows.Length];
            foreach (VectorWidth width in Widths)
            {
                AssociatedLegendre.Evaluate(
                    group.Key.N, group.Key.M, [.. rows.Select(row => row["theta"])], values, slopes, options: new() { Width = width });
                Assert.All(rows, (row, i) =>
                {
                    Near.Equal(row["value"], values[i], row["tolerance"], row);
                    Near.Equal(row["dtheta"], slopes[i], row["tolerance"] * (row["n"] + 1) / Math.Sin(row["theta"]), row);
                });
            }
        }
    }

    [Property]
    public void FunctionsOfOneOrderAreOrthogonal(NonNegativeInt order, NonNegativeInt first, NonNegativeInt second)
    {
        int m = order.Get, rows = Math.Max(first.Get, second.Get) + 1, points = m + rows;
        (_, double[] weights, double[] angles) = Rule(points);
        double[] table = new double[rows * points];
        AssociatedLegendre.Table(m + rows - 1, m, angles, table, normalization: Normalization.Orthonormal);
        double Product(int j, int k) => (m == 0 ? 2 : 1) * Math.PI * Enumerable.Range(0, points)
            .Sum(i => weights[i] * table[(j * points) + i] * table[(k * points) + i]);
        Near.Equal(first.Get == second.Get ? 1 : 0, Product(first.Get, second.Get), 1e-13);
        Near.Equal(1, Product(first.Get, first.Get), 1e-13);
    }

    [Property]
    public void SatisfiesTheThreeTermRecurrence(NonNegativeInt order, PositiveInt above, int seed)
    {
        int m = order.Get % 40, n = m + above.Get;
        double theta = new Random(seed).Between(0, Math.PI);
        double Value(int degree) => Legendre(degree, m, theta, Normalization.None).Value;
        double[] terms = [(n - m + 1) * Value(n + 1), -((2 * n) + 1) * Math.Cos(theta) * Value(n), (n + m) * Value(n - 1)];
        Near.Equal(0, terms.Sum(), 1e-13 * terms.Max(Math.Abs));
    }

    [Property]
    public void HasTheParityOfDegreeMinusOrder(NonNegativeInt order, NonNegativeInt above, int seed)
    {
        int m = order.Get, n = m + above.Get, sign = above.Get % 2 == 0 ? 1 : -1;
        double theta = new Random(seed).Between(0.1, 1.5);
        var north = Legendre(n, m, theta);
        var south = Legendre(n, m, Math.PI - theta);
        Near.Equal(sign * north.Value, south.Value, 1e-12);
        Near.Equal(-sign * north.Slope, south.Slope, 1e-12 * (n + 1));
    }

    [Property]
    public void SatisfiesTheAdditionTheorem(NonNegativeInt degree, int seed)
    {
        int n = degree.Get;
        double[] angles = new Random(seed).Values(3, 0.2, 2.9);
        double Schmidt(int m, double theta) => Legendre(n, m, theta, Normalization.Schmidt).Value;
        double between =
            Math.Acos((Math.Cos(angles[0]) * Math.Cos(angles[1])) + (Math.Sin(angles[0]) * Math.Sin(angles[1]) * Math.Cos(angles[2])));
        Near.Equal(
            Schmidt(0, between),
            Enumerable.Range(0, n + 1).Sum(m => Schmidt(m, angles[0]) * Schmidt(m, angles[1]) * Math.Cos(m * angles[2])),
            1e-12);
    }

    [Theory]
    [InlineData(Normalization.None, 1)]
    [InlineData(Normalization.Schmidt, 1.0 / 6)]
    [InlineData(Normalization.FourPi, 7.0 / 6)]
    [InlineData(Normalization.Orthonormal, 7.0 / 6 / (4 * Math.PI))]
    public void EachFormHasItsScaleAndPhase(Normalization normalization, double squaredScale)
    {
        (double s, double c) = Math.SinCos(0.7);
        (double value, double slope) = Legendre(3, 1, 0.7, normalization);
        Near.Equal(Math.Sqrt(squaredScale) * 1.5 * s * ((5 * c * c) - 1), value, 2e-15);
        Near.Equal(Math.Sqrt(squaredScale) * 1.5 * c * ((15 * c * c) - 11), slope, 1e-14);
        Assert.Equal((-value, -slope), Legendre(3, 1, 0.7, normalization, phase: true));
        Assert.Equal(Legendre(3, 2, 0.7, normalization), Legendre(3, 2, 0.7, normalization, phase: true));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(1000)]
    [InlineData(100_001)]
    public void ThePolesAreExact(int n)
    {
        double sign = n % 2 == 0 ? 1 : -1, slope = n * (n + 1.0) / 2;
        Assert.Equal((1, 0), Legendre(n, 0, 0, Normalization.None));
        Assert.Equal((sign, 0), Legendre(n, 0, Math.PI, Normalization.None));
        Near.Equal(Math.Sqrt((2 * n) + 1), Legendre(n, 0, 0).Value, 16 * (n + 1) * Near.Epsilon);
        foreach ((double theta, double expected) in ((double, double)[])[(0, slope), (Math.PI, sign * slope)])
        {
            Assert.Equal(0, Legendre(n, 1, theta).Value);
            Near.Equal(expected, Legendre(n, 1, theta, Normalization.None).Slope, 16 * (n + 1) * Near.Epsilon * slope);
            Assert.Equal((0, 0), Legendre(n, 2, theta));
        }
    }

    [Fact]
    public void TheSlopeNextToAPoleDoesNotUnderflow() => Near.Equal(-55e-200, Legendre(10, 0, 1e-200, Normalization.None).Slope, 1e-212);

    /// <summary>P_m^m = (2m − 1)!! sin^m θ is a double in each case, though one of its factors, or its normalised form, is not.</summary>
    [Theory]
    [InlineData(86, Math.PI / 2)]
    [InlineData(149, Math.PI / 2)]
    [InlineData(151, 1.0)]
    [InlineData(1000, 0.001)]
    public void UnnormalisedValuesAreRightWheneverTheyFit(int m, double theta)
    {
        double log = Enumerable.Range(1, m).Sum(j => Math.Log(((2 * j) - 1) * Math.Sin(theta)));
        Near.Equal(log, Math.Log(Legendre(m, m, theta, Normalization.None).Value), 1e-11);
    }

    [Theory]
    [InlineData(151, 151)]
    [InlineData(100_000, 86)]
    [InlineData(5000, 3000)]
    public void UnnormalisedOverflowThrows(int n, int m) =>
        Refuses<OverflowException>($"degree {n} and order {m}", () => Legendre(n, m, Math.PI / 2, Normalization.None));

    /// <summary>
    /// By the addition theorem the squares over the orders add up to 2n + 1, which values that grew out of an underflow
    /// would spoil.
    /// </summary>
    [Theory]
    [InlineData(800)]
    [InlineData(3000)]
    public void ValuesRecoverFromAnUnderflowOnTheDiagonal(int n) =>
        Near.Equal((2 * n) + 1, Enumerable.Range(0, n + 1).Sum(m => Math.Pow(Legendre(n, m, 0.36).Value, 2)), 1e-12 * n);

    [Fact]
    public void BadArgumentsAreRefused()
    {
        double[] buffer = new double[10];
        Refuses<ArgumentOutOfRangeException>("order is 5; it must be from -2 to 2", () => Legendre(2, 5, 1));
        Refuses<ArgumentOutOfRangeException>("degree is -1", () => Legendre(-1, 0, 1));
        Refuses<ArgumentOutOfRangeException>("10000000", () => Legendre(int.MaxValue, 0, 1));
        Refuses<ArgumentOutOfRangeException>("colatitudes[0] is NaN", () => Legendre(2, 0, double.NaN));
        Refuses<ArgumentOutOfRangeException>("colatitudes[0] is 3.2", () => Legendre(2, 0, 3.2));
        Refuses<ArgumentOutOfRangeException>("normalization is 9", () => Legendre(2, 0, 1, (Normalization)9));
        Refuses<ArgumentException>(
            "values has 10 elements; it must have at least 12", () => AssociatedLegendre.Table(5, 0, [1, 2], buffer));
        Refuses<ArgumentException>("overlaps", () => AssociatedLegendre.Evaluate(5, 0, buffer, buffer));
        Refuses<ArgumentException>("overlaps", () => AssociatedLegendre.Evaluate(5, 0, [1], buffer, buffer));
        Assert.Equal(new double[10], buffer);
    }
}
