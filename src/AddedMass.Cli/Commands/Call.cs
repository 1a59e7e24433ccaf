using System.CommandLine;
using System.Text;

namespace AddedMass.Cli;

/// <summary>One run of a command: its arguments, and its outputs, which are finished together or not at all.</summary>
internal sealed class Call : IDisposable
{
    private readonly Terminal _terminal;
    private readonly int _threads;
    private readonly List<OutputFile> _files = [];
    private readonly List<string> _remarks = [];
    private Stream _textStream;
    private RowWriter? _rows;

    public Call(ParseResult parsed, Terminal terminal, OutputFormat? format, int threads)
    {
        Parsed = parsed;
        Format = format;
        _terminal = terminal;
        _threads = threads;
        Text = Writer(_textStream = terminal.Output);
    }

    public ParseResult Parsed { get; }

    /// <summary>Null for a command that prints no rows.</summary>
    public OutputFormat? Format { get; }

    public TextWriter Text { get; private set; }

    /// <summary>Set it before writing anything, so that it stands even if the reader goes away.</summary>
    public int ExitCode { get; set; }

    public ProgressBar Progress => _terminal.Progress;

    /// <summary>Options for work that shows no progress.</summary>
    public ExecutionOptions Execution() => new() { Threads = _threads };

    /// <summary>Options for one of several equal steps of the progress bar.</summary>
    public ExecutionOptions Execution(int step, int steps) => new() { Threads = _threads, Progress = Progress.Step(step, steps) };

    /// <summary>Sends the text to a file instead of standard output, before any is written.</summary>
    public void WriteTo(string? path)
    {
        if (path is not (null or "-"))
        {
            _textStream = Stream.Null;
            Text = Writer(_textStream = CreateFile(path));
        }
    }

    /// <summary>Opens a file, or standard input for "-". Refuses a file that an output would change, under any name.</summary>
    public Stream OpenInput(string path)
    {
        Stream stream = path == "-" ? _terminal.OpenInput() : LineReader.Open(path);
        if ((path == "-" ? Standard(0) : Place.Of(path)) is { } input && Outputs().Any(input.IsSameFile))
        {
            stream.Dispose();
            throw new InputException($"{(path == "-" ? "standard input" : $"'{path}'")} is both an input and an output; write to another file.")
            {
                IsFatal = true,
            };
        }

        return stream;
    }

    /// <summary>The file of a plot option, or null if none is asked for.</summary>
    public Stream? CreatePlot(Option<string> option) => Parsed.GetValue(option) is not { } path ? null
        : Path.GetExtension(path).ToUpperInvariant() is ".SVG" or "" ? CreateFile(path)
        : throw Setting.Wrong(option.Name, path, "a file name that ends in .svg");

    public RowWriter Rows(params string[] columns)
    {
        BeginOutput();
        return _rows = RowWriter.Create(Format!.Value, Text, columns);
    }

    /// <summary>Keeps the bar out of output that goes to the same screen.</summary>
    public void BeginOutput()
    {
        if ((_textStream == _terminal.Output || _textStream is DescriptorStream { Descriptor: 1 }) && _terminal.OutputIsInteractive)
        {
            Progress.Stop();
        }
    }

    /// <summary>A line to follow a table. With the other formats it goes to standard error.</summary>
    public void Remark(string line) => _remarks.Add(line);

    public void Warn(string message) => _terminal.Say("warning", message);

    public void Commit()
    {
        Progress.Stop();
        _rows?.End();
        for (int i = 0; Format == OutputFormat.Table && i < _remarks.Count; i++)
        {
            Text.WriteLine(i == 0 ? "\n" + _remarks[i] : _remarks[i]);
        }

        Text.Flush();
        _files.ForEach(file => file.Commit());
        for (int i = 0; Format != OutputFormat.Table && i < _remarks.Count; i++)
        {
            _terminal.Say("note", _remarks[i]);
        }
    }

    /// <summary>For when a reader has gone. A plot is written before the rows, and so is whole even if they are not.</summary>
    public void CommitPlots() => _files.FindAll(file => file.Stream != _textStream).ForEach(file => file.Commit());

    /// <summary>Drops whatever was not committed, buffered text included.</summary>
    public void Dispose()
    {
        Progress.Stop();
        _files.ForEach(file => file.Dispose());
    }

    private static StreamWriter Writer(Stream stream) => new(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };

    private Place? Standard(int descriptor) => _terminal.IsOfProcess ? new(null, descriptor) : null;

    private IEnumerable<Place> Outputs() =>
        _files.Select(file => file.Place).Append(_textStream == _terminal.Output ? Standard(1) : null).OfType<Place>();

    private Stream CreateFile(string path)
    {
        Place[] others = [.. Outputs()];
        _files.Add(new OutputFile(path));
        return _files[^1].Place.Descriptor is null && others.Any(_files[^1].Place.IsSameFile)
            ? throw new InputException($"'{path}' is named for two outputs; give each its own file.")
            : _files[^1].Stream;
    }
}
