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
    [InlineData("(z < -0.25) + 2 * (x >= 2) + 4 * (x > 2) + 8 * (y <= x + 1) + 16 * (x == 2) + 32 * (x != 2)", 27)]
    [InlineData("if(z < 0, x, sqrt(z)) + if(x - 2, 1, y)", 5)]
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
    [InlineData("-1 < z < 0", "position 8: comparisons cannot be chained")]
    [InlineData("if(x, y)", "if takes three arguments")]
    [InlineData("x $", "position 3")]
    public void AnErrorNamesItsPosition(string text, string expected) => Fails(expected, text);

    [Theory]
    [InlineData("abs(x + 2) + sign(z) + max(x * x, -1) + floor(y / 4 + 0.5)", LoadKind.Smooth)]
    [InlineData("1 + (abs(z + 0.3) < 1e-12)", LoadKind.Piecewise)]
    [InlineData("1 + ((z + 0.3)^2 < 1e-20)", LoadKind.Piecewise)]
    [InlineData("x * (hypot(x, y) < 0.3) + (x^2 + y^2 > 0.5)", LoadKind.Piecewise)]
    [InlineData("if(z < -0.5, abs(log(-z - 0.4) + 1), ceil(9 * sin(z)))", LoadKind.Piecewise)]
    [InlineData("1 + (hypot(hypot(x - 0.6, y), z + 0.8) < 1e-6)", LoadKind.Rough)]
    [InlineData("1 + (exp(-1e12 * ((x - 0.6)^2 + y^2)) > 0.5)", LoadKind.Rough)]
    [InlineData("1 + 1e-30 * floor(1000 * z)", LoadKind.Rough)]
    public void SwitchesAreFoundFromTheExpression(string text, LoadKind kind) =>
        Assert.Equal(kind, LoadProfile.Classify(Switches.Declare(FormulaParser.Parse(text))));

    /// <summary>Against the load 1 only the mean of a load counts.</summary>
    [Theory]
    [InlineData("abs(z + 0.3) < 1e-9", 2e-9)]
    [InlineData("(z + 0.7)^2 < 1e-14", 2e-7)]
    [InlineData("max(0, 1e-6 - abs(z + 0.5)) * 1e6", 1e-6)]
    [InlineData("cos(10 * z + 3) > cos(1e-5)", 4e-6)]
    [InlineData("floor(-3 * z)", 1)]
    public void ABandOfAnyWidthIsSeen(string text, double mean) => Near.Equal(
        1,
        Hemisphere.Matrix(
            [Switches.Declare(FormulaParser.Parse(text)), (Polynomial)1], FrequencyLimit.Low, new() { Degree = 8 })[0, 1].Value / (3 * mean),
        1e-5);

    [Property(MaxTest = 300)]
    public void ARangeHoldsEveryValue(int seed, PositiveInt salt)
    {
        var random = new Random(seed + (1000 * salt.Get));
        Operation[] operations =
            [.. Operation.Functions.Values, .. Operation.Comparisons.Select(each => each.Operation), Operation.Multiply, Operation.Divide];
        Assert.All(operations, operation =>
        {
            double[] low = [.. random.Values(3, -4, 4).Select(value => random.Next(3) == 0 ? Math.Round(value) : value)];
            Interval[] ranges = [.. low.Select(value => new Interval(value, value + (random.Next(3) * random.NextDouble())))];
            double[] at = [.. ranges.Select(range => random.Between(range.Low, range.High))];
            Interval range = operation.Range(ranges[..operation.Arity]);
            operation.Apply(at.AsSpan(0, 1), [at[1]], [at[2]]);
            Assert.True(!double.IsFinite(at[0]) || (at[0] >= range.Low - 1e-12 && at[0] <= range.High + 1e-12), $"{at[0]} in {range}");
        });
    }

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
