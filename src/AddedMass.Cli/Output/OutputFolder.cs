namespace AddedMass.Cli;

/// <summary>A new or empty folder that gets all of its files or none: they are written under another name, and then moved.</summary>
internal static class OutputFolder
{
    public static void Write(string path, CaseFile[] files)
    {
        try
        {
            string target = Path.TrimEndingDirectorySeparator(Paths.Resolve(path));
            if (Path.Exists(target) && (!Directory.Exists(target) || Directory.EnumerateFileSystemEntries(target).Any()))
            {
                throw new InputException(
                    $"cannot write '{path}': it is {(Directory.Exists(target) ? "a folder that is not empty" : "a file")}; it must be a new or empty folder.");
            }

            // An existing folder is kept, for it may be someone's working folder or have its own permissions.
            string home = target;
            while (!Path.Exists(home))
            {
                home = Path.GetDirectoryName(home) ?? throw new DirectoryNotFoundException();
            }

            OutputFile.WithoutInterruption(() => Fill(home, Path.GetRelativePath(home, target), files));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"cannot write '{path}': {LineReader.Reason(error)}");
        }
    }

    private static void Fill(string home, string below, CaseFile[] files)
    {
        string temporary = Directory.CreateDirectory(OutputFile.TemporaryIn(home)).FullName;
        List<(string From, string To)> moved = [];
        try
        {
            foreach ((string name, IEnumerable<string>? lines) in files)
            {
                string place = Path.Join(temporary, below, name);
                Directory.CreateDirectory(lines is null ? place : Path.GetDirectoryName(place)!);
                if (lines is not null)
                {
                    File.WriteAllLines(place, lines);
                }
            }

            foreach (string entry in Directory.GetFileSystemEntries(temporary))
            {
                string place = Path.Join(home, Path.GetFileName(entry));
                Directory.Move(entry, place);
                moved.Add((entry, place));
            }

            moved.Clear();
        }
        finally
        {
            moved.ForEach(entry => Directory.Move(entry.To, entry.From));
            Directory.Delete(temporary, recursive: true);
        }
    }
}
