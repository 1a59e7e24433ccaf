using System.Text.Json;

namespace AddedMass.Cli;

internal enum OutputFormat
{
    Table,
    Csv,
    Json,
}

/// <summary>Streams rows in one of the output formats. Nothing is written before the first row or <see cref="End"/>.</summary>
internal abstract class RowWriter(TextWriter text, string[] columns)
{
    private bool _begun;

    protected TextWriter Text => text;

    protected string[] Columns => columns;

    public static RowWriter Create(OutputFormat format, TextWriter text, string[] columns) => format switch
    {
        OutputFormat.Csv => new CsvWriter(text, columns),
        OutputFormat.Json => new JsonWriter(text, columns),
        _ => new TableWriter(text, columns),
    };

    /// <summary>Writes a row. Cells beyond the columns are ignored, so optional ones can always be passed.</summary>
    public void Row(params ReadOnlySpan<Cell> cells)
    {
        bool first = !_begun;
        BeginOnce();
        Write(cells[..columns.Length], first);
    }

    public void End()
    {
        BeginOnce();
        Finish();
    }

    protected abstract void Begin();

    protected abstract void Write(ReadOnlySpan<Cell> cells, bool first);

    protected virtual void Finish()
    {
    }

    private void BeginOnce()
    {
        if (!_begun)
        {
            _begun = true;
            Begin();
        }
    }

    private sealed class CsvWriter(TextWriter text, string[] columns) : RowWriter(text, columns)
    {
        protected override void Begin() => Text.WriteLine(string.Join(',', Columns));

        protected override void Write(ReadOnlySpan<Cell> cells, bool first)
        {
            for (int i = 0; i < cells.Length; i++)
            {
                Text.Write(cells[i].IsText ? Escape(cells[i].Content!) : cells[i].Content);
                Text.Write(i + 1 < cells.Length ? ',' : '\n');
            }
        }

        /// <summary>An apostrophe keeps a spreadsheet from running text such as -x^2 as a formula of its own.</summary>
        private static string Escape(string value)
        {
            value = value.TrimStart() is ['=' or '+' or '-' or '@', ..] || value is ['\t' or '\r', ..] ? "'" + value : value;

            // Within quotes, a tab and a line feed are text. Any other control character could steer a terminal.
            value = string.Concat(value.Select(character => char.IsControl(character) && character is not ('\t' or '\n') ? ' ' : character));
            return value.Any(character => character is ',' or ';' or '"' or < ' ')
                ? $"\"{value.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
                : value;
        }
    }

    /// <summary>An array with an object for each row. JSON has no infinite numbers, so those are the strings "inf" and "-inf".</summary>
    private sealed class JsonWriter(TextWriter text, string[] columns) : RowWriter(text, columns)
    {
        protected override void Begin() => Text.Write('[');

        protected override void Write(ReadOnlySpan<Cell> cells, bool first)
        {
            Text.Write(first ? "\n  {" : ",\n  {");
            for (int i = 0; i < cells.Length; i++)
            {
                string value = cells[i].Content is not { } content ? "null"
                    : cells[i].IsText || cells[i].IsInfinite ? Quote(content)
                    : content;
                Text.Write($"\"{Columns[i]}\": {value}{(i + 1 < cells.Length ? ", " : "}")}");
            }
        }

        protected override void Finish() => Text.WriteLine("\n]");

        /// <summary>Going through UTF-8 replaces any lone surrogate, which the encoder would refuse.</summary>
        private static string Quote(string value) => $"\"{JsonEncodedText.Encode(System.Text.Encoding.UTF8.GetBytes(value))}\"";
    }

    /// <summary>Aligned columns. The first rows set the widths, so that a long table streams.</summary>
    private sealed class TableWriter(TextWriter text, string[] columns) : RowWriter(text, columns)
    {
        private const int RowsToMeasure = 2000;

        private readonly List<string[]> _held = [];
        private readonly int[] _widths = new int[columns.Length];

        protected override void Begin() => _held.Add(Columns);

        protected override void Write(ReadOnlySpan<Cell> cells, bool first)
        {
            string[] row = new string[cells.Length];
            for (int i = 0; i < row.Length; i++)
            {
                row[i] = cells[i].Content is not { } content ? "-" : cells[i].IsText ? Terminal.Printable(content) : content;
            }

            _held.Add(row);
            if (_held.Count >= RowsToMeasure)
            {
                Finish();
            }
        }

        protected override void Finish()
        {
            foreach (string[] row in _held)
            {
                for (int i = 0; i < row.Length; i++)
                {
                    _widths[i] = Math.Max(_widths[i], row[i].Length);
                }
            }

            foreach (string[] row in _held)
            {
                for (int i = 0; i < row.Length; i++)
                {
                    Text.Write(i + 1 < row.Length ? row[i].PadRight(_widths[i] + 2) : row[i] + "\n");
                }
            }

            _held.Clear();
        }
    }
}
