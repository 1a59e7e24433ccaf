using System.Text;

namespace AddedMass.Cli.Tests;

public sealed record Outcome(int ExitCode, string Output, string Error);

/// <summary>Runs the tool in this process, with a folder of its own for files. In a command line, ~ stands for that folder.</summary>
public abstract class ToolTest : IDisposable
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("addedmass-").FullName;

    protected string[] FileNames => [.. Directory.GetFiles(Folder).Select(Path.GetFileName).Order(StringComparer.Ordinal)];

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static Outcome Run(string[] args, string input = "")
    {
        using var output = new MemoryStream();
        using var error = new StringWriter { NewLine = "\n" };
        int exitCode = Tool.Run(
            args,
            new Terminal(
                () => new MemoryStream(Encoding.UTF8.GetBytes(input)), output, () => error, () => false, outputIsInteractive: false));
        return new(exitCode, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    protected string[] Arguments(string line) => [.. line.Split(' ').Select(word => word.Replace("~", Folder, StringComparison.Ordinal))];

    protected Outcome Run(string line, string input = "") => Run(Arguments(line), input);

    protected void Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(Folder, name)));
        File.WriteAllText(Path.Combine(Folder, name), text);
    }

    protected string Read(string name) => File.ReadAllText(Path.Combine(Folder, name));

    private protected Row[] Csv(string line, string header, string input = "")
    {
        Outcome outcome = Run(line + " --format csv", input);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        Assert.StartsWith(header, outcome.Output, StringComparison.Ordinal);
        return Row.Parse(outcome.Output);
    }
}
