namespace AddedMass.Verification;

/// <summary>Reads a table with a column of frequencies and any of a11, b11, a22, b22, a33 and b33.</summary>
internal static class PlainTableReader
{
    /// <summary>The frequency columns, in order of preference, come before the coefficients.</summary>
    private static readonly FrequencyUnit[] Frequencies =
        [FrequencyUnit.Ka, FrequencyUnit.Omega, FrequencyUnit.Period, FrequencyUnit.Wavelength];

    private static readonly TableSchema Schema = new(
        [["ka"], ["omega", "ω"], ["period"], ["wavelength"], ["a11"], ["b11"], ["a22"], ["b22"], ["a33"], ["b33"]],
        found => found.Any(name => char.IsDigit(name[^1])) && found.Any(name => !char.IsDigit(name[^1])),
        "ka, omega, period or wavelength, and any of a11, b11, a33 and b33",
        HeaderIsOptional: false);

    public static bool IsHeader(string line) => Schema.ReadHeader(line) is not null;

    public static SolverRun Read(IEnumerable<Line> lines, string source)
    {
        var table = new TableReader(lines, source, Schema);
        int column = Array.FindIndex(table.Layout.Positions, position => position >= 0);
        var entries = new List<SolverEntry>();
        double?[] row = new double?[Schema.Columns.Length];
        while (table.Read(row))
        {
            double frequency = row[column] ?? throw table.Error($"{Schema.Columns[column][0]} is empty; it must be a number.");
            for (int mode = 1, at = Frequencies.Length; mode <= 3; mode++, at += 2)
            {
                // An empty cell is counted with the values that are not numbers.
                double? Value(int index) => table.Layout.Positions[index] < 0 ? null : row[index] ?? double.NaN;
                if ((Value(at) ?? Value(at + 1)) is not null)
                {
                    entries.Add(new(table.LineNumber, frequency, Motion.Standard(mode), Motion.Standard(mode), Value(at), Value(at + 1)));
                }
            }
        }

        return new(source, SolverFormat.Table, "plain table", entries)
        {
            FrequencyUnit = (Frequencies[column], table.Layout.Units[column]) switch
            {
                (FrequencyUnit.Omega, "hz") => FrequencyUnit.Hz,
                (FrequencyUnit.Ka, _) or (FrequencyUnit.Omega, "" or "rad/s" or "1/s") or (FrequencyUnit.Period, "" or "s" or "sec")
                    or (FrequencyUnit.Wavelength, "" or "m") => Frequencies[column],
                (_, string unit) =>
                    throw new InputException(
                        $"{source}: the unit of {Schema.Columns[column][0]} is {InputException.Quote(unit)}; omega must be in rad/s or Hz, a period in s, and a wavelength in m."),
            },
            Dimensional = table.Layout.Units.Any(unit => unit.StartsWith("kg", StringComparison.Ordinal)) ? true : null,
        };
    }
}
