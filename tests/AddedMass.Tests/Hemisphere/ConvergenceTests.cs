namespace AddedMass.Tests;

public class ConvergenceTests
{
    [Theory]
    [InlineData(true, 10, 3.2, 0.2)]
    [InlineData(true, 1001, 4, 0.02)]
    [InlineData(true, 50_000, 4, 1e-3)]
    [InlineData(false, 1000, 2, 0.01)]
    public void RowsArePartialSumsWithTheirErrorAndOrder(bool heave, int degree, double order, double margin)
    {
        (Mode mode, FrequencyLimit limit) = heave ? (Mode.Heave, FrequencyLimit.Low) : (Mode.Surge, FrequencyLimit.High);
        IReadOnlyList<ConvergenceStep> steps = Hemisphere.Convergence(mode, limit, degree);
        double exact = Hemisphere.ClosedForm(mode, limit);
        Assert.Equal(degree, steps[^1].Degree);
        Assert.Equal(steps.Select(step => step.Degree).Distinct().Order(), steps.Select(step => step.Degree));
        Assert.Null(steps[0].Order);
        Near.Equal(order, steps[^1].Order.Value, margin);
        Assert.All(steps, step =>
        {
            Near.Equal(
                Hemisphere.AddedMass(mode, limit, new() { Degree = step.Degree, Method = SeriesMethod.Exact }).PartialSum,
                step.PartialSum,
                2e-15);
            Near.Equal(exact - step.PartialSum, step.Error, 2e-15);
            Near.Equal(exact, step.Extrapolated, step.Degree > 200 ? 2e-15 : step.Error + 2e-15);
        });
    }

    [Fact]
    public void ASeriesThatEndsHasNoOrder() => Assert.All(Hemisphere.Convergence(Mode.Heave, FrequencyLimit.High, 50_000), step =>
    {
        Assert.Null(step.Order);
        Near.Equal(0, step.Error, 1e-26);
    });
}
