using System.Globalization;
using System.Text.Json;

namespace AddedMass.Cli.Tests;

public class OutputTests : ToolTest
{
    [Fact]
    public void TheFormatsHoldTheSameNumbers()
    {
        Row[] rows = Csv("gauss 5", "k");
        Assert.Equal(
            rows.Select(row => row["weight"]),
            JsonElement.Parse(Run("gauss 5 --format json").Output).EnumerateArray().Select(row => row.GetProperty("weight").GetDouble()));
        Assert.Equal(
            rows.Select(row => row.ToString()),
            Run("gauss 5").Output.Split('\n')[1..^1].Select(
                line => string.Join(',', line.Split(' ', StringSplitOptions.RemoveEmptyEntries))));
        Assert.Equal(0, JsonElement.Parse(Run("coefficients --mode surge --limit low --degree 0 --format json").Output).GetArrayLength());
    }

    [Fact]
    public void TheLocaleChangesNothing()
    {
        const string Line = "matrix --limit low --load 0.5*x --radius 1.5 --tolerance 1e-20";
        Outcome expected = Run(Line);
        CultureInfo original = CultureInfo.CurrentCulture, odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NumberGroupSeparator, odd.NumberFormat.NegativeSign) = (",", ".", "−");
        CultureInfo.CurrentCulture = odd;
        Outcome actual = Run(Line);
        CultureInfo.CurrentCulture = original;
        Assert.Equal(expected, actual);
    }

    [Fact]
    public void AFormulaStaysText()
    {
        const string Line = "matrix --limit low --load -pow(x,\t2) --format ";
        Assert.EndsWith(",\"'-pow(x,\t2)\"\n", Run(Line + "csv").Output, StringComparison.Ordinal);
        Assert.Equal("-pow(x,\t2)", JsonElement.Parse(Run(Line + "json").Output)[0].GetProperty("load_i").GetString());
    }

    [Property(MaxTest = 300)]
    public void ABoundIsRoundedUpByLittle(int seed, PositiveInt digits)
    {
        double error = Math.Round(digits.Get / 20.0, 2) * Math.Pow(10, new Random(seed).Next(-20, 5));
        Assert.InRange(Cell.Bound(error), error, 1.1001 * error);
    }

    [Fact]
    public void AFileIsReplacedOnlyByACompleteResult()
    {
        Write("out.csv", "precious");
        string points = string.Concat(Enumerable.Repeat("2 0 -1\n", 40_000));
        const string Line = "field --mode heave --limit high --points - --format csv --output ~/out.csv";
        Assert.Contains("line 40001", Run(Line, points + "2 0 1\n").Error, StringComparison.Ordinal);
        Assert.Equal("precious", Read("out.csv"));
        Assert.Equal(new(0, "", ""), Run(Line, points));
        Assert.Equal(40_000, Row.Parse(Read("out.csv")).Length);
        Assert.Equal(["out.csv"], FileNames);
    }

    [Fact]
    public void TheProgressBarDrawsOnlyOnceWorkIsLongAndCleansUp()
    {
        using var screen = new StringWriter();
        var bar = new ProgressBar(() => screen);
        Assert.True(SpinWait.SpinUntil(
            () =>
            {
                bar.Step(1, 2).Report(0.5);
                return screen.GetStringBuilder().Length > 0;
            },
            TimeSpan.FromMinutes(1)));
        bar.Stop();
        bar.Report(1);
        Assert.Matches("^\r\\[#{22} {8}\\]  75%\r {37}\r$", screen.ToString());
    }
}
