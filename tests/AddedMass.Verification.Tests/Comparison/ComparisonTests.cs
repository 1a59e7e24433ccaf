namespace AddedMass.Verification.Tests;

public class ComparisonTests
{
    [Fact]
    public void TheLargestAndTheRmsErrorAreFound()
    {
        Curve heave = Compare(
            SolverSamples.Wamit(error: (ka, mode) => mode == 3 && ka == 1.5 ? -0.01 : 0)).Curves.Single(
                curve => curve.Coefficient == new Coefficient(false, 3, 3));
        Near.Equal([-0.01, 1.5, 0.01 / Math.Sqrt(52)], [heave.Worst.Error, heave.Worst.Ka, heave.RmsError], 2e-6);
    }

    [Fact]
    public void RowsThatCannotBeJudgedAreCountedAndNamed()
    {
        var comparison = new Comparison(
            Parse("ka,a11,b11\n0,9,9\n0.1,9,9\n1,0.573952,nan\n2,,0.342410\n150,9,9\n-3,9,9\n1e-9,9,9\n3,0.171954,0.223670\n"),
            new(1) { Depth = 10 });
        Near.Equal(0, comparison.Worst.Error, 1e-6);
        Assert.Equal(4, comparison.Values.Length);
        Assert.Equal(
            [
                "1 row below Ka = 1e-6 (line 8)",
                "1 row beyond Ka = 100 (line 6)",
                "2 rows too long in wavelength for the depth of 10 m, which is deep only from Ka = 0.314 (lines 2–3)",
                "1 row with a frequency that is NaN or negative (line 7)",
                "2 rows with a value that is NaN, missing or overflowed (lines 4–5)",
            ],
            comparison.Observations.DescribeLeftOut());
        Assert.Equal(["1 row with a mode above 6 (line 2)"], Compare("6 1 1 1 1\n6 7 7 1 1\n").Observations.DescribeLeftOut());
    }

    [Fact]
    public void NothingToCompareIsAnError() =>
        Fails("nothing could be compared: 1 row beyond Ka = 100", () => Compare("ka,a11\n200,0.27\n"));

    [Fact]
    public void AResonanceIsASpikeAndASmoothErrorIsNot()
    {
        Comparison comparison =
            Compare(SolverSamples.Wamit(error: (ka, mode) => (0.004 * Math.Sin(Math.Min(ka, 9))) + (mode == 3 ? 0.002 / (ka - 2.57) : 0)));
        ComparedValue spike = Assert.Single(comparison.Curves.SelectMany(Spikes.Find));
        Assert.Equal(new(false, 3, 3), spike.Coefficient);
        Near.Equal(2.6, spike.Ka, 1e-5);
        Assert.Null(comparison.Cause);
    }

    [Fact]
    public void WrongSettingsAreExplained()
    {
        SolverRun wamit = Parse(SolverSamples.Wamit(radius: 2)), nemoh = Parse(SolverSamples.NemohResults());
        static void Explains(string expected, SolverRun run, Settings settings) =>
            Assert.Contains(expected, new Comparison(run, settings).Cause, StringComparison.Ordinal);
        Explains("fit a radius of 2 m", wamit, new(1));
        Explains("a length scale of 1 m", wamit, new(2) { LengthScale = 2 });
        Explains("--frequency-unit period", wamit, new(2) { FrequencyUnit = FrequencyUnit.Omega });
        Explains("a density of 1000 kg/m³", nemoh, new(5) { Density = 1025 });
        Explains("--frequency-unit omega", nemoh, new(5) { FrequencyUnit = FrequencyUnit.Hz });
        Explains("try --dimensional", Parse("ka,a33\n0.5,1258.2\n1,919.7\n2,833.8\n"), new(1));
    }

    [Fact]
    public void AnOrdinaryMeshErrorIsNotBlamedOnTheSettings() =>
        Assert.Null(Compare(SolverSamples.Wamit(error: (ka, _) => 0.012 + (0.004 * Math.Sin(Math.Min(ka, 9))))).Cause);

    [Theory]
    [InlineData(1.0, new[] { 100, 400, 1600 })]
    [InlineData(1.6, new[] { 2000, 150, 700, 50 })]
    [InlineData(2.0, new[] { 100, 900 })]
    public void FinerMeshesGiveTheOrderAndTheLimit(double order, int[] panels)
    {
        var refinement = new Refinement(panels.Select(count => (Compare(SolverSamples.Table(0.3 * Math.Pow(count, -order / 2))), count)));
        ILookup<bool, RefinedValue> values = refinement.Values.ToLookup(value => value.Finest.Coefficient.IsDamping);
        Assert.Equal(50, values[false].Count());
        Assert.All(values[false], value => Near.Equal([order, value.Finest.Exact], [value.Order.Value, value.Extrapolated.Value], 1e-9));
        Assert.All(values[true], value => Assert.Null(value.Order));
    }

    [Fact]
    public void MeshesMustDifferAndShareAFrequency()
    {
        Fails("must all differ", () => _ = new Refinement([(Compare("ka,a11\n1,0.5\n"), 100), (Compare("ka,a11\n1,0.5\n"), 100)]));
        Fails("share no coefficient", () => _ = new Refinement([(Compare("ka,a11\n1,0.5\n"), 100), (Compare("ka,a11\n2,0.5\n"), 400)]));
    }
}
