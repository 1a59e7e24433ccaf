using BenchmarkDotNet.Attributes;

namespace AddedMass.Benchmarks.Suites;

/// <summary>One small call on one thread, with a plan and the caller's buffers. The recurrence and the field take 64 points.</summary>
[MemoryDiagnoser]
public class HotLoopBenchmarks
{
    private const int Points = 64;

    private static readonly ExecutionOptions One = ExecutionOptions.SingleThreaded;
    private static readonly double[] Angles = [.. Enumerable.Range(0, Points).Select(i => Math.PI / 2 * (1 + ((i + 0.5) / Points)))];
    private static readonly double[] X = Array.ConvertAll(Angles, Math.Sin), Y = new double[Points], Z = Array.ConvertAll(Angles, Math.Cos);

    private readonly double[] _potential = new double[Points], _u = new double[Points], _v = new double[Points], _w = new double[Points];
    private double[] _nodes = [], _weights = [], _table = [], _samples = [], _load = [];
    private SpherePlan _sphere = null!;
    private HemispherePlan _hemisphere = null!;
    private Workspace _sphereWorkspace = null!, _hemisphereWorkspace = null!;
    private HarmonicCoefficients _series = null!, _analyzed = null!;
    private FlowField _field = null!;

    [Params(16, 64, 256)]
    public int Degree { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        (_nodes, _weights, _table) = (new double[Degree], new double[Degree], new double[(Degree + 1) * Points]);
        _sphere = new SpherePlan(Degree);
        _sphereWorkspace = _sphere.CreateWorkspace();
        (_series, _analyzed, _samples) =
            (TransformCase.RandomSeries(Degree), new HarmonicCoefficients(Degree), new double[_sphere.SampleCount]);
        Synthesis();

        _hemisphere = new HemispherePlan(FrequencyLimit.Low, Degree, loadDegree: 2);
        _hemisphereWorkspace = _hemisphere.CreateWorkspace();
        _load = new double[_hemisphere.SampleCount];
        double[] x = new double[_load.Length], y = new double[_load.Length], z = new double[_load.Length];
        _hemisphere.GetPoints(x, y, z);
        (Polynomial.X + Polynomial.Z).Pow(2).Evaluate(x, y, z, _load);
        _field = new FlowField(Mode.Heave, FrequencyLimit.Low, new() { Degree = Degree });
    }

    [Benchmark]
    public void Rule() => GaussLegendre.Compute(_nodes, _weights, options: One);

    [Benchmark]
    public void Recurrence() => AssociatedLegendre.Table(Degree, 2, Angles, _table, options: One);

    [Benchmark]
    public void Analysis() => _sphere.Analyze(_samples, _analyzed, _sphereWorkspace, One);

    [Benchmark]
    public void Synthesis() => _sphere.Synthesize(_series, _samples, _sphereWorkspace, One);

    [Benchmark]
    public AddedMassResult SampledLoad() => _hemisphere.AddedMass(_load, _hemisphereWorkspace, One);

    [Benchmark]
    public int Field() => _field.Evaluate(X, Y, Z, _potential, _u, _v, _w, One);
}
