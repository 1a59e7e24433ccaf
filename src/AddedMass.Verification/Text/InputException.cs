namespace AddedMass.Verification;

/// <summary>Something that the user gave is wrong. The message is one line that says what and where.</summary>
internal sealed class InputException(string message) : Exception(message)
{
    /// <summary>Whether it stops the command even if the file could be done without.</summary>
    public bool IsFatal { get; init; }

    public static InputException At(string source, long line, string cause) => new(Invariant($"{source}, line {line}: {cause}"));

    /// <summary>User text for a message: quoted, and cut if it is long.</summary>
    public static string Quote(string text) => $"'{(text.Length <= 40 ? text : text[..40] + "…")}'";
}
