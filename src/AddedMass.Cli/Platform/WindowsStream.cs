using System.Runtime.InteropServices;
using System.Text;

namespace AddedMass.Cli;

/// <summary>A standard handle of Windows. Each write returns the error code, or 0.</summary>
internal interface IWindowsHandle
{
    bool IsConsole { get; }

    int WriteFile(ReadOnlySpan<byte> bytes, out int written);

    int WriteConsole(ReadOnlySpan<char> text, out int written);
}

/// <summary>
/// Takes UTF-8 to a standard handle of Windows. A console gets UTF-16, which is right in any code page and leaves the code page
/// alone. A file or a pipe gets the bytes, and a closed pipe is reported, which the console's own stream does not do.
/// </summary>
internal sealed partial class WindowsStream(IWindowsHandle handle) : SequentialStream
{
    private const int Chunk = 4096;

    /// <summary>Holds a character that is split between two writes.</summary>
    private readonly Decoder _decoder = Encoding.UTF8.GetDecoder();

    /// <summary>Standard output for 1, and standard error for 2.</summary>
    public static WindowsStream Open(int descriptor) => new(new Handle(Handle.GetStdHandle(-10 - descriptor)));

    /// <summary>ERROR_BROKEN_PIPE, ERROR_NO_DATA and ERROR_PIPE_NOT_CONNECTED.</summary>
    public static bool IsClosedPipe(IOException error) => (uint)error.HResult is 0x8007006D or 0x800700E8 or 0x800700E9;

    protected override int WriteSome(ReadOnlySpan<byte> buffer)
    {
        if (!handle.IsConsole)
        {
            Check(handle.WriteFile(buffer, out int taken));

            // A pipe that does not wait takes nothing while it is full.
            Thread.Sleep(taken == 0 ? 1 : 0);
            return taken;
        }

        Span<char> text = stackalloc char[Chunk + 2];
        buffer = buffer[..Math.Min(Chunk, buffer.Length)];
        for (text = text[.._decoder.GetChars(buffer, text, flush: false)]; !text.IsEmpty;)
        {
            Check(handle.WriteConsole(text, out int written));
            text = text[written..];
        }

        return buffer.Length;
    }

    private static void Check(int error)
    {
        if (error != 0)
        {
            throw new IOException($"cannot write the output: {Marshal.GetPInvokeErrorMessage(error)}", unchecked((int)0x80070000) | error);
        }
    }

    private sealed partial class Handle(nint handle) : IWindowsHandle
    {
        public bool IsConsole { get; } = GetConsoleMode(handle, out _) != 0;

        [LibraryImport("kernel32.dll")]
        public static partial nint GetStdHandle(int which);

        public int WriteFile(ReadOnlySpan<byte> bytes, out int written) =>
            WriteFile(handle, bytes, bytes.Length, out written, 0) != 0 ? 0 : Marshal.GetLastPInvokeError();

        public int WriteConsole(ReadOnlySpan<char> text, out int written) =>
            WriteConsoleW(handle, MemoryMarshal.AsBytes(text), text.Length, out written, 0) != 0 ? 0 : Marshal.GetLastPInvokeError();

        [LibraryImport("kernel32.dll")]
        private static partial int GetConsoleMode(nint handle, out int mode);

        [LibraryImport("kernel32.dll", SetLastError = true)]
        private static partial int WriteFile(nint handle, ReadOnlySpan<byte> bytes, int count, out int written, nint overlapped);

        [LibraryImport("kernel32.dll", SetLastError = true)]
        private static partial int WriteConsoleW(nint handle, ReadOnlySpan<byte> text, int characters, out int written, nint reserved);
    }
}
