namespace AddedMass.Benchmarks;

/// <summary>The name and thread count of a case.</summary>
public sealed record PeerCaseId(string Name, int Threads)
{
    public static IEnumerable<PeerCaseId> All =>
    [
        .. from degree in (int[])[16383, 65535] from threads in (int[])[1, 2] select new PeerCaseId($"hemisphere-{degree}", threads),
        .. from degree in (int[])[255, 1023, 2047, 4095]
           from direction in (string[])["analysis", "synthesis"]
           from threads in degree == 255 ? [1] : (int[])[1, 2]
           select new PeerCaseId($"{direction}-{degree}", threads),
        new("gauss-1000000", 1),
        new("gauss-10000", 1),
        new("legendre-1000", 1),
        new("peak", 1),
        new("peak-analysis", 1),
        .. from peer in (string[])["loop", "slopes", "gsl"] from degree in (int[])[16, 64, 360] select new PeerCaseId(
            $"point-{peer}-{degree}", 1),
        .. from degree in (int[])[31, 47, 63, 95, 127, 191, 255, 383, 511, 767, 1023, 1535, 2047, 4095]
           from direction in (string[])["analysis", "synthesis"]
           from threads in degree < 255 ? [1] : (int[])[1, 2]
           select new PeerCaseId($"shtns-{direction}-{degree}", threads),
        .. from degree in (int[])[63, 255, 1023]
           from direction in (string[])["analysis", "synthesis"]
           select new PeerCaseId($"shtns-batch-{direction}-{degree}", 1),
    ];

    public bool NeedsShtns => Name.StartsWith("shtns-", StringComparison.Ordinal);

    public override string ToString() => $"{Name}/{Threads}";

    internal PeerCase Create(VectorWidth width)
    {
        var options = new ExecutionOptions { Threads = Threads, Width = width };
        return Name.Split('-') switch
        {
            ["hemisphere", string size] => new HemisphereCase(Number(size), options),
            ["analysis", string size] => new TransformCase(Number(size), analysis: true, options),
            ["synthesis", string size] => new TransformCase(Number(size), analysis: false, options),
            ["shtns", .., string direction, string size] =>
                new ShtnsCase(Number(size), direction == "analysis", Name.Contains("batch", StringComparison.Ordinal) ? 8 : 1, options),
            ["point", string peer, string size] => new PointCase(Number(size), gsl: peer == "gsl", slopes: peer == "slopes"),
            ["gauss", "10000"] => new MathNetRuleCase(10_000, options),
            ["gauss", string size] => new SinCosCase(Number(size), options),
            ["legendre", string size] => new LegendreCase(Number(size), options),
            _ => new PeakCase(analysis: Name != "peak", options),
        };
    }

    private static int Number(string text) => int.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
}
