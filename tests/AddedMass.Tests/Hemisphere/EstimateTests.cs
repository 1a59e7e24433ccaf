using System.Globalization;

namespace AddedMass.Tests;

public class EstimateTests
{
    /// <summary>ADDEDMASS_TEST_DRAWS sets the number of draws, for a long run.</summary>
    [Fact]
    public void TheErrorOfARandomLoadNeverExceedsItsEstimate()
    {
        int draws = int.Parse(Environment.GetEnvironmentVariable("ADDEDMASS_TEST_DRAWS") ?? "12", CultureInfo.InvariantCulture);

        // In these draws the degree is too low for a narrow band, and a single extrapolation looks settled.
        int[] deceptive = [972, 1962, 2294, 2861, 3411, 4550];
        Assert.All(Enumerable.Range(0, draws).Union(deceptive), seed =>
        {
            var random = new Random(seed);
            Holds(KnownLoad.Draw(random), Math.Pow(10, random.Between(-13, -2)));
        });
    }

    [Theory]
    [InlineData(20, 1e-5)]
    [InlineData(700, 1e-7)]
    [InlineData(2500, 1e-8)]
    [InlineData(5000, 1e-9)]
    public void AThinLayerIsNotExtrapolatedBeforeItsLawSetsIn(double k, double tolerance) =>
        Assert.All(Limits, limit => Assert.True(Holds(new KnownLoad(limit).Layer(1, k), tolerance).ToleranceMet));

    [Theory]
    [InlineData(0.495, 0.505)]
    [InlineData(0.3331, 0.3336)]
    [InlineData(0.9999, 1)]
    public void BreaksThatSamplingRevealsAreLocated(double top, double bottom)
    {
        KnownLoad band = new KnownLoad(FrequencyLimit.Low).Band(1, top, bottom);
        Assert.Equal(LoadKind.Piecewise, LoadProfile.Classify(band.Load));
        Assert.True(Holds(band, 1e-12).ToleranceMet);
    }

    /// <summary>Against the load 1 only the mean of a load counts: here 3 × the width.</summary>
    [Fact]
    public void ADeclaredBandOfAnyWidthIsSeen()
    {
        var band = new PiecewiseLoad(new FunctionLoad((_, _, z) => z is < -0.4 and > -0.4 - 1e-9 ? 1 : 0), [-0.4, -0.4 - 1e-9]);
        Near.Equal(3e-9, Hemisphere.Matrix([band, (Polynomial)1], FrequencyLimit.Low, new() { Degree = 100 })[0, 1].Value, 1e-15);
        Refuses<ArgumentException>("breaks[0] is 0.5; it must be from -1 to 0", () => _ = new PiecewiseLoad(band, [0.5]));
    }

    [Fact]
    public void ASolveLooksAgainWhenItsSamplesShowWhatTheProbeMissed()
    {
        // A band far too thin for the probe, right on a ring of the solve's own grid.
        var context = new Context(default);
        LoadShape shape = LoadProbe.Measure(new FunctionLoad((_, _, _) => 1), context);
        double depth = new SampledRoute(shape, Parity.Even, 1024, 1024, 1024, 1).Depths[200];
        var load = new FunctionLoad((_, _, z) => Math.Abs(z + depth) < 1e-7 ? 2 : 1);
        Assert.Equal(LoadKind.Smooth, LoadProfile.Classify(load));
        AddedMassResult result = Hemisphere.AddedMass(load, FrequencyLimit.Low, new() { Tolerance = 1e-8 });
        Near.Equal(3 + 12e-7, result.Value, result.ErrorEstimate + 1e-11);
        Assert.True(result.ToleranceMet);
    }

    [Property(MaxTest = 100)]
    public void ASmallPatchIsSampledAnywhere(int seed, PositiveInt salt)
    {
        var random = new Random(seed + (1000 * salt.Get));
        (double z, double longitude) = (random.Between(-1, -0.012), random.Between(0, 7));
        (double a, double b) = (Math.Sqrt(1 - (z * z)) * Math.Cos(longitude), Math.Sqrt(1 - (z * z)) * Math.Sin(longitude));
        int hits = 0;
        double edge = Math.Cos(0.012);
        var flat = new FunctionLoad((x, y, w) => (a * x) + (b * y) + (z * w) > edge ? Math.Sign(++hits) : 1);
        LoadProfile.Classify(flat, ExecutionOptions.SingleThreaded);
        Assert.NotEqual(0, hits);
    }

    [Fact]
    public void ALoadThatIsNeverSeenOrHidesABreakDoesNotMeetItsTolerance()
    {
        var nothing = new FunctionLoad((_, _, _) => 0);
        AddedMassResult result = Hemisphere.AddedMass(nothing, FrequencyLimit.Low, new() { Tolerance = 1e-3 });
        Assert.Equal((LoadKind.Zero, 0, false), (LoadProfile.Classify(nothing), result.Value, result.ToleranceMet));
        Assert.InRange(result.ErrorEstimate, 1e-9, 1e-6);

        var hiding = new PiecewiseLoad(Mode.Heave, [], hasOtherBreaks: true);
        result = Hemisphere.AddedMass(hiding, FrequencyLimit.High, new() { Tolerance = 1e-3 });
        Assert.Equal((LoadKind.Rough, false), (LoadProfile.Classify(hiding), result.ToleranceMet));
        Near.Equal(0.5, result.Value, 1e-12);
    }

    [Fact]
    public void AHarmonicOfHighOrderKeepsItsDigits() =>
        Assert.InRange(Holds(new KnownLoad(FrequencyLimit.Low).Harmonic(1, 700), 1e-12).ErrorEstimate, 0, 1e-14);

    [Fact]
    public void APlanNoticesALoadBeyondItsGrid()
    {
        var plan = new HemispherePlan(FrequencyLimit.Low, 1024, 64, 0);
        KnownLoad[] loads =
        [
            new KnownLoad(FrequencyLimit.Low).Band(1, 0.5, 1), new KnownLoad(FrequencyLimit.Low).Band(1, 0.3, 0.31).Layer(1, 2),
            new KnownLoad(FrequencyLimit.Low).Zonal(1, 450), new KnownLoad(FrequencyLimit.Low).Layer(1, 5000),
            .. Enumerable.Range(1, 5).Select(order => new KnownLoad(FrequencyLimit.Low).Layer(1, 1).Harmonic(0.01, order)),
        ];
        Assert.All(loads, load =>
        {
            AddedMassResult result = plan.AddedMass(load.Load);
            Near.Equal(load.AddedMass().Value, result.Value, result.ErrorEstimate, load);
            Assert.False(result.ToleranceMet, load.ToString());
        });
        Assert.True(plan.AddedMass(new KnownLoad(FrequencyLimit.Low).Layer(1, 10).Load).ToleranceMet);
    }

    private static AddedMassResult Holds(KnownLoad load, double tolerance)
    {
        (double value, double spread) = load.AddedMass();
        AddedMassResult result = Hemisphere.AddedMass(load.Load, load.Limit, new() { Tolerance = tolerance });
        Near.Equal(value, result.Value, result.ErrorEstimate + spread, $"{load}, tolerance {tolerance}, {result}");
        return result;
    }
}
