using System.IO.Compression;

namespace AddedMass.Verification.Tests;

public class ReaderTests
{
    [Theory]
    [InlineData("1.5D+02", 150)]
    [InlineData(".5", 0.5)]
    [InlineData("50.", 50)]
    [InlineData("1.234567-100", 1.234567e-100)]
    [InlineData("2.5e-01", 0.25)]
    [InlineData("nan", double.NaN)]
    [InlineData("**********", double.NaN)]
    public void FortranNumbersAreRead(string word, double expected) =>
        Assert.Equal(expected, Parse($"6.28\t3\t3\t{word}\t0.1\n").Entries[0].AddedMass);

    [Fact]
    public void WamitIsScaledByItsLengthScaleAndRotatesAboutTheCentre()
    {
        var comparison =
            new Comparison(Parse(SolverSamples.Wamit(radius: 3, length: 2, below: 1.2)), new(3) { LengthScale = 2, Center = (0, 0, -1.2) });
        Assert.Equal((2 * 6) + (50 * 12), comparison.Values.Count);
        Near.Equal(0, comparison.Worst.Error, 1e-6);
        Assert.Equal([0, double.PositiveInfinity], comparison.Values.Select(value => value.Ka).Distinct().Take(2));
        Near.Equal(-0.4 * 0.5, comparison.Curves.Single(curve => curve.Coefficient == new Coefficient(Quantity.AddedMass, 2, 4)).Values[0].Exact,
            1e-15);
        Assert.Null(comparison.Verdict);
    }

    [Fact]
    public void HamsMarksTheLimitsTheOtherWayRound() => Assert.Equal(
        [0, double.PositiveInfinity, 4 / 9.80665],
        new Comparison(
            Parse("0 3 3 1.7\n-1 3 3 1.0\n2 3 3 1.3 0.7\n"),
            new(1) { FrequencyUnit = FrequencyUnit.Omega }).Values.Select(value => value.Ka).Distinct());

    [Theory]
    [InlineData("w (rad/s)")]
    [InlineData("f (Hz)")]
    [InlineData("T (s)")]
    public void NemohIsReadByTheMeaningsInItsInputFile(string label)
    {
        Comparison comparison = Compare(
            SolverSamples.NemohResults(
                label, omega => label[0] switch { 'w' => omega, 'f' => omega / (2 * Math.PI), _ => 2 * Math.PI / omega }),
            5);
        Assert.Equal(
            [(1, 3), (1, 5), (3, 3), (3, 5)], comparison.Curves.Select(curve => (curve.Coefficient.I, curve.Coefficient.J)).Distinct());
        Near.Equal(0, comparison.Worst.Error, 1e-6);
        Assert.Contains("density 1000 kg/m³ (from the file)", comparison.Conditions.Statements());
    }

    [Theory]
    [InlineData("Ka,A11\n1,0.573952\n", false)]
    [InlineData("My code\nA'11;Omega [rad/s]\n0,573952;3,131557\n", false)]
    [InlineData("# period b33\n2.006409 0.248398\n", false)]
    [InlineData("ka a11 a33 b11 b33\n0 0.5 0.830951 0 0\ninf 0.27324 0.5 0 0\n", false)]
    [InlineData("omega (Hz),a33 (kg),b33 (kg/s)\n0.498403,919.739,1669.90\n", false)]
    [InlineData("ka,a33,b33\n1,919.739,1669.90\n", true)]
    public void PlainTablesAreReadByTheirColumnNames(string text, bool dimensional) =>
        Near.Equal(0, new Comparison(Parse(text), new(1) { Dimensional = dimensional ? true : null }).Worst.Error, 2e-6);

    [Theory]
    [InlineData("\n \n", "sample is empty")]
    [InlineData("6.2 1 1 1.0 0.1\n6.2 3 3 1.0\n", "line 2: the row has 4 values")]
    [InlineData("6.2 1 1 1.0 0.1\n6.2 3 3 x 0.1\n", "line 2: 'x' is not a number")]
    [InlineData("6.2 1 1 1.0 0.1\n6.2 0 3 1 0.1\n", "line 2: the mode is 0")]
    [InlineData("6.2 1 1 1 0.1\n6.2 3 3 1 0.1\n5 1 1 1 0.1\n", "line 3: the last frequency stops after 1 of 2")]
    [InlineData("6.2E+00 1 1 1.0E+00 1.32", "line 1: the file ends inside the number '1.32'")]
    [InlineData("6.2E+00 1 1 1.0E+00 1.32E-1", "truncated")]
    [InlineData("ka,drag\n1,2\n", "line 1: 'ka,drag' is neither")]
    [InlineData("omega (rpm),a11\n1,2\n", "the unit of omega is 'rpm'")]
    [InlineData("ka,a11\n,2\n", "line 2: ka is empty")]
    [InlineData("VARIABLES=\"w (rad/s)\"\nZone I= 2\n1 1 1 1 1\n", "line 3: the file ends before row 2 of 2 in zone 1")]
    [InlineData("VARIABLES=\"w (rad/s)\"\nZone I= 1\n1 1 1\n", "line 3: the row has 3 values; the 2 forces")]
    [InlineData("VARIABLES=\"w (rad/s)\"\nZone I= 1\n1 1 1 1 1\n", "ends before zone 2 of the 2")]
    public void BrokenFilesNameTheirLine(string text, string expected) => Fails(expected, () => Parse(text));

    [Fact]
    public void ABrokenNemohInputNamesItsLine()
    {
        string input = SolverSamples.NemohInput(), results = SolverSamples.NemohResults();
        Fails(
            "Nemoh.cal, line 3: '-9.81' must give gravity", () => Parse(results, input.Replace("9.81", "-9.81", StringComparison.Ordinal)));
        Fails(
            "line 7: '2' must give the number of bodies",
            () => Parse(results, input.Replace("---\n1\n", "---\n2\n", StringComparison.Ordinal)));
        Fails("truncated", () => Parse(results, input[..input.IndexOf("441", StringComparison.Ordinal)]));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void APipeIsReadUpToTheLimit(int excess)
    {
        // A decompressor, like a pipe, cannot tell its length.
        var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            packer.Write(new byte[RunFiles.MaxBytes + excess]);
        }

        packed.Position = 0;
        var files = new RunFiles(_ => new GZipStream(packed, CompressionMode.Decompress), withForces: false);
        if (excess == 0)
        {
            Assert.Equal(RunFiles.MaxBytes, files.Bytes("sample").Length);
        }
        else
        {
            Fails("sample is larger than the limit of 64 MB", () => files.Bytes("sample"));
        }
    }
}
