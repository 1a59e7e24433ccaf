namespace AddedMass.Verification;

/// <summary>Opens a solver's results, and tells the format by the contents.</summary>
internal static class SolverFile
{
    public const long MaxBytes = 64 << 20;

    /// <summary>With <see cref="MaxBytes"/>, this bounds the memory that a file of very short lines takes.</summary>
    private const int MaxLines = 2_000_000;

    private const string NemohResults = "RadiationCoefficients.tec", NemohInput = "Nemoh.cal";

    /// <summary>
    /// Reads a result file, or a Nemoh run given by its folder or its Nemoh.cal. Every file is opened by
    /// <paramref name="open"/>.
    /// </summary>
    public static SolverRun Read(string path, Func<string, Stream> open)
    {
        if (Directory.Exists(path) || Path.GetFileName(path).Equals(NemohInput, StringComparison.OrdinalIgnoreCase))
        {
            string folder = Directory.Exists(path) ? path : Parent(path);
            path = Find(folder, NemohResults) ?? Find(Find(folder, "Results"), NemohResults)
                ?? throw new InputException($"'{folder}' has no {NemohResults} or Results/{NemohResults}; name the result file itself.");
        }

        return Parse(Lines(path, open), path, () =>
        {
            string input = Find(Parent(path), NemohInput) ?? Find(Parent(Parent(path)), NemohInput)
                ?? throw new InputException($"{path} needs its {NemohInput}, in the same folder or the one above, to say what its columns mean.");
            return NemohCal.Parse(Lines(input, open), input);
        });
    }

    public static SolverRun Parse(IReadOnlyList<Line> lines, string source, Func<NemohCal> nemohInput)
    {
        List<Line> content = [.. lines.Where(line => !string.IsNullOrWhiteSpace(line.Text))];
        return content.Count == 0 ? throw new InputException($"{source} is empty.")
            : NemohReader.Recognizes(content) ? NemohReader.Read(content, source, nemohInput())
            : WamitReader.Recognizes(content, source) ? WamitReader.Read(content, source)
            : PlainTableReader.Read(lines, source);
    }

    private static List<Line> Lines(string path, Func<string, Stream> open)
    {
        using Stream stream = open(path);
        if (stream.CanSeek && stream.Length > MaxBytes)
        {
            throw new InputException(Invariant($"{path} has {stream.Length / 1048576.0:0.#} MB; the limit is {MaxBytes >> 20} MB."));
        }

        List<Line> lines = [.. LineReader.Read(stream, path, MaxBytes).Take(MaxLines + 1)];
        return lines.Count <= MaxLines
            ? lines
            : throw new InputException(Invariant($"{path} has more than the limit of {MaxLines} lines."));
    }

    private static string Parent(string path) => Path.GetDirectoryName(Path.GetFullPath(path)) ?? path;

    /// <summary>Nemoh's versions and platforms differ in letter case.</summary>
    private static string? Find(string? folder, string name) => Directory.Exists(folder)
        ? Directory.EnumerateFileSystemEntries(folder, name, new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive })
            .Order(StringComparer.Ordinal)
            .FirstOrDefault()
        : null;
}
