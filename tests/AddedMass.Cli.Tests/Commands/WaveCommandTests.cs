using System.Xml.Linq;

namespace AddedMass.Cli.Tests;

public class WaveCommandTests : ToolTest
{
    private const string Released = "ka,a11,b11,a33,b33,error_estimate,x1,x1_phase,x3,x3_phase";

    [Fact]
    public void ADepthAddsTheWavenumberAndExplainsTheInfinity()
    {
        Row[] rows = Csv("waves --ka 0,1,0 --depth 2", Released + ",wavenumber\n");
        Assert.Equal("inf", rows[0].Text("a33"));
        Near.Equal([0.422974625616, 1], [rows[1]["a33"], rows[1]["wavenumber"] * Math.Tanh(2 * rows[1]["wavenumber"])], 1e-12);
        Assert.Single(
            Run("waves --ka 0,1,0 --depth 2 --plot ~/w.svg").Output.Split('\n'), line => line.Contains("a33 is inf", StringComparison.Ordinal));
        Assert.Single(Csv("waves --ka 1", Released + "\n"));
    }

    [Fact]
    public void WithARadiusDepthAndWavenumberAreInMetres()
    {
        Row row = Csv("waves --ka 1 --depth 10 --radius 5", Released + ",omega,period,wavenumber\n")[0];
        Row back = Csv($"waves --wavenumber {row.Text("wavenumber")} --depth 10 --radius 5", Released)[0];
        Near.Equal([1, 0.422974625616, row["omega"]], [back["ka"], back["a33"], back["omega"]], 1e-12);
        Assert.Single(Csv("waves --ka 1 --depth 3.3 --radius 3", Released));
    }

    [Fact]
    public void TheFieldAtAFrequencyIsComplex()
    {
        Row row = Csv("field --mode heave --ka 1 --depth 2 --points -", "x,y,z,potential,u,v,w,potential_im,u_im,v_im,w_im\n", "1.2 0 0\n")[0];
        Near.Equal([0.022239975792, -0.341044897983, row["potential_im"]], [row["potential"], row["potential_im"], row["w_im"]], 1e-10);
        Outcome outcome = Run("field --mode surge --ka 2 --points - --plot ~/f.svg", "1.001 0 0\n");
        Assert.Contains("1 of the points lie too near the waterline", outcome.Error, StringComparison.Ordinal);
        Assert.Contains("elevation", XDocument.Parse(Read("f.svg")).Root.Value, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("waves --ka 1 --depth 1.05", "--depth is '1.05'; it must be at least 1.1 radii")]
    [InlineData("waves --ka 1 --depth 4 --radius 5", "which is 5.5 m")]
    [InlineData("waves --wavenumber -1 --depth 4", "--wavenumber is '-1'")]
    [InlineData("field --mode heave --ka 1 --depth 2 --points -", "line 2: the point (3, 0, -2.5) is below the bed")]
    [InlineData("field --mode heave --ka 0 --depth 2 --points -", "above 0 for heave in finite depth")]
    [InlineData("field --mode heave --ka 1 --limit low --points -", "exactly one of --limit, --ka, --omega")]
    [InlineData("field --mode heave --limit low --depth 2 --points -", "--depth needs --ka")]
    [InlineData("field --mode heave --ka 1 --degree 9 --points -", "belong to --limit")]
    [InlineData("field --load z --ka 1 --heading 3 --points -", "--heading needs --diffraction")]
    public void BadInputIsNamed(string line, string expected)
    {
        Outcome outcome = Run(line, "2 0 -1\n3 0 -2.5\n");
        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(expected, outcome.Error, StringComparison.Ordinal);
    }
}
