using Microsoft.Win32.SafeHandles;

namespace AddedMass.Cli;

/// <summary>
/// The standard streams. Standard error and standard input are opened only when they are used, which saves start-up time.
/// </summary>
internal sealed class Terminal(
    Func<Stream> openInput, Stream output, Func<TextWriter> openError, Func<bool> errorIsInteractive, bool outputIsInteractive)
{
    public Stream Output => output;

    public bool OutputIsInteractive => outputIsInteractive;

    public TextWriter Error => field ??= openError();

    public ProgressBar Progress { get; } = new(() => errorIsInteractive() ? openError() : null);

    public static Terminal FromConsole() =>
        new(Console.OpenStandardInput, OpenOutput(), () => Console.Error, () => !Console.IsErrorRedirected, !Console.IsOutputRedirected);

    /// <summary>EPIPE on Unix, and the two codes for a broken pipe on Windows.</summary>
    public static bool IsClosedPipe(IOException error) =>
        OperatingSystem.IsWindows() ? (error.HResult & 0xFFFF) is 109 or 232 : error.HResult == 32;

    /// <summary>Users' text on one line, with no control characters for a terminal to act on.</summary>
    public static string Printable(string text) => string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character));

    public Stream OpenInput() => openInput();

    public void Say(string kind, string message)
    {
        Progress.Clear();
        Error.WriteLine($"{kind}: {Printable(message)}");
    }

    /// <summary>
    /// The console's own stream ignores a closed pipe, and the work would go on with no reader. A file stream reports it.
    /// </summary>
    private static Stream OpenOutput()
    {
        if (!OperatingSystem.IsWindows() && Console.IsOutputRedirected)
        {
            var stream = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!stream.CanSeek)
            {
                return stream;
            }

            stream.Dispose();
        }

        return Console.OpenStandardOutput();
    }
}
