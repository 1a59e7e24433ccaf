using System.Buffers.Binary;
using System.Numerics;
using System.Text;
using PureHDF;

namespace AddedMass.Verification.Tests;

/// <summary>
/// One exact run in the layout of each solver: radius 5, depth 10, g = 9.81, ρ = 1000, rotations about (0, 0, −2), and waves
/// from 30°.
/// </summary>
internal static class Samples
{
    private const double Mass = SolverSamples.Volume * 1000 * 125, Weight = 1000 * 9.81 * 25;

    private static readonly double[] Omega = [0.5, 1, 1.5];
    private static readonly string[] Names = ["Surge", "Sway", "Heave", "Roll", "Pitch", "Yaw"];
    private static readonly int[] Modes = [0, 1, 2, 3, 4, 5];
    private static readonly WaveResponse[] Exact = Waves.SolveAtDepth(Array.ConvertAll(Omega, omega => omega * omega * 5 / 9.81), 2);

    /// <summary>The velocity that each mode gives the centre.</summary>
    private static readonly double[][] Arms = [[1, 0, 0], [0, 1, 0], [0, 0, 1], [0, -2, 0], [2, 0, 0], [0, 0, 0]];

    public static string WamitOut => Lines(
    [
        "   WAMIT  Version 7.4",
        .. Omega.Select(omega => Text($"  {2 * Math.PI / omega:F4}    10:00:00     -1   -1")),
        " Gravity:     9.81000                Length scale:        2.00000",
        " Water depth:        10.00000",
        " Total panels:     400  Waterline panels:     40  Symmetries:  none",
        " XBODY =    0.0000 YBODY =    0.0000 ZBODY =   -2.0000 PHIBODY =   0.0",
        .. Omega.SelectMany((omega, f) => (string[])
        [
            Text($" Wave period (sec) =  {2 * Math.PI / omega:E6}        Wavenumber (kL) =  1.0E+00"),
            "    ADDED-MASS AND DAMPING COEFFICIENTS",
            "     I     J         A(I,J)         B(I,J)",
            .. from i in Modes
               from j in Modes
               let scale = 1000 * Math.Pow(2, 3 + (i / 3) + (j / 3))
               select Text($"{i + 1,6}{j + 1,6}{A(f, i, j) / scale,16:E6}{B(f, i, j) / scale / omega,16:E6}"),
            "    DIFFRACTION EXCITING FORCES AND MOMENTS",
            "  Wave Heading (deg) :     30",
            "     I     Mod[Xh(I)]     Pha[Xh(I)]",
            .. Modes.Select(i =>
                Text($"{i + 1,6}{X(f, i).Magnitude / (9810 * Math.Pow(2, 2 + (i / 3))),16:E6}{-double.RadiansToDegrees(X(f, i).Phase),12:F5}")),
            "    RESPONSE AMPLITUDE OPERATORS",
            "  Wave Heading (deg) :     30",
            "     1   9.9E+00     0",
        ]),
    ]);

    public static string Aqwa => Lines(
    [
        "* FILE VERSION NO 5  CREATED BY AQWA-LINE", "  1  1   3    30.0", Row(Omega), "GENERAL",
        "  1  10.0 1000.0 9.81 0 0", "COG", "  1  0.0 0.0 -2.0",
        "ADDEDMASS", .. Matrices(A), "DAMPING", .. Matrices(B), "FORCERAO",
        .. Omega.SelectMany((_, f) => (string[])
            [Text($"  1  1{f + 1,4}") + Row(Modes.Select(i => X(f, i).Magnitude)),
                new string(' ', 10) + Row(Modes.Select(i => double.RadiansToDegrees(X(f, i).Phase)))]),
    ]);

    /// <summary>Heave and then surge, with no Nemoh.cal.</summary>
    public static string CapytaineTec => Lines(
        ["...", "...", "...", .. ((int[])[2, 0])
            .SelectMany(j => Omega.Select((omega, f) => Row([omega, A(f, 2, j), B(f, 2, j), A(f, 0, j), B(f, 0, j)])).Prepend(Names[j]))]);

    public static string CapytaineTecForces => Lines(
        ["...", "...", "...", Text($"angle={Math.PI / 6}"),
            .. Omega.Select((omega, f) => Row([omega, X(f, 2).Magnitude, X(f, 2).Phase, X(f, 0).Magnitude, X(f, 0).Phase]))]);

    /// <summary>Capytaine's variables, with the dimensions of each shuffled.</summary>
    public static List<(string Name, string[] Dimensions, Array Values)> Dataset(string frequency, Random random)
    {
        var lengths =
            new Dictionary<string, int>
            {
                [frequency] = 3,
                ["radiating_dof"] = 6,
                ["influenced_dof"] = 6,
                ["complex"] = 2,
                ["wave_direction"] = 1
            };
        (string, string[], Array) Grid(string name, string[] dimensions, Func<int[], double> value)
        {
            string[] order = [.. dimensions.OrderBy(_ => random.Next())];
            IEnumerable<int[]> indices = order.Aggregate((IEnumerable<int[]>)[[]], (all, next) =>
                all.SelectMany(_ => Enumerable.Range(0, lengths[next]), (first, last) => (int[])[.. first, last]));
            return (name, order,
                indices.Select(index => value([.. dimensions.Select(dimension => index[Array.IndexOf(order, dimension)])])).ToArray());
        }

        double Frequency(int f) => (Omega[f], Waves.Wavenumber(Exact[f].Ka, 2) / 5) is var (omega, k)
            ? frequency switch
            {
                "omega" => omega,
                "period" => 2 * Math.PI / omega,
                "freq" =>
                omega / (2 * Math.PI),
                "wavenumber" => k,
                _ => 2 * Math.PI / k
            }
            : 0;
        return
        [
            Grid(frequency, [frequency], i => Frequency(i[0])),
            Grid("added_mass", [frequency, "influenced_dof", "radiating_dof"], i => A(i[0], i[1], i[2])),
            Grid("radiation_damping", [frequency, "influenced_dof", "radiating_dof"], i => B(i[0], i[1], i[2])),
            Grid("excitation_force", ["complex", frequency, "wave_direction", "influenced_dof"], i =>
                i[0] == 0 ? X(i[1], i[3]).Real : X(i[1], i[3]).Imaginary),
            ("radiating_dof", ["radiating_dof"], Names), ("influenced_dof", ["influenced_dof"], Names),
            ("complex", ["complex"], (string[])["re", "im"]),
            Grid("wave_direction", ["wave_direction"], _ => Math.PI / 6), Grid("g", [], _ => 9.81),
            Grid("rho", [], _ => 1000), Grid("water_depth", [], _ => 10),
            ("rotation_center", ["space"], (double[])[0, 0, -2]),
        ];
    }

    public static byte[] Classic(List<(string Name, string[] Dimensions, Array Values)> variables)
    {
        static byte[] Integer(int value) => [.. Enumerable.Reverse(BitConverter.GetBytes(value))];
        static byte[] Name(string text) => [.. Integer(text.Length), .. Encoding.ASCII.GetBytes(text.PadRight((text.Length + 3) & -4, '\0'))];
        static byte[] Data(Array values) => values is string[] texts
            ? Encoding.ASCII.GetBytes(string.Concat(texts.Select(text => text.PadRight(12, '\0'))))
            : [.. ((double[])values)
                .SelectMany(value => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(BitConverter.DoubleToInt64Bits(value))))];
        List<(string Name, int Length)> dimensions = [.. Lengths(variables), ("text", 12)];
        byte[] Header(int start) =>
        [
            .. "CDF\u0001"u8, .. Integer(0), .. Integer(10), .. Integer(dimensions.Count),
            .. dimensions.SelectMany(each => (byte[])[.. Name(each.Name), .. Integer(each.Length)]),
            .. new byte[8], .. Integer(11), .. Integer(variables.Count),
            .. variables.SelectMany((each, i) => (each.Values is string[] ? [.. each.Dimensions, "text"] : each.Dimensions) is var own ? (byte[])
            [
                .. Name(each.Name), .. Integer(own.Length),
                .. own.SelectMany(name => Integer(dimensions.FindIndex(known => known.Name == name))), .. new byte[8],
                .. Integer(each.Values is string[] ? 2 : 6), .. Integer(Data(each.Values).Length),
                .. Integer(start + variables.Take(i).Sum(before => Data(before.Values).Length)),
            ] : []),
        ];
        return [.. Header(Header(0).Length), .. variables.SelectMany(each => Data(each.Values))];
    }

    public static byte[] Hdf5(List<(string Name, string[] Dimensions, Array Values)> variables)
    {
        List<(string Name, int Length)> dimensions = [.. Lengths(variables)];
        var file = new H5File();
        foreach ((string name, string[] own, Array values) in variables)
        {
            int[] ids = Array.ConvertAll(own, dimension => dimensions.FindIndex(known => known.Name == dimension));
            file[name] = own.Length == 0
                ? values.GetValue(0)
                : new H5Dataset(values, fileDims: [.. ids.Select(id => (ulong)dimensions[id].Length)])
                {
                    Attributes = own is [string only] && only == name
                    ? new() { ["CLASS"] = "DIMENSION_SCALE", ["_Netcdf4Dimid"] = ids[0] }
                    : new() { ["_Netcdf4Coordinates"] = ids },
                };
        }

        using var stream = new MemoryStream();
        file.Write(stream);
        return stream.ToArray();
    }

    private static IEnumerable<(string, int)> Lengths(List<(string Name, string[] Dimensions, Array Values)> variables) =>
        variables.Where(each => each.Dimensions.Length == 1).Select(each => (each.Dimensions[0], each.Values.Length)).Distinct();

    private static double Pair(int i, int j, double surge, double heave) =>
        Mass * ((((Arms[i][0] * Arms[j][0]) + (Arms[i][1] * Arms[j][1])) * surge) + (Arms[i][2] * Arms[j][2] * heave));

    private static double A(int f, int i, int j) => Pair(i, j, Exact[f].Surge.AddedMass, Exact[f].Heave.AddedMass);

    private static double B(int f, int i, int j) => Omega[f] * Pair(i, j, Exact[f].Surge.Damping, Exact[f].Heave.Damping);

    /// <summary>With the time factor exp(−iωt).</summary>
    private static Complex X(int f, int i) =>
        Weight * Complex.Conjugate(
            (((Arms[i][0] * Math.Sqrt(0.75)) + (Arms[i][1] / 2)) * Exact[f].Surge.ExcitingForce) + (Arms[i][2] * Exact[f].Heave.ExcitingForce));

    private static IEnumerable<string> Matrices(Func<int, int, int, double> value) =>
        Omega.SelectMany(
            (_, f) => Modes.Select(i => (i == 0 ? Text($"  1  1{f + 1,4}") : new string(' ', 10)) + Row(Modes.Select(j => value(f, i, j)))));

    private static string Row(IEnumerable<double> values) => string.Concat(values.Select(value => Text($"{value,16:0.0000000E+00}")));

    private static string Text(FormattableString text) => FormattableString.Invariant(text);

    private static string Lines(string[] lines) => string.Join('\n', lines) + "\n";
}
