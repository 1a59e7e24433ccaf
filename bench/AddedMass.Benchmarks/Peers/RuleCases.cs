using MathNet.Numerics.Integration;

namespace AddedMass.Benchmarks;

/// <summary>Nodes, weights and angles of a rule, against as many scalar sines and cosines of its angles.</summary>
internal sealed class SinCosCase(int size, ExecutionOptions options) : PeerCase
{
    private readonly double[] _nodes = new double[size], _weights = new double[size], _angles = new double[size];
    private readonly double[] _sines = new double[size], _cosines = new double[size];

    public override void Ours() => GaussLegendre.Compute(_nodes, _weights, _angles, options);

    public override void Peer()
    {
        for (int i = 0; i < _angles.Length; i++)
        {
            (_sines[i], _cosines[i]) = Math.SinCos(_angles[i]);
        }
    }

    public override string? Disagreement() => Compare("nodes and the cosines of their angles", _nodes, _cosines, 1e-15);
}

/// <summary>A rule against Math.NET's.</summary>
internal sealed class MathNetRuleCase(int size, ExecutionOptions options) : PeerCase
{
    private readonly double[] _nodes = new double[size], _weights = new double[size];
    private GaussLegendreRule? _peer;

    public override void Ours() => GaussLegendre.Compute(_nodes, _weights, options: options);

    public override void Peer()
    {
        // Math.NET keeps the last rule that it made; asking for a tabulated one first evicts it at no cost.
        _ = new GaussLegendreRule(-1, 1, 2);
        _peer = new GaussLegendreRule(-1, 1, size);
    }

    /// <summary>Math.NET stops its iteration at 1e-10.</summary>
    public override string? Disagreement() =>
        Compare("nodes", _nodes, [.. Enumerable.Reverse(_peer!.Abscissas)], 1e-10) ?? Compare("weights", _weights, _peer.Weights, 1e-10);
}
