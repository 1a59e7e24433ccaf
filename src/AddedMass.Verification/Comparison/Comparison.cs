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
        if (Conditions.Depth <= settings.Radius)
        {
            throw new InputException(Invariant($"the depth is {Conditions.Depth}; it must be above the radius, {settings.Radius}."));
        }

        Observations = new Observations(run, Conditions);
        double[] frequencies = [.. Observations.Values.Select(value => value.Ka).Distinct()];
        if (frequencies.Length > MaxFrequencies)
        {
            throw new InputException(Invariant($"{run.Source} has {frequencies.Length} frequencies; the limit is {MaxFrequencies}."));
        }

        Dictionary<double, WaveResponse> exact = Waves.Solve(frequencies, options).ToDictionary(response => response.Ka);
        Values = [.. Observations.Values.Select(value => new ComparedValue(value, value.Exact(exact[value.Ka])))];
        Curves = [.. Values.GroupBy(value => value.Coefficient)
            .OrderBy(group => group.Key)
            .Select(group => new Curve(group.Key, [.. group.OrderBy(value => value.Ka)]))];
        Cause = CommonCause.Find(run, settings, Values, options);
        if (Values.Length == 0)
        {
            throw new InputException(
                $"{run.Source}: nothing could be compared: {string.Join("; ", Observations.DescribeLeftOut().DefaultIfEmpty("it has no values"))}. {Cause}".TrimEnd());
        }
    }

    public SolverRun Run { get; }

    public Conditions Conditions { get; }

    public Observations Observations { get; }

    /// <summary>In the order of the file.</summary>
    public ComparedValue[] Values { get; }

    public Curve[] Curves { get; }

    /// <summary>A mistake in the settings that would explain the errors, if one does.</summary>
    public string? Cause { get; }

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
            Curve[] translations = Array.FindAll(Curves, curve => curve.Coefficient is var (_, i, j) && i == j && (i == sideways || i == 3));
            return translations.Length > 0 ? translations : [.. Curves.OrderBy(curve => curve.Vanishes).Take(4)];
        }
    }
}
