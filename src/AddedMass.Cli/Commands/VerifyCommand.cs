using System.CommandLine;

namespace AddedMass.Cli;

internal sealed class VerifyCommand : ToolCommand
{
    private const int BeyondTolerance = 1, MaxFiles = 20;

    private static readonly string[] Columns = ["i", "j", "quantity", "ka", "computed", "exact", "error"];

    private readonly Argument<string[]> _files = new("FILE")
    {
        Arity = ArgumentArity.OneOrMore,
        Description =
            "A WAMIT .1 file, a Nemoh folder or RadiationCoefficients.tec, or a table with named columns. Several are meshes of one case.",
    };

    private readonly Option<string> _radius, _gravity, _density, _lengthScale, _depth, _center, _unit, _tolerance, _plot;
    private readonly Option<string[]> _panels;
    private readonly Option<bool> _dimensional;

    public VerifyCommand()
        : base("verify", "Compare a solver's added mass and damping with the exact hemisphere.")
    {
        Add(_files);
        _radius = Has(Shared.Radius(required: true));
        _gravity = Has(Shared.Gravity());
        _density = Has(Shared.Density());
        _lengthScale = Has(Setting.Text("--length-scale", "L", "WAMIT's length scale ULEN in m. Default: 1."));
        _depth = Has(Setting.Text("--depth", "H", "The depth of the water in m, or inf. Default: inf."));
        _center = Has(Shared.Center());
        _unit = Has(
            Setting.Text(
                "--frequency-unit",
                "period|omega|hz|wavenumber|ka",
                "What the frequency column holds. Default: what the file says, or period."));
        _dimensional = Has(Setting.Flag("--dimensional", "A plain table holds kg and kg/s, not A/(⅔πρR³) and B/(⅔πρR³ω)."));
        _panels = Has(
            new Option<string[]>("--panels") { HelpName = "N,N,…", Description = "The panel count of each file, for the order of convergence." });
        _tolerance = Has(
            Setting.Text(
                "--tolerance", "T", "Exit with 1 if a non-dimensional error is larger. With several files, the finest is judged."));
        _plot = Has(Shared.Plot("the solver's points over the exact curves, and the error"));
    }

    protected override void Run(Call call)
    {
        ParseResult parsed = call.Parsed;
        var settings = new Settings(parsed.Positive(_radius)!.Value)
        {
            Gravity = parsed.Positive(_gravity),
            Density = parsed.Positive(_density),
            LengthScale = parsed.Positive(_lengthScale),
            Depth = Setting.TryNumber(parsed.GetValue(_depth) ?? "", out double depth) && depth == double.PositiveInfinity
                ? depth
                : parsed.Positive(_depth),
            Center = parsed.Point(_center),
            FrequencyUnit = (FrequencyUnit?)parsed.Choice(_unit),
            Dimensional = parsed.GetValue(_dimensional) ? true : null,
        };
        double? tolerance = parsed.Positive(_tolerance);
        Stream? plot = call.CreatePlot(_plot);
        SolverRun[] runs = ReadRuns(call);
        int[] panels = PanelCounts(parsed, runs);
        Comparison[] comparisons = [.. runs.Select((run, i) => new Comparison(run, settings, call.Execution(i, runs.Length)))];
        Refinement? refinement = runs.Length > 1 ? new Refinement(comparisons.Zip(panels)) : null;
        Comparison finest = refinement?.Meshes[^1].Comparison ?? comparisons[0];
        bool beyond = Math.Abs(finest.Worst.Error) > tolerance;
        call.ExitCode = beyond ? BeyondTolerance : 0;
        if (plot is not null)
        {
            WavePlot.Write(plot, finest, call.Execution());
        }

        Print(call, comparisons, finest, refinement);
        if (tolerance is { } limit)
        {
            string verdict = beyond ? "FAIL: beyond" : "PASS: within";
            call.Remark($"{verdict} the tolerance of {Cell.Format(limit)}; the largest error is {VerifyReport.Describe(finest.Worst)}.");
        }
    }

    private static void Print(Call call, Comparison[] comparisons, Comparison finest, Refinement? refinement)
    {
        if (call.Format == OutputFormat.Table)
        {
            call.BeginOutput();
            VerifyReport.Write(call.Text, finest, refinement);
            return;
        }

        foreach (Comparison comparison in comparisons)
        {
            VerifyReport.Circumstances(comparison).Concat(VerifyReport.Findings(comparison)).ToList().ForEach(call.Remark);
        }

        RowWriter rows = call.Rows(refinement is null ? Columns : [.. Columns, "file", "panels", "order", "extrapolated"]);
        Dictionary<ComparedValue, RefinedValue> refined =
            (refinement?.Values ?? []).DistinctBy(value => value.Finest).ToDictionary(value => value.Finest);
        foreach ((Comparison comparison, int panels) in refinement?.Meshes ?? [(finest, 0)])
        {
            foreach (ComparedValue value in comparison.Values)
            {
                RefinedValue? trend = comparison == finest ? refined.GetValueOrDefault(value) : null;
                rows.Row(
                    value.Coefficient.I, value.Coefficient.J, value.Coefficient.Quantity, value.Ka, value.Computed, value.Exact,
                    value.Error, comparison.Run.Source, panels, trend?.Order, trend?.Extrapolated);
            }
        }
    }

    private SolverRun[] ReadRuns(Call call)
    {
        string[] paths = call.Parsed.GetRequiredValue(_files);
        if (Array.Find(paths, path => path.StartsWith("--", StringComparison.Ordinal)) is { } unknown)
        {
            throw new InputException($"{InputException.Quote(unknown)} is not a known option. See 'addedmass verify --help'.");
        }

        return paths.Length <= MaxFiles
            ? Array.ConvertAll(paths, path => SolverFile.Read(path, call.OpenInput))
            : throw new InputException(Invariant($"{paths.Length} files are given; there may be from 1 to {MaxFiles}."));
    }

    private int[] PanelCounts(ParseResult parsed, SolverRun[] runs)
    {
        int[] given = [.. (parsed.GetValue(_panels) ?? [])
            .SelectMany(list => list.Split(','))
            .Select(text => Setting.ToInteger(_panels.Name, text, 1, int.MaxValue))];
        int[] counts = given.Length > 0 ? given : [.. runs.Select(run => run.Panels).OfType<int>()];
        return counts.Length == runs.Length || (runs.Length == 1 && given.Length == 0)
            ? counts
            : throw new InputException(
                Invariant($"{_panels.Name} has {given.Length} counts; it must have one for each of the {runs.Length} files, as in --panels 100,400,1600."));
    }
}
