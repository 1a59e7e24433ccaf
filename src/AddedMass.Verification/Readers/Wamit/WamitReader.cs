namespace AddedMass.Verification;

/// <summary>Reads a WAMIT .1 file, which HAMS and Capytaine write too. A row is: frequency, i, j, A/(ρL^k), B/(ρL^k ω).</summary>
internal static class WamitReader
{
    /// <summary>By the name, or else by a first row of the right shape with no table header above it.</summary>
    public static bool Recognizes(List<Line> lines, string source) =>
        !lines.Take(20).Any(line => PlainTableReader.IsHeader(line.Text))
        && (source.EndsWith(".1", StringComparison.Ordinal) || lines.Take(2).Any(line =>
            FortranRow.Words(line.Text) is [_, string i, string j, _, ..] and { Length: <= 5 } && i.All(char.IsAsciiDigit)
                && j.All(char.IsAsciiDigit)));

    public static SolverRun Read(IEnumerable<Line> lines, string source, int expectedRows)
    {
        var entries = new List<SolverEntry>(expectedRows + 1);
        List<(double, double)> block = [], previous = [];
        foreach (Line line in Rows(lines))
        {
            double[] row = FortranRow.Parse(line, source);

            // Only the limits, which are marked 0 and −1, may lack the damping.
            if (row.Length != 5 && !(row.Length == 4 && row[0] is 0 or -1 or double.PositiveInfinity))
            {
                throw InputException.At(
                    source,
                    line.Number,
                    Invariant($"the row has {row.Length} values; a WAMIT .1 row has 5: period, i, j, added mass and damping."));
            }

            if (entries.Count > 0 && !entries[^1].Frequency.Equals(row[0]))
            {
                (previous, block) = (block, []);
            }

            block.Add((row[1], row[2]));
            entries.Add(
                new(line.Number, row[0], Mode(row[1], line, source), Mode(row[2], line, source), row[3], row.Length == 5 ? row[4] : null));
        }

        if (entries.Count == 0)
        {
            throw InputException.At(source, lines.Last().Number, "the file ends with no rows of numbers.");
        }

        if (block.Count < previous.Count && previous.Take(block.Count).SequenceEqual(block))
        {
            throw InputException.At(
                source,
                entries[^1].Line,
                Invariant($"the last frequency stops after {block.Count} of {previous.Count} pairs of modes; the file is truncated."));
        }

        // Capytaine alone writes tabs and a small e. Modes beyond the sixth may be flexible ones or another body's.
        string first = Rows(lines).First().Text;
        return new(source, SolverFormat.Wamit, "WAMIT .1",
            entries)
        { IsByCapytaine = first.Count('\t') >= 3 && first.Contains("e+", StringComparison.Ordinal) };
    }

    /// <summary>A .2 or .3 file. A row is: frequency, heading, i, modulus, phase, and the real and imaginary parts of X/(ρgL^k).</summary>
    public static ForceFile Forces(string path, RunFiles files) => new(path, () => ReadForces(files.Content(path), path));

    public static List<ForceEntry> ReadForces(List<Line> lines, string source)
    {
        List<ForceEntry> entries =
        [
            .. from line in Rows(lines)
               let row = FortranRow.Parse(line, source)
               select row.Length == 7
                   ? new ForceEntry(line.Number, row[0], row[1], Mode(row[2], line, source), new(row[5], row[6]))
                   : throw InputException.At(
                       source, line.Number, Invariant(
                           $"the row has {row.Length} values; a WAMIT .2 or .3 row has 7: period, heading, i, modulus, phase and two parts.")),
        ];
        int[] sizes = [.. entries.GroupBy(entry => entry.Frequency).Select(block => block.Count())];
        return sizes is [.., int before, int last] && last < before
            ? throw InputException.At(
                source, entries[^1].Line, Invariant($"the last frequency stops after {last} of {before} rows; the file is truncated."))
            : entries;
    }

    /// <summary>One line of text may come first.</summary>
    private static IEnumerable<Line> Rows(IEnumerable<Line> lines) =>
        lines.Skip(Numbers.TryParse(FortranRow.Words(lines.First().Text)[0], out _) ? 0 : 1).Where(line => Cells.Comment(line.Text) is null);

    public static Motion Mode(double number, Line line, string source) => double.IsInteger(number) && number is >= 1 and <= Motion.MaxNumber
        ? Motion.Standard((int)number)
        : throw InputException.At(source, line.Number, Invariant($"the mode is {number}; it must be a whole number from 1 to {Motion.MaxNumber}."));
}
