using System.Globalization;

namespace AddedMass.Cli;

/// <summary>Where a name leads: a path with no links in it, or one of this process's descriptors.</summary>
internal sealed record Place(string? Path, int? Descriptor)
{
    /// <summary>Null for a file that does not exist yet, and where the system does not tell.</summary>
    public FileStatus? Status { get; } = OperatingSystem.IsWindows() ? null : Descriptor is { } number
        ? Posix.Status(number)
        : Posix.Status(Path!);

    /// <summary>Whether it is a device, a pipe or an open file, which is written directly and never replaced.</summary>
    public bool IsSpecial => Path is null || Status is { IsRegular: false } || Paths.IsWindowsDevice(Path)
        || Path.StartsWith("/proc/", StringComparison.Ordinal)
        || (Status is null && Path.StartsWith("/dev/", StringComparison.Ordinal) && File.Exists(Path));

    public static Place Of(string name)
    {
        string path = Paths.Resolve(name);
        bool own = path.StartsWith("/dev/fd/", StringComparison.Ordinal)
            || (path.StartsWith(Invariant($"/proc/{Environment.ProcessId}/"), StringComparison.Ordinal)
                && path.Contains("/fd/", StringComparison.Ordinal));
        return !own || !int.TryParse(System.IO.Path.GetFileName(path), NumberStyles.None, CultureInfo.InvariantCulture, out int descriptor)
            ? new(path, null)
            : Posix.IsInherited(descriptor) ? new(null, descriptor)
            : throw new FileNotFoundException();
    }

    /// <summary>Whether writing to one would change what the other holds. A terminal or a pipe holds nothing.</summary>
    public bool IsSameFile(Place other) => Status is { } first && other.Status is { } second
        ? first.IsRegular && first.Identity == second.Identity
        : !IsSpecial && string.Equals(
            Path, other.Path, OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);
}
