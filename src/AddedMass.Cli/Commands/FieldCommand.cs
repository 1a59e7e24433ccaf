using System.CommandLine;
using System.Numerics;

namespace AddedMass.Cli;

internal sealed class FieldCommand : ToolCommand
{
    /// <summary>The points stream, so the fields of all the frequencies are in memory together.</summary>
    private const int MaxFrequencies = 100;

    private static readonly string[] Columns = ["x", "y", "z", "potential", "u", "v", "w", "potential_im", "u_im", "v_im", "w_im", "ka"];

    private readonly LoadSettings _load;
    private readonly SeaSettings _sea;
    private readonly SeriesSettings _series;
    private readonly Option<bool> _diffraction;
    private readonly Option<string> _radius, _points, _plot;

    public FieldCommand()
        : base("field", "The potential and the velocity at points on the body and in the water.")
    {
        _load = new(this, limitIsRequired: false);
        _diffraction = Has(
            Setting.Flag("--diffraction", "In place of a load: the whole wave around the body held still, as pressure over ρg and the amplitude."));
        _sea = new(this);
        _series = new(this, degreeIsRequired: false);
        _radius = Has(Shared.Radius());
        _points = Has(Setting.Text("--points", "FILE", "A table of x, y and z in radii, or in m with --radius; - for standard input."));
        _plot = Has(Shared.Plot("the potential in the plane y = 0, or the diffracted wave from above"));
    }

    protected override void Run(Call call)
    {
        ParseResult parsed = call.Parsed;
        double? radius = parsed.Positive(_radius);
        Action<Stream?, PointTable?> run = _sea.IsGiven(parsed, _load.LimitOption, _series) ? AtFrequencies(call, radius) : AtLimit(call);
        Stream? plot = call.CreatePlot(_plot);
        string? path = parsed.GetValue(_points);
        if (path is null && plot is null)
        {
            throw new InputException("give --points FILE, --plot FILE.svg, or both.");
        }

        using Stream? input = path is null ? null : call.OpenInput(path);
        run(plot, input is null ? null : new PointTable(input, path == "-" ? "standard input" : path!, radius ?? 1, call.Progress));
    }

    private static void Warn(Call call, long singular, long unresolved, string reason)
    {
        if (singular > 0)
        {
            call.Warn(
                Invariant($"{singular} of the points lie on the waterline, where the velocity at the high limit is singular; w is given as inf or -inf."));
        }

        if (unresolved > singular)
        {
            call.Warn(Invariant(
                $"{unresolved - singular} of the points lie too near the waterline, or a kink of the load, for full accuracy{reason}."));
        }
    }

    private static void Write(Call call, FlowField field, PointTable points)
    {
        double[] potential = new double[PointTable.Batch], u = [.. potential], v = [.. potential], w = [.. potential];
        RowWriter rows = call.Rows(Columns[..7]);
        long unresolved = 0, singular = 0;
        while (points.Read(FlowField.CheckPoint))
        {
            unresolved += field.Evaluate(points.X, points.Y, points.Z, potential, u, v, w, call.Execution());
            for (int i = 0; i < points.X.Length; i++)
            {
                (double x, double y, double z) = points.Given(i);
                rows.Row(x, y, z, points.Radius * potential[i], u[i], v[i], w[i]);
                singular += double.IsInfinity(w[i]) ? 1 : 0;
            }
        }

        Warn(call, singular, unresolved, Invariant($" at degree {field.Degree}; raise --degree"));
    }

    /// <summary>The potential of a load is a length, and the gradient of a pressure is one over a length.</summary>
    private static void Write(Call call, Sea[] seas, WaveField[] fields, PointTable points, bool isPressure)
    {
        Complex[] potential = new Complex[PointTable.Batch], u = [.. potential], v = [.. potential], w = [.. potential];
        RowWriter rows = call.Rows(seas.Length > 1 ? Columns : Columns[..^1]);
        double scale = isPressure ? 1 : points.Radius, slope = scale / points.Radius;
        long unresolved = 0, singular = 0;
        while (points.Read(fields[0].CheckPoint))
        {
            foreach ((Sea sea, WaveField field) in seas.Zip(fields))
            {
                unresolved += field.Evaluate(points.X, points.Y, points.Z, potential, u, v, w, call.Execution());
                for (int i = 0; i < points.X.Length; i++)
                {
                    (double x, double y, double z) = points.Given(i);
                    rows.Row(
                        x, y, z, scale * potential[i].Real, slope * u[i].Real, slope * v[i].Real, slope * w[i].Real,
                        scale * potential[i].Imaginary, slope * u[i].Imaginary, slope * v[i].Imaginary, slope * w[i].Imaginary, sea.Ka);
                    singular += double.IsInfinity(w[i].Real) ? 1 : 0;
                }
            }
        }

        Warn(call, singular, unresolved, ", which needs a point on the waterline or 0.02 radii away");
    }

    private Action<Stream?, PointTable?> AtLimit(Call call)
    {
        SeriesOptions series = _series.Read(call.Parsed);
        FrequencyLimit limit = _load.Limit(call.Parsed);
        NamedLoad load = call.Parsed.GetValue(_diffraction) ? throw new InputException("--diffraction needs --ka, not --limit.")
            : _load.One(call.Parsed, series.Method);
        return Run;

        void Run(Stream? plot, PointTable? points)
        {
            var field = new FlowField(load.Load, limit, series, call.Execution(0, 1));
            if (plot is not null)
            {
                FieldPlot.Write(plot, field, $"Potential of {load.Name} at the {limit.Name()} limit", call.Execution(0, 1));
            }

            if (points is not null)
            {
                Write(call, field, points);
            }

            LoadSettings.Warn(call, load, "its field carries an error from the grid");
        }
    }

    private Action<Stream?, PointTable?> AtFrequencies(Call call, double? radius)
    {
        ParseResult parsed = call.Parsed;
        (Sea[] seas, _, _, double heading) = _sea.Read(call, radius);
        NamedLoad? load = !parsed.GetValue(_diffraction) ? _load.One(parsed, SeriesMethod.Auto)
            : _load.All(parsed, SeriesMethod.Auto).Length == 0 ? null
            : throw new InputException("--diffraction holds the body still; leave out --mode and --load.");
        int most = parsed.GetValue(_plot) is null ? MaxFrequencies : 1;
        return seas.Length > most
            ? throw new InputException(Invariant($"{seas.Length} frequencies are given; there may be {MaxFrequencies}, or one with --plot."))
            : load is not null && parsed.GetValue(_sea.HeadingOption) is not null ? throw new InputException("--heading needs --diffraction.")
            : load is null && seas.Max(sea => sea.Ka) is > Sea.MaxDiffractionKa and double ka
                ? throw Setting.Wrong("Ka", Cell.Format(ka), Invariant($"at most {Sea.MaxDiffractionKa} with --diffraction"))
            : Run;

        void Run(Stream? plot, PointTable? points)
        {
            WaveField[] fields = [.. seas.Select((sea, i) => load is null
                ? sea.Diffraction(heading, call.Execution(i, seas.Length))
                : sea.Radiation(load.Load, call.Execution(i, seas.Length)))];
            if (plot is not null && load is null)
            {
                SurfacePlot.Write(plot, fields[0], seas[0], heading, call.Execution(0, 1));
            }
            else if (plot is not null)
            {
                FieldPlot.Write(plot, fields[0], load!.Name, seas[0].Ka, seas[0].Depth, call.Execution(0, 1));
            }

            if (points is not null)
            {
                Write(call, seas, fields, points, isPressure: load is null);
            }

            if (load is not null)
            {
                LoadSettings.Warn(call, load, "its field carries an error from the grid and from its highest orders");
            }
        }
    }
}
