namespace AddedMass.Benchmarks;

/// <summary>Analysis or synthesis of a random series with all orders, against libsharp on the same grid.</summary>
internal sealed class TransformCase : PeerCase
{
    private readonly bool _analysis;
    private readonly ExecutionOptions _options;
    private readonly SpherePlan _plan;
    private readonly Workspace _workspace;
    private readonly Sharp _sharp;
    private readonly HarmonicCoefficients _coefficients;
    private readonly double[] _samples, _peerCoefficients, _peerSamples;

    public TransformCase(int degree, bool analysis, ExecutionOptions options)
    {
        _analysis = analysis;
        _options = options;
        _plan = new SpherePlan(degree);
        _workspace = _plan.CreateWorkspace();
        _sharp = new Sharp(degree, degree, _plan.Colatitudes, _plan.Weights, _plan.Longitudes.Length, options.Threads);
        _coefficients = RandomSeries(degree);
        _peerCoefficients = InSharpForm(_coefficients);
        _samples = new double[_plan.SampleCount];
        _peerSamples = analysis ? _samples : new double[_plan.SampleCount];
        if (analysis)
        {
            _sharp.Synthesize(_peerCoefficients, _samples);
            _coefficients = new HarmonicCoefficients(degree);
            Array.Clear(_peerCoefficients);
        }
    }

    public static HarmonicCoefficients RandomSeries(int degree)
    {
        var random = new Random(1);
        var series = new HarmonicCoefficients(degree);
        for (int order = 0; order <= degree; order++)
        {
            for (int i = 0; i <= degree - order; i++)
            {
                series.Cosine(order)[i] = (2 * random.NextDouble()) - 1;
                series.Sine(order)[i] = order == 0 ? 0 : (2 * random.NextDouble()) - 1;
            }
        }

        return series;
    }

    /// <summary>Our side alone, on random series.</summary>
    public static Action Alone(SpherePlan plan, bool analysis, int fields, ExecutionOptions options)
    {
        Workspace workspace = plan.CreateWorkspace();
        HarmonicCoefficients[] sets = [.. Enumerable.Range(0, fields).Select(_ => RandomSeries(plan.MaxDegree))];
        double[] samples = new double[fields * plan.SampleCount];
        plan.SynthesizeBatch(sets, samples);
        return analysis ? () => plan.AnalyzeBatch(samples, sets, workspace, options) : () => plan.SynthesizeBatch(sets, samples, workspace, options);
    }

    public override void Ours()
    {
        if (_analysis)
        {
            _plan.Analyze(_samples, _coefficients, _workspace, _options);
        }
        else
        {
            _plan.Synthesize(_coefficients, _samples, _workspace, _options);
        }
    }

    public override void Peer()
    {
        if (_analysis)
        {
            _sharp.Analyze(_samples, _peerCoefficients);
        }
        else
        {
            _sharp.Synthesize(_peerCoefficients, _peerSamples);
        }
    }

    /// <summary>Samples are of size N, and next to the poles libsharp's rounding of cos θ costs N²ε of that.</summary>
    public override string? Disagreement() => _analysis
        ? Compare("coefficients", InSharpForm(_coefficients), _peerCoefficients, 1e-13 * _plan.MaxDegree)
        : Compare("samples", _samples, _peerSamples, 2e-16 * Math.Pow(_plan.MaxDegree, 3));

    public override void Dispose()
    {
        _sharp.Dispose();
        base.Dispose();
    }

    private static double[] InSharpForm(HarmonicCoefficients series) =>
        InComplexForm(series, order => Math.Sqrt((order == 0 ? 4 : 2) * Math.PI) * (order % 2 == 0 ? 1 : -1));

    /// <summary>a_nm − i b_nm, times a factor for each order.</summary>
    public static double[] InComplexForm(HarmonicCoefficients series, Func<int, double> factorOf)
    {
        var values = new List<double>();
        for (int order = 0; order <= series.MaxOrder; order++)
        {
            double factor = factorOf(order);
            for (int i = 0; i <= series.MaxDegree - order; i++)
            {
                values.AddRange(factor * series.Cosine(order)[i], -factor * series.Sine(order)[i]);
            }
        }

        return [.. values];
    }
}
