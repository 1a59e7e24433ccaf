using BenchmarkDotNet.Attributes;

namespace AddedMass.Benchmarks.Suites;

/// <summary>The jobs of <see cref="WaveJobs"/>, with what they allocate.</summary>
[MemoryDiagnoser]
public class DepthBenchmarks
{
    private Action _sweep = () => { }, _lookups = () => { }, _flow = () => { };

    [Params(double.PositiveInfinity, 2)]
    public double Depth { get; set; }

    [GlobalSetup]
    public void Setup() =>
        (_sweep, _lookups, (_, _flow, _)) = (WaveJobs.Sweep(Depth), WaveJobs.Lookups(spans: true, Depth), WaveJobs.Flow(Mode.Heave, 1, Depth, 3));

    [Benchmark(Baseline = true)]
    public void Sweep() => _sweep();

    [Benchmark]
    public void Lookups() => _lookups();

    [Benchmark]
    public void Flow() => _flow();
}
