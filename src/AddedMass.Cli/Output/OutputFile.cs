namespace AddedMass.Cli;

/// <summary>
/// A file that appears whole or not at all: it is written under another name beside its place, and moved there at the end.
/// It is opened before the work starts, so that an unwritable path is refused at once.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private static readonly Lock Gate = new();
    private static readonly HashSet<string> Unfinished = [];
    private static bool _abandoned;

    private readonly string _target;
    private readonly string? _temporary;

    public OutputFile(string path)
    {
        try
        {
            _target = Resolve(path);
            if (Directory.Exists(_target) || Path.EndsInDirectorySeparator(_target))
            {
                throw new InputException($"cannot write '{path}': it is a folder.");
            }

            // Opening an existing file proves that it may be written. A device or a pipe cannot be replaced, and is written directly.
            FileStream? existing = File.Exists(path) && IsDevice(path) ? Open(path, FileMode.Append)
                : File.Exists(_target) ? Open(_target, FileMode.Open)
                : null;
            if (existing is not null && (!existing.CanSeek || IsDevice(path) || IsDevice(_target)))
            {
                Stream = existing;
                return;
            }

            existing?.Dispose();
            _temporary = Path.Combine(Path.GetDirectoryName(_target)!, $".addedmass-{Guid.NewGuid():N}.tmp");
            lock (Gate)
            {
                Stream = _abandoned ? Stream.Null : Open(_temporary, FileMode.CreateNew);
                Unfinished.Add(_temporary);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"cannot write '{path}': {LineReader.Reason(error)}");
        }
    }

    public Stream Stream { get; }

    /// <summary>The full path of the file that a name leads to.</summary>
    public static string Resolve(string path) =>
        new FileInfo(path).LinkTarget is null
            ? Path.GetFullPath(path)
            : File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)!.FullName;

    /// <summary>Removes every unfinished file, for a process that is being stopped.</summary>
    public static void AbandonAll()
    {
        lock (Gate)
        {
            _abandoned = true;
            foreach (string path in Unfinished)
            {
                File.Delete(path);
            }
        }
    }

    public void Commit()
    {
        Stream.Dispose();
        lock (Gate)
        {
            if (_temporary is not null && !_abandoned)
            {
                if (!OperatingSystem.IsWindows() && File.Exists(_target))
                {
                    File.SetUnixFileMode(_temporary, File.GetUnixFileMode(_target));
                }

                File.Move(_temporary, _target, overwrite: true);
                Unfinished.Remove(_temporary);
            }
        }
    }

    public void Dispose()
    {
        Stream.Dispose();
        lock (Gate)
        {
            if (_temporary is not null && Unfinished.Remove(_temporary))
            {
                File.Delete(_temporary);
            }
        }
    }

    private static bool IsDevice(string path) =>
        path.StartsWith("/dev/", StringComparison.Ordinal) && !path.StartsWith("/dev/shm/", StringComparison.Ordinal);

    private static FileStream Open(string path, FileMode mode) =>
        new(path, mode, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
}
