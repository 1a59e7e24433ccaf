using BenchmarkDotNet.Attributes;

namespace AddedMass.Benchmarks.Suites;

/// <summary>A sweep of frequencies up to Ka = 10.</summary>
[MemoryDiagnoser]
public class WaveBenchmarks
{
    public const int Count = 400;

    private readonly double[] _frequencies = [.. Enumerable.Range(1, Count).Select(i => 10.0 * i / Count)];

    [Params(1, 2)]
    public int Threads { get; set; }

    [Benchmark]
    public WaveResponse[] Sweep() => Waves.Solve(_frequencies, new() { Threads = Threads });
}
