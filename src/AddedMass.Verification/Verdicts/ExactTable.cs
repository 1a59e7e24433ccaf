namespace AddedMass.Verification;

/// <summary>
/// Added mass and damping to about 5e-4, and forces more roughly, at any frequency and depth, for trying many readings of a run.
/// It interpolates in ln Ka between values that are solved when they are first needed, and is exact at the limits.
/// </summary>
internal sealed class ExactTable(ExecutionOptions options)
{
    private const int NodesPerUnit = 16;

    /// <summary>Beyond this Ka, solving is dearer and the values are near enough linear in 1/Ka.</summary>
    private static readonly double Highest = Math.Exp(3);

    private readonly Dictionary<(double Ka, double Depth), WaveResponse> _solved = [];

    public WaveResponse At(double ka, double depth)
    {
        if (ka is 0 or double.PositiveInfinity)
        {
            return Solve(ka, depth);
        }

        double position = NodesPerUnit * Math.Log(ka), node = Math.Floor(position);
        (WaveResponse from, WaveResponse to, double share) = ka >= Highest
            ? (Solve(Highest, depth), Solve(double.PositiveInfinity, depth), 1 - (Highest / ka))
            : (Solve(Math.Max(Waves.MinKa, Math.Exp(node / NodesPerUnit)), depth),
                Solve(Math.Exp((node + 1) / NodesPerUnit), depth), position - node);
        WaveCoefficients Between(WaveCoefficients a, WaveCoefficients b) =>
            new(double.Lerp(a.AddedMass, b.AddedMass, share), double.Lerp(a.Damping, b.Damping, share),
                a.ExcitingForce + (share * (b.ExcitingForce - a.ExcitingForce)), 0);
        return new(ka, Between(from.Surge, to.Surge), Between(from.Heave, to.Heave));
    }

    private WaveResponse Solve(double ka, double depth) => _solved.TryGetValue((ka, depth), out WaveResponse known)
        ? known
        : _solved[(ka, depth)] = Waves.SolveAtDepth(ka, depth, options with { Progress = null });
}
