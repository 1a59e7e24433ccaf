namespace AddedMass;

/// <summary>A latitude along which a load jumps or has a kink.</summary>
/// <param name="Depth">Its μ = −z.</param>
/// <param name="Doubt">How far off that may be.</param>
internal readonly record struct Break(double Depth, double Doubt)
{
    public double Sine => Math.Sqrt((1 - Depth) * (1 + Depth));
}
