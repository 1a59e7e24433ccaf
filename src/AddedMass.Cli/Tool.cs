using System.CommandLine;

namespace AddedMass.Cli;

/// <summary>Parses the command line, runs a command, and turns every failure into one line and an exit code.</summary>
internal static class Tool
{
    public const int BadInput = 2;

    private static readonly string[] Names =
        ["limits", "coefficients", "matrix", "field", "converge", "waves", "transient", "mesh", "verify", "gauss", "legendre"];

    public static int Run(string[] args, Terminal terminal)
    {
        // Building only the command that is named saves compiling the others.
        var root = new RootCommand("Added mass of a floating hemisphere by spherical harmonics, and a check of solvers against it.");
        foreach (string name in args is [string first, ..] && Array.IndexOf(Names, first) >= 0 ? [first] : Names)
        {
            root.Add(Create(name));
        }

        // A formula such as -x must not be read as bundled flags, nor a name with @ as a file of arguments.
        ParseResult parsed =
            root.Parse(args is [] ? ["--help"] : args, new() { EnablePosixBundling = false, ResponseFileTokenReplacer = null });
        try
        {
            if (parsed.Errors.Count > 0)
            {
                string help = parsed.CommandResult.Command is ToolCommand { Name: string name }
                    ? $"addedmass {name} --help"
                    : "addedmass --help";
                string cause = parsed.UnmatchedTokens is [string token, ..]
                    ? $"{InputException.Quote(token)} is not a known command or option."
                    : parsed.Errors[0].Message;
                throw new InputException($"{cause} See '{help}'.");
            }

            if (parsed.Action is null && parsed.CommandResult.Command is ToolCommand command)
            {
                return command.Execute(parsed, terminal);
            }

            using var text = new StringWriter();
            int exitCode = parsed.Invoke(new() { Output = text, Error = terminal.Error });
            terminal.Output.Write(
                System.Text.Encoding.UTF8.GetBytes(
                    text.ToString().Replace("  " + root.Name + " ", "  addedmass ", StringComparison.Ordinal)));
            return exitCode;
        }
        catch (IOException error) when (Terminal.IsClosedPipe(error))
        {
            return 0;
        }
        catch (Exception error) when (error is InputException or ArgumentException or OverflowException or OutOfMemoryException
            or IOException or UnauthorizedAccessException)
        {
            string message = error is ArgumentException { ParamName: { } parameter }
                ? error.Message.Replace($" (Parameter '{parameter}')", "", StringComparison.Ordinal)
                : error is OutOfMemoryException and not InsufficientMemoryException
                    ? "there is not enough memory for this job; give it a smaller input or more memory."
                : error.Message;
            terminal.Say("error", message);
            return BadInput;
        }
    }

    private static ToolCommand Create(string name) => name switch
    {
        "limits" => new LimitsCommand(),
        "coefficients" => new CoefficientsCommand(),
        "matrix" => new MatrixCommand(),
        "field" => new FieldCommand(),
        "converge" => new ConvergeCommand(),
        "waves" => new WavesCommand(),
        "transient" => new TransientCommand(),
        "mesh" => new MeshCommand(),
        "verify" => new VerifyCommand(),
        "gauss" => new GaussCommand(),
        _ => new LegendreCommand(),
    };
}
