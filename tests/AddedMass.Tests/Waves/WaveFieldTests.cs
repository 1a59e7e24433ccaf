using System.Numerics;

namespace AddedMass.Tests;

public class WaveFieldTests
{
    private const double Deep = double.PositiveInfinity;

    private static readonly Mode[] Modes = [Mode.Surge, Mode.Sway, Mode.Heave];

    [Fact]
    public void MatchesTheReferenceTable() => Assert.All(Row.Reference("wave-potential"), row => Assert.All([Mode.Surge, Mode.Heave], mode =>
        Close(new(row[mode + "_re"], row[mode + "_im"]), At(new(mode, row["Ka"], row["depth"]), row["x"], 0, row["z"])[0], 1e-10)));

    [Property(MaxTest = 16, EndSize = 1_000_000)]
    public void ARandomFlowSolvesItsProblem(int seed)
    {
        var random = new Random(seed);
        double depth = random.Next(3) == 0 ? Deep : 1 + Math.Pow(10, random.Between(-1, 2));
        SolvesItsProblem(Modes[random.Next(3)], Math.Pow(10, random.Between(random.Next(3) == 0 ? -6 : -1, 1.2)), depth, random);
    }

    [Theory]
    [InlineData(0, 0, 1.1)]
    [InlineData(1, Deep, 1.1)]
    [InlineData(2, Deep, 3)]
    [InlineData(0, 25, 1.1)]
    [InlineData(2, 1e-6, 1e6)]
    public void AnExtremeFlowSolvesItsProblem(int mode, double ka, double depth) => SolvesItsProblem(Modes[mode], ka, depth, new(1));

    [Fact]
    public void AtALimitInDeepWaterItIsTheFlowField() => Assert.All(Cases, each =>
    {
        double[] x = [0.6, 0, 1.05, 7], y = [0, 0, 0.1, -2], z = [-0.8, -1, -0.01, -3], real = new double[4],
            u = new double[4], v = new double[4], w = new double[4];
        new FlowField(each.Mode, each.Limit, new() { Degree = 8000 }).Evaluate(x, y, z, real, u, v, w);
        var field = new WaveField(each.Mode, each.Limit == FrequencyLimit.Low ? 0 : Deep);
        Assert.All(Enumerable.Range(0, 4), i => Assert.All(
            At(field, x[i], y[i], z[i]).Zip([real[i], u[i], v[i], w[i]]), pair => Close(pair.Second, pair.First, 1e-11)));
    });

    [Fact]
    public void PointsNearTheWaterlineAreCountedAndThoseOutsideTheWaterRefused()
    {
        var field = new WaveField(Mode.Surge, 3, 2);
        Complex[] values = new Complex[4], w = new Complex[1];
        Assert.Equal(2, field.Evaluate([1, 1.001, 1.03, Math.Cos(0.01)], new double[4], [0, 0, 0, -Math.Sin(0.01)], values));
        Close(1, At(field, 1, 0, 0)[1], 1e-7);
        Close(3 * values[0], At(field, 1, 0, 0)[3], 1e-7);
        Assert.Equal(1, new WaveField(Mode.Sway, Deep, 2).Evaluate([0], [-1], [0], values, new Complex[1], new Complex[1], w));
        Assert.Equal(double.NegativeInfinity, w[0]);
        Refuses<ArgumentException>(
            "index 0, (2, 0, -2.1) is below the bed; z must be at least -2", () => field.Evaluate([2], [0], [-2.1], values));
        Refuses<ArgumentException>("is inside the body", () => field.Evaluate([0.5], [0], [0], values));
        Refuses<ArgumentException>("must be finite", () => field.Evaluate([double.NaN], [0], [0], values));
        Refuses<ArgumentException>("u overlaps potential", () => field.Evaluate([2], [0], [0], values, values, w, new Complex[1]));
        Refuses<ArgumentOutOfRangeException>("above 0 for heave in finite depth", () => _ = new WaveField(Mode.Heave, 0, 2));
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(8)]
    [InlineData(100)]
    public void OnTheWaterlineTheVelocityIsWithinItsBound(double ka) => Close(1, At(new(Mode.Surge, ka), 1, 0, 0)[1], 3e-8 * (1 + ka));

    [Fact]
    public void ThreadsChangeNoBitAndOneAllocatesNothing()
    {
        var random = new Random(1);
        var field = new WaveField(Mode.Heave, 2, 3);
        double[] x = [.. random.Values(3000).Select(value => 6 + (5 * value))],
            z = [.. random.Values(x.Length).Select(value => -3 * Math.Abs(value))];
        Complex[] one = new Complex[x.Length], many = new Complex[x.Length];
        field.Evaluate(x, x, z, one, options: ExecutionOptions.SingleThreaded);
        long before = GC.GetAllocatedBytesForCurrentThread();
        field.Evaluate(x, x, z, one, options: ExecutionOptions.SingleThreaded);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        field.Evaluate(x, x, z, many, options: new() { Threads = 3 });
        Assert.Equal(one, many);
    }

    private static void SolvesItsProblem(Mode mode, double ka, double depth, Random random)
    {
        var field = new WaveField(mode, ka, depth);
        var options = new ExecutionOptions { Width = Widths[random.Next(4)] };
        int axis = Array.IndexOf(Modes, mode);
        for (int i = 0; i < 12; i++)
        {
            (double sin, double cos) = Math.SinCos(random.Between(0, 7));
            double z = i == 0
                ? -1
                : -Math.Pow(0.02, random.NextDouble()), s = Math.Sqrt(1 - (z * z)), far = 1 + (0.02 * Math.Pow(2000, random.NextDouble()));
            Complex[] body = At(field, s * cos, s * sin, z, options), surface = At(field, far * cos, far * sin, 0, options);
            Close(((double[])[s * cos, s * sin, z])[axis], (s * cos * body[1]) + (s * sin * body[2]) + (z * body[3]), 1e-11);
            Close(0, ka == Deep ? surface[0] : surface[3] - (ka * surface[0]), 1e-11);
            Close(0, depth == Deep ? 0 : At(field, (far - 1.02) * cos, (far - 1.02) * sin, -depth, options)[3], 1e-11);

            // The first two points sit where one way of summing hands over to another.
            double axial = i == 0 ? 1 + (0.5 * Math.Min(depth, 9)) : i == 1 ? Math.Clamp(4 / ka, 1.2, 1e3) : far + 0.2;
            IsHarmonic(field, [axial * cos, axial * sin, -random.Between(0.05, Math.Min(depth - 0.05, 8))], ka == Deep ? 1 : ka + 1, options);
        }

        WaveResponse response = Waves.SolveAtDepth(ka, depth);
        WaveCoefficients expected = mode == Mode.Heave ? response.Heave : response.Surge;
        Close(new(expected.AddedMass, -expected.Damping), Impedance(field, mode), ka == Deep ? 1e-7 : 1e-8);
        if (ka is > 0 and < Deep)
        {
            // The wave goes outwards, and by Haskind's relation the exciting force gives its height.
            double k = Waves.Wavenumber(ka, depth), far = 1e7 / k, group = 1 + (depth == Deep ? 0 : 2 * k * depth / Math.Sinh(2 * k * depth));
            Complex[] wave = At(field, axis == 1 ? 0 : far, axis == 1 ? far : 0, 0, options);
            Close(1, wave[axis == 1 ? 2 : 1] / (wave[0] * new Complex(0, -k)), 1e-6);
            Near.Equal(1, wave[0].Magnitude * Math.Sqrt(2 * Math.PI * k * far) * ka * group / (k * k * expected.ExcitingForce.Magnitude), 1e-6);
        }
    }

    /// <summary>By differences of the fourth order, the velocity is the gradient of the potential and has no divergence.</summary>
    internal static void IsHarmonic(WaveField field, double[] point, double rate, ExecutionOptions options)
    {
        double step = 1e-3 / rate;
        Complex divergence = 0;
        for (int axis = 0; axis < 3; axis++)
        {
            Complex[] Moved(int steps) => point.Select((value, i) => value + (i == axis ? steps * step : 0)).ToArray() is [var x, var y, var z]
                ? At(field, x, y, z, options)
                : [];
            Complex Slope(int part) => ((8 * (Moved(1)[part] - Moved(-1)[part])) - Moved(2)[part] + Moved(-2)[part]) / (12 * step);
            Close(Slope(0), Moved(0)[axis + 1], 1e-9 * rate);
            divergence += Slope(axis + 1);
        }

        Close(0, divergence, 1e-8 * rate);
    }

    /// <summary>A′ − iB′ from the pressure, by a rule that gathers its nodes at the waterline.</summary>
    private static Complex Impedance(WaveField field, Mode mode)
    {
        double[] t = new double[96], weights = new double[t.Length], none = new double[t.Length];
        GaussLegendre.Compute(0, 1, t, weights);
        double[] z = Array.ConvertAll(t, value => -value * value), s = Array.ConvertAll(z, value => Math.Sqrt(1 - (value * value)));
        var values = new Complex[t.Length];
        field.Evaluate(mode == Mode.Sway ? none : s, mode == Mode.Sway ? s : none, z, values);
        return values.Select((value, i) => value * 2 * t[i] * weights[i] * (mode == Mode.Heave ? -3 * z[i] : -1.5 * s[i]))
            .Aggregate(Complex.Add);
    }

    internal static Complex[] At(WaveField field, double x, double y, double z, ExecutionOptions options = default)
    {
        var values = new Complex[4];
        field.Evaluate([x], [y], [z], values.AsSpan(0, 1), values.AsSpan(1, 1), values.AsSpan(2, 1), values.AsSpan(3, 1), options);
        return values;
    }

    internal static void Close(Complex expected, Complex actual, double tolerance) =>
        Near.Equal([expected.Real, expected.Imaginary], [actual.Real, actual.Imaginary], tolerance);
}
