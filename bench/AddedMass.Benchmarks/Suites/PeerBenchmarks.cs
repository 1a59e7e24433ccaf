using BenchmarkDotNet.Attributes;

namespace AddedMass.Benchmarks.Suites;

/// <summary>The cases of the peers command, with allocation.</summary>
[MemoryDiagnoser]
public class PeerBenchmarks
{
    private PeerCase _pair = null!;

    public static IEnumerable<PeerCaseId> Cases => PeerCaseId.All.Where(id => !id.NeedsShtns || Shtns.Missing is null);

    [ParamsSource(nameof(Cases))]
    public PeerCaseId Case { get; set; } = null!;

    [GlobalSetup]
    public void Setup()
    {
        if ((Sharp.Missing ?? Gsl.Missing) is { } advice)
        {
            throw new InvalidOperationException(advice);
        }

        _pair = Case.Create(VectorWidth.Widest);
        _pair.Ours();
        _pair.Peer();
        if (_pair.Disagreement() is { } disagreement)
        {
            throw new InvalidOperationException($"{Case}: {disagreement}");
        }
    }

    [GlobalCleanup]
    public void Cleanup() => _pair.Dispose();

    [Benchmark(Baseline = true)]
    public void Ours() => _pair.Ours();

    [Benchmark]
    public void Peer() => _pair.Peer();
}
