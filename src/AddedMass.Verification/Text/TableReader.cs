namespace AddedMass.Verification;

/// <summary>
/// Streams the rows of a table of numbers however it was saved: with commas, semicolons, tabs or spaces, decimal points
/// or commas, titles, comments, blank rows and extra columns. What could be read in two ways is an error.
/// </summary>
internal sealed class TableReader
{
    private readonly IEnumerator<Line> _lines;
    private readonly string _source;
    private readonly TableSchema _schema;
    private bool _atFirstRow = true;

    /// <summary>The first decimal mark seen, and its line.</summary>
    private (char Mark, long Line) _decimal;

    public TableReader(IEnumerable<Line> lines, string source, TableSchema schema)
    {
        _lines = lines.GetEnumerator();
        _source = source;
        _schema = schema;
        Layout = TableLayout.Find(_lines, source, schema);
    }

    public TableLayout Layout { get; }

    /// <summary>The line of the row that was read last.</summary>
    public long LineNumber { get; private set; }

    /// <summary>
    /// Reads the next row into one value for each column of the schema, which is null if its column or its cell is absent.
    /// </summary>
    public bool Read(Span<double?> values)
    {
        while (_atFirstRow || _lines.MoveNext())
        {
            _atFirstRow = false;
            (LineNumber, string text, _) = _lines.Current;
            if (Cells.Comment(text) is null && !Cells.IsBlank(text) && text != Layout.Header)
            {
                List<string> cells = Split(text);
                for (int column = 0; column < values.Length; column++)
                {
                    int cell = Layout.Positions[column];
                    values[column] = cell >= 0 && cell < cells.Count && cells[cell].Length > 0 ? Parse(cells[cell], column) : null;
                }

                return true;
            }
        }

        return false;
    }

    public InputException Error(string cause) => InputException.At(_source, LineNumber, cause);

    private List<string> Split(string text)
    {
        List<string> cells = Cells.Split(text, Layout.Separator, out bool open);
        for (int joined = 0; open; joined++)
        {
            // A quoted note may run over a few lines.
            text = joined < 100 && text.Length < LineReader.MaxLength && _lines.MoveNext()
                ? text + "\n" + _lines.Current.Text
                : throw Error("a quotation mark is never closed.");
            cells = Cells.Split(text, Layout.Separator, out open);
        }

        // Tabs are also typed for alignment, doubled or mixed with spaces. Only a row of bare numbers is split again,
        // because the words of a label such as "probe 2" would shift the columns.
        int separators = Layout.Separator == Cells.Spaces ? 0 : text.Count(character => character == Layout.Separator);
        if (Layout.Separator == '\t' && cells.Count != Layout.Width && separators != Layout.Width - 1)
        {
            List<string> words = Cells.Split(text, Cells.Spaces);
            if (words.Count == Layout.Width && words.All(word => Numbers.TryParseEitherMark(word, out _)))
            {
                return words;
            }
        }

        // A separator marks each cell's place, so a row may stop early where a spreadsheet left its last cells empty.
        bool complete = cells.Count == Layout.Width || separators >= Layout.Width - 1
            || (Layout.Separator != Cells.Spaces && cells.Count > Layout.Positions.Max());
        return cells.Count <= Layout.Width && complete
            ? cells
            : throw Error(Invariant($"{InputException.Quote(text)} has {cells.Count} values where the table has {Layout.Width} columns")
                + (Layout.Separator == ',' && cells.Count > Layout.Width ? "; decimal commas need semicolons between the values." : "."));
    }

    private double Parse(string cell, int column)
    {
        string name = _schema.Columns[column][0];
        if (!Numbers.TryParseEitherMark(cell, out double value))
        {
            throw Error($"{name} is {InputException.Quote(cell)}; it must be a number such as -0.25 or 1e-3, with no unit or thousands separator.");
        }

        int at = cell.AsSpan().IndexOfAny('.', ',');
        _decimal = at >= 0 && _decimal.Mark == default ? (cell[at], LineNumber) : _decimal;
        return at < 0 || cell[at] == _decimal.Mark
            ? value
            : throw Error(
                Invariant($"{name} is {InputException.Quote(cell)}, but line {_decimal.Line} has '{_decimal.Mark}' as its decimal mark; one of them may separate thousands, so use one mark throughout."));
    }
}
