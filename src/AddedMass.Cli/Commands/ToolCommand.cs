using System.CommandLine;
using System.CommandLine.Parsing;

namespace AddedMass.Cli;

/// <summary>A command, with the options of all that print rows: the format, the output file and the threads.</summary>
internal abstract class ToolCommand : Command
{
    private readonly Option<string> _format = Setting.Text("--format", "table|csv|json", "The output format. Default: table.");
    private readonly Option<string> _output = Setting.Text("--output", "FILE", "Write to a file, which appears only when it is complete.");
    private readonly Option<string> _threads =
        Setting.Text("--threads", "N", "The most threads to use; the results do not depend on it. Default: one for each core.");

    private readonly bool _printsRows;

    protected ToolCommand(string name, string description, bool printsRows = true)
        : base(name, description)
    {
        _printsRows = printsRows;
        Array.ForEach(printsRows ? [_format, _output, _threads] : (Option[])[], Add);
    }

    public int Execute(ParseResult parsed, Terminal terminal)
    {
        RequireValues(parsed);
        OutputFormat? format = _printsRows ? (OutputFormat)(parsed.Choice(_format) ?? 0) : null;
        using var call = new Call(parsed, terminal, format, parsed.Integer(_threads, 1, ExecutionOptions.MaxThreads) ?? 0);
        try
        {
            call.WriteTo(parsed.GetValue(_output));
            Run(call);
            call.Commit();
        }
        catch (IOException error) when (Terminal.IsClosedPipe(error))
        {
            call.CommitPlots();
        }

        return call.ExitCode;
    }

    /// <summary>Adds an option, and returns it to be kept.</summary>
    protected TOption Has<TOption>(TOption option)
        where TOption : Option
    {
        Add(option);
        return option;
    }

    protected abstract void Run(Call call);

    /// <summary>The parser takes whatever follows an option as its value, even the next option. Only a formula may start with "--".</summary>
    private void RequireValues(ParseResult parsed)
    {
        foreach (Option option in Options)
        {
            foreach (Token token in parsed.GetResult(option)?.Tokens ?? [])
            {
                string text = token.Value;
                bool isOption = text is "-h" or "-?" or "--help" || Options.Any(other => other.Name == text.Split('=')[0]);
                if (isOption || (text.StartsWith("--", StringComparison.Ordinal) && option.HelpName != "FORMULA"))
                {
                    throw new InputException(
                        $"{option.Name} needs a value, {option.HelpName}, and is followed by {InputException.Quote(text)}.");
                }
            }
        }
    }
}
