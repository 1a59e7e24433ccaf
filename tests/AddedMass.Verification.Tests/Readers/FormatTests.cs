using System.Text;

namespace AddedMass.Verification.Tests;

public class FormatTests
{
    [Fact]
    public void WamitsListingAndAqwaRecordTheirConditions()
    {
        SolverRun listing = Parse(Samples.WamitOut);
        IsExact(listing);
        IsExact(Parse(Samples.Aqwa));
        Assert.Equal((400, 2), (listing.Panels, listing.LengthScale));
    }

    [Property(MaxTest = 10, EndSize = 1_000_000)]
    public void CapytainesDatasetIsReadInAnyOrderAndCoordinate(int seed) =>
        Assert.All(["omega", "period", "freq", "wavenumber", "wavelength"], frequency =>
    {
        var variables = Samples.Dataset(frequency, new(seed));
        IsExact(Parse(seed % 2 == 0 ? Samples.Classic(variables) : Samples.Hdf5(variables)));
    });

    [Fact]
    public void CapytainesTecNamesItsModes()
    {
        SolverRun run = SolverFile.Parse(Encoding.UTF8.GetBytes(Samples.CapytaineTec), "sample", () => null);
        List<ForceEntry> forces =
            NemohReader.ReadForces(Lines(Samples.CapytaineTecForces), "forces", [Motion.Standard(3), Motion.Standard(1)], run.FrequencyUnit);
        var comparison = new Comparison(run with { Forces = forces }, new(5) { Gravity = 9.81, Density = 1000, Depth = 10 });
        Assert.Equal(3 * (8 + 4), comparison.Values.Count);
        Near.Equal(0, comparison.Worst.Error, 1e-6);
    }

    /// <summary>A wave with phase 0 a quarter of a wavelength before the body reaches it a quarter of a period late.</summary>
    [Fact]
    public void ThePhaseOfAForceCountsFromTheOriginOfTheWave()
    {
        var late = Waves.Solve(1).Heave.ExcitingForce * new System.Numerics.Complex(0, -1);
        var run = new SolverRun(
            "sample", SolverFormat.Wamit, "", [])
        { Forces = [new(1, 1, 90, Motion.Standard(3), late)], WaveOrigin = (7, -Math.PI / 2) };
        Near.Equal(0, new Comparison(run, new(1) { FrequencyUnit = FrequencyUnit.Ka }).Worst.Error, 1e-14);
    }

    [Theory]
    [InlineData("forward_speed", "a forward speed of 2 m/s")]
    [InlineData("water_depth", "has 2 values of water_depth")]
    [InlineData("radiating_dof", "several bodies ('a' and 'b')")]
    [InlineData("added_mass", "has no variable added_mass")]
    public void ADatasetOfSomethingElseIsRefusedByName(string name, string expected)
    {
        var variables = Samples.Dataset("omega", new(1));
        variables.RemoveAll(variable => variable.Name == name);
        variables.Add(name switch
        {
            "forward_speed" => (name, [], (double[])[2]),
            "water_depth" => (name, [name], (double[])[10, 20]),
            "radiating_dof" => (name, [name], (string[])["a__Surge", "a__Sway", "a__Heave", "b__Surge", "b__Sway", "b__Heave"]),
            _ => ("other", [], (double[])[0]),
        });
        Fails(expected, () => Parse(Samples.Classic(variables)));
        Fails(expected, () => Parse(Samples.Hdf5(variables)));
    }

    [Fact]
    public void OtherContentsAreRefusedByName()
    {
        Fails("BEMIO's .h5", () => Parse(Samples.Hdf5([("simulation_parameters", [], (double[])[0])])));
        Fails("impulse responses, not added mass and damping; give RadiationCoefficients.tec", () =>
            Parse(SolverSamples.NemohResults("Time (s)")));
        Fails("with --forces", () => Parse(Samples.CapytaineTecForces));
        Assert.Equal(2, Compare("6 1 1 1 1\n6 12 12 1 1\n").Values.Count);
        Fails("several bodies (it describes 2)", () =>
            Parse(Samples.WamitOut.Replace(" Total", " XBODY = 9\n Total", StringComparison.Ordinal)));
        Fails("several bodies (it has 2 structures)", () => Parse(Samples.Aqwa.Replace("COG\n", "COG\n 2 0 0 0\n", StringComparison.Ordinal)));
    }

    [Property(MaxTest = 100, EndSize = 1_000_000)]
    public void ATruncatedFileIsRefusedOrReadWhole(int seed)
    {
        var random = new Random(seed);
        byte[] whole = random.Next(3) switch
        {
            0 => Encoding.UTF8.GetBytes(Samples.WamitOut),
            1 => Encoding.UTF8.GetBytes(Samples.Aqwa),
            _ => Samples.Classic(Samples.Dataset("omega", random)),
        };
        byte[] part = whole[..random.Next(whole.Length)];
        Exception error = Record.Exception(() => Assert.Equal(Parse(whole).Entries, Parse(part).Entries));
        Assert.True(error is null or InputException, error?.Message);
    }

    [Fact]
    public void AVariableBeyondTheLimitIsRefusedUnread()
    {
        byte[] bytes = Samples.Classic(Samples.Dataset("omega", new(1)));
        bytes[bytes.AsSpan().IndexOf("omega"u8) + 8] = 1;
        Fails("the limit is 2000000", () => Parse(bytes));
    }

    private static void IsExact(SolverRun run)
    {
        var comparison = new Comparison(run with { Forces = run.ForceFile.Read() }, new(5));
        Assert.Equal(3 * (72 + 12), comparison.Values.Count);
        Near.Equal(0, comparison.Worst.Error, 2e-6);
        Assert.DoesNotContain(comparison.Conditions.Statements(), statement => statement.Contains("assumed", StringComparison.Ordinal));
    }
}
