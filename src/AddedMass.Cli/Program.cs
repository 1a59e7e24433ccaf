using System.Runtime.InteropServices;
using AddedMass.Cli;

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
