using System.Collections.Concurrent;

namespace AddedMass.Tests;

public class ThreadTests
{
    /// <summary>Jobs that are large enough to be split.</summary>
    private static readonly Dictionary<string, Func<ExecutionOptions, double[]>> Jobs = new()
    {
        ["rule"] = options => Rule(200_001, options).Weights,
        ["recurrence"] = options =>
        {
            double[] values = new double[1500];
            AssociatedLegendre.Evaluate(3000, 700, new Random(1).Values(values.Length, 0, Math.PI), values, options: options);
            return values;
        },
        ["projection"] = options =>
        {
            (double[] nodes, double[] weights, double[] angles) = Rule(5003);
            double[] sums = new double[LegendreProjection.Count(4000, 900, Parity.Odd)];
            LegendreProjection.Project(4000, 900, Parity.Odd, nodes, weights, angles, sums, options: options);
            return sums;
        },
        ["bands"] = options => RoundTrip(300, 300, options),
        ["many orders"] = options => RoundTrip(800, 15, options),
        ["shared orders"] = options => RoundTrip(640, 640, options),
        ["few shared orders"] = options => RoundTrip(3000, 40, options),
        ["few orders"] = options => RoundTrip(3000, 2, options),
        ["mode"] = options => Hemisphere.Coefficients(Mode.Surge, FrequencyLimit.High, 20_001, SeriesMethod.Quadrature, options: options).Flat(),
        ["load"] = options =>
            Hemisphere.Coefficients(new FunctionLoad(new Random(1).RandomFunction()), FrequencyLimit.Low, 3000, options: options).Flat(),
        ["rough load"] = options =>
            [Hemisphere.AddedMass(new FunctionLoad((_, _, z) => Math.Pow(-z, -0.1)), FrequencyLimit.High, new() { Tolerance = 1e-5 }, options)
                .Value],
        ["pieces"] = options =>
            [Hemisphere.AddedMass(new FunctionLoad((x, _, z) => z < -0.3 ? x : z), FrequencyLimit.High, new() { Degree = 5000 }, options).Value],
        ["law"] = options => Hemisphere.Coefficients(Mode.Surge, FrequencyLimit.High, 200_001, options: options).Flat(),
        ["exact"] = options =>
        [
            .. Hemisphere.Convergence(new Random(2).RandomPolynomial(), FrequencyLimit.High, 3_000_000, SeriesMethod.Exact, options)
                .Select(step => step.Error),
        ],
        ["field"] = options =>
        {
            var random = new Random(1);
            double[] potential = new double[5000], u = new double[5000];
            new FlowField(Mode.Heave, FrequencyLimit.Low, new() { Degree = 2000 })
                .Evaluate(
                    random.Values(5000, 1, 2),
                    random.Values(5000),
                    random.Values(5000, -1, 0),
                    potential,
                    u,
                    new double[5000],
                    new double[5000],
                    options);
            return [.. potential, .. u];
        },
        ["waves"] = options => [.. Waves.Solve([0, 0.5, 1, 2, 3], options).Select(response => response.Surge.AddedMass)],
    };

    public static TheoryData<string> Names => [.. Jobs.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void AnyThreadCountGivesTheSameBits(string job)
    {
        long[] one = Array.ConvertAll(Jobs[job](ExecutionOptions.SingleThreaded), BitConverter.DoubleToInt64Bits);
        Assert.All(
            [2, 3, 8],
            threads => Assert.True(one.SequenceEqual(Jobs[job](new() { Threads = threads }).Select(BitConverter.DoubleToInt64Bits))));
    }

    [Property(MaxTest = 15)]
    public void TheMainJobHasTheSameBitsAtAnyDegree(PositiveInt size, PositiveInt threads)
    {
        var series = new SeriesOptions { Degree = 2000 + (97 * size.Get), Method = SeriesMethod.Quadrature };
        Assert.Equal(
            Hemisphere.AddedMass(Mode.Heave, FrequencyLimit.Low, series, ExecutionOptions.SingleThreaded),
            Hemisphere.AddedMass(Mode.Heave, FrequencyLimit.Low, series, new() { Threads = 2 + (threads.Get % 15) }));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void ACancelledTokenStopsTheJob(string job) =>
        Assert.ThrowsAny<OperationCanceledException>(() => Jobs[job](new() { CancellationToken = new CancellationToken(canceled: true) }));

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void CancellingInMidCourseStopsEveryWorker(int threads)
    {
        using var source = new CancellationTokenSource();
        double last = 0;
        var options =
            new ExecutionOptions
            {
                Threads = threads,
                CancellationToken = source.Token,
                Progress = new Listener(value => { last = value; source.Cancel(); })
            };
        Assert.ThrowsAny<OperationCanceledException>(
            () => Hemisphere.AddedMass(Mode.Heave, FrequencyLimit.Low, new() { Degree = 300_000, Method = SeriesMethod.Quadrature }, options));
        Assert.InRange(last, 0, 0.9);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void ProgressRisesToOneOnTheCallingThread(string job)
    {
        var reports = new ConcurrentQueue<(double Value, int Thread)>();
        Jobs[job](new() { Threads = 3, Progress = new Listener(value => reports.Enqueue((value, Environment.CurrentManagedThreadId))) });
        double[] values = [.. reports.Select(report => report.Value)];
        Assert.Equal(values.Order(), values);
        Assert.InRange(values[0], 0, 1);
        Assert.Equal(1, values[^1]);
        Assert.All(reports, report => Assert.Equal(Environment.CurrentManagedThreadId, report.Thread));
    }

    [Fact]
    public void OneThreadMeansTheCallingThread()
    {
        var threads = new ConcurrentDictionary<int, bool>();
        var load = new FunctionLoad((x, _, _) => threads.GetOrAdd(Environment.CurrentManagedThreadId, true) ? x : 0);
        new SpherePlan(400).Analyze(load, new HarmonicCoefficients(400), options: ExecutionOptions.SingleThreaded);
        Hemisphere.AddedMass(
            load, FrequencyLimit.Low, new() { Degree = 20_000, Method = SeriesMethod.Quadrature }, ExecutionOptions.SingleThreaded);
        Assert.Equal([Environment.CurrentManagedThreadId], threads.Keys);
    }

    [Fact]
    public async Task ThreadsShareAPlanWithAWorkspaceEach()
    {
        var sphere = new SpherePlan(60);
        var hemisphere = new HemispherePlan(FrequencyLimit.High, 200, 6);
        double[] Work(int seed)
        {
            Workspace first = sphere.CreateWorkspace(), second = hemisphere.CreateWorkspace();
            var random = new Random(seed);
            var series = new HarmonicCoefficients(60);
            return [.. Enumerable.Range(0, 30).SelectMany(_ =>
            {
                Polynomial load = random.RandomPolynomial();
                sphere.Analyze(load, series, first, ExecutionOptions.SingleThreaded);
                return series.Flat().Append(hemisphere.AddedMass(load, second, ExecutionOptions.SingleThreaded).Value);
            })];
        }

        double[][] together = await Task.WhenAll(Enumerable.Range(0, 4).Select(seed => Task.Factory.StartNew(
            () => Work(seed), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
        Assert.All(together, (values, seed) => Near.Equal(Work(seed), values, 0));
    }

    [Fact]
    public void AWorkspaceInUseIsRefusedAndThenFreed()
    {
        var plan = new HemispherePlan(FrequencyLimit.Low, 64, 1);
        Workspace workspace = plan.CreateWorkspace();
        var reentrant = new FunctionLoad((_, _, _) => plan.AddedMass(Mode.Surge, workspace).Value);
        Refuses<InvalidOperationException>("in use", () => plan.AddedMass(reentrant, workspace));
        Near.Equal(0.5, plan.AddedMass(Mode.Surge, workspace).Value, 1e-15);
    }

    [Fact]
    public void AnExceptionOnAWorkerReachesTheCaller() => Refuses<FormatException>("from the load", () =>
        new SpherePlan(500).Analyze(
            new FunctionLoad((_, _, z) => Math.Abs(z) < 0.5 ? throw new FormatException("from the load") : z),
            new(500),
            options: new() { Threads = 4 }));

    [Fact]
    public void BadOptionsAreRefused()
    {
        Refuses<ArgumentOutOfRangeException>("threads is -1; it must be from 0 to 1024", () => _ = new ExecutionOptions { Threads = -1 });
        Refuses<ArgumentOutOfRangeException>("width is 100", () => _ = new ExecutionOptions { Width = (VectorWidth)100 });
    }

    private static double[] RoundTrip(int degree, int order, ExecutionOptions options)
    {
        var plan = new SpherePlan(degree, order);
        HarmonicCoefficients series = new Random(1).RandomSeries(degree, order);
        double[] samples = new double[plan.SampleCount];
        plan.Synthesize(series, samples, options: options with { Progress = null });
        plan.Analyze(samples, series, options: options);
        return [.. samples, .. series.Flat()];
    }

    private sealed class Listener(Action<double> listen) : IProgress<double>
    {
        public void Report(double value) => listen(value);
    }
}
