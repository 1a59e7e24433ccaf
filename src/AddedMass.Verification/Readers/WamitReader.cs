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

    public static SolverRun Read(List<Line> lines, string source)
    {
        var entries = new List<SolverEntry>();
        List<(double, double)> block = [], previous = [];
        foreach (Line line in lines.Skip(Numbers.TryParse(FortranRow.Words(lines[0].Text)[0], out _) ? 0 : 1).Where(line => Cells.Comment(line.Text) is null))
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
            throw InputException.At(source, lines[^1].Number, "the file ends with no rows of numbers.");
        }

        if (block.Count < previous.Count && previous.Take(block.Count).SequenceEqual(block))
        {
            throw InputException.At(
                source,
                entries[^1].Line,
                Invariant($"the last frequency stops after {block.Count} of {previous.Count} pairs of modes; the file is truncated."));
        }

        return new(source, SolverFormat.Wamit, entries) { Dimensional = false };
    }

    private static Motion? Mode(double number, Line line, string source) => double.IsInteger(number) && number is >= 1 and <= 10_000
        ? Motion.Standard((int)number)
        : throw InputException.At(source, line.Number, Invariant($"the mode is {number}; it must be a whole number from 1 to 10000."));
}
