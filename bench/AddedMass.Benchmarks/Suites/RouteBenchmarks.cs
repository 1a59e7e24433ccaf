using BenchmarkDotNet.Attributes;

namespace AddedMass.Benchmarks.Suites;

/// <summary>The exact route at a thousand times the degree of the quadrature, on one thread.</summary>
[MemoryDiagnoser]
public class RouteBenchmarks
{
    public const int QuadratureDegree = 100_000;
    public const int ExactDegree = 100_000_000;

    public static IEnumerable<Mode> Modes => [Mode.Surge, Mode.Heave];

    [ParamsSource(nameof(Modes))]
    public Mode Mode { get; set; } = Mode.Heave;

    /// <summary>The limit at which the mode's series is infinite.</summary>
    private FrequencyLimit Limit => Mode == Mode.Heave ? FrequencyLimit.Low : FrequencyLimit.High;

    [Benchmark(Baseline = true)]
    public AddedMassResult Quadrature() =>
        Hemisphere.AddedMass(
            Mode, Limit, new() { Degree = QuadratureDegree, Method = SeriesMethod.Quadrature }, ExecutionOptions.SingleThreaded);

    [Benchmark]
    public AddedMassResult Exact() =>
        Hemisphere.AddedMass(Mode, Limit, new() { Degree = ExactDegree, Method = SeriesMethod.Exact }, ExecutionOptions.SingleThreaded);
}
