using System.Net.Sockets;
using System.Text;

namespace AddedMass.Cli.Tests;

public class PlatformTests : ToolTest
{
    private const string Field = "field --mode heave --limit high ";

    [UnixFact]
    public void LinksAreFollowedAsTheSystemFollowsThem()
    {
        Array.ForEach(["common/out.csv", "store/common/out.csv", "store/run/keep", "store/p.csv"], name => Write(name, "2 0 0\n"));
        Link("run", "store/run");
        Link("store/run/out.csv", "../common/out.csv");
        Assert.Equal(0, Run("gauss 2 --output ~/run/out.csv").ExitCode);
        Assert.Equal(0, Run(Field + "--points ~/run/../p.csv --plot ~/run/../common/plot.svg").ExitCode);
        Assert.Equal(
            ("2 0 0\n", 'k', true), (Read("common/out.csv"), Read("store/common/out.csv")[0], Read("store/common/plot.svg").Length > 0));

        Link("loop", "loop");
        Link("dangling.csv", "run/../new.csv");
        Assert.Contains("loop", Run("gauss 2 --output ~/loop").Error, StringComparison.Ordinal);
        Assert.Contains("no such file", Run("gauss 2 --output ~/missing/../out.csv").Error, StringComparison.Ordinal);
        Assert.Equal((0, 'k'), (Run("gauss 2 --output ~/dangling.csv").ExitCode, Read("store/new.csv")[0]));
    }

    [UnixFact]
    public void AnInputIsNeverReplacedUnderAnotherName()
    {
        Write("data/p.csv", "2 0 0\n");
        Link("alias", "data");
        Link("p.svg", "alias/p.csv");
        Assert.All(
            ["--output ~/alias/p.csv", "--plot ~/p.svg", "--output ~/alias/../data/./p.csv"],
            output => Assert.Contains(
                "both an input and an output", Run(Field + "--points ~/data/p.csv " + output).Error, StringComparison.Ordinal));
        Assert.Contains("two outputs", Run(Field + "--output ~/alias/a.svg --plot ~/data/a.svg").Error, StringComparison.Ordinal);
        Assert.Equal("2 0 0\n", Read("data/p.csv"));
    }

    /// <summary>A socket stands in for the pipe, because .NET can make one non-blocking.</summary>
    [UnixFact]
    public async Task ADescriptorThatDoesNotBlockLosesNothing()
    {
        var address = new UnixDomainSocketEndPoint(Path.Combine(Folder, "s"));
        using Socket listener = new(AddressFamily.Unix, SocketType.Stream, 0), writer = new(AddressFamily.Unix, SocketType.Stream, 0);
        listener.Bind(address);
        listener.Listen();
        writer.Connect(address);
        using Socket reader = listener.Accept();
        writer.Blocking = reader.Blocking = false;
        byte[] sent = new byte[4 << 20], received = new byte[sent.Length];
        new Random(1).NextBytes(sent);
        using DescriptorStream output = new((int)writer.Handle), input = new((int)reader.Handle);
        Task writing = Task.Run(() => output.Write(sent));
        await Task.Delay(100);
        await Task.WhenAll(writing, Task.Run(() => input.ReadExactly(received))).WaitAsync(TimeSpan.FromMinutes(2));
        Assert.Equal(sent, received);
    }

    [Fact]
    public void AWindowsConsoleGetsWholeCharactersAndAFileGetsUtf8()
    {
        string text = string.Concat(Enumerable.Repeat("A′ = A/(⅔πρR³) 𝜓\n", 1000));
        FakeHandle console = new(isConsole: true, error: 0), file = new(isConsole: false, error: 0);
        foreach (FakeHandle handle in (FakeHandle[])[console, file])
        {
            using var stream = new WindowsStream(handle);
            Array.ForEach([.. Encoding.UTF8.GetBytes(text).Chunk(4099)], chunk => stream.Write(chunk));
        }

        Assert.Equal((text, text), (console.Text.ToString(), Encoding.UTF8.GetString([.. file.Bytes])));
    }

    [Theory]
    [InlineData(109, 0)]
    [InlineData(232, 0)]
    [InlineData(112, 2)]
    public void AClosedWindowsPipeEndsTheWorkQuietlyAndAFullDiskDoesNot(int error, int exitCode)
    {
        using var stream = new WindowsStream(new FakeHandle(isConsole: false, error));
        var terminal = new Terminal(() => Stream.Null, stream, () => TextWriter.Null, () => false, outputIsInteractive: false);
        Assert.Equal(exitCode, Tool.Run(["gauss", "1e8"], terminal));
    }

    private void Link(string name, string target) => File.CreateSymbolicLink(Path.Combine(Folder, name), target);

    /// <summary>Takes only a part of each write.</summary>
    private sealed class FakeHandle(bool isConsole, int error) : IWindowsHandle
    {
        public StringBuilder Text { get; } = new();

        public List<byte> Bytes { get; } = [];

        public bool IsConsole => isConsole;

        public int WriteFile(ReadOnlySpan<byte> bytes, out int written)
        {
            Bytes.AddRange(bytes[..(written = Math.Min(1000, bytes.Length))]);
            return error;
        }

        public int WriteConsole(ReadOnlySpan<char> text, out int written)
        {
            Text.Append(text[..(written = Math.Min(1000, text.Length))]);
            return error;
        }
    }
}
