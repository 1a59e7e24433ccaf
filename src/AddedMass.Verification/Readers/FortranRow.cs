using System.Buffers;

namespace AddedMass.Verification;

/// <summary>A line of numbers separated by white space, as solvers print them.</summary>
internal static class FortranRow
{
    private static readonly SearchValues<char> ExponentStarts = SearchValues.Create("eEdD+-");

    public static string[] Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    public static double[] Parse(Line line, string source)
    {
        string[] words = Words(line.Text);

        // A file cut inside its last number still parses, to a wrong value; the number's shape gives it away.
        if (!line.Ended && words.Length > 1 && ExponentLength(words[0]) > ExponentLength(words[^1]) && words[^1].Any(char.IsAsciiDigit))
        {
            throw InputException.At(
                source, line.Number, $"the file ends inside the number {InputException.Quote(words[^1])}; it is truncated.");
        }

        return Array.ConvertAll(words, word => Numbers.TryParse(word, out double value)
            ? value
            : throw InputException.At(source, line.Number, $"{InputException.Quote(word)} is not a number."));
    }

    /// <summary>In a table of fixed width, a last line with no end that is shorter than the one before has been cut.</summary>
    public static void RequireWhole(Line line, Line before, string source)
    {
        if (!line.Ended && line.Text.TrimEnd().Length < before.Text.TrimEnd().Length)
        {
            throw InputException.At(source, line.Number, "the file ends inside a row; it is truncated.");
        }
    }

    /// <summary>The characters of an exponent, from its letter or its sign on, but at most the usual four.</summary>
    private static int ExponentLength(string word)
    {
        int at = word.AsSpan(1).IndexOfAny(ExponentStarts);
        return at < 0 ? 0 : Math.Min(4, word.Length - 1 - at);
    }
}
