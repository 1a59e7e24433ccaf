namespace AddedMass.Cli.Tests;

public class FormulaTests
{
    [Theory]
    [InlineData("-x^2", -4)]
    [InlineData("2^3^2", 512)]
    [InlineData("x**y**x", 512)]
    [InlineData("x^-x*y", 0.75)]
    [InlineData("-x^-x^2", -0.0625)]
    [InlineData("x - y - z", -0.5)]
    [InlineData("x / y * y / x", 1)]
    [InlineData("1 + x * (y + .5e1) − -+z", 16.5)]
    [InlineData("z^3", -0.125)]
    [InlineData("cos(PI * X) + ln(e)", 2)]
    [InlineData("max(x, y) + min(x, z) + hypot(y, 4) + pow(x, y)", 15.5)]
    [InlineData("sign(z) * abs(z) + sqrt(-8 * z) + atan2(0, x)", 1.5)]
    [InlineData("exp(x) * log10(100) * tanh(0) + floor(z) + cbrt(8)", 1)]
    public void FollowsTheUsualRules(string text, double expected) =>
        Near.Equal(expected, Evaluate(new Formula(FormulaParser.Parse(text)), [2], [3], [-0.5])[0], 1e-15);

    [Property]
    public void SpansOfAnyLengthMatchScalarArithmetic(NonNegativeInt size, int seed)
    {
        var random = new Random(seed);
        double[] x = random.Values(7 * size.Get), y = random.Values(x.Length), z = random.Values(x.Length);
        Near.Equal(
            [.. x.Select((_, i) => Math.Exp(5 * x[i]) / Math.Exp(5 * y[i]) * Math.Sin(z[i]) / (1 + Math.Exp(5 * (x[i] - y[i]))))],
            Evaluate(new Formula(FormulaParser.Parse("exp(5*x)/exp(5*y)*sin(z)/(1+exp(5*(x-y)))")), x, y, z),
            4e-15);
        Expression polynomial = FormulaParser.Parse("-(x - 2*y)^3/4 + z*(1 + x)^2 - sqrt(2)");
        Near.Equal(Evaluate(new Formula(polynomial), x, y, z), Evaluate(PolynomialForm.Of(polynomial), x, y, z), 1e-14);
    }

    [Theory]
    [InlineData("1/x")]
    [InlineData("x^0.5")]
    [InlineData("x^-1")]
    [InlineData("2^x")]
    [InlineData("1 + abs(x)")]
    public void OtherFormulasAreNoPolynomials(string text) => Assert.Null(PolynomialForm.Of(FormulaParser.Parse(text)));

    [Theory]
    [InlineData("", "position 1")]
    [InlineData("x + * y", "position 5: expected a number")]
    [InlineData("2x", "position 2: expected an operator")]
    [InlineData("(x + y", "position 7 (the end): expected an operator or ')'")]
    [InlineData("x + foo", "position 5: the name 'foo'")]
    [InlineData("x + foo(y)", "position 5: 'foo' is not one of the functions")]
    [InlineData("max(x)", "max takes two arguments")]
    [InlineData("x + 1e999", "position 5: '1e999' is not a finite number")]
    [InlineData("x $", "position 3")]
    public void AnErrorNamesItsPosition(string text, string expected) => Fails(expected, text);

    [Fact]
    public void AbsurdFormulasAreRefusedAndLongOnesWork()
    {
        Fails("at most 4096", new string('x', 100_000));
        Fails("nested at most 64", new string('(', 1000) + "x" + new string(')', 1000));
        Fails("at most 256 deep", string.Join('^', Enumerable.Repeat('x', 2000)));
        Assert.Equal([-2.0], Evaluate(new Formula(FormulaParser.Parse(new string('-', 4001) + "x")), [2], [0], [0]));
        Assert.Equal([2.0], Evaluate(new Formula(FormulaParser.Parse(new string('(', 64) + "x" + new string(')', 64))), [2], [0], [0]));
        Expression sum = FormulaParser.Parse(string.Join('+', Enumerable.Repeat('x', 2000)));
        Assert.All((ILoad[])[new Formula(sum), PolynomialForm.Of(sum)], load => Assert.Equal([4000.0], Evaluate(load, [2], [0], [0])));
    }

    private static void Fails(string expected, string text) =>
        Assert.Contains(
            expected, Assert.Throws<InputException>(() => new Formula(FormulaParser.Parse(text))).Message, StringComparison.Ordinal);

    private static double[] Evaluate(ILoad load, double[] x, double[] y, double[] z)
    {
        double[] values = new double[x.Length];
        load.Evaluate(x, y, z, values);
        return values;
    }
}
