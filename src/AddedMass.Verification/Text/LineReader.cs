using System.Text;

namespace AddedMass.Verification;

/// <summary>A line of a file, counted from 1. Only the last one can lack its line end.</summary>
internal readonly record struct Line(long Number, string Text, bool Ended = true);

/// <summary>
/// Reads lines in bounded memory from UTF-8, UTF-16 or UTF-32, with any line ends. Bytes of a legacy code page become
/// replacement characters, which can stand in titles and comments and never in a number.
/// </summary>
internal static class LineReader
{
    public const int MaxLength = 65_536;

    public static FileStream Open(string path)
    {
        try
        {
            string resolved = Paths.Resolve(path);
            return Directory.Exists(resolved)
                ? throw new InputException($"cannot read '{path}': it is a folder.")
                : new FileStream(resolved, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"cannot read '{path}': {Reason(error)}");
        }
    }

    public static string Reason(Exception error) => error switch
    {
        FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file or folder.",
        UnauthorizedAccessException => "permission is denied.",
        _ => error.Message,
    };

    public static IEnumerable<Line> Read(Stream stream, string source)
    {
        byte[] bytes = new byte[32_768];
        char[] characters = new char[bytes.Length + 4];
        int count = stream.ReadAtLeast(bytes, 64, throwOnEndOfStream: false);
        Decoder decoder = Detect(bytes.AsSpan(0, count)).GetDecoder();
        var line = new StringBuilder();
        long number = 1;
        for (char previous = '\0'; ; count = stream.Read(bytes))
        {
            int length = decoder.GetChars(bytes, 0, count, characters, 0, flush: count == 0);
            for (int i = 0; i < length; previous = characters[i++])
            {
                char character = characters[i];
                if (character == '\r' || (character == '\n' && previous != '\r'))
                {
                    yield return new(number++, line.ToString());
                    line.Clear();
                }
                else if (character < ' ' && character is not ('\t' or '\n' or '\f' or '\u001A'))
                {
                    throw InputException.At(
                        source,
                        number,
                        Invariant($"the control character 0x{(int)character:X2} shows that this is a binary file; it must be text."));
                }
                else if (character is not ('\n' or '\f' or '\u001A' or '\uFEFF' or '\u200B') && line.Append(character).Length > MaxLength)
                {
                    throw InputException.At(source, number, Invariant($"the line is longer than the limit of {MaxLength} characters."));
                }
            }

            if (count == 0)
            {
                break;
            }
        }

        if (line.Length > 0)
        {
            yield return new(number, line.ToString(), Ended: false);
        }
    }

    /// <summary>By the byte-order mark, or else by the zero bytes that mostly Latin text has in UTF-16.</summary>
    private static Encoding Detect(ReadOnlySpan<byte> start)
    {
        int even = 0, odd = 0;
        for (int i = 0; i + 1 < start.Length; i += 2)
        {
            even += start[i] == 0 && start[i + 1] != 0 ? 1 : 0;
            odd += start[i] != 0 && start[i + 1] == 0 ? 1 : 0;
        }

        return start switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ => 4 * odd > start.Length ? Encoding.Unicode : 4 * even > start.Length ? Encoding.BigEndianUnicode : Encoding.UTF8,
        };
    }
}
