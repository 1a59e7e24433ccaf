namespace AddedMass.Verification;

/// <summary>Reads a run again under the usual mistakes, and names one if it makes most of the error go away.</summary>
internal static class CommonCause
{
    /// <summary>Below this relative misfit the errors are those of any mesh.</summary>
    private const double Ordinary = 0.015;

    /// <summary>An explanation must leave no more than this misfit, and this fraction of the original one.</summary>
    private const double Convincing = 0.06, Improvement = 0.34;

    /// <summary>The largest steady relative error that is blamed on the mesh.</summary>
    private const double MeshFactor = 0.06;

    /// <summary>Nodes of the table of exact values, evenly spaced in Ka/(1 + Ka).</summary>
    private const int Nodes = 80;

    /// <summary>Computed on first need, with that caller's threads.</summary>
    private static WaveResponse[]? _table;

    public static string? Find(SolverRun run, Settings settings, ComparedValue[] values, ExecutionOptions options)
    {
        double original = Misfit([.. values.Where(value => IsInformative(value.Observation))], 1);
        if (original < Ordinary)
        {
            return null;
        }

        _table ??= Waves.Solve([.. Enumerable.Range(0, Nodes + 1).Select(i => (double)i / (Nodes - i))], options with { Progress = null });

        // A few thousand entries decide as well as millions.
        int stride = (run.Entries.Count / 20_000) | 1;
        run = run with { Entries = [.. run.Entries.Where((_, index) => index % stride == 0)] };
        (string text, double misfit) = Candidates(run, settings)
            .Where(candidate => candidate.Misfit >= 0)
            .DefaultIfEmpty((Text: "", Misfit: 1))
            .MinBy(candidate => candidate.Misfit);
        return misfit < Math.Min(Convincing, Improvement * original) ? text : null;
    }

    private static IEnumerable<(string Text, double Misfit)> Candidates(SolverRun run, Settings settings)
    {
        var conditions = new Conditions(run, settings);
        ComparedValue[] asRead = Read(run, settings);
        double factor = Factor(asRead);
        string scale = run.Format == SolverFormat.Wamit
            ? Invariant($"a length scale of {conditions.LengthScale / Math.Cbrt(factor):G3} m would explain it: check --length-scale and --radius")
            : conditions.Dimensional
                ? Invariant($"a density of {conditions.Density * factor:G4} kg/m³ would explain it: check --density and --radius")
            : "the table must hold A/(⅔πρR³) and B/(⅔πρR³ω), or kg and kg/s with --dimensional: check the radius and density that scaled it";

        // A coarse mesh is also off by a few per cent throughout, so a small factor counts only if it is very steady or that of sea water.
        bool seaWater = conditions.Dimensional && Math.Abs(Math.Abs(Math.Log(factor)) - Math.Log(1.025)) < 0.004;
        double doubt = Math.Abs(factor - 1) > MeshFactor || seaWater ? 1 : 10;
        yield return (Invariant($"The values are a constant factor of {factor:G4} times the exact ones; {scale}."), doubt * Misfit(asRead, factor));

        // A wrong radius scales the values by its cube and also shifts Ka, so the factor is followed until it is 1.
        Settings resized = settings;
        for (int i = 0; i < 6 && Factor(Read(run, resized)) is > 0 and double rest; i++)
        {
            resized = resized with { Radius = resized.Radius * Math.Cbrt(rest) };
        }

        yield return (
            Invariant($"The values are about a constant factor of {factor:G3} times the exact ones, and fit a radius of {resized.Radius:G3} m: check --radius."),
            1.1 * doubt * Misfit(Read(run, resized), 1));

        foreach (FrequencyUnit unit in Enum.GetValues<FrequencyUnit>().Where(unit => unit != conditions.Unit))
        {
            yield return (
                $"The values fit if the frequency column is in another unit, {Conditions.Describe(unit)}: try --frequency-unit {unit.ToString().ToLowerInvariant()}.",
                Misfit(Read(run, settings with { FrequencyUnit = unit }), 1));
        }

        if (run.Format == SolverFormat.Table && !conditions.Dimensional)
        {
            ComparedValue[] dimensional = Read(run, settings with { Dimensional = true });
            double rest = Factor(dimensional);
            if (rest is > 0.9 and < 1.1)
            {
                yield return (
                    Invariant($"The values are about a factor of {factor:G4} too large, and fit as kg and kg/s at a density of {conditions.Density * rest:G4} kg/m³: try --dimensional."),
                    Misfit(dimensional, rest) / 2);
            }
        }
    }

    private static bool IsInformative(Observation value) => !value.Vanishes;

    private static ComparedValue[] Read(SolverRun run, Settings settings) =>
        [.. new Observations(run, new Conditions(run, settings)).Values.Where(IsInformative)
            .Select(value => new ComparedValue(value, Interpolate(value)))];

    private static double Interpolate(Observation value)
    {
        double position = Nodes * (1 - (1 / (1 + value.Ka)));
        int node = Math.Min((int)position, Nodes - 1);
        return double.Lerp(value.Exact(_table![node]), value.Exact(_table[node + 1]), position - node);
    }

    private static double Size(ComparedValue value) => Math.Abs(value.Observation.SurgeShare) + Math.Abs(value.Observation.HeaveShare);

    private static double Factor(ComparedValue[] values) =>
        Statistics.Median(values.Where(value => Math.Abs(value.Exact) > 0.1 * Size(value)).Select(value => value.Computed / value.Exact));

    /// <summary>
    /// The mean error over the mean size, once the values are divided by a factor, leaving out the worst tenth for spikes.
    /// It is infinite when there is nothing to judge by.
    /// </summary>
    private static double Misfit(ComparedValue[] values, double factor) => values.Length < 3 || !(factor > 0)
        ? double.PositiveInfinity
        : values.Select(value => Math.Abs((value.Computed / factor) - value.Exact) / Size(value))
            .Order()
            .Take(values.Length - (values.Length / 10))
            .Average()
            / values.Average(value => Math.Abs(value.Exact) / Size(value));
}
