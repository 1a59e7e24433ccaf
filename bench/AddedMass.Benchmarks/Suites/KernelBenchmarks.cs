using BenchmarkDotNet.Attributes;

namespace AddedMass.Benchmarks.Suites;

/// <summary>Runs a suite at every width that the processor has, on one and on two threads.</summary>
[MemoryDiagnoser]
public abstract class WidthAndThreads
{
    public static IEnumerable<VectorWidth> Widths =>
        Enum.GetValues<VectorWidth>().Where(width => new ExecutionOptions { Width = width }.EffectiveWidth == width);

    [ParamsSource(nameof(Widths))]
    public VectorWidth Width { get; set; }

    [Params(1, 2)]
    public int Threads { get; set; }

    protected ExecutionOptions Options => new() { Width = Width, Threads = Threads };
}

public class RuleBenchmarks : WidthAndThreads
{
    private double[] _nodes = [], _weights = [];

    [Params(100, 10_000, 1_000_000)]
    public int Size { get; set; }

    [GlobalSetup]
    public void Setup() => (_nodes, _weights) = (new double[Size], new double[Size]);

    [Benchmark]
    public void Rule() => GaussLegendre.Compute(_nodes, _weights, options: Options);
}

public class RecurrenceBenchmarks : WidthAndThreads
{
    private readonly double[] _angles = [.. Enumerable.Range(0, 1024).Select(i => Math.PI * i / 1024)];
    private double[] _values = [];

    [Params(100, 1000, 10_000)]
    public int Degree { get; set; }

    [GlobalSetup]
    public void Setup() => _values = new double[(Degree + 1) * _angles.Length];

    [Benchmark]
    public void AllDegrees() => AssociatedLegendre.Table(Degree, 2, _angles, _values, options: Options);

    [Benchmark]
    public void OneDegree() => AssociatedLegendre.Evaluate(Degree, 2, _angles, _values, options: Options);
}

public class MainJobBenchmarks : WidthAndThreads
{
    [Params(1023, 16_383, 65_535)]
    public int Degree { get; set; }

    [Benchmark]
    public AddedMassResult HeaveAddedMass() =>
        Hemisphere.AddedMass(Mode.Heave, FrequencyLimit.Low, new() { Degree = Degree, Method = SeriesMethod.Quadrature }, Options);
}
