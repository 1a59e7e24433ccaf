namespace AddedMass.Benchmarks;

/// <summary>Times every case against its peer in one process, and prints CSV.</summary>
internal static class PeersCommand
{
    private const string Usage = "usage: peers [--width 512|256|128|64] [CASE-PREFIX ...]";

    public static int Run(string[] args)
    {
        VectorWidth width = VectorWidth.Widest;
        if (args is ["--width", string bits, .. string[] rest] && Enum.TryParse(bits, out width) && Enum.IsDefined(width))
        {
            args = rest;
        }

        PeerCaseId[] cases =
            [.. PeerCaseId.All.Where(id => args.Length == 0 || args.Any(prefix => id.Name.StartsWith(prefix, StringComparison.Ordinal)))];
        if (cases.Length == 0 || args.Any(argument => argument.StartsWith('-')))
        {
            Console.Error.WriteLine(Usage);
            return 2;
        }

        if ((Sharp.Missing ?? Gsl.Missing) is { } advice)
        {
            Console.Error.WriteLine(advice);
            return 2;
        }

        Console.Error.WriteLine($"Our vectors: {(int)new ExecutionOptions { Width = width }.EffectiveWidth} bits.");
        Console.WriteLine("case,threads,ours_seconds,peer_seconds,ratio");
        foreach (PeerCaseId id in cases)
        {
            using PeerCase pair = id.Create(width);
            double[] seconds = Timing.InTurn(pair.Ours, pair.Peer);
            if (pair.Disagreement() is { } disagreement)
            {
                Console.Error.WriteLine($"{id}: {disagreement}");
                return 1;
            }

            Console.WriteLine($"{id.Name},{id.Threads},{seconds[0]:G4},{seconds[1]:G4},{seconds[1] / seconds[0]:F2}");
        }

        return 0;
    }
}
