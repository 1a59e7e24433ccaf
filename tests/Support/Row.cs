using System.Globalization;

namespace AddedMass.Testing;

/// <summary>A row of a simple CSV table, by column name.</summary>
internal sealed class Row(string[] names, string[] cells)
{
    public FrequencyLimit Limit => Enum.Parse<FrequencyLimit>(Text("limit"), ignoreCase: true);

    public Mode Mode => Text("mode") == "heave" ? Mode.Heave : Mode.Surge;

    public double this[string name] =>
        double.Parse(Text(name).Replace("inf", "Infinity", StringComparison.Ordinal), CultureInfo.InvariantCulture);

    public static Row[] Reference(string table) =>
        Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "reference", table + ".csv")));

    public static Row[] Parse(string csv)
    {
        string[][] lines = [.. csv.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(Cells)];
        Assert.True(lines.Length > 1, "The table has no rows.");
        return [.. lines[1..].Select(cells => new Row(lines[0], cells))];
    }

    public string Text(string name) => cells[Array.IndexOf(names, name)];

    public int Int(string name) => (int)this[name];

    public override string ToString() => string.Join(',', cells);

    /// <summary>Commas between quotes belong to their cell.</summary>
    private static string[] Cells(string line) =>
        [.. string.Concat(line.Split('"').Select((part, i) => i % 2 == 0 ? part.Replace(',', '\0') : part)).Split('\0')];
}
