namespace AddedMass.Tests;

public class LoadTests
{
    private static readonly Dictionary<string, Func<double, double, double, double>> Formulas = new()
    {
        ["1"] = (_, _, _) => 1,
        ["x"] = (x, _, _) => x,
        ["z"] = (_, _, z) => z,
        ["x*z"] = (x, _, z) => x * z,
        ["x^2-y^2"] = (x, y, _) => (x * x) - (y * y),
        ["x*y*z"] = (x, y, z) => x * y * z,
        ["exp(x+z/2)"] = (x, _, z) => Math.Exp(x + (z / 2)),
    };

    [Fact]
    public void MatchesTheReferenceTable() => Assert.All(Row.Reference("loads"), row =>
    {
        AddedMassResult result = Hemisphere.Matrix(
            [new FunctionLoad(Formulas[row.Text("load_a")]), new FunctionLoad(Formulas[row.Text("load_b")])], row.Limit)[0, 1];
        Near.Equal(row["added_mass"], result.Value, 1e-11);
        Assert.True(result.ToleranceMet);
    });

    [Fact]
    public void ALoadIsEvaluatedOnlyOnTheWettedHalf() => Assert.All(Limits, limit => Near.Equal(
        Hemisphere.ClosedForm(Mode.Heave, limit),
        Hemisphere.AddedMass(new FunctionLoad((_, _, z) => z < 0 ? z : double.NaN), limit).Value,
        1e-14));

    [Property(MaxTest = 15)]
    public void TheMatrixIsBilinearSymmetricAndPositive(bool high, int seed)
    {
        var random = new Random(seed);
        Func<double, double, double, double> f = random.RandomFunction(), g = random.RandomFunction();
        double[] c = random.Values(2);
        AddedMassResult[,] a = Hemisphere.Matrix(
            [new FunctionLoad(f), new FunctionLoad(g), new FunctionLoad((x, y, z) => (c[0] * f(x, y, z)) + (c[1] * g(x, y, z)))],
            Limits[high ? 1 : 0]);
        Assert.All([0, 1, 2], i => Near.Equal((c[0] * a[i, 0].Value) + (c[1] * a[i, 1].Value), a[2, i].Value, 1e-13));
        Assert.Equal(a[0, 1], a[1, 0]);
        Assert.True(a[0, 0].Value > 0 && a[2, 2].Value > 0 && a[0, 0].Value * a[1, 1].Value > a[0, 1].Value * a[0, 1].Value);
    }

    [Property(MaxTest = 15)]
    public void TurningALoadAboutZChangesNothingAndTheLowLimitIsTheLarger(int seed)
    {
        var random = new Random(seed);
        Func<double, double, double, double> f = random.RandomFunction();
        (double s, double c) = Math.SinCos(random.Between(0, 7));
        double[] values = [.. Limits.Select(limit => Hemisphere.AddedMass(new FunctionLoad(f), limit).Value)];
        Near.Equal(
            values,
            [.. Limits.Select(
                limit => Hemisphere.AddedMass(new FunctionLoad((x, y, z) => f((c * x) - (s * y), (s * x) + (c * y), z)), limit).Value)],
            1e-13);
        Assert.True(values[0] > values[1]);
    }

    [Property]
    public void TheExactRouteAgreesWithTheQuadrature(NonNegativeInt degree, bool high, int seed)
    {
        var random = new Random(seed);
        Polynomial[] loads = [random.RandomPolynomial(), random.RandomPolynomial(Polynomial.MaxDegree)];
        FrequencyLimit limit = Limits[high ? 1 : 0];
        int n = 5 * degree.Get;
        Assert.All(
            loads,
            load => Near.Equal(
                Hemisphere.Coefficients(load, limit, n).Flat(), Hemisphere.Coefficients(load, limit, n, SeriesMethod.Exact).Flat(), 4e-15));
        double[] Sums(SeriesMethod method) =>
            [.. Hemisphere.Matrix(loads, limit, new() { Degree = n, Method = method })
                .Cast<AddedMassResult>()
                .Select(entry => entry.PartialSum)];
        Near.Equal(Sums(SeriesMethod.Quadrature), Sums(SeriesMethod.Exact), 2e-14);
    }

    [Property(MaxTest = 300)]
    public void TheEstimateBoundsTheErrorOfAPolynomialAtAnyDegree(NonNegativeInt degree, bool high, bool exact, int seed)
    {
        var random = new Random(seed + (1000 * degree.Get));
        Polynomial[] loads = [random.RandomPolynomial(12), random.RandomPolynomial(4)];
        AddedMassResult[,] truth = Hemisphere.Matrix(loads, Limits[high ? 1 : 0], new() { Degree = 20_000, Method = SeriesMethod.Exact });
        AddedMassResult[,] cut = Hemisphere.Matrix(
            loads, Limits[high ? 1 : 0], new() { Degree = degree.Get, Method = exact ? SeriesMethod.Exact : SeriesMethod.Quadrature });
        Assert.All(
            [(0, 0), (0, 1), (1, 1)],
            at => Near.Equal(truth[at.Item1, at.Item2].Value, cut[at.Item1, at.Item2].Value, cut[at.Item1, at.Item2].ErrorEstimate));
    }

    [Fact]
    public void TheExactRouteSumsAHundredMillionDegrees()
    {
        const int Degree = 100_000_000;
        ConvergenceStep last = Hemisphere.Convergence(Mode.Surge, FrequencyLimit.High, Degree, SeriesMethod.Exact)[^1];
        Near.Equal(Hemisphere.ClosedForm(Mode.Surge, FrequencyLimit.High), last.PartialSum, 1e-15);
        Near.Equal(1.5 / Math.PI, last.Error * Degree * Degree, 1e-7);
    }

    /// <summary>At the low limit these extend to |x| and sign x on the sphere: turned, those are the loads z (low) and 1 (high).</summary>
    [Theory]
    [InlineData(false, 0, null, 1e-5)]
    [InlineData(true, 0, null, 1e-4)]
    [InlineData(true, 0.3, null, 1e-2)]
    [InlineData(false, 0.3, 20, 1e-4)]
    [InlineData(true, 0, 0, 2)]
    public void AKinkOrAJumpGetsAnHonestEstimate(bool jump, double turn, int? degree, double usefulBelow)
    {
        (double s, double c) = Math.SinCos(turn);
        var load = new FunctionLoad((x, y, _) => jump ? Math.Sign((c * x) + (s * y)) : Math.Abs((c * x) + (s * y)));
        AddedMassResult result = Hemisphere.AddedMass(load, FrequencyLimit.Low, new() { Degree = degree });
        Near.Equal(jump ? 1.2497070821129 : 0.8309513204698, result.Value, result.ErrorEstimate);
        Assert.InRange(result.ErrorEstimate, 1e-12, usefulBelow);
        Assert.False(result.ToleranceMet);
    }

    /// <summary>At these depths the jump rounds to nearly the same place on several successive grids.</summary>
    [Theory]
    [InlineData(0.08, 1e-4)]
    [InlineData(0.0844466635, 1e-3)]
    [InlineData(0.18, 1e-12)]
    public void AJumpBetweenRingsGetsAnHonestEstimate(double c, double tolerance)
    {
        double exact = new KnownLoad(FrequencyLimit.Low).Band(2, c, 1).Band(-1, 0, 1).AddedMass().Value;
        AddedMassResult result =
            Hemisphere.AddedMass(new FunctionLoad((_, _, z) => Math.Sign(-z - c)), FrequencyLimit.Low, new() { Tolerance = tolerance });
        Near.Equal(exact, result.Value, result.ErrorEstimate);
        Assert.InRange(result.ErrorEstimate, 0, 1e-3);
    }

    /// <summary>
    /// Against the load 1 only the mean of a load counts. These wedges are nearly whole cells wide on every grid, or
    /// thinner than a cell.
    /// </summary>
    [Theory]
    [InlineData(0.7857)]
    [InlineData(0.76085378)]
    [InlineData(0.0056)]
    public void AJumpAlongAMeridianGetsAnHonestEstimate(double width)
    {
        (double s, double c) = Math.SinCos(width);
        var wedge = new FunctionLoad((x, y, _) => Math.Sign(x) * Math.Sign((c * x) + (s * y)));
        AddedMassResult result = Hemisphere.Matrix([wedge, (Polynomial)1], FrequencyLimit.Low, new() { Tolerance = 0.01 })[0, 1];
        Near.Equal(3 * (1 - (2 * width / Math.PI)), result.Value, result.ErrorEstimate);
        Assert.InRange(result.ErrorEstimate, 0, 0.01);
    }

    /// <summary>
    /// The moments I_n = ∫₀¹ μ^p P_n dμ satisfy I_{n+2} = I_n (p − n)/(p + n + 3), and the terms 3(2n + 1) I_n²/(n + 1)
    /// fall as n^−(2p+3).
    /// </summary>
    [Theory]
    [InlineData(0.5)]
    [InlineData(0.1)]
    [InlineData(-0.25)]
    public void APowerOfTheDepthGetsAnHonestEstimate(double p)
    {
        DoubleDouble sum = 0;
        double moment = 1 / (p + 1), term = 0;
        const int End = 4_000_000;
        for (int n = 0; n <= End; moment *= (p - n) / (p + n + 3), n += 2)
        {
            sum += term = 3 * ((2.0 * n) + 1) * moment * moment / (n + 1);
        }

        AddedMassResult result =
            Hemisphere.AddedMass(new FunctionLoad((_, _, z) => Math.Pow(-z, p)), FrequencyLimit.Low, new() { Tolerance = 1e-9 });
        Near.Equal(sum.High + (term * End / (2 * ((2 * p) + 2))), result.Value, result.ErrorEstimate);
        Assert.Equal(result.ErrorEstimate <= 1e-9, result.ToleranceMet);
        Assert.InRange(result.ErrorEstimate, 0, 1e-4);
    }

    [Fact]
    public void TheProfileFindsTheOrdersOfALoad()
    {
        static LoadProfile Measure(Func<double, double, double, double> load) => LoadProfile.Measure(new FunctionLoad(load));
        Assert.Equal(0, Measure((x, y, z) => Math.Exp(z) + (x * x) + (y * y)).MaxOrder);
        Assert.Equal(2, Measure(Formulas["x*y*z"]).MaxOrder);
        Assert.InRange(Measure(Formulas["exp(x+z/2)"]).Degree.Value, 12, 20);
        Assert.Equal(new(0, null), Measure((_, _, z) => Math.Sign(z + 0.5)));
        Assert.Equal(new(null, null), Measure((x, _, _) => Math.Abs(x)));

        // On a grid of 128 longitudes this looks like order 0.
        Assert.Equal(128, Measure((x, y, _) => 8 + System.Numerics.Complex.Pow(new(x, y), 128).Real).MaxOrder);
    }

    [Property(MaxTest = 10)]
    public void TheRigidBodyMatrixIsThatOfItsLoads(bool high, int seed)
    {
        double[] c = new Random(seed).Values(3, -2, 2);
        (Polynomial x, Polynomial y, Polynomial z) = (Polynomial.X, Polynomial.Y, Polynomial.Z);
        Polynomial[] loads =
            [x, y, z, ((y - c[1]) * z) - ((z - c[2]) * y), ((z - c[2]) * x) - ((x - c[0]) * z), ((x - c[0]) * y) - ((y - c[1]) * x)];
        Near.Equal(
            [.. Hemisphere.Matrix(loads, Limits[high ? 1 : 0]).Cast<AddedMassResult>().Select(entry => entry.Value)],
            [.. Hemisphere.RigidBodyMatrix(Limits[high ? 1 : 0], (c[0], c[1], c[2])).Cast<AddedMassResult>().Select(entry => entry.Value)],
            1e-14);
    }

    [Property(MaxTest = 10)]
    public void APlanTakesSamplesOrALoad(bool high, int seed)
    {
        Polynomial load = new Random(seed).RandomPolynomial();
        FrequencyLimit limit = Limits[high ? 1 : 0];
        var plan = new HemispherePlan(limit, 500, 6);
        double[] x = new double[plan.SampleCount], y = new double[x.Length], z = new double[x.Length], samples = new double[x.Length];
        plan.GetPoints(x, y, z);
        load.Evaluate(x, y, z, samples);
        AddedMassResult result = plan.AddedMass(samples);
        Assert.Equal(plan.AddedMass(load), result);
        Near.Equal(Hemisphere.AddedMass(load, limit, new() { Method = SeriesMethod.Exact }).Value, result.Value, result.ErrorEstimate);

        HarmonicCoefficients expected = Hemisphere.Coefficients(load, limit, 500, SeriesMethod.Exact);
        HarmonicCoefficients potential = new(500, 0, expected.MaxOrder);
        plan.Solve(samples, potential);
        Near.Equal(expected.Flat(), potential.Flat(), 4e-15);
    }

    [Fact]
    public void BadLoadsAreRefused()
    {
        var rough = new FunctionLoad((x, _, _) => Math.Abs(x));
        Refuses<ArgumentException>(
            "is NaN at (x, y, z) = (", () => Hemisphere.AddedMass(new FunctionLoad((x, _, _) => Math.Log(x)), FrequencyLimit.Low));
        Refuses<ArgumentException>(
            "at most 1e140", () => Hemisphere.AddedMass(new FunctionLoad((x, _, _) => 1e200 * x), FrequencyLimit.Low));
        Refuses<ArgumentException>(
            "needs a Polynomial", () => Hemisphere.AddedMass(rough, FrequencyLimit.Low, new() { Method = SeriesMethod.Exact }));
        Refuses<ArgumentException>("number of loads is 0", () => Hemisphere.Matrix([], FrequencyLimit.Low));
        Refuses<ArgumentException>("is 34; it must be from 0 to 32", () => (Polynomial.X * Polynomial.Y).Pow(17));
        Refuses<ArgumentException>("coefficient is NaN", () => _ = Polynomial.X * double.NaN);
        Refuses<InsufficientMemoryException>(
            "TB of memory", () => Hemisphere.AddedMass(rough, FrequencyLimit.Low, new() { Degree = 1_000_000 }));
    }
}
