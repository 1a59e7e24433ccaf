using System.CommandLine;

namespace AddedMass.Cli;

internal sealed class VerifyCommand : ToolCommand
{
    private const int GateFailed = 1, MaxFiles = 20;

    private static readonly string[] Columns = ["i", "j", "quantity", "ka", "computed", "exact", "error"];

    private readonly Argument<string[]> _files = new("FILE")
    {
        Arity = ArgumentArity.OneOrMore,
        Description =
            "A folder of Nemoh, HAMS, WAMIT or Capytaine; a .1, .out, .nc, .h5, .AH1 or RadiationCoefficients.tec; or a table with named columns. Several are meshes of one case.",
    };

    private readonly Option<string> _radius, _gravity, _density, _lengthScale, _depth, _center, _unit, _limitRows, _damping, _tolerance, _plot;
    private readonly Option<string> _position;
    private readonly Option<string[]> _panels, _modes;
    private readonly Option<bool> _dimensional, _forces, _allowMissing, _swap;

    public VerifyCommand()
        : base("verify", "Compare a solver's added mass and damping with the exact hemisphere.")
    {
        Add(_files);
        _radius = Has(Setting.Text("--radius", "R", "The radius in m. Default: that of the mesh in the run's folder."));
        _gravity = Has(Shared.Gravity());
        _density = Has(Shared.Density());
        _lengthScale = Has(Setting.Text("--length-scale", "L", "WAMIT's length scale ULEN in m. Default: what the run records, or 1."));
        _depth = Has(Setting.Text("--depth", "H", "The depth of the water in m, or inf. Default: what the run records, or inf."));
        _center = Has(Shared.Center());
        _position = Has(Setting.Text("--position", "X,Y", "Where the run has the centre of the sphere, in m. Default: what it records, or 0,0."));
        _modes = Has(new Option<string[]>("--mode")
        {
            HelpName = "NAME=LOAD",
            Description = "What a mode with its own name, or a number above 6, is: surge, sway, heave, roll, pitch, yaw or a formula.",
        });
        _swap = Has(Setting.Flag("--swap-columns", "The file has the damping where the added mass should be, and the reverse."));
        _unit = Has(
            Setting.Text(
                "--frequency-unit",
                string.Join('|', Conditions.Units.Select(unit => unit.Word)),
                "What the frequency column holds. Default: what the file says, or period."));
        _limitRows = Has(
            Setting.Text(
                "--limit-rows",
                "hams|wamit|swapped",
                "What -1 and 0 mark in a .1 file. wamit: ω = 0 and ∞. swapped: the reverse. hams: wamit for periods and wavelengths, else swapped. Default: hams."));
        _damping = Has(
            Setting.Text("--damping", "plain|over-omega", "Whether the damping is divided by ω. Default: only if it is non-dimensional."));
        _forces = Has(Setting.Flag("--forces", "Compare the exciting forces and moments too."));
        _dimensional = Has(Setting.Flag("--dimensional", "A plain table holds kg and kg/s, not A/(⅔πρR³) and B/(⅔πρR³ω); a .1 is not divided by ρ."));
        _panels = Has(
            new Option<string[]>(
                "--panels")
            { HelpName = "N,N,…", Description = "The panel count of each file, for the order of convergence." });
        _tolerance = Has(
            Setting.Text(
                "--tolerance", "T", "Exit with 1 if a non-dimensional error is larger. With several files, the finest is judged."));
        _allowMissing = Has(Setting.Flag("--allow-missing", "Let --tolerance pass a run with NaN rows, or with most rows not compared."));
        _plot = Has(Shared.Plot("the solver's points over the exact curves, and the error"));
    }

    protected override void Run(Call call)
    {
        ParseResult parsed = call.Parsed;
        var settings = new Settings(parsed.Positive(_radius))
        {
            Gravity = parsed.Positive(_gravity),
            Density = parsed.Positive(_density),
            LengthScale = parsed.Positive(_lengthScale),
            Depth = Setting.TryNumber(parsed.GetValue(_depth) ?? "", out double depth) && depth == double.PositiveInfinity
                ? depth
                : parsed.Positive(_depth),
            Center = parsed.Point(_center),
            Position = parsed.Coordinates(_position, 2) is [double x, double y] ? (x, y) : null,
            SwapColumns = parsed.GetValue(_swap),
            FrequencyUnit = (FrequencyUnit?)parsed.Choice(_unit),
            LimitRows = (LimitRows?)parsed.Choice(_limitRows),
            DampingOverOmega = parsed.Choice(_damping) is { } damping ? damping == 1 : null,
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
        string? incomplete = tolerance is null || parsed.GetValue(_allowMissing) ? null : finest.Observations.LeftOut.Fault;
        string? guess = tolerance is null ? null : finest.Conditions.OtherGuesses
            .Where(other => (Math.Abs(new Comparison(finest.Run, other.Settings, call.Execution()).Worst.Error) > tolerance) != beyond)
            .Select(other => $"the outcome turns on the {other.Name}, which the run does not record; give --{other.Name}. As assumed, it is ")
            .FirstOrDefault();
        call.ExitCode = beyond || (incomplete ?? guess) is not null ? GateFailed : 0;
        if (plot is not null)
        {
            WavePlot.Write(plot, finest, call.Execution());
        }

        Print(call, comparisons, finest, refinement);
        if (tolerance is { } limit)
        {
            string errors =
                $"{(beyond ? "beyond" : "within")} the tolerance of {Cell.Format(limit)}; the largest error is {VerifyReport.Describe(finest.Worst)}.";
            call.Remark(incomplete is null
                ? $"{(call.ExitCode == 0 ? "PASS" : "FAIL")}: {guess}{errors}"
                : $"FAIL: {incomplete}, which only --allow-missing accepts. The rest is {errors}");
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

        string[] columns = refinement is null ? Columns : [.. Columns, "file", "panels", "order", "extrapolated"];
        RowWriter rows = call.Rows(finest.Run.Forces.Count == 0 ? columns : [.. columns, "heading"]);
        Dictionary<ComparedValue, RefinedValue> refined =
            (refinement?.Values ?? []).DistinctBy(value => value.Finest).ToDictionary(value => value.Finest);
        foreach ((Comparison comparison, int panels) in refinement?.Meshes ?? [(finest, 0)])
        {
            foreach (ComparedValue value in comparison.Values)
            {
                RefinedValue? trend = comparison == finest ? refined.GetValueOrDefault(value) : null;
                Coefficient name = value.Coefficient;
                Cell[] cells =
                [
                    name.I, name.IsForce ? default(Cell) : name.J, name.Word, value.Ka, value.Computed, value.Exact, value.Error,
                    comparison.Run.Source, panels, trend?.Order, trend?.Extrapolated,
                ];
                rows.Row([.. cells[..columns.Length], name.IsForce ? name.Heading : (double?)null]);
            }
        }
    }

    private static Motion ToMotion(string text) => Motion.Named(text) is { IsRigid: false } own
        ? own with { Load = LoadSettings.ToLoad(FormulaParser.Parse(text), text, SeriesMethod.Auto) }
        : Motion.Named(text);

    private SolverRun[] ReadRuns(Call call)
    {
        string[] paths = call.Parsed.GetRequiredValue(_files);
        if (Array.Find(paths, path => path.StartsWith("--", StringComparison.Ordinal)) is { } unknown)
        {
            throw new InputException($"{InputException.Quote(unknown)} is not a known option. See 'addedmass verify --help'.");
        }

        Dictionary<string, Motion> meanings = [];
        foreach (string text in call.Parsed.GetValue(_modes) ?? [])
        {
            if (text.Split('=', 2) is not [{ Length: > 0 } name, string load] || !meanings.TryAdd(name.Trim(), ToMotion(load)))
            {
                throw Setting.Wrong(_modes.Name, text, "NAME=LOAD, as in Pitch1=pitch or Bulge=1, and once for each name");
            }
        }

        return paths.Length <= MaxFiles
            ? Array.ConvertAll(paths, path => SolverFile.Read(path, call.OpenInput, call.Parsed.GetValue(_forces)).With(meanings))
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
