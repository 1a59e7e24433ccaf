using System.Text.RegularExpressions;

namespace AddedMass.Verification;

/// <summary>The columns that a kind of table may have.</summary>
/// <param name="Columns">For each column, its name and then any other names for it, in lower case.</param>
/// <param name="IsComplete">Whether the columns found, by their first names, are enough.</param>
/// <param name="Needs">The same in words.</param>
/// <param name="HeaderIsOptional">Whether a table may have exactly these columns, in this order, with no header.</param>
internal sealed partial record TableSchema(string[][] Columns, Func<string[], bool> IsComplete, string Needs, bool HeaderIsOptional)
{
    /// <summary>Points with the coordinates x, y and z, also named as x/R or as ParaView's Points:0.</summary>
    public static TableSchema Points { get; } = new(
        [["x", "xr", "points0"], ["y", "yr", "points1"], ["z", "zr", "points2"]],
        found => found.Length == 3,
        "x, y and z",
        HeaderIsOptional: true);

    /// <summary>The unit in brackets after a name, in lower case, or nothing.</summary>
    public static string UnitOf(string cell) => Bracketed().Match(cell).Groups[1].Value.Trim().ToLowerInvariant();

    public static bool IsUnit(string cell) => Bracketed().Match(cell) is { Success: true, Index: 0 };

    /// <summary>Which column a header cell names, or −1. Letter case, a unit, primes and punctuation do not matter.</summary>
    public int IndexOf(string cell)
    {
        string name = string.Concat(Bracketed().Replace(cell, "").Where(char.IsLetterOrDigit)).ToLowerInvariant();
        return Array.FindIndex(Columns, names => names.Contains(name));
    }

    /// <summary>The cells of a line and their separator, if the line is a header with enough of the columns.</summary>
    public (List<string> Names, char Separator)? ReadHeader(string line)
    {
        foreach (char separator in Cells.Separators)
        {
            // A unit in brackets stays with its name even where white space separates the cells.
            List<string> names = Cells.Split(separator == Cells.Spaces ? SpaceBeforeBracket().Replace(line, "") : line, separator);
            if (IsComplete([.. names.Select(IndexOf).Where(index => index >= 0).Distinct().Select(index => Columns[index][0])]))
            {
                return (names, separator);
            }
        }

        return null;
    }

    [GeneratedRegex(@"[(\[]([^()\[\]]*)[)\]]$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"\s(?=[(\[])")]
    private static partial Regex SpaceBeforeBracket();
}
