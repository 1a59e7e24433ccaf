using System.Runtime.InteropServices;

namespace AddedMass.Cli;

/// <summary>
/// An inherited Unix descriptor. Unlike a file stream it shares its position with the shell and waits on a pipe that does not
/// block, and unlike the console's stream it reports a closed pipe.
/// </summary>
internal sealed class DescriptorStream(int descriptor) : SequentialStream
{
    public int Descriptor => descriptor;

    public override bool CanRead => true;

    public override int Read(byte[] buffer, int offset, int count)
    {
        nint read;
        while ((read = Posix.Read(descriptor, buffer.AsSpan(offset, count), count)) < 0)
        {
            Recover(writing: false);
        }

        return (int)read;
    }

    protected override int WriteSome(ReadOnlySpan<byte> buffer)
    {
        nint written = Posix.Write(descriptor, buffer, buffer.Length);
        if (written < 0)
        {
            Recover(writing: true);
        }

        return (int)Math.Max(0, written);
    }

    private void Recover(bool writing)
    {
        int error = Marshal.GetLastPInvokeError();
        if (error == Posix.WouldBlock)
        {
            Posix.WaitUntilReady(descriptor, writing);
        }
        else if (error != Posix.Interrupted)
        {
            throw new IOException(
                $"cannot {(writing ? "write the output" : "read the input")}: {Marshal.GetPInvokeErrorMessage(error)}.", error);
        }
    }
}
