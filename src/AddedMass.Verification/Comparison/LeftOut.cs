using System.Collections;

namespace AddedMass.Verification;

/// <summary>A line of the results or of the exciting forces. In a NetCDF file it is a frequency, counted from 1.</summary>
internal readonly record struct FileRow(bool IsForce, long Line);

/// <summary>The rows of a run that are not compared, by cause.</summary>
internal sealed class LeftOut(SolverRun run)
{
    public const string Missing = "with a value that is NaN, missing or overflowed", NoFrequency = "with a frequency that is NaN or negative";
    public const string Infinite = "of heave at ω = 0, whose added mass is infinite in finite depth";
    public const string Undefined = "at ω = 0 or ∞, where the solver defines no force";

    private readonly SortedDictionary<(string Cause, bool IsForce), BitArray> _causes =
        new(Comparer<(string Cause, bool IsForce)>.Create(
            (a, b) => a.Cause == b.Cause ? a.IsForce.CompareTo(b.IsForce) : string.CompareOrdinal(a.Cause, b.Cause)));


    /// <summary>A bit for each line of the results, and after it one for that line of the forces.</summary>
    private readonly BitArray _kept = new(0), _counted = new(0);

    /// <summary>Why the run is too incomplete to pass a gate, if it is.</summary>
    public string? Fault
    {
        get
        {
            int missing = _causes.Where(pair => pair.Key.Cause is Missing or NoFrequency).Sum(pair => Lines(pair.Value).Count());
            int all = Lines(_counted).Count(), unused = all - Lines(_kept).Count();
            return missing > 0 ? Invariant($"{missing} of {all} rows {(missing == 1 ? "is" : "are")} NaN or missing")
                : 2 * unused > all ? Invariant($"{unused} of {all} rows could not be compared")
                : null;
        }
    }

    /// <summary>Notes a row that is left out for a cause, or is compared if that is null.</summary>
    public void Add(string? cause, FileRow row)
    {
        int place = (2 * (int)row.Line) + (row.IsForce ? 1 : 0);
        if (cause is null)
        {
            Set(_kept, place);
        }
        else
        {
            Set(_causes.TryGetValue((cause, row.IsForce), out BitArray? lines) ? lines : _causes[(cause, row.IsForce)] = new(0), (int)row.Line);
        }

        if (cause is not (Infinite or Undefined))
        {
            Set(_counted, place);
        }
    }

    /// <summary>One phrase for each cause, with the number of rows and their places.</summary>
    public IEnumerable<string> Describe() =>
        from pair in _causes
        let lines = Lines(pair.Value).ToArray()
        let one = lines.Length == 1
        let place = run.Format is SolverFormat.Capytaine or SolverFormat.Bemio ? (one ? "frequency" : "frequencies") : one ? "line" : "lines"
        select Invariant(
            $"{lines.Length} {(pair.Key.IsForce ? "force " : "")}{(one ? "row" : "rows")} {pair.Key.Cause} ({place} {Ranges(lines)})");

    private static void Set(BitArray bits, int index)
    {
        bits.Length = index < bits.Length ? bits.Length : (2 * index) + 64;
        bits[index] = true;
    }

    private static IEnumerable<int> Lines(BitArray bits) => Enumerable.Range(0, bits.Length).Where(index => bits[index]);

    private static string Ranges(int[] lines)
    {
        const int Shown = 12;
        List<string> ranges =
        [
            .. lines.Select((line, index) => (Line: line, Run: line - index))
                .GroupBy(item => item.Run, item => item.Line)
                .Select(range => range.Count() == 1 ? Invariant($"{range.First()}") : Invariant($"{range.First()}–{range.Last()}")),
        ];
        return string.Join(", ", ranges.Take(Shown)) + (ranges.Count > Shown ? Invariant($", and more up to {lines[^1]}") : "");
    }
}
