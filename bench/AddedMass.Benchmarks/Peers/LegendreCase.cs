namespace AddedMass.Benchmarks;

/// <summary>A table of one order at 1,024 points against GSL, which takes one point in each call.</summary>
internal sealed class LegendreCase(int degree, ExecutionOptions options) : PeerCase
{
    private const int Points = 1024;
    private const int Order = 2;

    private static readonly double[] Angles = [.. Enumerable.Range(0, Points).Select(i => Math.PI * (i + 0.5) / Points)];
    private static readonly double[] Cosines = Array.ConvertAll(Angles, Math.Cos);

    private readonly double[] _ours = new double[(degree - Order + 1) * Points], _peer = new double[(degree - Order + 1) * Points];

    private int Degrees => degree - Order + 1;

    public override void Ours() =>
        AssociatedLegendre.Table(degree, Order, Angles, _ours, [], Normalization.Orthonormal, condonShortley: true, options);

    public override void Peer()
    {
        for (int i = 0; i < Points; i++)
        {
            Gsl.SphericalLegendre(degree, Order, Cosines[i], _peer.AsSpan(i * Degrees, Degrees));
        }
    }

    /// <summary>GSL's functions are orthonormal with e^(imλ), and so smaller by √2; it takes cos θ, whose rounding costs n²ε.</summary>
    public override string? Disagreement() =>
        Compare(
            "values",
            _ours,
            [.. Enumerable.Range(0, _ours.Length).Select(i => Math.Sqrt(2) * _peer[(i % Points * Degrees) + (i / Points)])],
            1e-9);
}
