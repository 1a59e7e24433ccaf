namespace AddedMass.Cli.Tests;

internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute(bool linux = false, bool root = false) => Skip =
        OperatingSystem.IsWindows() ? "Windows has other signals, links and pipes."
        : linux && !OperatingSystem.IsLinux() ? "It needs Linux."
        : root && !Environment.IsPrivilegedProcess ? "Only root can give a file away."
        : null;
}
