namespace AddedMass.Benchmarks;

/// <summary>Times every case against its peer in one process, and prints CSV.</summary>
internal static class PeersCommand
{
    private const string Usage =
        "usage: peers [--shtns LIBRARY] [--width 512|256|128|64] [CASE-PREFIX | shtns-analysis-N | shtns-synthesis-N ...]";

    public static int Run(string[] args)
    {
        if (args is ["--shtns", string library, .. string[] others])
        {
            Environment.SetEnvironmentVariable(Shtns.Variable, Path.GetFullPath(library));
            args = others;
            if (Shtns.Missing is not null)
            {
                Console.Error.WriteLine($"'{library}' cannot be loaded as a shared library.");
                return 2;
            }
        }

        VectorWidth width = VectorWidth.Widest;
        if (args is ["--width", string bits, .. string[] rest] && Enum.TryParse(bits, out width) && Enum.IsDefined(width))
        {
            args = rest;
        }

        PeerCaseId[] cases = [.. args.Length == 0 ? PeerCaseId.All : args.SelectMany(Select).Distinct()];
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

        if (Shtns.Missing is { } note && cases.Any(id => id.NeedsShtns))
        {
            Console.Error.WriteLine($"The cases against SHTns are skipped; {note}");
            cases = Array.FindAll(cases, id => !id.NeedsShtns);
        }

        Console.Error.WriteLine($"Our vectors: {(int)new ExecutionOptions { Width = width }.EffectiveWidth} bits.");
        Console.WriteLine("case,threads,ours_seconds,peer_seconds,ratio");
        foreach (PeerCaseId id in cases)
        {
            using PeerCase pair = id.Create(width);
            double[] seconds = Timing.InTurn(pair.Ours, pair.Peer);
            seconds[0] /= pair.Jobs;
            if (pair.Disagreement() is { } disagreement)
            {
                Console.Error.WriteLine($"{id}: {disagreement}");
                return 1;
            }

            Console.WriteLine($"{id.Name},{id.Threads},{seconds[0]:G4},{seconds[1]:G4},{seconds[1] / seconds[0]:F2}");
        }

        return 0;
    }

    /// <summary>A transform against SHTns may have any degree that it accepts.</summary>
    private static IEnumerable<PeerCaseId> Select(string prefix) =>
        prefix.Split('-') is ["shtns", "analysis" or "synthesis", string size]
            && int.TryParse(size, out int degree) && degree is >= 31 and <= 16_383
            ? [new(prefix, 1), new(prefix, 2)]
            : PeerCaseId.All.Where(id => id.Name.StartsWith(prefix, StringComparison.Ordinal));
}
