namespace AddedMass.Cli.Tests;

public class EstimateTests : ToolTest
{
    [Theory]
    [InlineData("edge-coefficients")]
    [InlineData("far-coefficients")]
    public void EveryCoefficientIsWithinItsEstimate(string table) => Assert.All(Row.Reference(table), row =>
    {
        string line =
            $"coefficients --load {row.Text("load")} --limit {row.Text("limit")} --degree {row.Text("n")} --from {row.Text("n")} --norm 4pi";
        Row found = Csv(line, "n,m,a,b,error_estimate\n").Single(each => each["m"] == row["m"]);
        double size = Math.Abs(row["a"]);

        // The edge table has 15 digits.
        Near.Equal(row["a"], found["a"], found["error_estimate"] + (table[0] == 'e' ? 5e-15 * size : 0));
        if (table[0] == 'f' || row.Text("need") == "digits")
        {
            Near.Equal(row["a"], found["a"], 1e-6 * size);
            Assert.InRange(found["error_estimate"], 0, 1e-4 * size);
        }
        else if (found["error_estimate"] > 1e-2 * size)
        {
            Assert.Contains("error_estimate", Run(line).Error, StringComparison.Ordinal);
        }
    });

    /// <summary>On the load 1, a layer of area s adds 6s to the added mass, and less than 60 s² ln(1/s) by itself.</summary>
    [Theory]
    [InlineData("1+exp(-abs(z+0.08)/1e-6)", 2e-6)]
    [InlineData("1+exp(-abs(z+0.5)/1e-7)", 2e-7)]
    [InlineData("1+exp(-1e8*(1+z))", 1e-8)]
    [InlineData("1+exp(1e9*z)", 1e-9)]
    [InlineData("1+exp(-((z+0.4)/1e-5)^2)", 1.7724538509055160e-5)]
    [InlineData("1+1/cosh((z+0.7313)/1e-10)^2", 2e-10)]
    [InlineData("1+tanh((z+0.3)/1e-9)-tanh((z+0.29999999)/1e-9)", 2e-8)]
    [InlineData("1+1/(1+(1e9*z+2e8)^4)", 2.221441469079183e-9)]
    [InlineData("if(z<-0.6,1+exp((z+0.6)/1e-8),1)", 1e-8)]
    public void NoLayerIsMissed(string formula, double area)
    {
        Row row = Csv($"matrix --limit low --tolerance 1e-6 --load {formula}", "i,j")[0];
        double own = (60 * area * area * Math.Log(1 / area)) + (formula.Contains("(1+z)", StringComparison.Ordinal) ? 3e-12 : 0);
        Near.Equal(3 + (6 * area), row["added_mass"], own + Math.Min(row["error_estimate"], area / 100));
    }

    [Fact]
    public void ASpikeThatCannotBeResolvedIsWarnedOf() =>
        Assert.Contains(
            "not smooth", Run("coefficients --limit low --degree 2 --load 1+1e9*exp(-((z+0.4)/1e-18)^2)").Error, StringComparison.Ordinal);

    [Fact]
    public void ACostlyRoughFormulaGetsACoarserGrid()
    {
        Row row = Csv($"matrix --limit low --load sign(x){string.Concat(Enumerable.Repeat("+0*x", 100))}", "i,j")[0];
        Row fine = Csv("matrix --limit low --tolerance 1e-4 --load sign(x)", "i,j")[0];
        Assert.Equal(512, row["degree"]);
        Near.Equal(fine["added_mass"], row["added_mass"], row["error_estimate"]);
    }

    [Fact]
    public void APolynomialThatCancelsWhenMultipliedOutIsSampledAsWritten() =>
        Near.Equal(-1.0 / 31, Csv("coefficients --limit low --degree 0 --load (2*z+1)^30", "n,m")[0]["a"], 1e-15);
}
