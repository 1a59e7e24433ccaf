using System.Globalization;
using System.Text.RegularExpressions;

namespace AddedMass.Verification;

/// <summary>
/// Reads Nemoh's RadiationCoefficients.tec: a zone for each motion, and in it a row for each frequency with an added mass
/// and a damping for each force, in SI units.
/// </summary>
internal static partial class NemohReader
{
    public static bool Recognizes(List<Line> lines) =>
        lines[0].Text.TrimStart().StartsWith("VARIABLES", StringComparison.OrdinalIgnoreCase);

    public static SolverRun Read(List<Line> lines, string source, NemohCal input)
    {
        var entries = new List<SolverEntry>();
        int next = 1, width = 1 + (2 * input.Forces.Length);
        while (next < lines.Count && lines[next].Text.TrimStart().StartsWith('"'))
        {
            next++;
        }

        Line Take(string what) => next < lines.Count
            ? lines[next++]
            : throw InputException.At(source, lines[^1].Number, $"the file ends before {what}; it is truncated.");
        for (int zone = 0; zone < input.Motions.Length; zone++)
        {
            Line heading = Take(Invariant($"zone {zone + 1} of the {input.Motions.Length} in {input.Source}"));
            Match match = Zone().Match(heading.Text);
            int rows = match.Success
                ? int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
                : throw InputException.At(
                    source,
                    heading.Number,
                    $"{InputException.Quote(heading.Text.Trim())} must be a Zone line with its number of rows, I=.");
            for (int i = 0; i < rows; i++)
            {
                Line line = Take(Invariant($"row {i + 1} of {rows} in zone {zone + 1}"));
                double[] row = FortranRow.Parse(line, source);
                if (row.Length != width)
                {
                    throw InputException.At(
                        source,
                        line.Number,
                        Invariant($"the row has {row.Length} values; the {input.Forces.Length} forces in {input.Source} need {width}."));
                }

                entries.AddRange(
                    input.Forces.Select(
                        (force, k) =>
                            new SolverEntry(line.Number, row[0], force, input.Motions[zone], row[1 + (2 * k)], row[2 + (2 * k)])));
            }
        }

        return next < lines.Count
            ? throw InputException.At(
                source,
                lines[next].Number,
                Invariant($"the file goes on after the {input.Motions.Length} degrees of freedom in {input.Source}."))
            : new(source, SolverFormat.Nemoh, entries)
            {
                FrequencyUnit = Unit(lines[0], source),
                Dimensional = true,
                Density = input.Density,
                Gravity = input.Gravity,
                Depth = input.Depth,
                Panels = input.Panels,
            };
    }

    private static FrequencyUnit Unit(Line line, string source) =>
        line.Text.Contains("rad/s", StringComparison.OrdinalIgnoreCase) ? FrequencyUnit.Omega
        : line.Text.Contains("Hz", StringComparison.OrdinalIgnoreCase) ? FrequencyUnit.Hz
        : line.Text.Contains("(s)", StringComparison.OrdinalIgnoreCase) ? FrequencyUnit.Period
        : throw InputException.At(
            source, line.Number, $"{InputException.Quote(line.Text.Trim())} must name the unit of the frequency: rad/s, Hz or s.");

    [GeneratedRegex(@"^\s*Zone\b.*\bI\s*=\s*([0-9]{1,9})\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Zone();
}
