namespace AddedMass.Verification;

/// <summary>A solver's value beside the exact one, both non-dimensional.</summary>
internal readonly record struct ComparedValue(Observation Observation, double Exact)
{
    public Coefficient Coefficient => Observation.Coefficient;

    public double Ka => Observation.Ka;

    public double Computed => Observation.Computed;

    public double Error => Computed - Exact;
}

/// <summary>All the values of one coefficient, by ascending frequency.</summary>
internal sealed record Curve(Coefficient Coefficient, ComparedValue[] Values)
{
    public ComparedValue Worst { get; } = Values.MaxBy(value => Math.Abs(value.Error));

    public double RmsError { get; } = Statistics.Rms(Values.Select(value => value.Error));

    public bool Vanishes => Values[0].Observation.Vanishes;
}

/// <summary>One run against the exact hemisphere.</summary>
internal sealed class Comparison
{
    /// <summary>Each takes up to a few milliseconds.</summary>
    public const int MaxFrequencies = 100_000;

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
        (double Ka, double Depth)[] cases = [.. Observations.Values.Select(value => (value.Ka, value.Depth)).Distinct()];
        if (cases.Length > MaxFrequencies)
        {
            throw new InputException(Invariant($"{run.Source} has {cases.Length} frequencies; the limit is {MaxFrequencies}."));
        }

        // Deep-water limit rows are the only ones at another depth, and too few to show progress for.
        Dictionary<(double, double), WaveResponse> exact = cases.GroupBy(each => each.Depth, each => each.Ka)
            .SelectMany(group =>
                Waves.SolveAtDepth([.. group], group.Key, group.Key == Conditions.DepthInRadii ? options : options with { Progress = null })
                .Select(response => KeyValuePair.Create((response.Ka, group.Key), response)))
            .ToDictionary();
        Values = [.. Observations.Values.Select(value => new ComparedValue(value, value.Exact(exact[(value.Ka, value.Depth)])))];
        Curves = [.. Values.GroupBy(value => value.Coefficient)
            .OrderBy(group => group.Key)
            .Select(group => new Curve(group.Key, [.. group.OrderBy(value => value.Ka)]))];
        Verdict = Diagnosis.Find(run, settings with { Radius = Conditions.Radius }, table);
        if (Values.Length == 0)
        {
            throw new InputException(
                $"{run.Source}: nothing could be compared: {string.Join("; ", Observations.LeftOut.Describe().DefaultIfEmpty("it has no values"))}. {Verdict?.Text}".TrimEnd());
        }
    }

    public SolverRun Run { get; }

    public Conditions Conditions { get; }

    public Observations Observations { get; }

    /// <summary>In the order of the file.</summary>
    public ComparedValue[] Values { get; }

    public Curve[] Curves { get; }

    /// <summary>What the errors point to, if they are not those of a mesh.</summary>
    public Verdict? Verdict { get; }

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
