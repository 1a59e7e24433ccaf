using System.Runtime.InteropServices;
using AddedMass.Cli;

// Nearly all the time of the main job is compilation. This has the kernel compiled on another core while the arguments are parsed.
if (args is ["limits", ..] && Environment.ProcessorCount > 1)
{
    new Thread(LimitsCommand.WarmUp) { IsBackground = true }.Start();
}

var terminal = Terminal.FromConsole();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => Stop(130));
using var termination = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => Stop(143));
using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, _ => Stop(129));
return Tool.Run(args, terminal);

// Leaving from the handler is immediate whatever the work is doing, even waiting for input.
void Stop(int exitCode)
{
    OutputFile.AbandonAll();
    terminal.Progress.Stop();
    Environment.Exit(exitCode);
}
