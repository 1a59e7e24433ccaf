using System.Diagnostics;

namespace AddedMass.Cli.Tests;

/// <summary>What only a real process shows: signals and pipes.</summary>
public class ProcessTests : ToolTest
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);
    private static readonly string Host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    /// <summary>A test run in the background inherits an ignored SIGINT, so this sends SIGTERM, which takes the same path.</summary>
    [UnixFact]
    public async Task AStopSignalLeavesNoFile()
    {
        using Process process = Start("limits --degree 5000000 --method quadrature --threads 1 --output ~/out.csv");
        Assert.True(SpinWait.SpinUntil(() => FileNames.Length > 0, Patience));
        using var kill = Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]);
        await process.WaitForExitAsync().WaitAsync(Patience);
        Assert.Equal((143, ""), (process.ExitCode, await process.StandardError.ReadToEndAsync()));
        Assert.Empty(FileNames);
    }

    /// <summary>The input never ends, so the tool can stop only by noticing the pipe.</summary>
    [UnixFact]
    public async Task AClosedPipeEndsTheWorkQuietly()
    {
        using Process process = Start("field --mode heave --limit high --points - --format csv");
        process.StandardOutput.Close();
        string points = string.Concat(Enumerable.Repeat("2 0 -1\n", 10_000));
        await Assert.ThrowsAsync<IOException>(async () =>
        {
            for (int i = 0; i < 1000; i++)
            {
                await process.StandardInput.WriteAsync(points).WaitAsync(Patience);
            }
        });
        await process.WaitForExitAsync().WaitAsync(Patience);
        Assert.Equal((0, ""), (process.ExitCode, await process.StandardError.ReadToEndAsync()));
    }

    [UnixFact]
    public async Task AClosedPipeKeepsTheVerdictAndThePlot()
    {
        Write("run.csv", SolverSamples.Table(error: 0.1) + string.Concat(Enumerable.Repeat("1,0.574,0.248\n", 3000)));
        using Process gate = Start("verify ~/run.csv --radius 1 --tolerance 0.01 --format json --plot ~/gate.svg");
        using Process waves = Start("waves --ka 0.01:10:0.01 --plot ~/waves.svg");
        gate.StandardOutput.Close();
        waves.StandardOutput.Close();
        await Task.WhenAll(gate.WaitForExitAsync(), waves.WaitForExitAsync()).WaitAsync(Patience);
        Assert.Equal((1, 0), (gate.ExitCode, waves.ExitCode));
        Assert.Equal(["gate.svg", "run.csv", "waves.svg"], FileNames);
    }

    [UnixFact(linux: true)]
    public async Task TheNamesOfDescriptorsWriteWhereTheShellIs()
    {
        string table = Run("gauss 2").Output;
        Assert.Equal(
            $"a\n{table}b\n{table}c\n{table}",
            await Shell(
                "{ echo a; am gauss 2 --output /dev/stdout; echo b; am gauss 2 --output /dev/fd/3 3>&1; echo c; } > f; cat f; "
                + "am gauss 2 --output /proc/self/fd/1 | cat"));
    }

    [UnixFact(linux: true)]
    public async Task AnInputIsKnownBehindARedirectionOrAHardLink()
    {
        Write("p.csv", "2 0 0\n");
        Assert.Matches(
            "^(error: [^\n]*both an input and an output[^\n]*\n){3}2 0 0\n$",
            await Shell(
                "f='field --mode heave --limit high'; ln p.csv q.csv; am $f --points - --output p.csv < p.csv; "
                + "am $f --points p.csv >> p.csv; am $f --points p.csv --output q.csv; cat p.csv"));
    }

    [UnixFact(linux: true, root: true)]
    public async Task AReplacedFileKeepsItsOwnerAndMode() => Assert.Equal(
        "123 456 640\n", await Shell(
            "echo old > f; chown 123:456 f; chmod 640 f; am gauss 2 --output f; grep -c old f > /dev/null || stat -c '%u %g %a' f"));

    private Process Start(string line) => Process.Start(new ProcessStartInfo(Host, [typeof(Tool).Assembly.Location, .. Arguments(line)])
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    });

    /// <summary>Runs a script in the test's folder, in which am is the tool.</summary>
    private async Task<string> Shell(string script)
    {
        using Process shell = Process.Start(new ProcessStartInfo(
            "sh", ["-c", $"host=$0 tool=$1; am() {{ \"$host\" \"$tool\" \"$@\"; }}; exec 2>&1; {script}", Host, typeof(Tool).Assembly.Location])
        {
            RedirectStandardOutput = true,
            WorkingDirectory = Folder,
        });
        return await shell.StandardOutput.ReadToEndAsync().WaitAsync(Patience);
    }
}
