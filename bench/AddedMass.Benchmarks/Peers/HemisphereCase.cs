namespace AddedMass.Benchmarks;

/// <summary>Heave at the low limit, with our rule and tables timed, against libsharp's analysis of −|μ| on N + 1 Gauss rings.</summary>
internal sealed class HemisphereCase : PeerCase
{
    private readonly int _degree;
    private readonly ExecutionOptions _options;
    private readonly Sharp _sharp;
    private readonly double[] _load, _ours, _peer;

    public HemisphereCase(int degree, ExecutionOptions options)
    {
        _degree = degree;
        _options = options;
        (_load, _ours, _peer) = (new double[degree + 1], new double[degree + 1], new double[2 * (degree + 1)]);
        double[] weights = new double[degree + 1], angles = new double[degree + 1];
        GaussLegendre.Compute(_load, weights, angles);
        _load = Array.ConvertAll(_load, node => -Math.Abs(node));
        _sharp = new Sharp(degree, 0, angles, weights, 1, options.Threads);
    }

    public override void Ours() =>
        Hemisphere.Coefficients(Mode.Heave, FrequencyLimit.Low, SeriesMethod.Quadrature, _ours, options: _options);

    public override void Peer() => _sharp.Analyze(_load, _peer);

    /// <summary>
    /// The kink at the equator limits the timed grid to O(N⁻²). So libsharp also runs once on N + 1 rings that are a
    /// Gauss rule in each hemisphere, where it must agree to rounding.
    /// </summary>
    public override string? Disagreement()
    {
        double[] nodes = new double[(_degree + 1) / 2], weights = new double[nodes.Length], exact = new double[_peer.Length];
        GaussLegendre.Compute(0, 1, nodes, weights);
        using var halves =
            new Sharp(_degree, 0, [.. nodes.Select(Math.Acos), .. nodes.Select(node => Math.Acos(-node))], [.. weights, .. weights], 1, 1);
        halves.Analyze([.. nodes.Select(node => -node), .. nodes.Select(node => -node)], exact);
        return Compare("coefficients", _ours, Potential(_peer), 1.0 / _degree / _degree)
            ?? Compare("coefficients on the split grid", _ours, Potential(exact), 1e-13);
    }

    public override void Dispose()
    {
        _sharp.Dispose();
        base.Dispose();
    }

    private double[] Potential(double[] load) =>
        [.. Enumerable.Range(0, _degree + 1).Select(n => -load[2 * n] / (Math.Sqrt(4 * Math.PI) * (n + 1)))];
}
