using System.Numerics;
using System.Text.RegularExpressions;

namespace AddedMass.Verification;

/// <summary>Reads WAMIT's .out: a heading with the conditions, and for each period titled tables scaled as in .1 and .3.</summary>
internal sealed partial class WamitOutReader(List<Line> lines, string source)
{
    private readonly List<SolverEntry> _entries = [];
    private readonly List<ForceEntry> _haskind = [], _diffraction = [];

    /// <summary>The rows of all the tables that are read, for each period.</summary>
    private readonly List<(double Period, int Rows)> _blocks = [];

    private readonly List<Line> _heading = [.. lines.TakeWhile(line => !IsPeriod(line))];

    public static bool Recognizes(List<Line> lines) => lines.Take(30).Any(line => Banner().IsMatch(line.Text));

    public static SolverRun Read(List<Line> lines, string source) => new WamitOutReader(lines, source).Read();

    private static bool IsPeriod(Line line) => line.Text.TrimStart().StartsWith("Wave period", StringComparison.OrdinalIgnoreCase);

    private static string? After(Line line, string label) => line.Text.IndexOf(label, StringComparison.OrdinalIgnoreCase) is >= 0 and int at
        ? FortranRow.Words(line.Text[(at + label.Length)..].TrimStart(' ', '\t', '=', ':')).FirstOrDefault("")
        : null;

    [GeneratedRegex(@"^\s*WAMIT\s+Version\b")]
    private static partial Regex Banner();

    [GeneratedRegex(@"^\s*-?[0-9.]+\s+[0-9]+:[0-9]+:[0-9]+\s")]
    private static partial Regex ListedPeriod();

    private SolverRun Read()
    {
        int bodies = _heading.Count(line => After(line, "XBODY") is not null);
        if (bodies > 1)
        {
            throw OtherFiles.SeveralBodies(source, Invariant($"it describes {bodies}"));
        }

        ReadTables();
        int listed = _heading.Count(line => ListedPeriod().IsMatch(line.Text));
        if (_blocks.Count < Math.Max(1, listed) || (_blocks is [.., ( > 0, int before), ( > 0, int last)] && last < before))
        {
            throw InputException.At(source, lines[^1].Number,
                Invariant($"the file ends in period {_blocks.Count} of {Math.Max(listed, _blocks.Count)}; it is truncated."));
        }

        // The centre of buoyancy, in the body's axes, marks the axis of the sphere.
        double[] axis = _heading.Find(line => After(line, "(Xb,Yb,Zb)") is not null).Text is { } text
            ? MeshFacts.Numbers(new(0, text.Split(':')[^1]))
            : [];
        (double x, double y, double yaw) = (axis.ElementAtOrDefault(0), axis.ElementAtOrDefault(1), Stated("PHIBODY") ?? 0);
        (double sin, double cos) = double.SinCosPi(yaw / 180);
        List<ForceEntry> forces = _diffraction.Count > 0 ? _diffraction : _haskind;
        (double X, double Y) position = ((Stated("XBODY") ?? 0) + (x * cos) - (y * sin), (Stated("YBODY") ?? 0) + (x * sin) + (y * cos));
        return new(source, SolverFormat.Wamit, "WAMIT .out", _entries)
        {
            ForceFile = forces.Count == 0 ? null : new(source, () => forces),
            FrequencyUnit = FrequencyUnit.Period,
            LimitRows = LimitRows.Wamit,
            Gravity = Stated("Gravity:", positive: true),
            LengthScale = Stated("Length scale:", positive: true),
            Depth = Stated("Water depth:", positive: true),
            Panels = (int?)Stated("Total panels:", positive: true),
            Center = Stated("ZBODY") is { } z ? (0 - x, 0 - y, z) : null,
            Dimensional = false,
            Position = position,
            WaveOrigin = (-position.X, -position.Y),
            Yaw = yaw,
        };
    }

    private double? Stated(string label, bool positive = false)
    {
        Line line = _heading.Find(line => After(line, label) is not null);
        return line.Text is null ? null : After(line, label) switch
        {
            "infinite" when label == "Water depth:" => double.PositiveInfinity,
            string word when Numbers.TryParse(word, out double value) && Math.Abs(value) < 1e9 && (value > 0 || !positive) => value,
            var word => throw InputException.At(
                source, line.Number,
                $"{label.TrimEnd(':')} is {InputException.Quote(word!)}; it must be a number{(positive ? " above 0" : "")}."),
        };
    }

    private void ReadTables()
    {
        bool radiation = false;
        List<ForceEntry>? forces = null;
        double period = 0, heading = 0;
        for (int i = _heading.Count; i < lines.Count; i++)
        {
            Line line = lines[i];
            string first = FortranRow.Words(line.Text)[0];
            if (IsPeriod(line))
            {
                period = After(line, "=") switch { "infinite" => -1, "zero" => 0, var word => Number(word, line) };
                (radiation, forces) = (false, null);
                _blocks.Add((period, 0));
            }
            else if (After(line, "Wave Heading (deg)") is { } angle)
            {
                heading = forces is null ? 0 : Number(angle, line);
            }
            else if (char.IsAsciiDigit(first[0]) && (radiation || forces is not null))
            {
                FortranRow.RequireWhole(line, lines[i - 1], source);
                ReadRow(line, period, heading, forces);
                _blocks[^1] = (period, _blocks[^1].Rows + 1);
            }
            else if (first != "I" && char.IsAsciiLetter(first[0]))
            {
                // Any other title ends the table.
                radiation = first.StartsWith("ADDED-MASS", StringComparison.Ordinal);
                forces = After(line, "EXCITING FORCES") is null
                    ? null
                    : first switch { "HASKIND" => _haskind, "DIFFRACTION" => _diffraction, _ => null };
            }
        }
    }

    private void ReadRow(Line line, double period, double heading, List<ForceEntry>? forces)
    {
        double[] row = FortranRow.Parse(line, source);
        int width = forces is null && period > 0 ? 4 : 3;
        if (row.Length != width)
        {
            throw InputException.At(source, line.Number, Invariant($"the row has {row.Length} values; this table needs {width}."));
        }

        Motion force = WamitReader.Mode(row[0], line, source);
        if (forces is null)
        {
            _entries.Add(new(line.Number, period, force, WamitReader.Mode(row[1], line, source), row[2], width == 4 ? row[3] : null));
        }
        else
        {
            forces.Add(new(line.Number, period, heading, force, Complex.FromPolarCoordinates(row[1], double.DegreesToRadians(row[2]))));
        }
    }

    private double Number(string? word, Line line) => Numbers.TryParse(word ?? "", out double value) && double.IsFinite(value)
        ? value
        : throw InputException.At(source, line.Number, $"{InputException.Quote(word ?? line.Text.Trim())} is not a number.");
}
