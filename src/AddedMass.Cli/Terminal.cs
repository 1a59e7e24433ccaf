using System.Text;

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

    /// <summary>Whether the streams are the process's own, and so may be files that have names too.</summary>
    public bool IsOfProcess { get; private init; }

    public static Terminal FromConsole() => new(
        () => OperatingSystem.IsWindows() ? Console.OpenStandardInput() : new DescriptorStream(0),
        Open(1),
        () => TextWriter.Synchronized(new StreamWriter(new Quiet(Open(2)), new UTF8Encoding(false)) { AutoFlush = true }),
        () => !Console.IsErrorRedirected,
        !Console.IsOutputRedirected)
    {
        IsOfProcess = true,
    };

    /// <summary>EPIPE on Unix, and its like on Windows.</summary>
    public static bool IsClosedPipe(IOException error) => error.HResult == 32 || WindowsStream.IsClosedPipe(error);

    /// <summary>Users' text on one line, with no control characters for a terminal to act on.</summary>
    public static string Printable(string text) => string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character));

    public Stream OpenInput() => openInput();

    public void Say(string kind, string message)
    {
        Progress.Clear();
        Error.WriteLine($"{kind}: {Printable(message)}");
    }

    private static Stream Open(int descriptor) =>
        OperatingSystem.IsWindows() ? WindowsStream.Open(descriptor) : new DescriptorStream(descriptor);

    /// <summary>A message that nobody can read is no reason to drop the results.</summary>
    private sealed class Quiet(Stream inner) : SequentialStream
    {
        protected override int WriteSome(ReadOnlySpan<byte> buffer)
        {
            try
            {
                inner.Write(buffer);
            }
            catch (IOException)
            {
            }

            return buffer.Length;
        }
    }
}
