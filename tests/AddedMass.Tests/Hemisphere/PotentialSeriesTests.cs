namespace AddedMass.Tests;

public class PotentialSeriesTests
{
    private const int Far = HarmonicCoefficients.DegreeLimit;

    private static readonly Dictionary<string, Func<double, double, double, double>> Formulas = new()
    {
        ["exp(z)"] = (_, _, z) => Math.Exp(z),
        ["exp(x+z/2)"] = (x, _, z) => Math.Exp(x + (z / 2)),
        ["x*log(0.25-z)"] = (x, _, z) => x * Math.Log(0.25 - z),
        ["sin(20*z+1)"] = (_, _, z) => Math.Sin((20 * z) + 1),
    };

    [Fact]
    public void MatchesTheReferenceTable() => Assert.All(Row.Reference("far-coefficients"), row =>
    {
        var load = new FunctionLoad((x, y, z) => z < 0 ? Formulas[row.Text("load")](x, y, z) : double.NaN);
        Assert.All([row.Int("n"), Far], degree =>
            Near.Equal(1, At(new(load, row.Limit, degree), row.Int("m"), row.Int("n")) / row["a"], 1e-7));
    });

    /// <summary>A load that is flat at the waterline has no leading term, and its rounding must not stand in for one.</summary>
    [Theory]
    [InlineData(3, false, 6.7702748e-40)]
    [InlineData(2, true, -2.2567582e-32)]
    public void AVanishingLeadingTermStaysOut(int power, bool high, double expected) => Assert.All(
        (ILoad[])[Polynomial.Z.Pow(power) + (high ? 0 : 1), Sampled(Polynomial.Z.Pow(power) + (high ? 0 : 1))],
            load => Near.Equal(
            1,
            At(new(load, Limits[high ? 1 : 0], Far), 0, 100_000_000 + (high ? 1 : 0)) / expected,
            1e-6));

    [Property(MaxTest = 20)]
    public void TheLawAgreesWithTheExactRouteInAnyWindow(bool high, int seed)
    {
        var random = new Random(seed);
        Polynomial load = random.RandomPolynomial() + ((1 + Polynomial.Z) * Polynomial.Y);
        PotentialSeries auto = new(Sampled(load), Limits[high ? 1 : 0], Far), exact = new(load, Limits[high ? 1 : 0], Far, SeriesMethod.Exact);
        int first = (int)Math.Pow(Far - 50, random.NextDouble());
        double[] expected = new double[40], actual = new double[40];
        exact.Fill(1, first, [], expected, Normalization.Schmidt);
        auto.Fill(1, first, [], actual, Normalization.Schmidt);
        Near.Equal(expected, actual, 1e-7 * expected.Max(Math.Abs));
    }

    [Fact]
    public void WindowsHaveTheBitsOfTheWhole()
    {
        var load = new FunctionLoad(Formulas["x*log(0.25-z)"]);
        HarmonicCoefficients whole = Hemisphere.Coefficients(load, FrequencyLimit.High, 5000);
        var series = new PotentialSeries(load, FrequencyLimit.High, 5000);
        Assert.Equal([1], series.Orders);
        Assert.All([1, 2, 2040, 2049, 4988], first =>
        {
            double[] window = new double[13];
            series.Fill(1, first, window);
            Assert.Equal(whole.Cosine(1).Slice(first - 1, 13).ToArray(), window);
        });
        Refuses<ArgumentException>("the length of the window is 3; it must be from 0 to 2", () => series.Fill(1, 4999, new double[3]));
        Refuses<ArgumentException>("firstDegree is 0", () => series.Fill(1, 0, new double[3]));
    }

    [Fact]
    public void ATranslationKeepsItsDigitsByDefault()
    {
        double[] auto = new double[1_000_001], exact = new double[auto.Length];
        Hemisphere.Coefficients(Mode.Heave, FrequencyLimit.Low, auto);
        Hemisphere.Coefficients(Mode.Heave, FrequencyLimit.Low, SeriesMethod.Exact, exact);
        Near.Equal([1, 1], [auto[^1] / -1.1283769103e-18, exact[^1] / -1.1283769103e-18], 1e-10);
        Assert.Equal(SeriesMethod.Auto, default(SeriesOptions).Method);
    }

    [Theory]
    [InlineData("exp(z)", false, 4)]
    [InlineData("exp(x+z/2)", true, 2)]
    [InlineData("x*log(0.25-z)", false, 4)]
    public void AStudyShowsTheTrueOrderToTheLastDegree(string formula, bool high, double order) => Assert.All(
        Hemisphere.Convergence(new FunctionLoad(Formulas[formula]), Limits[high ? 1 : 0], Far).Where(step => step.Degree >= 100_000),
        step => Near.Equal(order, step.Order.Value, 1e-3, step));

    [Fact]
    public void PureQuadratureSaysWhereItSinksIntoRounding()
    {
        var load = new FunctionLoad((_, _, z) => 1 + (z / 1000));
        var series = new PotentialSeries(load, FrequencyLimit.Low, 30_000, SeriesMethod.Quadrature);
        int lost = series.RoundingDegree.Value & ~1;
        Assert.InRange(lost, 1000, 20_000);
        Near.Equal(1, At(series, 0, lost) / At(new(Polynomial.Z * 1e-3, FrequencyLimit.Low, lost, SeriesMethod.Exact), 0, lost), 1e-2);
        Assert.All(
            Hemisphere.Convergence(load, FrequencyLimit.Low, 30_000, SeriesMethod.Quadrature).Skip(1),
            step => Assert.Equal((step.Degree > lost, step.Degree > lost), (step.Order is null, step.IsLostInRounding)));
        Assert.Null(new PotentialSeries(load, FrequencyLimit.Low, Far).RoundingDegree);
        Assert.Null(new PotentialSeries(Mode.Heave, FrequencyLimit.High, 1000).RoundingDegree);
    }

    [Fact]
    public void ALawIsRefusedUnlessItPredicts()
    {
        // The bump is far from the waterline and has terms up to about degree 6,000, so the first heads contradict the law.
        double Bump(double z) => 1e-6 * Math.Exp(-Math.Pow((z + 0.5) / 1e-3, 2));
        var load = new FunctionLoad((_, _, z) => Math.Exp(z) + Bump(z));
        Assert.All([2000, 4000], degree => Near.Equal(
            At(new(load, FrequencyLimit.Low, degree, SeriesMethod.Quadrature), 0, degree), At(new(load, FrequencyLimit.Low, Far), 0, degree), 1e-16));
        Refuses<ArgumentException>(
            "follows no far-degree law", () => _ = new PotentialSeries(new FunctionLoad((_, _, z) => Math.Sqrt(-z)), FrequencyLimit.Low, Far));
    }

    [Fact]
    public void ATinyLoadIsAsSmoothAsALargeOne()
    {
        var series = new PotentialSeries(new FunctionLoad((_, _, z) => 1e-200 * z), FrequencyLimit.Low, 1_000_000);
        Assert.Equal((LoadKind.Smooth, null), (series.Kind, series.RoundingDegree));
        Near.Equal(1, At(series, 0, 1_000_000) / -1.1283769103e-218, 1e-9);
    }

    /// <summary>Hides that a load is a polynomial.</summary>
    private static PiecewiseLoad Sampled(ILoad load) => new(load, []);

    private static double At(PotentialSeries series, int order, int degree)
    {
        double[] value = new double[1];
        series.Fill(order, degree, value);
        return value[0];
    }
}
