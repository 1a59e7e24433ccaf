namespace AddedMass.Verification.Tests;

public class ComparisonTests
{
    [Fact]
    public void TheLargestAndTheRmsErrorAreFound()
    {
        Curve heave = Compare(
            SolverSamples.Wamit(error: (ka, mode) => mode == 3 && ka == 1.5 ? -0.01 : 0)).Curves.Single(
                curve => curve.Coefficient == new Coefficient(Quantity.AddedMass, 3, 3));
        Near.Equal([-0.01, 1.5, 0.01 / Math.Sqrt(52)], [heave.Worst.Error, heave.Worst.Ka, heave.RmsError], 2e-6);
    }

    [Fact]
    public void RowsThatCannotBeJudgedAreCountedAndNamed()
    {
        var comparison = new Comparison(
            Parse("ka,a11,b11\n0,0.5,0\n1,0.573952,nan\n2,,0.342410\n150,9,9\n-3,9,9\n1e-9,9,9\n3,0.171954,0.223670\n"),
            new(1));
        Near.Equal(0, comparison.Worst.Error, 1e-6);
        Assert.Equal(6, comparison.Values.Count);
        Assert.Equal(
            [
                "1 row below Ka = 1e-6 (line 7)",
                "1 row beyond Ka = 100 (line 5)",
                "1 row with a frequency that is NaN or negative (line 6)",
                "2 rows with a value that is NaN, missing or overflowed (lines 3–4)",
            ],
            comparison.Observations.LeftOut.Describe());
        Assert.Equal(
            ["1 row with a mode that needs --mode NAME=LOAD: '7' (line 2)"], Compare("6 1 1 1 1\n6 7 7 1 1\n").Observations.LeftOut.Describe());
    }

    [Fact]
    public void NothingToCompareIsAnError() =>
        Fails("nothing could be compared: 1 row beyond Ka = 100", () => Compare("ka,a11\n200,0.27\n"));

    [Theory]
    [InlineData(1.0, new[] { 100, 400, 1600 })]
    [InlineData(1.6, new[] { 2000, 150, 700, 50 })]
    [InlineData(2.0, new[] { 100, 900 })]
    public void FinerMeshesGiveTheOrderAndTheLimit(double order, int[] panels)
    {
        var refinement = new Refinement(panels.Select(count => (Compare(SolverSamples.Table(0.3 * Math.Pow(count, -order / 2))), count)));
        ILookup<bool, RefinedValue> values = refinement.Values.ToLookup(value => value.Finest.Coefficient.Quantity == Quantity.Damping);
        Assert.Equal(50, values[false].Count());
        Assert.All(values[false], value => Near.Equal([order, value.Finest.Exact], [value.Order.Value, value.Extrapolated.Value], 1e-9));
        Assert.All(values[true], value => Assert.Null(value.Order));
    }

    /// <summary>Errors of two orders and opposite signs change slowly at first, as if the order were 0.1.</summary>
    [Fact]
    public void AnUnbelievableOrderIsNotExtrapolated()
    {
        var refinement = new Refinement(
            ((int[])[100, 400, 900]).Select(count => (Compare(SolverSamples.Table((0.5 / Math.Sqrt(count)) - (2.6 / count))), count)));
        Assert.All(refinement.Values, value => Assert.Equal((null, null), (value.Order, value.Extrapolated)));
        Assert.InRange(refinement.ErrorOrder(refinement.Values.Take(50)), 0.7, 1);
    }

    [Fact]
    public void MeshesMustDifferAndShareAFrequency()
    {
        Fails("must all differ", () => _ = new Refinement([(Compare("ka,a11\n1,0.5\n"), 100), (Compare("ka,a11\n1,0.5\n"), 100)]));
        Fails("share no coefficient", () => _ = new Refinement([(Compare("ka,a11\n1,0.5\n"), 100), (Compare("ka,a11\n2,0.5\n"), 400)]));
    }
}
