using System.Xml.Linq;

namespace AddedMass.Cli.Tests;

public class CommandTests : ToolTest
{
    [Fact]
    public void LimitsGivesTheFourValues()
    {
        Row[] rows = Csv("limits --radius 2 --density 1000", "mode,limit,degree,partial_sum,value,error_estimate");
        Assert.Equal(["surge low", "surge high", "heave low", "heave high"], rows.Select(row => $"{row.Text("mode")} {row.Text("limit")}"));
        Near.Equal([0.5, (4 / Math.PI) - 1, 0.83095132046976436766, 0.5], [.. rows.Select(row => row["value"])], 5e-15);
        Near.Equal(8000 * Math.PI / 3, rows[0]["added_mass_kg"], 1e-10);
        Near.Equal(0.830925006783885873, Csv("limits --degree 10 --method exact", "mode")[2]["partial_sum"], 1e-15);
    }

    [Fact]
    public void TheLimitsTableComparesWithTheLiterature() =>
        Assert.Matches(
            @"(?s)surge +high .* 0\.2732395447351627 +0\.14231 +0\.273239\n.*paper's surge value.*sin θ.*do not reproduce",
                Run("limits").Output);

    [Theory]
    [InlineData("--mode surge", "a", 0.625 / 3)]
    [InlineData("--mode sway --method exact", "b", 0.625 / 3)]
    [InlineData("--load x", "a", 0.625 / 3)]
    [InlineData("--load 2*y --method exact", "b", 1.25 / 3)]
    [InlineData("--mode SURGE --norm schmidt", "a", 0.36084391824351614)]
    public void CoefficientsListsTheOrderOfTheLoad(string options, string column, double second)
    {
        Row[] rows = Csv($"coefficients --limit high --degree 4 {options}", "n,m,a,b,error_estimate\n");
        Assert.Equal([(1, 1), (2, 1), (3, 1), (4, 1)], rows.Select(row => (row.Int("n"), row.Int("m"))));
        Near.Equal([0, second, 0, 0], [rows[0][column], rows[1][column], rows[2][column], rows[1][column == "a" ? "b" : "a"]], 1e-15);
    }

    [Fact]
    public void CoefficientsWarnsOfARoughLoadAndOfUnderflow()
    {
        Outcome outcome = Run("coefficients --load abs(x) --limit low --degree 200");
        Assert.Matches("(?s)warning: the load 'abs\\(x\\)' is not smooth.*warning: from order 1[0-9][0-9] .*--norm 4pi", outcome.Error);
        Assert.Equal(4, Csv("coefficients --load abs(x) --limit low --degree 200 --max-order 4", "n").Max(row => row["m"]));
    }

    [Fact]
    public void CoefficientsListsAWindowAtAnyDegree()
    {
        Row[] rows = Csv("coefficients --load exp(z) --limit low --degree 1e8 --from 99999998 --norm 4pi", "n,m,a,b,error_estimate\n");
        Assert.Equal([99_999_998, 99_999_999, 100_000_000], rows.Select(row => row.Int("n")));
        Near.Equal([0, 1], [rows[1]["a"], rows[2]["a"] / -1.1283791445279297e-24], 1e-9);
        Assert.Equal(Run("coefficients --load x*z --limit low --degree 70000 --format csv").Output.Split('\n')[^5000..], Run(
            "coefficients --load x*z --limit low --degree 70000 --from 60001 --format csv").Output.Split('\n')[^5000..]);
    }

    [Theory]
    [InlineData("coefficients --load 1e-200*z --limit low --degree 100", "^$")]
    [InlineData("coefficients --load z --limit high --degree 100", "^$")]
    [InlineData("coefficients --load z<-0.5 --limit high --degree 100", "^$")]
    [InlineData("coefficients --load 1+z/1e6 --limit low --degree 5000 --method quadrature", "^warning: from degree [0-9]+ the coefficients sink")]
    [InlineData("converge --load 1+z/1e6 --limit low --degree 5000 --method quadrature", "^warning: from degree [0-9]+ .*order is left empty")]
    [InlineData("coefficients --load 0*x --limit low --degree 10", "is 0 at every sample")]
    [InlineData("matrix --load z>0 --limit low", "is 0 at every sample")]
    public void LostDigitsAndUnseenLoadsAreWarnedOf(string line, string warning) => Assert.Matches(warning, Run(line).Error);

    [Fact]
    public void HardLoadsMeetTheirEstimateAndAllButPatchesTheTolerance() => Assert.All(Row.Reference("hard-loads"), row =>
    {
        bool patch = row.Text("load").Contains('x', StringComparison.Ordinal) && !row.Text("load").StartsWith("exp", StringComparison.Ordinal);
        Row result = Csv($"matrix --limit {row.Text("limit")} --load {row.Text("load")}{(patch ? " --tolerance 1e-3" : "")}", "i,j")[0];
        Near.Equal(row["added_mass"], result["added_mass"], result["error_estimate"] + row["spread"] + (1e-13 * row["added_mass"]));
        Assert.InRange(result["error_estimate"], 0, patch ? 1e-3 : 1e-12);
    });

    [Theory]
    [InlineData("abs(z+0.5)")]
    [InlineData("z*(abs(z+0.5)>0.005)")]
    public void KinksAndBandsHeldStillMeetTheDefaultTolerance(string load) =>
        Assert.All(["low", "high"], limit => Assert.Equal("", Run($"matrix --limit {limit} --load {load}").Error));

    [Fact]
    public void GaussStreamsTheLibrarysRuleAndRoundTrips()
    {
        double[] nodes = new double[70_001], weights = new double[nodes.Length], angles = new double[nodes.Length];
        GaussLegendre.Compute(nodes, weights, angles);
        Assert.Equal(
            nodes.Select((node, i) => (i + 1, angles[i], node, weights[i])),
            Csv("gauss 70001", "k,theta,node,weight\n").Select(row => (row.Int("k"), row["theta"], row["node"], row["weight"])));
    }

    [Fact]
    public void LegendreGivesOneDegreeOrAll()
    {
        Row row = Assert.Single(Csv("legendre --degree 2190 --order 730 --theta 0.35 --norm 4pi", "n,m,theta,value,dtheta\n"));
        Near.Equal([2190, 730, -5.176536391396728, -985.6886645265899], [row["n"], row["m"], row["value"], row["dtheta"]], 1e-9);
        Row[] rows = Csv("legendre --degree 2 --order 1 --theta 0,1 --all --condon-shortley", "n");
        Near.Equal([0, -Math.Sin(1), 0, -1.5 * Math.Sin(2)], [.. rows.Select(each => each["value"])], 1e-15);
    }

    [Fact]
    public void LegendreTakesCosinesNegativeOrdersAndAnglesJustPastAPole()
    {
        Assert.Equal(1e-8, Csv("legendre --degree 1 --order 0 --mu 1e-8", "n,m,theta,value,dtheta,mu\n")[0]["value"]);
        Near.Equal([0.4, 0.24], [.. Csv("legendre --degree 2 --order -1 --mu 0.6 --all --condon-shortley", "n").Select(row => row["value"])],
            1e-16);
        Assert.Equal(-1, Csv("legendre --degree 1 --order 0 --theta 3.1415926535897936", "n")[0]["value"]);
    }

    [Fact]
    public void MatrixMatchesTheReferenceTable() => Assert.All(Row.Reference("loads"), row => Near.Equal(
        row["added_mass"],
        Csv(
            $"matrix --limit {row.Text("limit")} --load {row.Text("load_a")} --load {row.Text("load_b")}",
            "i,j,added_mass,error_estimate")[1]["added_mass"],
        1e-11));

    [Fact]
    public void TheRigidBodyMatrixHasUnits()
    {
        Row[] rows = Csv("matrix --limit low --center 0,0,-2 --radius 5 --density 1000", "i,j");
        double surge = 125_000 * Math.PI / 3;
        Assert.Equal(36, rows.Length);
        Assert.Equal(
            [(1, 1, "kg"), (1, 5, "kg m"), (2, 4, "kg m"), (5, 5, "kg m^2")],
            ((int[])[0, 4, 9, 28]).Select(i => (rows[i].Int("i"), rows[i].Int("j"), rows[i].Text("unit"))));
        Near.Equal([surge, 2 * surge, -2 * surge, 4 * surge, 0], [.. ((int[])[0, 4, 9, 28, 35]).Select(i => rows[i]["added_mass"])], 1e-9);
    }

    [Fact]
    public void MatrixWarnsOnlyWhenTheToleranceIsMissed()
    {
        Assert.Matches("^warning: the tolerance 1e-10 is not met", Run("matrix --limit low --load sign(x+0.5) --tolerance 1e-10").Error);
        Assert.Equal("", Run("matrix --limit low --load sign(x+0.5) --tolerance 1e-2").Error);
    }

    [Fact]
    public void FieldReadsAFileOrStandardInput()
    {
        const string Points = "z;x;y\n-0,8;0,6;0\n-4;-3;2\n";
        Write("points.csv", Points);
        Row[] rows = Csv("field --mode heave --limit low --points -", "x,y,z,potential,u,v,w\n", Points);
        Near.Equal([0.5997746134589, 0.0932876451275], [.. rows.Select(row => row["potential"])], 1e-10);
        Near.Equal(
            [.. rows.Select(row => row["w"])],
            [.. Csv("field --load z --method exact --limit low --points ~/points.csv", "x").Select(row => row["w"])],
            1e-12);
    }

    [Fact]
    public void FieldWarnsAtTheWaterline()
    {
        Outcome outcome = Run("field --mode surge --limit high --points - --format json", "1 0 0\n1.00001 0 0\n");
        Assert.Contains("\"potential\": 0, \"u\": 0, \"v\": 0, \"w\": \"inf\"", outcome.Output, StringComparison.Ordinal);
        Assert.Matches("(?s)warning: 1 .*singular.*warning: 1 .*too near", outcome.Error);
    }

    [Fact]
    public void ConvergeShowsTheOrder()
    {
        Row[] rows = Csv("converge --load x --limit high --degree 2000", "degree,partial_sum,error,order,extrapolated\n");
        Assert.Equal("", rows[0].Text("order"));
        Near.Equal(2, rows[^1]["order"], 0.01);
        Near.Equal([(4 / Math.PI) - 1, (4 / Math.PI) - 1], [rows[^1]["extrapolated"], rows[^1]["partial_sum"] + rows[^1]["error"]], 5e-15);
    }

    [Fact]
    public void WavesTakesListsRangesAndUnits()
    {
        Row[] rows = Csv("waves --ka 0,0.1:0.3:0.1,inf", "ka,a11,b11,a33,b33");
        Assert.Equal(["0", "0.1", "0.2", "0.3", "inf"], rows.Select(row => row.Text("ka")));
        Near.Equal(
            [0.584839077497, 0.025545047680, 0.715674607742, 0.325355977943],
            [rows[3]["a11"], rows[3]["b11"], rows[3]["a33"], rows[3]["b33"]],
            1e-9);
        Row row = Csv("waves --omega 2 --radius 2.5 --gravity 10 --density 1000", "ka")[0];
        Near.Equal(
            [1, Math.PI, 0.248397970027], [row["ka"], row["period"], row["b33_kg_s"] / (2 * Hemisphere.DisplacedMass(2.5, 1000))], 1e-9);
        Assert.Equal([double.PositiveInfinity, 0], Csv("waves --period 0,inf --radius 1", "ka").Select(each => each["ka"]));
    }

    [Theory]
    [InlineData("converge --mode heave --limit low --degree 1000", "observed order 3.99")]
    [InlineData("converge --mode heave --limit high --degree 1000", "The series ends")]
    [InlineData("converge --load x\t*z --limit low --degree 0", "Added mass of x *z")]
    [InlineData("field --mode surge --limit high", "Potential of surge")]
    [InlineData("field --mode sway --limit low", "Potential of sway")]
    [InlineData("waves --ka 0:3:0.5", "B'33")]
    [InlineData("waves --ka inf", "A'11")]
    public void PlotsAreWellFormedSvg(string line, string label)
    {
        Assert.Equal(0, Run(line + " --plot ~/plot.svg").ExitCode);
        var svg = XDocument.Parse(Read("plot.svg"));
        Assert.Equal("svg", svg.Root.Name.LocalName);
        Assert.Contains(label, svg.Root.Value, StringComparison.Ordinal);
        Assert.DoesNotContain(
            "NaN",
            string.Concat(svg.Descendants().Attributes().Where(attribute => attribute.Name.LocalName != "href")),
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("limits --degree -1", "--degree is '-1'; it must be a whole number from 0 to 10000000")]
    [InlineData("limits --degree 99999999999999999999", "from 0 to 10000000")]
    [InlineData("limits --degree 2.5", "'2.5'")]
    [InlineData("limits --radius 0 --density 1", "--radius is '0'")]
    [InlineData("limits --radius 1 --density NaN", "--density is 'NaN'")]
    [InlineData("limits --threads 0", "from 1 to 1024")]
    [InlineData("limits --format xml", "one of table, csv, json")]
    [InlineData("limits --output ~/missing/out.csv", "cannot write")]
    [InlineData("limits --output ~", "it is a folder")]
    [InlineData("limits --output --format", "--output needs a value")]
    [InlineData("waves --ka 1 --plot --thread", "--plot needs a value")]
    [InlineData("matrix --limit low --load --degree", "--load needs a value")]
    [InlineData("limits --degree", "--degree")]
    [InlineData("limits --frobnicate", "'--frobnicate' is not a known")]
    [InlineData("limit", "'limit' is not a known")]
    [InlineData("gauss 0", "from 1 to 100000000")]
    [InlineData("gauss -3", "N is '-3'")]
    [InlineData("legendre --degree 2 --order 3 --theta 1", "--order is '3'; it must be a whole number from -2 to 2")]
    [InlineData("legendre --degree 2 --order 1 --theta nan", "--theta is 'nan'")]
    [InlineData("legendre --degree 2 --order 1 --mu 1.5", "--mu is '1.5'; it must be from -1 to 1")]
    [InlineData("legendre --degree 2 --order 1", "exactly one of --theta and --mu")]
    [InlineData("legendre --degree 2 --order 1 --theta 4", "from 0 to π")]
    [InlineData("legendre --degree 200 --order 160 --theta 1", "use a normalised form")]
    [InlineData("legendre --degree 1e7 --order 0 --theta 0:3:0.01 --all", "would have")]
    [InlineData("coefficients --mode roll --limit low --degree 4", "one of surge, sway, heave")]
    [InlineData("coefficients --mode heave --load x --limit low --degree 4", "exactly one load")]
    [InlineData("coefficients --mode heave --limit low --degree 4 --from 5", "--from is '5'; it must be a whole number from 0 to 4")]
    [InlineData("coefficients --load sqrt(-z) --limit low --degree 1e8", "follows no far-degree law")]
    [InlineData("coefficients --mode heave --degree 4", "--limit")]
    [InlineData("coefficients --load abs(x) --limit low --degree 1000000", "TB of memory")]
    [InlineData("matrix --limit low --load exp(x) --method exact", "a polynomial")]
    [InlineData("matrix --limit low --load sqrt(z)", "NaN at (x, y, z)")]
    [InlineData("matrix --limit low --center 1,2", "three numbers")]
    [InlineData("matrix --limit low --load x --center 0,0,0", "--center is for")]
    [InlineData("field --mode heave --limit low", "--points")]
    [InlineData("field --mode heave --limit low --points ~/none.csv", "no such file")]
    [InlineData("field --mode heave --limit low --points - --output ~/out.csv --plot ~/plot.svg", "standard input, line 2: the point (0, 0, -0.5) is inside the body")]
    [InlineData("converge --mode heave --limit low --degree 9 --plot ~/plot.png", ".svg")]
    [InlineData("converge --mode heave --limit low --degree 9 --plot ~/a.svg --output ~/a.svg", "two outputs")]
    [InlineData("waves", "exactly one of")]
    [InlineData("waves --ka 101", "from 1e-6 to 100")]
    [InlineData("waves --ka 1,,2", "--ka is ''")]
    [InlineData("waves --ka 0:100:1e-9", "at most 100000 values")]
    [InlineData("waves --ka 0:0.1:10", "START:STOP:STEP")]
    [InlineData("waves --omega 1", "needs --radius")]
    [InlineData("waves --omega -1 --radius 1", "--omega is '-1'")]
    [InlineData("verify ~ --radius 1", "has no RadiationCoefficients.tec")]
    [InlineData("verify ~/a.1 --radius 1 --tol 1", "'--tol' is not a known")]
    public void BadInputGivesOneLineAndLeavesNothing(string line, string expected)
    {
        Outcome outcome = Run(line, "2 0 0\n0 0 -0.5\n");
        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Matches("^error: [^\n]+\n$", outcome.Error);
        Assert.Contains(expected, outcome.Error, StringComparison.Ordinal);
        Assert.Empty(FileNames);
    }
}
