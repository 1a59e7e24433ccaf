namespace AddedMass.Verification;

/// <summary>Where the columns of a table are, as found from the lines above its first row and from that row.</summary>
/// <param name="Separator">What separates the cells of the rows.</param>
/// <param name="Width">The number of cells in a row.</param>
/// <param name="Positions">For each column of the schema, its cell, or −1 if it is absent.</param>
/// <param name="Units">For each column of the schema, the unit that the header gives it, or nothing.</param>
/// <param name="Header">The text of the header, or null.</param>
internal sealed record TableLayout(char Separator, int Width, int[] Positions, string[] Units, string? Header)
{
    /// <summary>The most lines of titles that may stand above a table.</summary>
    private const int MaxTitles = 100;

    /// <summary>Reads up to the first row, which is left as the current line.</summary>
    public static TableLayout Find(IEnumerator<Line> lines, string source, TableSchema schema)
    {
        var titles = new List<Line>();
        Line? header = null, commented = null;
        while (lines.MoveNext())
        {
            Line line = lines.Current;
            if (Cells.Comment(line.Text) is { } comment)
            {
                commented = schema.ReadHeader(comment) is null ? commented : line with { Text = comment };
            }
            else if (Cells.IsBlank(line.Text))
            {
                continue;
            }
            else if (schema.ReadHeader(line.Text) is not null && !IsRow(line.Text, schema))
            {
                header = line;
            }
            else if (header is { } named)
            {
                if (!IsUnitsRow(line.Text))
                {
                    return Named(named, line, source, schema);
                }
            }
            else if (IsRow(line.Text, schema))
            {
                return Unheaded(commented, titles, line, source, schema);
            }
            else if (titles.Count < MaxTitles)
            {
                titles.Add(line);
            }
            else
            {
                break;
            }
        }

        throw header is { } last ? InputException.At(source, last.Number, "the header has no rows below it.")
            : titles.Count > 0 ? InputException.At(
                source,
                titles[^1].Number,
                $"{InputException.Quote(titles[^1].Text)} is neither a row of numbers nor a header with {schema.Needs}.")
            : new InputException($"{source} is empty; it must be a table with {schema.Needs}.");
    }

    private static int CountNumbers(List<string> cells) => cells.Count(cell => Numbers.TryParseEitherMark(cell, out _));

    /// <summary>The separator that finds the most numbers in a row, less the cells that are something else.</summary>
    private static char BestSeparator(string row) => Cells.Separators.MaxBy(separator =>
    {
        List<string> cells = Cells.Split(row, separator);
        return cells.Count < 2 ? int.MinValue
            : separator is ';' or '\t' or '|' && CountNumbers(cells) > 1 ? int.MaxValue
            : (2 * CountNumbers(cells)) - cells.Count;
    });

    /// <summary>Whether a line is mostly numbers, and so is a row and not a title, even if it is a broken row.</summary>
    private static bool IsRow(string line, TableSchema schema)
    {
        char separator = BestSeparator(line);
        List<string> cells = Cells.Split(line, separator);
        int numbers = CountNumbers(cells);
        return numbers >= 2 && (2 * numbers > cells.Count || (separator != Cells.Spaces && numbers >= schema.Columns.Length));
    }

    private static bool IsUnitsRow(string line) =>
        Cells.Split(line, BestSeparator(line)).All(cell => TableSchema.IsUnit(cell) || cell is "" or "-" or "m" or "s" or "rad/s");

    private static TableLayout Named(Line header, Line row, string source, TableSchema schema)
    {
        (List<string> names, char own) = schema.ReadHeader(header.Text)!.Value;
        char separator = Cells.Split(row.Text, own).Count == names.Count && own != Cells.Spaces ? own : BestSeparator(row.Text);
        int[] positions = [.. schema.Columns.Select(_ => -1)];
        string[] units = [.. schema.Columns.Select(_ => "")];
        for (int cell = 0; cell < names.Count; cell++)
        {
            if (schema.IndexOf(names[cell]) is >= 0 and int column)
            {
                positions[column] = positions[column] < 0
                    ? cell
                    : throw InputException.At(source, header.Number, $"two columns are named {schema.Columns[column][0]}; rename one.");
                units[column] = TableSchema.UnitOf(names[cell]);
            }
        }

        return new(separator, names.Count, positions, units, header.Text);
    }

    private static TableLayout Unheaded(Line? commented, List<Line> titles, Line row, string source, TableSchema schema)
    {
        char separator = BestSeparator(row.Text);
        List<string> cells = Cells.Split(row.Text, separator);

        // A line with the shape of the rows is a broken row or a header with other names. Passing over it could lose or swap data.
        foreach (Line title in titles)
        {
            List<string> words = Cells.Split(title.Text, separator);
            bool suspect = separator != Cells.Spaces || words.Any(word => schema.IndexOf(word) >= 0)
                || Numbers.TryParseEitherMark(words.FirstOrDefault(""), out _);
            if ((words.Count == cells.Count && suspect) || (words.Count > 0 && CountNumbers(words) == words.Count))
            {
                throw InputException.At(
                    source,
                    title.Number,
                    $"{InputException.Quote(title.Text)} is neither a row of numbers nor a header with {schema.Needs}; put # before a title.");
            }
        }

        // Many programs write the header as a comment. A comment of another width is prose that happens to name the columns.
        if (commented is { } header && schema.ReadHeader(header.Text) is { Names: var names })
        {
            if (names.Count == cells.Count)
            {
                return Named(header, row, source, schema);
            }

            int[] order = [.. names.Select(schema.IndexOf).Where(index => index >= 0).Distinct()];
            if (!order.SequenceEqual(order.Order()))
            {
                throw InputException.At(
                    source,
                    header.Number,
                    "this comment names the columns in an unusual order but does not fit the rows; make it a header.");
            }
        }

        bool IsData(int cell) => cells.Count == schema.Columns.Length || Numbers.TryParseEitherMark(cells[cell], out _);
        int[] positions = [.. Enumerable.Range(0, cells.Count).Where(IsData)];
        return schema.HeaderIsOptional && positions.Length == schema.Columns.Length
            ? new(separator, cells.Count, positions, [.. positions.Select(_ => "")], null)
            : throw InputException.At(
                source,
                row.Number,
                Invariant($"the row has {positions.Length} numbers and no header above it says which is which; the table needs columns named {schema.Needs}."));
    }
}
