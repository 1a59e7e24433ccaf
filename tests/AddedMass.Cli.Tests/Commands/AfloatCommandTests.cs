using System.Xml.Linq;

namespace AddedMass.Cli.Tests;

public class AfloatCommandTests : ToolTest
{
    [Fact]
    public void TheMatrixMatchesTheReferenceTable() => Assert.All(Row.Reference("wave-loads"), row =>
    {
        Row found = Csv(
            $"matrix --ka {row.Text("Ka")} --depth {row.Text("depth")} --load {row.Text("load_i")} --load {row.Text("load_j")}",
            "i,j,added_mass,error_estimate,unit,degree,load_i,load_j,ka,damping,force_re,force_im\n")[1];
        Near.Equal(
            [row["added_mass"], row["damping"], row["force_i_re"], row["force_i_im"]],
            [found["added_mass"], found["damping"], found["force_re"], found["force_im"]], 1e-9);
    });

    [Fact]
    public void DimensionalResultsAreThoseOfWaves()
    {
        const string Case = "--period 4,6 --radius 5 --depth 20 --density 1000 --gravity 9.81";
        Row waves = Csv($"waves {Case} --motion", "ka,")[1];
        Row[] matrix = Csv($"matrix {Case} --center 0,0,-2 --heading 90", "i,j")[36..];
        Near.Equal(
            [waves["a11_kg"], 4 * waves["b11_kg_s"], 9810 * 25 * waves["x1"] * Math.Sin(waves["x1_phase"] * Math.PI / 180),
                9810 * 5 * waves["drift_fixed"]],
            [matrix[7]["added_mass"], matrix[21]["damping"], matrix[6]["force_im"], waves["drift_fixed_n_m2"]], 1e-8);

        Row inRadii = Csv("field --ka 1 --depth 2 --load x*z --points -", "x,y,z", "0.6,0,-0.8\n")[0];
        Row inMetres = Csv(
            "field --ka 2,1 --depth 10 --radius 5 --load x*z --points -", "x,y,z,potential,u,v,w,potential_im,u_im,v_im,w_im,ka\n", "3,0,-4\n")[1];
        Near.Equal([3, 5 * inRadii["potential_im"], inRadii["u"]], [inMetres["x"], inMetres["potential_im"], inMetres["u"]], 1e-14);
    }

    [Fact]
    public void TheSphereOfTheWorkedExample()
    {
        Row row = Csv("waves --motion --period 4.4 --radius 5 --gravity 9.81", "ka,")[0];
        Assert.EndsWith(",omega,period,surge,surge_phase,heave,heave_phase,pitch,pitch_phase,drift_fixed,drift_floating,pitch_rad_m",
            Run("waves --motion --ka 1 --radius 5 --format csv").Output.Split('\n')[0], StringComparison.Ordinal);
        Near.Equal(1.874, row["heave"], 5e-4);
        Row decay = Csv(
            "transient --time 4 --radius 4 --gravity 1 --plot ~/decay.svg", "time,surge_response,heave_response,heave_decay,error_estimate\n")[0];
        Near.Equal(Row.Reference("transient").Single(each => each["time"] == 2)["heave_decay"], decay["heave_decay"], 1e-6);
    }

    [Theory]
    [InlineData("waves --motion --ka 0,1,2,inf --depth 2 --center-of-gravity -0.3")]
    [InlineData("matrix --ka 0:1:0.5 --depth 2 --load z<-0.5 --mode surge")]
    [InlineData("field --ka 0.3 --diffraction --heading 30")]
    public void APlotIsWellFormed(string line)
    {
        Assert.Equal(0, Run(line + " --plot ~/plot.svg").ExitCode);
        Assert.Contains(XDocument.Parse(Read("plot.svg")).Descendants(), element => element.Name.LocalName is "polyline" or "image");
    }

    [Theory]
    [InlineData("field --ka 1,31 --diffraction --points -", "Ka is '31'; it must be at most 30")]
    [InlineData("field --ka 1 --diffraction --mode surge --points -", "holds the body still")]
    [InlineData("field --ka 1,2 --mode surge --plot ~/a.svg", "one with --plot")]
    [InlineData("matrix --limit low --heading 3", "--heading needs --ka")]
    [InlineData("matrix --ka 1 --degree 3", "belong to --limit")]
    [InlineData("matrix --ka 1 --load cos(150*x)", "it must be from 0 to 128")]
    [InlineData("waves --ka 1 --gyration 1", "need --motion")]
    [InlineData("waves --ka 1 --motion --center-of-gravity 1 --radius 2", "from -20 to 0")]
    [InlineData("transient --time -1", "--time is '-1'; it must be from 0")]
    public void BadInputIsNamed(string line, string expected)
    {
        Outcome outcome = Run(line);
        Assert.Equal((2, "", 0), (outcome.ExitCode, outcome.Output, FileNames.Length));
        Assert.Contains(expected, outcome.Error, StringComparison.Ordinal);
    }
}
