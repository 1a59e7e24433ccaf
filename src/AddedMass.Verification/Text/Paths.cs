namespace AddedMass.Verification;

/// <summary>Follows a path as the operating system does.</summary>
internal static class Paths
{
    private const int MaxLinks = 40;

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    /// <summary>
    /// The full path with no links in it. .NET removes ".." by the text alone, which on Unix leads elsewhere after a linked
    /// folder. The entries of /proc/…/fd are left as they are, because they stand for open files and not for their names.
    /// </summary>
    public static string Resolve(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        path = OperatingSystem.IsWindows()
            ? Path.GetFullPath(path)
            : Path.Combine(Path.IsPathRooted(path) ? "" : Environment.CurrentDirectory, path);
        if (IsWindowsDevice(path))
        {
            return path;
        }

        var rest = new Stack<string>();
        string Enter(string target, string folder)
        {
            string root = Path.GetPathRoot(target) ?? "";
            Array.ForEach([.. Enumerable.Reverse(target[root.Length..].Split(Separators))], rest.Push);
            return root.Length > 0 ? Path.GetFullPath(root, folder) : folder;
        }

        string resolved = Enter(path, path);
        for (int links = 0; rest.TryPop(out string? name);)
        {
            if (name is "" or "." or "..")
            {
                resolved = !Directory.Exists(resolved) && name != "" ? throw new DirectoryNotFoundException()
                    : name == ".." ? Path.GetDirectoryName(resolved) ?? resolved
                    : rest.Count == 0 && name == "" && !Directory.Exists(resolved) ? resolved + Path.DirectorySeparatorChar
                    : resolved;
                continue;
            }

            string next = Path.Join(resolved, name);
            bool descriptor = rest.Count == 0 && resolved.StartsWith("/proc/", StringComparison.Ordinal) && Path.GetFileName(resolved) == "fd";
            resolved = descriptor || new FileInfo(next).LinkTarget is not { } target ? next
                : ++links <= MaxLinks ? Enter(target, resolved)
                : throw new IOException("its links form a loop.");
        }

        return resolved;
    }

    public static bool IsWindowsDevice(string path) => OperatingSystem.IsWindows() && path.StartsWith(@"\\.\", StringComparison.Ordinal);
}
