using System.Text;

namespace AddedMass.Testing;

/// <summary>Result files of an imaginary solver, made from the exact values and a chosen error.</summary>
internal static class SolverSamples
{
    public const double Gravity = 9.80665, Volume = 2 * Math.PI / 3;

    public static double[] Frequencies { get; } = [.. Enumerable.Range(1, 50).Select(i => i / 10.0)];

    /// <summary>
    /// A WAMIT .1 file with both limits, and rotations about a point <paramref name="below"/> the centre. The depth is in radii.
    /// </summary>
    public static string Wamit(
        double radius = 1, double length = 1, double below = 0, double depth = double.PositiveInfinity, Func<double, int, double> error = null)
    {
        var text = new StringBuilder(" WAMIT Numeric Output -- Filename  sample.1\n");
        double scale = Volume * Math.Pow(radius / length, 3), arm = below / length;
        foreach ((double ka, WaveCoefficients surge, WaveCoefficients heave) in Waves.SolveAtDepth(
            [0, double.PositiveInfinity, .. Frequencies], depth))
        {
            double period = ka == 0 ? -1 : 2 * Math.PI / Math.Sqrt(ka * Gravity / radius);
            foreach ((int i, int j, double factor) in ((int, int, double)[])[(1, 1, 1), (1, 5, arm),
                (2, 4, -arm), (3, 3, 1), (5, 5, arm * arm), (6, 6, 0)])
            {
                WaveCoefficients mode = i == 3 ? heave : surge;
                string damping = period > 0 ? Number(scale * factor * mode.Damping) : "";
                text.Append(Number(period))
                    .Append(FormattableString.Invariant($"{i,6}{j,6}"))
                    .Append(Number(scale * factor * (Math.Min(3, mode.AddedMass) + (error?.Invoke(ka, i) ?? 0))));
                text.Append(damping).Append('\n');
            }
        }

        return text.ToString();
    }

    /// <summary>A Nemoh.cal for heave and then pitch about (0, 0, −2), with forces in surge and heave.</summary>
    public static string NemohInput(double depth = 0, int panels = 400) => FormattableString.Invariant($"""
        --- Water ---
        1000.   ! density
        9.81    ! gravity
        {depth} ! depth
        0. 0.
        --- Bodies ---
        1
        --- First ---
        hemisphere.dat
        441 {panels}
        2
        1 0. 0. 1. 0. 0. 0.
        2 0. 1. 0. 0. 0. -2.
        2
        1 1. 0. 0. 0. 0. 0.
        1 0. 0. 1. 0. 0. 0.
        0

        """);

    /// <summary>The results that go with <see cref="NemohInput"/>, for a radius of 5.</summary>
    public static string NemohResults(string label = "w (rad/s)", Func<double, double> fromOmega = null)
    {
        var text = new StringBuilder($"VARIABLES=\"{label}\"\n\"A   1   1\" \"B   1   1\"\n\"A   1   2\" \"B   1   2\"\n");
        const double Mass = Volume * 1000 * 125;
        for (int zone = 1; zone <= 2; zone++)
        {
            text.Append(FormattableString.Invariant($"Zone t=\"Motion of body    1 in DoF   {zone}\",I=   {Frequencies.Length},F=POINT\n"));
            foreach ((double ka, WaveCoefficients surge, WaveCoefficients heave) in Waves.Solve(Frequencies))
            {
                double omega = Math.Sqrt(ka * 9.81 / 5);
                double[] row = zone == 1
                    ? [0, 0, heave.AddedMass, heave.Damping * omega]
                    : [2 * surge.AddedMass, 2 * surge.Damping * omega, 0, 0];
                text.Append(Number(fromOmega?.Invoke(omega) ?? omega))
                    .AppendJoin("", row.Select(value => Number(Mass * value)))
                    .Append('\n');
            }
        }

        return text.ToString();
    }

    /// <summary>A table of ka, a11 and b33, with an error in a11.</summary>
    public static string Table(double error = 0) =>
        "ka,a11,b33\n" + string.Concat(
            Waves.Solve(Frequencies).Select(r => FormattableString.Invariant($"{r.Ka},{r.Surge.AddedMass + error},{r.Heave.Damping}\n")));

    private static string Number(double value) => FormattableString.Invariant($"{value,14:0.000000E+00}");
}
