namespace AddedMass.Benchmarks;

/// <summary>A transform of random series with all orders, against SHTns on the same grid. A batch is timed for each field.</summary>
internal sealed class ShtnsCase : PeerCase
{
    private readonly bool _analysis;
    private readonly ExecutionOptions _options;
    private readonly SpherePlan _plan;
    private readonly Workspace _workspace;
    private readonly Shtns _shtns;
    private readonly HarmonicCoefficients[] _fields;
    private readonly double[] _samples, _original;

    public ShtnsCase(int degree, bool analysis, int fields, ExecutionOptions options)
    {
        (_analysis, _options, _plan) = (analysis, options, new SpherePlan(degree));
        _workspace = _plan.CreateWorkspace();
        _shtns = new(degree, _plan.Longitudes.Length, options.Threads);
        _fields = [.. Enumerable.Range(0, fields).Select(_ => TransformCase.RandomSeries(degree))];
        _samples = new double[fields * _plan.SampleCount];
        (_original = Interleaved(_fields[0])).CopyTo(_shtns.Coefficients);
        if (analysis)
        {
            _shtns.Synthesize();
            _plan.SynthesizeBatch(_fields, _samples);
            _fields = Array.ConvertAll(_fields, _ => new HarmonicCoefficients(degree));
        }
    }

    public override double Jobs => _fields.Length;

    public override void Ours()
    {
        switch (_analysis, _fields)
        {
            case (true, [HarmonicCoefficients only]):
                _plan.Analyze(_samples, only, _workspace, _options);
                break;
            case (false, [HarmonicCoefficients only]):
                _plan.Synthesize(only, _samples, _workspace, _options);
                break;
            case (true, _):
                _plan.AnalyzeBatch(_samples, _fields, _workspace, _options);
                break;
            default:
                _plan.SynthesizeBatch(_fields, _samples, _workspace, _options);
                break;
        }
    }

    public override void Peer()
    {
        if (_analysis)
        {
            _shtns.Analyze();
        }
        else
        {
            _shtns.Synthesize();
        }
    }

    /// <summary>The bounds are those against libsharp. The peer starts afresh, because its analysis overwrites its input.</summary>
    public override string? Disagreement()
    {
        _original.CopyTo(_shtns.Coefficients);
        _shtns.Synthesize();
        double[] samples = _shtns.Samples();
        _shtns.Analyze();
        return Compare("samples", _samples.AsSpan(_samples.Length - samples.Length), samples, 2e-16 * Math.Pow(_plan.MaxDegree, 3))
            ?? Compare("coefficients", Interleaved(_fields[^1]), _shtns.Coefficients, 1e-13 * _plan.MaxDegree);
    }

    public override void Dispose()
    {
        _shtns.Dispose();
        base.Dispose();
    }

    private static double[] Interleaved(HarmonicCoefficients series) => TransformCase.InComplexForm(series, _ => 1);
}
