using System.Xml.Linq;

namespace AddedMass.Cli.Tests;

public class VerifyCommandTests : ToolTest
{
    public VerifyCommandTests() =>
        Write(
            "run.1",
            SolverSamples.Wamit(error: (ka, mode) => mode == 1 && double.IsInfinity(ka) ? 0.0045 : mode == 3 && ka == 2.5 ? -0.037 : 0));

    [Fact]
    public void TheSummaryStatesItsAssumptionsAndExplainsTheErrors()
    {
        Outcome outcome = Run("verify ~/run.1 --radius 1");
        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Error));
        Assert.All(
            ["gravity 9.80665 m/s² (assumed)", "length scale 1 m (assumed)", "depth infinite (assumed)", "+0.0045 in A′11 at Ka = inf",
                "Spike of -0.037 in A′33 at Ka = 2.5: the first irregular frequency in heave"],
            expected => Assert.Contains(expected, outcome.Output, StringComparison.Ordinal));
    }

    [Fact]
    public void CsvHasEveryValue()
    {
        Row[] rows = Csv("verify ~/run.1 --radius 1", "i,j,quantity,ka,computed,exact,error\n");
        Assert.Equal(612, rows.Length);
        Assert.Equal(["added_mass", "damping"], rows.Select(row => row.Text("quantity")).Distinct());
        Assert.Equal(("0", "inf"), (rows[0].Text("ka"), rows[6].Text("ka")));
        Near.Equal([0.27324 + 0.0045, 0.27324, 0.0045], [rows[6]["computed"], rows[6]["exact"], rows[6]["error"]], 1e-6);
        Assert.Contains("(assumed)", Run("verify ~/run.1 --radius 1 --format csv").Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--tolerance 0.038", 0, "PASS")]
    [InlineData("--tolerance 0.036", 1, "FAIL")]
    [InlineData("--tolerance 0.036 --format csv", 1, "FAIL")]
    [InlineData("--tolerance 1 --depth 0.5", 2, "must be above the radius")]
    [InlineData("--output ~/run.1", 2, "both an input and an output")]
    public void TheToleranceIsAGate(string options, int exitCode, string expected)
    {
        Outcome outcome = Run("verify ~/run.1 --radius 1 " + options);
        Assert.Equal(exitCode, outcome.ExitCode);
        Assert.Contains(expected, outcome.Output + outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("~/case")]
    [InlineData("~/case/Nemoh.cal")]
    [InlineData("~/case/results/RadiationCoefficients.tec")]
    public void ANemohRunIsFoundFromAnyOfItsNames(string path)
    {
        Write("case/Nemoh.cal", SolverSamples.NemohInput(depth: 5000));
        Write("case/results/RadiationCoefficients.tec", SolverSamples.NemohResults());
        Outcome outcome = Run($"verify {path} --radius 5 --tolerance 1e-5");
        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains("depth 5000 m (from the file)", outcome.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("1,0.573952\n2,0.249293\n3,nan\n", "1 of 3 rows is NaN or missing")]
    [InlineData("1,0.573952\n200,0.27\n300,0.27\n", "2 of 3 rows could not be compared")]
    public void AnIncompleteRunFailsTheGate(string rows, string expected)
    {
        Write("run.csv", "ka,a11\n" + rows);
        const string Line = "verify ~/run.csv --radius 1";
        Outcome outcome = Run(Line + " --tolerance 0.01");
        Assert.Contains("FAIL: " + expected, outcome.Output, StringComparison.Ordinal);
        Assert.Equal([1, 0, 0], [outcome.ExitCode, Run(Line + " --tolerance 0.01 --allow-missing").ExitCode, Run(Line).ExitCode]);
    }

    [Fact]
    public void ForcesAreComparedOnlyWhenAskedFor()
    {
        const string Line = "verify ~/run.1 --radius 1 --tolerance 0.05";
        Assert.Contains("has no exciting forces", Run(Line + " --forces").Error, StringComparison.Ordinal);
        Write("run.3", "2.006409 180 1 0 0 -0.246737 -1.603085\n");
        Assert.Contains("--forces would also compare", Run(Line).Output, StringComparison.Ordinal);
        Assert.Equal((0, 1), (Run(Line).ExitCode, Run(Line + " --forces").ExitCode));
        Row[] rows = Csv("verify ~/run.3 --radius 1 --forces", "i,j,quantity,ka,computed,exact,error,heading\n");
        Assert.Equal(("", "force_re", "force_im", "", "180"),
            (rows[0].Text("heading"), rows[^2].Text("quantity"), rows[^1].Text("quantity"), rows[^1].Text("j"), rows[^1].Text("heading")));
        Near.Equal([0, 0.1], [rows[^2]["error"], rows[^1]["error"]], 1e-6);
    }

    [Fact]
    public void UnreadableFilesAreRefused()
    {
        Write("a/b/RadiationCoefficients.tec", SolverSamples.NemohResults());
        Write("drift.8", "6.2 0 0 1 1.0 0.0 1.0 0.0\n");
        Write("a.LIS", "\u0001 a listing\n");
        Write("beyond.csv", "ka,a11\n200,0.27\n");
        using (FileStream large = File.Create(Path.Combine(Folder, "large.1")))
        {
            large.SetLength(RunFiles.MaxBytes + (1 << 20));
        }

        Assert.All(
            [("drift.8", "mean drift forces, not added mass and damping; give drift.1"), ("a.LIS", "give a.AH1"), ("a/b", "needs its Nemoh.cal"),
                ("beyond.csv", "nothing could be compared"), ("large.1", "has 65 MB; the limit is 64 MB")],
            item => Assert.Equal(
                (2, true),
                Run($"verify ~/{item.Item1} --radius 1") is var o
                    ? (o.ExitCode, o.Error.Contains(item.Item2, StringComparison.Ordinal))
                    : default));
    }

    [Fact]
    public void SeveralMeshesGiveTheOrder()
    {
        Array.ForEach([100, 400, 1600], panels => Write($"{panels}.csv", SolverSamples.Table(1.0 / panels)));
        const string Line = "verify ~/1600.csv ~/100.csv ~/400.csv --radius 1";
        Assert.Matches(@"A′11 +0\.01 +0\.0025 +0\.0006. +2\.00 +0\.1 +0\.5223219 +0\.5223219", Run(Line + " --panels 1600,100,400").Output);
        Row row = Csv(
            Line + " --panels 1600,100,400 --tolerance 0.001", "i,j,quantity,ka,computed,exact,error,file,panels,order,extrapolated\n")[^2];
        Near.Equal([1600, 2, row["exact"]], [row["panels"], row["order"], row["extrapolated"]], 1e-9);
        Assert.Contains("one for each of the 3 files", Run(Line).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void AFileNameStaysTextInThePlot()
    {
        Write("a&b_{c}.1", Read("run.1"));
        Assert.Equal(0, Run("verify ~/a&b_{c}.1 --radius 1 --plot ~/plot.svg").ExitCode);
        Assert.Matches("(?s)a&b_\\(c\\).1.*computed - exact|computed - exact.*a&b_\\(c\\).1", XDocument.Parse(Read("plot.svg")).Root.Value);
    }
}
