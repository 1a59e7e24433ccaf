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

    private readonly string? _temporary;

    /// <summary>Set if the new file cannot be given the old one's owner; the old one is then overwritten once the new is whole.</summary>
    private readonly bool _copyBack;

    public OutputFile(string path)
    {
        try
        {
            Place = Place.Of(path);
            if (Place is not { Path: { } target })
            {
                Stream = new DescriptorStream(Place.Descriptor!.Value);
                return;
            }

            if ((Directory.Exists(target) && !Paths.IsWindowsDevice(target)) || Path.EndsInDirectorySeparator(target))
            {
                throw new InputException($"cannot write '{path}': it is a folder.");
            }

            // Opening an existing file proves that it may be written. A device or a pipe cannot be replaced, and is written directly.
            FileStream? existing = Place.IsSpecial || File.Exists(target) ? Open(target, FileMode.Open) : null;
            if (existing is not null && (Place.IsSpecial || !existing.CanSeek))
            {
                _ = existing.CanSeek ? existing.Seek(0, SeekOrigin.End) : 0;
                Stream = existing;
                return;
            }

            existing?.Dispose();
            _temporary = TemporaryIn(Path.GetDirectoryName(target)!);
            lock (Gate)
            {
                Stream = _abandoned ? Stream.Null : Open(_temporary, FileMode.CreateNew);
                Unfinished.Add(_temporary);
            }

            if (existing is not null && Stream is FileStream file && !OperatingSystem.IsWindows())
            {
                int descriptor = (int)file.SafeFileHandle.DangerousGetHandle();
                _copyBack = Place.Status is { } old && Posix.ChangeOwner(descriptor, old.User, old.Group) != 0;
                File.SetUnixFileMode(
                    file.SafeFileHandle, _copyBack ? UnixFileMode.UserRead | UnixFileMode.UserWrite : File.GetUnixFileMode(target));
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            Dispose();
            throw new InputException($"cannot write '{path}': {LineReader.Reason(error)}");
        }
    }

    public Place Place { get; }

    public Stream Stream { get; } = Stream.Null;

    public static string TemporaryIn(string folder) => Path.Combine(folder, $".addedmass-{Guid.NewGuid():N}.tmp");

    /// <summary>Does short work that cleans up after itself. A process that is being stopped waits for it, or does not start it.</summary>
    public static void WithoutInterruption(Action work)
    {
        lock (Gate)
        {
            if (!_abandoned)
            {
                work();
            }
        }
    }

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
                MoveIntoPlace(_temporary, Place.Path!);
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

    private static FileStream Open(string path, FileMode mode) =>
        new(path, mode, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    private void MoveIntoPlace(string temporary, string target)
    {
        if (_copyBack)
        {
            using FileStream whole = File.OpenRead(temporary), old = Open(target, FileMode.Truncate);
            whole.CopyTo(old);
            File.Delete(temporary);
        }
        else if (OperatingSystem.IsWindows() && File.Exists(target))
        {
            // Unlike a move, this keeps the old file's access rules.
            File.Replace(temporary, target, null, ignoreMetadataErrors: true);
        }
        else
        {
            File.Move(temporary, target, overwrite: true);
        }
    }
}
