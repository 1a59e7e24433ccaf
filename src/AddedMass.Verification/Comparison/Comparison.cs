using System.Runtime.InteropServices;

namespace AddedMass.Verification;

/// <summary>All the values of one coefficient, by ascending frequency.</summary>
internal sealed record Curve(Coefficient Coefficient, ComparedValue[] Values)
{
    public ComparedValue Worst { get; } = Values.MaxBy(value => Math.Abs(value.Error));

    public double RmsError { get; } = Statistics.Rms(Values.Select(value => value.Error));

    public bool Vanishes => Values[0].Meaning.Vanishes;
}

/// <summary>One run against the exact hemisphere.</summary>
internal sealed class Comparison
{
    private readonly Lazy<Verdict?> _verdict;

    public Comparison(SolverRun run, Settings settings, ExecutionOptions options = default)
    {
        Run = run;
        Conditions = new Conditions(run, settings);
        if (!(Conditions.DepthInRadii >= Waves.MinDepth))
        {
            throw new InputException(
                Invariant($"the depth is {Conditions.Depth} m; it must be above the radius, {Conditions.Radius} m, and at least {Waves.MinDepth} times it."));
        }

        var table = new ExactTable(options);
        Observations = new Observations(run, Conditions, table.At);
        (double Ka, double Depth)[] cases = [.. Observations.Values.Select(value => (value.Ka, value.Meaning.Depth)).Distinct()];
        if (cases.Length > RunFiles.MaxFrequencies)
        {
            throw new InputException(Invariant($"{run.Source} has {cases.Length} frequencies; the limit is {RunFiles.MaxFrequencies}."));
        }

        // Deep-water limit rows are the only ones at another depth, and too few to show progress for.
        Dictionary<(double, double), WaveResponse> exact = cases.GroupBy(each => each.Depth, each => each.Ka)
            .SelectMany(group =>
                Waves.SolveAtDepth([.. group], group.Key, group.Key == Conditions.DepthInRadii ? options : options with { Progress = null })
                .Select(response => KeyValuePair.Create((response.Ka, group.Key), response)))
            .ToDictionary();
        Dictionary<(double Ka, double Depth, double Heading), WaveMatrix> flexible = Values.Where(value => value.Meaning.Weights is not null)
            .Select(value => (value.Ka, value.Meaning.Depth, value.Meaning.Heading)).Distinct().GroupBy(each => each.Heading)
            .SelectMany(same => same.Zip(
                Sea.Matrices([.. same.Select(each => new Sea(each.Ka, each.Depth))], Observations.Loads, same.Key, options with { Progress = null })))
            .ToDictionary();
        foreach (ref ComparedValue value in CollectionsMarshal.AsSpan(Values))
        {
            (Meaning meaning, double ka, _, _) = value;
            value = value with
            {
                Exact = meaning.Weights is null ? meaning.Exact(exact[(ka, meaning.Depth)])
                    : meaning.Exact(flexible[(ka, meaning.Depth, meaning.Heading)]),
            };
        }

        LoadError = flexible.Values.SelectMany(matrix => Enumerable.Range(0, matrix.Count).Select(i => matrix[i, i].ErrorEstimate)).DefaultIfEmpty()
            .Max();
        Curves = [.. Enumerable.Range(0, Values.Count).GroupBy(i => Values[i].Coefficient).OrderBy(group => group.Key)
            .Select(group => new Curve(group.Key, [.. group.OrderBy(i => Values[i].Ka).Select(i => Values[i])]))];
        _verdict = new(() => Diagnosis.Find(this, settings with { Radius = Conditions.Radius }, table));
        if (Values.Count == 0)
        {
            throw new InputException(
                $"{run.Source}: nothing could be compared: {string.Join("; ", Observations.LeftOut.Describe().DefaultIfEmpty("it has no values"))}. {Verdict?.Text}".TrimEnd());
        }
    }

    public SolverRun Run { get; }

    public Conditions Conditions { get; }

    public Observations Observations { get; }

    /// <summary>In the order of the file.</summary>
    public List<ComparedValue> Values => Observations.Values;

    /// <summary>How far the exact values of flexible modes may be off.</summary>
    public double LoadError { get; }

    public Curve[] Curves { get; }

    /// <summary>What the errors point to, if they are not those of a mesh.</summary>
    public Verdict? Verdict => _verdict.Value;

    public ComparedValue Worst => Curves.Select(curve => curve.Worst).MaxBy(value => Math.Abs(value.Error));

    /// <summary>
    /// The curves that say the most: the translations, without sway if there is surge; failing those, any that do not
    /// vanish.
    /// </summary>
    public Curve[] MainCurves
    {
        get
        {
            int sideways = Curves.Any(curve => curve.Coefficient is { I: 1, J: 1 }) ? 1 : 2;
            Curve[] translations = Array.FindAll(Curves, curve => curve.Coefficient is var (_, i, j, _) && i == j && (i == sideways || i == 3));
            return translations.Length > 0
                ? translations
                : [.. Curves.Where(curve => !curve.Coefficient.IsForce).OrderBy(curve => curve.Vanishes).Take(4)];
        }
    }
}
