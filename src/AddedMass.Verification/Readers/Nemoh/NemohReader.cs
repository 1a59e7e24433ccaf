using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace AddedMass.Verification;

/// <summary>
/// Reads the .tec files of Nemoh and of Capytaine, in SI units. There is a zone for each motion or heading, and in it a row
/// for each frequency with two values for each force. Capytaine's labels are "...", and a zone has only its name.
/// </summary>
internal static partial class NemohReader
{
    private const string ExcitingForces = "exciting forces, or a part of them";

    public static bool Recognizes(List<Line> lines) =>
        IsCapytaine(lines) || lines[0].Text.TrimStart().StartsWith("VARIABLES", StringComparison.OrdinalIgnoreCase);

    public static SolverRun Read(List<Line> lines, string source, Func<NemohCal?> readInput)
    {
        if (OtherContents(lines, source) is { } what)
        {
            string flag = what == ExcitingForces ? ", with --forces to compare ExcitationForce.tec too" : "";
            throw new InputException(OtherFiles.Refusal(source, what, NemohFolder.Results + flag));
        }

        NemohCal? input = readInput();
        List<(Line Heading, List<Line> Rows)> zones = Zones(lines, source);
        Motion[] named = [.. zones.Select((zone, i) => Motion.Named(zone.Heading.Text, i))], motions, forces;
        if (IsCapytaine(lines) && (input is null || named.All(motion => motion.IsRigid)))
        {
            // Capytaine has one list of degrees of freedom, which need not be in the order of Nemoh.cal.
            CapytaineReader.RequireOneOfEach([.. zones.Select(zone => zone.Heading.Text.Trim())], source);
            motions = Array.ConvertAll(named, motion => Array.Find(input?.Motions ?? [], known => known.Number == motion.Number) ?? motion);

            // The file does not name its forces. If there are six, and fewer motions, they are those of a rigid body.
            int width = zones is [(_, [Line row, ..]), ..] ? FortranRow.Words(row.Text).Length / 2 : 0;
            forces = input is not null && input.Forces.Length != motions.Length ? input.Forces
                : width == 6 && motions.Length < 6 ? [.. Enumerable.Range(1, 6).Select(Motion.Standard)]
                : motions;
        }
        else
        {
            motions = input?.Motions
                ?? throw new InputException($"{source} needs its Nemoh.cal, in the same folder or the one above, to say what its columns mean.");
            forces = input.Forces;
        }

        string origin = input?.Source ?? source;
        List<SolverEntry> entries =
        [
            .. from zone in zones.Zip(motions)
               from cell in Cells(zone.First.Rows, source, forces, origin)
               select new SolverEntry(cell.Line, cell.Frequency, cell.Force, zone.Second, cell.First, cell.Second),
        ];
        return zones.Count < Math.Max(1, motions.Length)
            ? throw InputException.At(source, lines[^1].Number,
                Invariant($"the file ends before zone {zones.Count + 1} of the {motions.Length} in {origin}; it is truncated."))
            : zones.Count > motions.Length
            ? throw InputException.At(source, zones[motions.Length].Heading.Number,
                Invariant($"the file goes on after the {motions.Length} degrees of freedom in {origin}."))
            : new(source, SolverFormat.Nemoh, IsCapytaine(lines) ? "Capytaine .tec" : "Nemoh", entries)
            {
                FrequencyUnit = Unit(lines, source),
                Dimensional = true,
                IsByCapytaine = IsCapytaine(lines),
                Density = input?.Density,
                Gravity = input?.Gravity,
                Depth = input?.Depth,
                Panels = input?.Panels,
                WaveOrigin = IsCapytaine(lines) ? default : input!.WaveOrigin,
            };
    }

    /// <summary>The values are a modulus and a phase in radians. Nemoh gives a heading in degrees, and Capytaine in radians.</summary>
    public static List<ForceEntry> ReadForces(List<Line> lines, string source, Motion[] forces, FrequencyUnit? unit)
    {
        double Heading(Line line) => HeadingOf().Match(line.Text) is { Success: true } match
            && Numbers.TryParse(match.Groups[1].Value, out double angle) && Math.Abs(angle) < 1e6
            ? (IsCapytaine(lines) ? Math.Round(double.RadiansToDegrees(angle), 9) : angle)
            : throw InputException.At(source, line.Number, $"{InputException.Quote(line.Text.Trim())} must give the heading of the waves.");
        return Unit(lines, source) != unit
            ? throw InputException.At(
                source, lines[0].Number, $"the unit of the frequency must be that of {NemohFolder.Results}; the files are of different runs.")
            : [
                .. from zone in Zones(lines, source)
                   let heading = Heading(zone.Heading)
                   from cell in Cells(zone.Rows, source, forces, NemohFolder.Results)
                   select new ForceEntry(cell.Line, cell.Frequency, heading, cell.Force, Complex.FromPolarCoordinates(cell.First, cell.Second)),
            ];
    }

    private static bool IsCapytaine(List<Line> lines) => lines[0].Text.Trim() == "...";

    private static bool IsRow(Line line) => Numbers.TryParse(FortranRow.Words(line.Text)[0], out _);

    private static bool IsLabel(Line line) => line.Text.Trim() is "..." or ['"', ..];

    /// <summary>What the labels show a file to hold, if it is not added mass and damping.</summary>
    private static string? OtherContents(List<Line> lines, string source)
    {
        string labels = string.Concat(lines.Skip(1).TakeWhile(IsLabel).Take(1).Select(line => line.Text.Trim()));
        return lines[0].Text.Contains("Time", StringComparison.OrdinalIgnoreCase) ? "Nemoh's impulse responses"
            : labels.Contains("abs(F", StringComparison.Ordinal)
                || lines.Take(200).Any(line => line.Text.StartsWith("angle=", StringComparison.Ordinal))
                ? ExcitingForces
            : (labels is not ("" or "...") && !AddedMassLabel().IsMatch(labels)) || lines[0].Text.Count(character => character == '"') > 2
                ? $"other results or a mesh ({Path.GetFileName(source)} is labelled {InputException.Quote(labels is "" ? lines[0].Text.Trim() : labels)})"
            : null;
    }

    private static List<(Line Heading, List<Line> Rows)> Zones(List<Line> lines, string source)
    {
        List<(Line Heading, List<Line> Rows)> zones = [];
        for (int next = 1 + lines.Skip(1).TakeWhile(IsLabel).Count(); next < lines.Count;)
        {
            Line heading = lines[next++];
            int rows = IsCapytaine(lines) ? zones.FirstOrDefault().Rows?.Count ?? lines.Skip(next).TakeWhile(IsRow).Count()
                : Zone().Match(heading.Text) is { Success: true } match ? int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
                : throw InputException.At(
                    source, heading.Number, $"{InputException.Quote(heading.Text.Trim())} must be a Zone line with its number of rows, I=.");
            if (rows > lines.Count - next)
            {
                string place = Invariant($"row {lines.Count - next + 1} of {rows} in zone {zones.Count + 1}");
                throw InputException.At(source, lines[^1].Number, $"the file ends before {place}; it is truncated.");
            }

            zones.Add((heading, lines.GetRange(next, rows)));
            next += rows;
        }

        return zones;
    }

    private static IEnumerable<(long Line, double Frequency, Motion Force, double First, double Second)> Cells(
        List<Line> rows, string source, Motion[] forces, string origin) => rows.SelectMany(line =>
    {
        double[] row = FortranRow.Parse(line, source);
        return row.Length == 1 + (2 * forces.Length)
            ? forces.Select((force, k) => (line.Number, row[0], force, row[1 + (2 * k)], row[2 + (2 * k)]))
            : throw InputException.At(
                source, line.Number,
                    Invariant($"the row has {row.Length} values; the {forces.Length} forces in {origin} need {1 + (2 * forces.Length)}."));
    });

    private static FrequencyUnit Unit(List<Line> lines, string source) =>
        IsCapytaine(lines) || lines[0].Text.Contains("rad/s", StringComparison.OrdinalIgnoreCase) ? FrequencyUnit.Omega
        : lines[0].Text.Contains("Hz", StringComparison.OrdinalIgnoreCase) ? FrequencyUnit.Hz
        : lines[0].Text.Contains("(s)", StringComparison.OrdinalIgnoreCase) ? FrequencyUnit.Period
        : throw InputException.At(
            source, lines[0].Number, $"{InputException.Quote(lines[0].Text.Trim())} must name the unit of the frequency: rad/s, Hz or s.");

    [GeneratedRegex(@"^\s*Zone\b.*\bI\s*=\s*([0-9]{1,9})\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Zone();

    [GeneratedRegex(@"(?:beta|angle)\s*=\s*([^\s""]+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex HeadingOf();

    [GeneratedRegex(@"^""A[\s0-9_]*""")]
    private static partial Regex AddedMassLabel();
}
