namespace AddedMass.Verification.Tests;

public class VerdictTests
{
    private static readonly SolverRun Unit = Parse(SolverSamples.Wamit(error: MeshError));

    [Fact]
    public void AWrongScaleOrUnitIsNamedWithItsOption()
    {
        SolverRun wamit = Parse(SolverSamples.Wamit(radius: 2)), nemoh = Parse(SolverSamples.NemohResults());
        Explains("try --radius 2", wamit, new(1));
        Explains("try --length-scale 1", wamit, new(2) { LengthScale = 2 });
        Explains("try --frequency-unit period", wamit, new(2) { FrequencyUnit = FrequencyUnit.Omega });
        Explains("try --density 1000", nemoh, new(5) { Density = 1025 });
        Explains("try --frequency-unit omega", nemoh, new(5) { FrequencyUnit = FrequencyUnit.Hz });
        Explains("try --dimensional", Parse("ka,a33\n0.5,1258.2\n1,919.7\n2,833.8\n"), new(1));
        Explains("try --damping plain", Change(Unit, entry => entry with { Damping = entry.Damping * 2 * Math.PI / entry.Frequency }), new(1));
        Explains("try --limit-rows swapped",
            Change(Unit, entry => entry with { Frequency = entry.Frequency > 0 ? entry.Frequency : -1 - entry.Frequency }), new(1));
    }

    [Theory]
    [InlineData("omega --limit-rows wamit")]
    [InlineData("2pi-omega --limit-rows wamit")]
    [InlineData("wavelength")]
    public void AColumnInAnotherUnitIsRecognised(string options)
    {
        double Convert(double omega) =>
            options[0] switch { 'o' => omega, '2' => 2 * Math.PI * omega, _ => 2 * Math.PI * SolverSamples.Gravity / (omega * omega) };
        Explains("try --frequency-unit " + options, Change(
            Unit, entry => entry with { Frequency = entry.Frequency > 0 ? Convert(2 * Math.PI / entry.Frequency) : entry.Frequency }), new(1));
    }

    [Fact]
    public void SeveralMistakesAreFoundTogether()
    {
        SolverRun run = Parse(SolverSamples.Wamit(radius: 3, length: 4, below: 1.2, error: MeshError));
        double KL(double period) => period > 0 ? Math.Pow(2 * Math.PI / period, 2) * 4 / SolverSamples.Gravity : period;
        Explains("try --frequency-unit kl --length-scale 4 --center 0,0,-1.2",
            Change(run, entry => entry with { Frequency = KL(entry.Frequency) }), new(3));
        Explains("try --depth 4.5 --center 0,0,-2", Parse(SolverSamples.Wamit(radius: 3, below: 2, depth: 1.5, error: MeshError)), new(3));
    }

    [Fact]
    public void AWrongUnitAndAnUnstatedDepthAreFoundTogether() => Explains(
        "try --frequency-unit omega --depth 1.5",
        Change(Finite(Parse(SolverSamples.Wamit(depth: 1.5, error: MeshError))), entry => entry with { Frequency = 2 * Math.PI / entry.Frequency }),
        new(1));

    [Fact]
    public void AConstantFactorIsCalledThatAndLeavesTheCentreAlone()
    {
        SolverRun run = Parse(SolverSamples.Wamit(radius: 3.1, below: 1.2, error: MeshError));
        SolverRun Times(double factor) => Change(run, entry => entry with { AddedMass = factor * entry.AddedMass, Damping = factor * entry.Damping });
        var given = new Settings(3.1) { Center = (0, 0, -1.2) };
        Explains("a constant factor: try --dimensional", Times(1025), given);
        Assert.Null(new Comparison(Times(1025), given with { Dimensional = true }).Verdict);
        Assert.Matches(@"constant factor of 0\.5.*scaled them\.$", new Comparison(Times(0.5), given).Verdict.Text);
        Explains("try --swap-columns", Change(Finite(run), entry => entry with { AddedMass = entry.Damping, Damping = entry.AddedMass }), given);
    }

    [Fact]
    public void AWrongBodyOrPositionIsNamed()
    {
        SolverRun Scaled(double surge, double heave) => Change(Finite(Unit), entry => entry with
        {
            AddedMass = entry.AddedMass * (entry.Force.Number == 3 ? 1 : surge),
            Damping = entry.Damping * (entry.Force.Number == 3 ? heave : surge),
        });
        Assert.Matches(@"draft is wrong.*0\.1\d? radii\) below", new Comparison(Scaled(1.25, 0.85), new(1)).Verdict.Text);
        Assert.Matches(@"0\.03 radii\) above", new Comparison(Unit with { Draught = 0.97 }, new(1)).Verdict.Text);
        Assert.Contains("lid is taken as part of the hull", new Comparison(Scaled(1, -0.6), new(1)).Verdict.Text, StringComparison.Ordinal);
        Explains("try --position 10,4", Parse(SolverSamples.Wamit(below: 0.5, error: MeshError)) with { Center = (10, 4, -0.5) }, new(1));

        SolverRun aqwa = Parse(Samples.Aqwa);
        ForceEntry Later(ForceEntry entry) => entry with
        {
            Value = entry.Value
                * System.Numerics.Complex.FromPolarCoordinates(1, 4 * Waves.Wavenumber(entry.Frequency * entry.Frequency * 5 / 9.81, 2)),
        };
        Explains("try --position 17.3,10", aqwa with { Forces = [.. aqwa.ForceFile.Read().Select(Later)] }, new(5) { Center = (0, 0, -2) });
        Explains("no cause found.", aqwa with { Forces = [.. aqwa.ForceFile.Read().Select(entry => entry with { Value = 2 * entry.Value })] },
            new(5));
    }

    [Fact]
    public void ASolverThatFailsInShortWavesIsNoOtherBody()
    {
        SolverRun run = Parse(SolverSamples.Wamit(error: (ka, _) => ka is > 1.95 and < 9 ? 0.8 : 0));
        Assert.StartsWith(
            "The solver has gone wrong at 31 frequencies from Ka = 2 to 5:", new Comparison(run, new(1)).Verdict.Text, StringComparison.Ordinal);
        run = Parse(SolverSamples.Wamit(error: (ka, mode) => ka == 2.5 && mode == 3 ? 0.8 : 0));
        Assert.Null(new Comparison(run, new(1)).Verdict);
        Assert.Contains(
            "at Ka = 2.5, although the run has a lid", new Comparison(run with { HasLid = true }, new(1)).Verdict.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void AValueThatIsBetterThanItsNeighboursIsNoSpike()
    {
        double[] ka = [.. Enumerable.Range(4, 30).Select(i => i / 4.0)];
        Assert.Empty(Spikes.Find(Curve(ka, at => at == 4 ? 0 : 0.03)));
        Assert.True(Spikes.BeginLate(Curve(ka, at => at == 7 ? 0.05 : 0)));
        Assert.False(Spikes.BeginLate(Curve(ka, at => at is 4 or 7 ? 0.05 : 0)));
        Assert.False(Assert.Single(Spikes.Find(Curve([1.4, 1.7, 2, 2.4, 2.98, 3.77, 4.9], at => at == 2.98 ? 0.5 : 0))).IsAtFirst);
    }

    [Fact]
    public void InvertedNormalsAndOtherBodiesAreCalledThat()
    {
        double Ka(SolverEntry entry) => entry.Frequency < 0 ? 1e-3 : Math.Pow(2 * Math.PI / entry.Frequency, 2) / SolverSamples.Gravity;
        double Bowl(SolverEntry entry) => entry.Force.Number == 3 ? 1 - (1.4 / Ka(entry)) : 0.95 + (0.55 / ((1.58 / Ka(entry)) - 1));
        Explains("reverse the order of each panel's vertices and solve again.",
            Change(Unit, entry => entry with { AddedMass = SolverSamples.Volume * Bowl(entry) }), new(1));
        Explains("or depth makes the file fit.",
            Change(Unit, entry => entry with { AddedMass = entry.AddedMass * (entry.Force.Number == 3 ? 2 : 0.6) }), new(1));
        Explains("that the mesh is a sphere's.",
            Change(Unit, entry => entry with { AddedMass = entry.Force.Number == 6 ? 1 : entry.AddedMass }), new(1));
    }

    [Property(MaxTest = 8, EndSize = 1_000_000)]
    public void TheErrorsOfAMeshGetNoVerdictAndNoSpike(int seed)
    {
        var random = new Random(seed);
        (double share, double level, double slope, double phase) =
            (0.06 * (random.NextDouble() - 0.5), 0.05 * (random.NextDouble() - 0.5), 0.02 * random.NextDouble(), 7 * random.NextDouble());
        SolverRun run = Parse(
            SolverSamples.Wamit(error: (ka, mode) => level + (slope * Math.Exp(-2 * ka)) + (0.004 * Math.Sin(Math.Min(ka, 9) + phase + mode))));
        var comparison = new Comparison(Change(run, entry => entry with { AddedMass = entry.AddedMass * (1 + share) }), new(1));
        Assert.Null(comparison.Verdict);
        Assert.Empty(comparison.Curves.SelectMany(Spikes.Find));
    }

    [Fact]
    public void AnOrdinaryMeshErrorIsNotBlamedOnTheSettings()
    {
        Assert.Null(Compare(SolverSamples.Wamit(error: (ka, _) => 0.012 + (0.004 * Math.Sin(Math.Min(ka, 9))))).Verdict);
        Assert.Null(
            Compare(SolverSamples.Wamit(error: (ka, mode) => (0.004 * Math.Sin(Math.Min(ka, 9))) + (mode == 3 ? 0.002 / (ka - 2.57) : 0))).Verdict);
    }

    [Fact]
    public void AResonanceIsOneSpikeFromEitherSide()
    {
        Spike spike =
            Assert.Single(
                Compare(SolverSamples.Wamit(error: (ka, mode) => MeshError(ka, mode) + (mode == 3 ? 0.002 / (ka - 2.57) : 0)))
                    .Curves.SelectMany(Spikes.Find));
        Assert.Equal((new(Quantity.AddedMass, 3, 3), true), (spike.Peak.Coefficient, spike.IsAtFirst));
        Near.Equal(2.6, spike.Peak.Ka, 1e-5);
        double[] sparse = [0.1, 0.4, 0.9, 1.6, 2.5, 3.1, 3.6, 4.4];
        Assert.True(Assert.Single(Spikes.Find(Curve(sparse, ka => 0.01 + (ka == 3.6 ? 0.03 : ka == 4.4 ? -0.012 : 0)))).IsAtFirst);
        Assert.False(Assert.Single(Spikes.Find(Curve(sparse, ka => ka == 0.9 ? 0.03 : 0))).IsAtFirst);
        Assert.Empty(Spikes.Find(Curve(sparse, ka => -0.002 - (0.008 * Math.Exp(-4 * ka)))));
    }

    [Fact]
    public void LimitRowsAreJudgedInTheWaterThatTheyHold()
    {
        SolverRun shallow = Parse(SolverSamples.Wamit(depth: 2, error: MeshError));
        var honest = new Comparison(shallow, new(1) { Depth = 2 });
        var deep = new Comparison(shallow with { Entries = [.. Unit.Entries.Take(12), .. shallow.Entries.Skip(12)] }, new(1) { Depth = 2 });
        Assert.Equal((false, true), (honest.Observations.LimitsAreDeep, deep.Observations.LimitsAreDeep));
        Assert.Contains("infinite in finite depth (line 5)", Assert.Single(honest.Observations.LeftOut.Describe()), StringComparison.Ordinal);
        Assert.All([honest, deep], comparison =>
        {
            Assert.Equal((null, null), (comparison.Observations.LeftOut.Fault, comparison.Verdict));
            Near.Equal(0, comparison.Worst.Error, 0.0051);
        });
    }

    private static double MeshError(double ka, int mode) => 0.002 + (0.003 * Math.Sin(Math.Min(ka, 9) + mode));

    private static Curve Curve(double[] ka, Func<double, double> error) =>
        new(default, Array.ConvertAll(ka, value => new ComparedValue(new(default, double.PositiveInfinity, 1, 0), value, error(value))));

    private static SolverRun Finite(SolverRun run) => run with { Entries = [.. run.Entries.Where(entry => entry.Frequency > 0)] };

    private static SolverRun Change(SolverRun run, Func<SolverEntry, SolverEntry> change) =>
        run with { Entries = [.. run.Entries.Select(change)] };

    private static void Explains(string ending, SolverRun run, Settings settings) =>
        Assert.EndsWith(ending, new Comparison(run, settings).Verdict?.Text, StringComparison.Ordinal);
}
