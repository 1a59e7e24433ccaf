namespace AddedMass.Benchmarks;

/// <summary>Times jobs against others of our own in one run, and prints CSV. The ratio is the second time over the first.</summary>
internal static class RatiosCommand
{
    private static readonly ExecutionOptions One = ExecutionOptions.SingleThreaded;
    private static readonly ILoad[] SmoothLoads = [.. Enumerable.Range(1, 64).Select(i => Exponential(Math.Cos(i), Math.Sin(i), i / 64.0))];

    private static IEnumerable<(string Name, Func<(Action First, Action Second, double SecondJobs)> Create)> Cases =>
    [
        ("far-law-over-quadrature-1e6", () => (Far(1_000_000, SeriesMethod.Auto), Far(1_000_000, SeriesMethod.Quadrature), 1)),
        ("cap-law-over-quadrature-1e6", () => (Far(1_000_000, SeriesMethod.Auto, cap: true), Far(1_000_000, SeriesMethod.Quadrature, cap: true), 1)),
        ("far-law-1e6-to-1e7", () => (Far(1_000_000, SeriesMethod.Auto), Far(10_000_000, SeriesMethod.Auto), 1)),
        ("far-law-1e6-to-1e8", () => (Far(1_000_000, SeriesMethod.Auto), Far(100_000_000, SeriesMethod.Auto), 1)),
        .. from degree in (int[])[31, 63, 255, 1023] select ($"synthesis-to-gradient-{degree}",
            (Func<(Action, Action, double)>)(() => Gradient(degree))),
        ("field-alone-to-batch-64", () => (Field(1), Field(512), 512)),
        ("matrix-to-singles-64", Matrix),
        ("matrix-limit-to-frequency-64", () => (Matrix().Item1, () => new Sea(1).Matrix(SmoothLoads, options: One), 1)),
        ("waves-rigid-to-motion-2", () => (() => Waves.Solve(2, One), () => new Sea(2).Motion(options: One), 1)),
        ("transient-1-to-10000", () => (WaveJobs.Transients(1), WaveJobs.Transients(10_000), 1)),
        ("waves-deep-to-depth-2", () => (WaveJobs.Sweep(double.PositiveInfinity), WaveJobs.Sweep(2), 1)),
        ("waves-deep-to-depth-1.1", () => (WaveJobs.Sweep(double.PositiveInfinity), WaveJobs.Sweep(1.1), 1)),
        ("waves-plan-to-solve", () => (WaveJobs.Lookups(spans: false), WaveJobs.Sweep(double.PositiveInfinity), 1)),
        ("waves-plan-spans-to-solve", () => (WaveJobs.Lookups(spans: true), WaveJobs.Sweep(double.PositiveInfinity), 1)),
        .. from mode in (Mode[])[Mode.Heave, Mode.Surge]
           from depth in (double[])[double.PositiveInfinity, 2]
           from extent in (double[])[3, 20]
           from ka in (double[])[0.01, 1, 10]
           select (
               $"flow-{mode}-low-to-ka-{ka}-{(depth > 2 ? "deep" : "depth-2")}-within-{extent}",
               (Func<(Action, Action, double)>)(() => WaveJobs.Flow(mode, ka, depth, extent))),
    ];

    public static void Run(string[] prefixes)
    {
        Console.WriteLine("case,first_seconds,second_seconds,ratio");
        foreach ((string name, var create) in Cases.Where(each => prefixes.Length == 0 || prefixes.Any(each.Name.StartsWith)))
        {
            (Action first, Action second, double jobs) = create();
            double[] seconds = Timing.InTurn(first, second);
            Console.WriteLine($"{name},{seconds[0]:G4},{seconds[1] / jobs:G4},{seconds[1] / jobs / seconds[0]:G4}");
        }
    }

    /// <summary>All the coefficients of exp(z), or of the cap z &lt; −0.5, with the planning timed.</summary>
    private static Action Far(int degree, SeriesMethod method, bool cap = false)
    {
        double[] coefficients = new double[degree + 1];
        var load = new FunctionLoad(cap ? (_, _, z) => z < -0.5 ? 1 : 0 : (_, _, z) => Math.Exp(z));
        return () => new PotentialSeries(load, FrequencyLimit.Low, degree, method, options: One).Fill(0, 0, coefficients, options: One);
    }

    private static (Action, Action, double) Gradient(int degree)
    {
        var plan = new SpherePlan(degree);
        (Workspace workspace, HarmonicCoefficients series) = (plan.CreateWorkspace(), TransformCase.RandomSeries(degree));
        double[] south = new double[plan.SampleCount], east = new double[south.Length];
        return (() => plan.Synthesize(series, south, workspace, One), () => plan.SynthesizeGradient(series, south, east, workspace, One), 1);
    }

    private static Action Field(int points)
    {
        HarmonicCoefficients series = TransformCase.RandomSeries(64);
        double[] x = [.. Enumerable.Range(0, points).Select(i => Math.Cos(i))],
            y = Array.ConvertAll(x, value => 1.1 - value), z = Array.ConvertAll(x, _ => 0.8);
        double[] potential = new double[points], u = new double[points], v = new double[points], w = new double[points];
        return () => ExteriorProblem.Evaluate(series, x, y, z, potential, u, v, w, One);
    }

    /// <summary>The 64 × 64 matrix of smooth loads, against its diagonal by 64 calls.</summary>
    private static (Action, Action, double) Matrix() => (
        () => Hemisphere.Matrix(SmoothLoads, FrequencyLimit.Low, options: One),
        () => Array.ForEach(SmoothLoads, load => Hemisphere.AddedMass(load, FrequencyLimit.Low, options: One)),
        1);

    private static FunctionLoad Exponential(double a, double b, double c) => new FunctionLoad((x, y, z) => Math.Exp((a * x) + (b * y) + (c * z)));
}
