using System.Numerics;

namespace AddedMass.Verification;

/// <summary>
/// Reads AQWA's .AH1, in SI units: the counts, headings and frequencies, and then sections with a name in capitals. Each record
/// starts with its indices and runs over several lines. Rotations and the phase of the waves refer to the centre of gravity.
/// </summary>
internal sealed class AqwaReader
{
    private readonly Dictionary<string, List<Line>> _sections = new() { [""] = [] };
    private readonly string _source;

    private AqwaReader(List<Line> lines, string source)
    {
        _source = source;
        List<Line> section = _sections[""];
        foreach (Line line in lines.Where(line => !line.Text.StartsWith('*')))
        {
            if (line.Text.Trim() is [>= 'A' and <= 'Z', ..] name && !name.Contains(' ', StringComparison.Ordinal))
            {
                section = _sections[name] = [];
            }
            else
            {
                section.Add(line);
            }
        }
    }

    public static bool Recognizes(List<Line> lines) =>
        lines.TakeWhile(line => line.Text.StartsWith('*')).Any(line => line.Text.Contains("AQWA", StringComparison.OrdinalIgnoreCase))
        || (lines.Any(line => line.Text.TrimEnd() == "GENERAL") && lines.Any(line => line.Text.TrimEnd() is "ADDEDMASS" or "COG"));

    public static SolverRun Read(List<Line> lines, string source) => new AqwaReader(lines, source).Read();

    private SolverRun Read()
    {
        double[] counts = [.. _sections[""].Take(1).SelectMany(line => FortranRow.Parse(line, _source))];
        if (counts is not [_, >= 0 and < 1e5, >= 1 and < 1e6, ..])
        {
            throw new InputException($"{_source} must start with the structure's number and its numbers of headings and frequencies.");
        }

        int headings = _sections.GetValueOrDefault("COG") is { Count: > 1 and int bodies }
            ? throw OtherFiles.SeveralBodies(_source, Invariant($"it has {bodies} structures"))
            : (int)counts[1];
        double[] start = Numbers("", 3 + headings + (int)counts[2]), omega = start[(3 + headings)..];
        double[] general = Numbers("GENERAL", null), cog = Numbers("COG", 4), axis = _sections.ContainsKey("COB")
            ? Numbers("COB", 4)
            : new double[4];
        if (general is not [_, > 0, > 0 and < 1e15, > 0 and < 1e15, ..] || !cog.Concat(axis).All(value => Math.Abs(value) < 1e15))
        {
            throw new InputException($"{_source}: GENERAL must give a depth, a density and gravity above 0, and COG and COB a point each.");
        }

        (long Line, double Value)[] masses = Cells("ADDEDMASS", 39L * omega.Length), dampings = Cells("DAMPING", masses.Length);
        List<SolverEntry> entries =
        [
            .. Limit("ADDEDMASS_LF", 0),
            .. Limit("ADDEDMASS_HF", double.PositiveInfinity),
            .. from f in Enumerable.Range(0, omega.Length)
               from k in Enumerable.Range(0, 36)
               let at = (39 * f) + 3 + k
               select Entry(k, omega[f], masses[at], dampings[at].Value),
        ];
        return new(_source, SolverFormat.Aqwa, "AQWA .AH1", entries)
        {
            ForceFile = _sections.ContainsKey("FORCERAO") ? new(_source, () => Forces(start[3..(3 + headings)], omega)) : null,
            FrequencyUnit = FrequencyUnit.Omega,
            Dimensional = true,
            Depth = general[1],
            Density = general[2],
            Gravity = general[3],
            Center = (cog[1] - axis[1], cog[2] - axis[2], cog[3]),
            Position = (axis[1], axis[2]),
            WaveOrigin = (cog[1] - axis[1], cog[2] - axis[2]),
        };
    }

    private static SolverEntry Entry(int k, double omega, (long Line, double Value) mass, double? damping) =>
        new(mass.Line, omega, Motion.Standard((k / 6) + 1), Motion.Standard((k % 6) + 1), mass.Value, damping);

    /// <summary>AQWA stands in 0.001 and 100 rad/s for the limits, and writes zeros if they were not asked for.</summary>
    private IEnumerable<SolverEntry> Limit(string name, double omega) =>
        _sections.ContainsKey(name) && Cells(name, 38)[2..] is var cells && cells.Any(cell => cell.Value != 0)
            ? cells.Select((cell, k) => Entry(k, omega, cell, null))
            : [];

    /// <summary>A record has six moduli and then six phases in degrees.</summary>
    private List<ForceEntry> Forces(double[] headings, double[] omega)
    {
        (long Line, double Value)[] cells = Cells("FORCERAO", 15L * headings.Length * omega.Length);
        return
        [
            .. from record in Enumerable.Range(0, headings.Length * omega.Length)
               from k in Enumerable.Range(0, 6)
               let at = (15 * record) + 3 + k
               select new ForceEntry(
                   cells[at].Line,
                   omega[record % omega.Length],
                   headings[record / omega.Length],
                   Motion.Standard(k + 1),
                   Complex.FromPolarCoordinates(cells[at].Value, double.DegreesToRadians(cells[at + 6].Value))),
        ];
    }

    private double[] Numbers(string name, long? count) => Array.ConvertAll(Cells(name, count), cell => cell.Value);

    private (long Line, double Value)[] Cells(string name, long? count)
    {
        if (!_sections.TryGetValue(name, out List<Line>? lines) || lines.Count == 0)
        {
            throw new InputException($"{_source} has no section {name}; it is truncated.");
        }

        FortranRow.RequireWhole(lines[^1], lines[Math.Max(0, lines.Count - 2)], _source);
        (long Line, double Value)[] cells = [.. lines.SelectMany(line => FortranRow.Parse(line, _source).Select(value => (line.Number, value)))];
        return cells.Length == (count ?? cells.Length) ? cells : throw InputException.At(
            _source, lines[^1].Number,
                Invariant($"{(name == "" ? "the heading" : "the section " + name)} ends with {cells.Length} numbers; it must have {count}, so it is truncated or damaged."));
    }
}
