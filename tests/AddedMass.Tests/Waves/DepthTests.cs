namespace AddedMass.Tests;

public class DepthTests
{
    [Fact]
    public void MatchesTheReferenceTableWithinItsEstimate() => Assert.All(Row.Reference("depth"), row =>
    {
        WaveResponse response = Waves.SolveAtDepth(row["Ka"], row["depth"]);
        double tolerance = Math.Max(response.Surge.ErrorEstimate, response.Heave.ErrorEstimate) + row["spread"] + 5e-13;
        Assert.InRange(tolerance, 0, 1e-9);
        Assert.All(((string[])["A11", "B11", "X1_re", "X1_im", "A33", "B33", "X3_re", "X3_im"]).Zip(Values(response)), pair =>
            Assert.True(row[pair.First] == pair.Second || Math.Abs(row[pair.First] - pair.Second) <= tolerance, pair.ToString()));
    });

    [Theory]
    [InlineData(1e-6, 1.1)]
    [InlineData(10, 1.1)]
    [InlineData(30, 1.15)]
    public void TheEstimateCoversALargerSystem(double ka, double depth)
    {
        WaveResponse response = Waves.SolveAtDepth(ka, depth),
            finer = WavesTests.Finer(new(60, 560, 1), new(ka, depth));
        Near.Equal(Values(finer), Values(response), Math.Max(response.Surge.ErrorEstimate, response.Heave.ErrorEstimate));
    }

    [Property(MaxTest = 60, EndSize = 1_000_000)]
    public void ThePressureDoesTheWorkThatTheWavesCarryAway(int seed)
    {
        var random = new Random(seed);
        double ka = Math.Pow(10, random.Between(-6, 2)), depth = 1 + Math.Pow(10, random.Between(-1, random.Next(2) == 0 ? 1 : 7));
        double k = Waves.Wavenumber(ka, depth), flux = 4 * Math.PI * ka * (1 + (2 * k * depth / Math.Sinh(2 * k * depth))) / (3 * k * k);
        Near.Equal(1, k * Math.Tanh(k * depth) / ka, 1e-15);
        (_, WaveCoefficients surge, WaveCoefficients heave) = Waves.SolveAtDepth(ka, depth);
        Near.Equal(1, Math.Pow(surge.ExcitingForce.Magnitude, 2) / (2 * flux * surge.Damping), 1e-8, (ka, depth));
        Near.Equal(1, Math.Pow(heave.ExcitingForce.Magnitude, 2) / (flux * heave.Damping), 1e-8, (ka, depth));
    }

    [Property(MaxTest = 30, EndSize = 1_000_000)]
    public void AGreatDepthGivesTheDeepValues(int seed)
    {
        var random = new Random(seed);

        // In heave the bed still adds about 0.3/(K²H³), which is 3e-13 at the lowest of these.
        double ka = Math.Pow(10, random.Between(-3, 1.5));
        Assert.All([1e6, Math.Pow(10, random.Between(6, 300))], depth =>
            Near.Equal(Values(Waves.Solve(ka)), Values(Waves.SolveAtDepth(ka, depth)), 1e-11));
    }

    [Property(MaxTest = 8, EndSize = 1_000_000)]
    public void TheValuesApproachBothLimits(int seed)
    {
        double depth = 1 + Math.Pow(10, new Random(seed).Between(-1, 1));
        WaveResponse[] r = Waves.SolveAtDepth([0, 1e-6, 2e-6, 50, 100, double.PositiveInfinity], depth);
        Near.Equal([r[0].Surge.AddedMass, 0, r[0].Heave.Damping], [r[1].Surge.AddedMass, r[1].Surge.Damping, r[1].Heave.Damping], 1e-5);

        // Heave's added mass gains B′ ln 2/π with each halving of Ka, and the gap to the high limit closes as 1/Ka.
        Assert.Equal(double.PositiveInfinity, r[0].Heave.AddedMass);
        Near.Equal(r[0].Heave.Damping * Math.Log(2) / Math.PI, r[1].Heave.AddedMass - r[2].Heave.AddedMass, 1e-4);
        Near.Equal(
            [r[5].Surge.AddedMass, r[5].Heave.AddedMass],
            [(2 * r[4].Surge.AddedMass) - r[3].Surge.AddedMass, (2 * r[4].Heave.AddedMass) - r[3].Heave.AddedMass],
            1e-3);
    }

    [Theory]
    [InlineData(1.09)]
    [InlineData(-2)]
    [InlineData(double.NaN)]
    public void ADepthOutOfRangeIsRefused(double depth) => Assert.All(
        (Action[])[() => Waves.SolveAtDepth(1, depth), () => _ = new WavePlan(1, 2, depth), () => _ = new WaveField(Mode.Surge, 1, depth)],
        call => Refuses<ArgumentOutOfRangeException>("it must be at least 1.1 radii", call));

    [Theory]
    [InlineData(0, 0.01, 300)]
    [InlineData(0.3, 12, double.PositiveInfinity)]
    [InlineData(0.7, 4, 1.1)]
    [InlineData(93, double.PositiveInfinity, 2)]
    [InlineData(2, 2, 2)]
    public void APlanMatchesTheSolverAndAllocatesNothing(double from, double to, double depth)
    {
        var random = new Random(1);
        var plan = new WavePlan(from, to, depth, new() { Width = Widths[(int)Math.Min(3, from * 3)] });
        double low = Math.Max(from, Waves.MinKa), high = Math.Min(to, Waves.MaxKa);
        double[] ka = [from, to, low, high, .. Enumerable.Range(0, 20).Select(_ => low * Math.Pow(high / low, random.NextDouble()))];
        var responses = new WaveResponse[ka.Length];
        WaveResponse single = plan.Evaluate(ka[^1]);
        long before = GC.GetAllocatedBytesForCurrentThread();
        plan.Evaluate(ka, responses);
        single = plan.Evaluate(ka[^1]);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(single, responses[^1]);
        Assert.Equal(
            Waves.SolveAtDepth(from, depth).Heave.AddedMass is double.PositiveInfinity, double.IsInfinity(responses[0].Heave.AddedMass));
        Assert.All(Waves.SolveAtDepth(ka, depth).Zip(responses).Skip(1), pair =>
        {
            Assert.InRange(pair.Second.Surge.ErrorEstimate, 0, 1e-9);
            Near.Equal(Values(pair.First), Values(pair.Second), pair.Second.Surge.ErrorEstimate);
            Near.Equal(pair.First.Surge.Damping, pair.Second.Surge.Damping, 1e-8 * pair.First.Surge.Damping);
        });
    }

    [Fact]
    public void APlanRefusesWhatItDoesNotCover()
    {
        var plan = new WavePlan(0, 2e-6);
        Refuses<ArgumentOutOfRangeException>("ka is 1; it must be within the plan, from 0 to 2E-06", () => plan.Evaluate(1));
        Refuses<ArgumentOutOfRangeException>("it must be from 1e-6 to 100", () => plan.Evaluate(1e-7));
        Refuses<ArgumentException>("responses has 0 elements", () => plan.Evaluate([1e-6], []));
        Refuses<ArgumentOutOfRangeException>("maxKa is 1; it must be at least minKa", () => _ = new WavePlan(2, 1));
    }

    private static double[] Values(WaveResponse response) => [.. Values(response.Surge), .. Values(response.Heave)];

    private static double[] Values(WaveCoefficients mode) =>
        [mode.AddedMass, mode.Damping, mode.ExcitingForce.Real, mode.ExcitingForce.Imaginary];
}
