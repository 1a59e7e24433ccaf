namespace AddedMass.Tests;

public class LimitTests
{
    [Fact]
    public void TheClosedFormsAreThePublishedNumbers() => Assert.Equal(
        [0.5, 0.27323954473516268615, 0.5, 0.27323954473516268615, 0.83095132046976436766, 0.5],
        Cases.Select(item => Hemisphere.ClosedForm(item.Mode, item.Limit)));

    [Theory]
    [InlineData(SeriesMethod.Quadrature)]
    [InlineData(SeriesMethod.Exact)]
    public void TheDefaultReachesTheClosedForms(SeriesMethod method) => Assert.All(Cases, item => Assert.All(Widths, width =>
    {
        AddedMassResult result = Hemisphere.AddedMass(item.Mode, item.Limit, new() { Method = method }, new() { Width = width });
        Near.Equal(Hemisphere.ClosedForm(item.Mode, item.Limit), result.Value, result.ErrorEstimate);
        Assert.InRange(result.ErrorEstimate, 0, 5e-15);
        Assert.True(result.ToleranceMet);
    }));

    [Theory]
    [InlineData(SeriesMethod.Quadrature)]
    [InlineData(SeriesMethod.Exact)]
    [InlineData(SeriesMethod.Auto)]
    public void TheEstimateBoundsTheErrorAtEveryDegree(SeriesMethod method) => Assert.All(Cases, item =>
    {
        foreach (int degree in Enumerable.Range(0, 1200).Concat([4999, 30_000]))
        {
            AddedMassResult result = Hemisphere.AddedMass(item.Mode, item.Limit, new() { Degree = degree, Method = method });
            Near.Equal(Hemisphere.ClosedForm(item.Mode, item.Limit), result.Value, result.ErrorEstimate, degree);
            Assert.InRange(result.ErrorEstimate, 0, degree < 300 ? 1 : 5e-15);
        }
    });

    [Theory]
    [InlineData(SeriesMethod.Quadrature)]
    [InlineData(SeriesMethod.Exact)]
    public void PartialSumsMatchTheReferenceTable(SeriesMethod method) => Assert.All(Row.Reference("partial-sums"), row =>
        Near.Equal(
            row["sum"],
            Hemisphere.AddedMass(row.Mode, row.Limit, new() { Degree = row.Int("degree"), Method = method }).PartialSum,
            2e-14));

    [Theory]
    [InlineData(SeriesMethod.Quadrature)]
    [InlineData(SeriesMethod.Auto)]
    public void EveryCoefficientToDegree100000IsWithinItsBound(SeriesMethod method)
    {
        Row[] reference = Row.Reference("coefficients");
        foreach ((Mode mode, FrequencyLimit limit) in Cases)
        {
            double[] computed = new double[100_001], expected = new double[computed.Length];
            Hemisphere.Coefficients(mode, limit, method, computed, Normalization.None);
            bool infinite = Hemisphere.ClosedForm(mode, limit) != 0.5;
            (expected[0], expected[1]) = (infinite && mode == Mode.Heave ? 0.5 : 0, infinite ? 0 : -0.5);
            double atZero = 1;
            for (int n = 2; infinite && n < expected.Length; n += 2)
            {
                atZero *= (1.0 - n) / n;
                expected[n] = ((2.0 * n) + 1) * -atZero / ((n - 1.0) * (n + 1) * (n + 2));
            }

            Near.Equal(expected, computed, 2e-14);
            Assert.All(
                reference.Where(row => (row.Mode, row.Limit) == (mode, limit)), row => Near.Equal(row["a"], computed[row.Int("n")], 2e-14));
        }
    }

    [Fact]
    public void SwayIsSurgeInTheSines()
    {
        HarmonicCoefficients surge = Hemisphere.Coefficients(Mode.Surge, FrequencyLimit.High, 50),
        sway = Hemisphere.Coefficients(Mode.Sway, FrequencyLimit.High, 50);
        Assert.Equal(surge.Cosine(1), sway.Sine(1));
        Assert.Equal(new double[50], sway.Cosine(1));
        Assert.NotEqual(0, sway.Sine(1)[1]);
    }

    [Property]
    public void ConvergesAtThePredictedOrder(PositiveInt size, bool heave)
    {
        (Mode mode, FrequencyLimit limit) = heave ? (Mode.Heave, FrequencyLimit.Low) : (Mode.Surge, FrequencyLimit.High);
        double Error(int degree) =>
            Hemisphere.ClosedForm(mode, limit) - Hemisphere.AddedMass(mode, limit, new() { Degree = degree }).PartialSum;
        int n = 100 + (2 * size.Get);
        Near.Equal(heave ? 4 : 2, Math.Log(Error(n) / Error(2 * n)) / Math.Log(((2 * n) + 1.5) / (n + 1.5)), 0.02);
    }

    [Fact]
    public void DimensionalValuesScaleByTheDisplacedMass()
    {
        AddedMassResult result = Hemisphere.AddedMass(Mode.Heave, FrequencyLimit.High).InKilograms(radius: 3, density: 1000);
        Near.Equal(9000 * Math.PI, result.Value, result.ErrorEstimate);
        Assert.InRange(result.ErrorEstimate, 1e-12, 1e-9);
    }

    [Fact]
    public void BadArgumentsAreRefused()
    {
        Refuses<ArgumentOutOfRangeException>(
            "degree is -1; it must be from 0 to 1000000000",
            () => Hemisphere.AddedMass(Mode.Heave, FrequencyLimit.Low, new() { Degree = -1 }));
        Refuses<ArgumentOutOfRangeException>(
            "degree is 10000001",
            () => Hemisphere.AddedMass(Mode.Heave, FrequencyLimit.Low, new() { Degree = 10_000_001, Method = SeriesMethod.Quadrature }));
        Refuses<ArgumentOutOfRangeException>("limit is 2", () => Hemisphere.AddedMass(Mode.Heave, (FrequencyLimit)2));
        Refuses<ArgumentOutOfRangeException>("tolerance is NaN", () => _ = new SeriesOptions { Tolerance = double.NaN });
        Refuses<ArgumentOutOfRangeException>("radius is 0", () => Hemisphere.DisplacedMass(0, 1000));
        Refuses<ArgumentOutOfRangeException>("density is NaN", () => Hemisphere.DisplacedMass(1, double.NaN));
        Refuses<ArgumentOutOfRangeException>("displaced mass", () => Hemisphere.DisplacedMass(1e200, 1));
        Refuses<ArgumentOutOfRangeException>("Length is 0", () => Hemisphere.Coefficients(Mode.Heave, FrequencyLimit.Low, []));
        Assert.Throws<ArgumentNullException>(() => Hemisphere.AddedMass(null, FrequencyLimit.Low));
    }
}
