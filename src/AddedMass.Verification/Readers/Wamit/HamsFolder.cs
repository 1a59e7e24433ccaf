namespace AddedMass.Verification;

/// <summary>Reads a HAMS run: its results in WAMIT's format, with what Input/ControlFile.in and the hull's mesh say.</summary>
internal static class HamsFolder
{
    /// <summary>HAMS has these built in.</summary>
    public const double Gravity = 9.80665, Density = 1025;

    /// <summary>By HAMS's numbers, from 1.</summary>
    private static readonly FrequencyUnit[] Units =
        [FrequencyUnit.Wavenumber, FrequencyUnit.FiniteWavenumber, FrequencyUnit.Omega, FrequencyUnit.Period, FrequencyUnit.Wavelength];

    public static SolverRun? Read(string folder, RunFiles files)
    {
        if (SolverFile.Only(folder, RunFiles.Find(folder, "Output", "Wamit_format", "*.1")) is not { } results)
        {
            return null;
        }

        MeshFacts mesh = MeshFacts.Read(RunFiles.Find(folder, "Input", "HullMesh.pnl").FirstOrDefault(), files, ParseMesh);
        SolverRun run = SolverFile.ReadFile(results, files).With(mesh) with
        {
            Title = "HAMS",
            Gravity = Gravity,
            LengthScale = 1,
            LimitRows = LimitRows.Hams,
            LimitsAreDeep = true,
            Dimensional = false,
        };
        return RunFiles.Find(folder, "Input", "ControlFile.in") is [string control, ..] ? WithControl(run, files.Lines(control), control) : run;
    }

    public static SolverRun WithControl(SolverRun run, List<Line> lines, string source)
    {
        // HAMS reads by column, and puts the decimal point in for a number that has none.
        double Field(string label, int column, int width, int decimals)
        {
            Line line = lines.Find(line => line.Text.TrimStart().StartsWith(label, StringComparison.OrdinalIgnoreCase));
            string text = line.Text?.PadRight(column + width).Substring(column, width).Replace(" ", "", StringComparison.Ordinal).Trim()
                ?? throw new InputException($"{source} has no line {label}; it is truncated, or not HAMS's control file.");
            return Numbers.TryParse(text, out double value) && Math.Abs(value) < 1e15
                ? value / (text.Contains('.', StringComparison.Ordinal) ? 1 : Math.Pow(10, decimals))
                : throw InputException.At(
                    source, line.Number, Invariant(
                        $"{label} is {InputException.Quote(text)}; it must be a number in columns {column + 1} to {column + width}."));
        }

        double depth = Field("Waterdepth", 14, 30, 15), unit = Field("Output_frequency_type", 25, 17, 0);
        double[] center = [.. Enumerable.Range(0, 3).Select(i => Field("Reference_body_center", 26 + (12 * i), 12, 3))];
        return run with
        {
            Depth = depth > 0 ? depth : double.PositiveInfinity,
            HasLid = lines.Exists(line => FortranRow.Words(line.Text) is ["If_remove_irr_freq", "1", ..]),
            Center = (center[0], center[1], center[2]),
            FrequencyUnit = unit is 1 or 2 or 3 or 4 or 5
                ? Units[(int)unit - 1]
                : throw new InputException(Invariant($"{source}: Output_frequency_type is {unit}; it must be from 1 to 5.")),
        };
    }

    /// <summary>The counts and the two planes of symmetry, the nodes, and for each panel its number, its corners' count and those.</summary>
    private static (double[][][], int)? ParseMesh(List<double[]> rows)
    {
        double[][] filled = [.. rows.Where(row => row.Length > 0)];
        return filled is [[>= 0 and double panels, >= 0 and double nodes, double first, double second, ..], ..]
            && filled.Length == 1 + nodes + panels
            && MeshFacts.Connect(filled.Skip(1 + (int)nodes).Select(row => row.Skip(2).Take((int)row.ElementAtOrDefault(1)).ToArray()),
                filled[1..(1 + (int)nodes)]) is { } connected
            ? (connected, (first == 0 ? 1 : 2) * (second == 0 ? 1 : 2))
            : null;
    }
}
