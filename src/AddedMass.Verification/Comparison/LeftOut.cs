namespace AddedMass.Verification;

/// <summary>A line of the results or of the exciting forces. In a NetCDF file it is a frequency, counted from 1.</summary>
internal readonly record struct FileRow(bool IsForce, long Line);

/// <summary>The rows of a run that are not compared, by cause.</summary>
internal sealed class LeftOut(SolverRun run)
{
    public const string Missing = "with a value that is NaN, missing or overflowed", NoFrequency = "with a frequency that is NaN or negative";
    public const string Infinite = "of heave at ω = 0, whose added mass is infinite in finite depth";

    private readonly SortedDictionary<(string Cause, bool IsForce), SortedSet<long>> _causes =
        new(Comparer<(string Cause, bool IsForce)>.Create(
            (a, b) => a.Cause == b.Cause ? a.IsForce.CompareTo(b.IsForce) : string.CompareOrdinal(a.Cause, b.Cause)));

    private readonly HashSet<FileRow> _kept = [], _lost = [];

    /// <summary>Why the run is too incomplete to pass a gate, if it is.</summary>
    public string? Fault
    {
        get
        {
            int missing = _causes.Where(pair => pair.Key.Cause is Missing or NoFrequency).Sum(pair => pair.Value.Count);
            int all = _kept.Union(_lost).Count(), unused = all - _kept.Count;
            return missing > 0 ? Invariant($"{missing} of {all} rows {(missing == 1 ? "is" : "are")} NaN or missing")
                : 2 * unused > all ? Invariant($"{unused} of {all} rows could not be compared")
                : null;
        }
    }

    public void Keep(FileRow row) => _kept.Add(row);

    public void Add(string cause, FileRow row)
    {
        (_causes.TryGetValue((cause, row.IsForce), out SortedSet<long>? lines) ? lines : _causes[(cause, row.IsForce)] = []).Add(row.Line);
        if (cause != Infinite)
        {
            _lost.Add(row);
        }
    }

    /// <summary>One phrase for each cause, with the number of rows and their places.</summary>
    public IEnumerable<string> Describe() =>
        from pair in _causes
        let one = pair.Value.Count == 1
        let place = run.Format == SolverFormat.Capytaine ? (one ? "frequency" : "frequencies") : one ? "line" : "lines"
        select Invariant(
            $"{pair.Value.Count} {(pair.Key.IsForce ? "force " : "")}{(one ? "row" : "rows")} {pair.Key.Cause} ({place} {Ranges(pair.Value)})");

    private static string Ranges(SortedSet<long> lines)
    {
        const int Shown = 12;
        List<string> ranges =
        [
            .. lines.Select((line, index) => (Line: line, Run: line - index))
                .GroupBy(item => item.Run, item => item.Line)
                .Select(range => range.Count() == 1 ? Invariant($"{range.First()}") : Invariant($"{range.First()}–{range.Last()}")),
        ];
        return string.Join(", ", ranges.Take(Shown)) + (ranges.Count > Shown ? Invariant($", and more up to {lines.Max}") : "");
    }
}
