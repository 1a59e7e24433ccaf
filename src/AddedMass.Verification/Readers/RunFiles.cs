namespace AddedMass.Verification;

/// <summary>Finds and loads the files of a run, within the size limits. Every file is opened by one function.</summary>
internal sealed class RunFiles(Func<string, Stream> open, bool withForces)
{
    public const long MaxBytes = 64 << 20;

    /// <summary>With <see cref="MaxBytes"/>, this bounds the memory that a file of very short lines takes.</summary>
    public const int MaxLines = 2_000_000;

    /// <summary>Each takes up to a few milliseconds to compare.</summary>
    public const int MaxFrequencies = 100_000;

    /// <summary>Whether the exciting forces are wanted. If not, no file of theirs is opened.</summary>
    public bool WithForces => withForces;

    public static bool IsFolder(string path) => Resolved(path) is { } resolved && Directory.Exists(resolved);

    /// <summary>
    /// The folder that holds a file or a folder, as the operating system follows the path. A link to a file stays where it is.
    /// </summary>
    public static string Parent(string path) => IsFolder(path)
        ? Path.GetDirectoryName(Resolved(path)) ?? path
        : Resolved(Path.GetDirectoryName(path) is { Length: > 0 } folder ? folder : ".") ?? path;

    /// <summary>The files at a path below a folder. Solvers' versions and platforms differ in letter case, and a name may hold *.</summary>
    public static string[] Find(string folder, params string[] names)
    {
        var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        string[] found = [folder];
        foreach (string name in names)
        {
            found =
            [
                .. from parent in found
                   where IsFolder(parent)
                   from entry in name is "." or ".."
                       ? [name]
                       : Directory.EnumerateFileSystemEntries(Resolved(parent)!, name, anyCase).Select(Path.GetFileName)
                   select Path.Join(parent, entry),
            ];
        }

        return [.. found.Where(path => !IsFolder(path)).Order(StringComparer.Ordinal)];
    }

    /// <summary>The files at a path that an input file gives, from its folder and with either kind of slash.</summary>
    public static string[] Named(string folder, string path) =>
        path.AsSpan().ContainsAny('*', '?', '\0') ? [] : Find(folder, path.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries));

    /// <summary>The file beside another with the same name and the first of some extensions that exists.</summary>
    public static string? Beside(string path, params string[] extensions) =>
        path == "-" ? null
            : extensions.Select(extension => Path.ChangeExtension(path, extension)).FirstOrDefault(other => File.Exists(Resolved(other)));

    /// <summary>The lines, as they are needed.</summary>
    public static IEnumerable<Line> Lines(byte[] bytes, string source)
    {
        foreach (Line line in LineReader.Read(new MemoryStream(bytes), source))
        {
            yield return line.Number <= MaxLines ? line
                : throw new InputException(Invariant($"{source} has more than the limit of {MaxLines} lines."));
        }
    }

    public static List<Line> Content(IEnumerable<Line> lines, string source) =>
        lines.Where(line => !string.IsNullOrWhiteSpace(line.Text)).ToList() is { Count: > 0 } content
            ? content
            : throw new InputException($"{source} is empty.");

    public List<Line> Lines(string path) => [.. Lines(Bytes(path), path)];

    public List<Line> Content(string path) => Content(Lines(path), path);

    public byte[] Bytes(string path)
    {
        using Stream stream = open(path);
        if (stream.CanSeek && stream.Length > MaxBytes)
        {
            throw new InputException(Invariant($"{path} has {stream.Length / 1048576.0:0.#} MB; the limit is {MaxBytes >> 20} MB."));
        }

        using var whole = new MemoryStream(stream.CanSeek ? (int)stream.Length : 0);
        byte[] block = new byte[1 << 16];
        for (int count; (count = stream.Read(block)) > 0;)
        {
            whole.Write(block, 0, whole.Length + count <= MaxBytes
                ? count : throw new InputException(Invariant($"{path} is larger than the limit of {MaxBytes >> 20} MB.")));
        }

        return whole.Length == whole.Capacity ? whole.GetBuffer() : whole.ToArray();
    }

    private static string? Resolved(string path)
    {
        try
        {
            return Paths.Resolve(path);
        }
        catch (Exception error) when (error is IOException or ArgumentException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
