using System.Text;
using System.Text.RegularExpressions;

namespace AddedMass.Verification;

/// <summary>Splits a line of a table into cells.</summary>
internal static partial class Cells
{
    /// <summary>Stands for any run of white space.</summary>
    public const char Spaces = ' ';

    /// <summary>In order of preference. The comma comes late because it may be a decimal mark.</summary>
    public static readonly char[] Separators = [';', '\t', '|', ',', Spaces];

    /// <summary>The trimmed and unquoted cells, up to a trailing comment and without trailing empty ones.</summary>
    public static List<string> Split(string line, char separator) => Split(line, separator, out _);

    /// <summary>As the other overload, and says whether the line ends inside quotes.</summary>
    public static List<string> Split(string line, char separator, out bool open)
    {
        var cells = new List<string>();
        var cell = new StringBuilder();
        bool started = false;
        open = false;
        for (int i = 0; i < line.Length; i++)
        {
            char character = line[i];
            if (open)
            {
                bool doubled = character == '"' && i + 1 < line.Length && line[i + 1] == '"';
                i += doubled ? 1 : 0;
                open = character != '"' || doubled;
                cell.Append(character, open ? 1 : 0);
            }
            else if (separator == Spaces ? char.IsWhiteSpace(character) : character == separator)
            {
                if (started || separator != Spaces)
                {
                    cells.Add(cell.ToString().Trim());
                }

                (cell.Length, started) = (0, false);
            }
            else if (character == '#' && StartsComment(line, i, separator))
            {
                break;
            }
            else if (character == '"' && !started)
            {
                started = open = true;
            }
            else
            {
                cell.Append(character);
                started |= !char.IsWhiteSpace(character);
            }
        }

        cells.Add(cell.ToString().Trim());
        while (cells.Count > 0 && cells[^1].Length == 0)
        {
            cells.RemoveAt(cells.Count - 1);
        }

        return cells;
    }

    /// <summary>The text of a line that is all comment, or null.</summary>
    public static string? Comment(string line)
    {
        string text = line.TrimStart();
        return (text.StartsWith('#') && !SpreadsheetError().IsMatch(text)) || text.StartsWith('%') || text.StartsWith('!')
            || text.StartsWith("//", StringComparison.Ordinal)
            ? text.TrimStart('#', '%', '!', '/')
            : null;
    }

    /// <summary>Whether a line is empty, a spreadsheet's row of empty cells, a rule under a header or a Markdown fence.</summary>
    public static bool IsBlank(string line) =>
        line.All(character => char.IsWhiteSpace(character) || character is ',' or ';' or '"' or '|')
        || line.StartsWith("```", StringComparison.Ordinal)
        || (line.Contains("---", StringComparison.Ordinal) && line.All(character => character is '-' or '+' or ':' or '|' or ' '));

    /// <summary>A # after white space starts a comment, unless it is part of a label such as "probe #3" in a separated cell.</summary>
    private static bool StartsComment(string line, int at, char separator) =>
        at > 0 && char.IsWhiteSpace(line[at - 1]) && (separator == Spaces || at + 1 == line.Length || !char.IsAsciiDigit(line[at + 1]));

    /// <summary>
    /// A first cell such as #DIV/0!, #N/A or the ##### of a narrow column: a broken row, which must not pass for a comment.
    /// </summary>
    [GeneratedRegex(@"^((#N/A|#[A-Z/0]+[!?])[,;\s]|#{3,}[,;\t][-+.0-9])")]
    private static partial Regex SpreadsheetError();
}
