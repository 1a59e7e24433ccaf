using System.CommandLine;
using System.Numerics;

namespace AddedMass.Cli;

internal sealed class FieldCommand : ToolCommand
{
    private static readonly string[] Columns = ["x", "y", "z", "potential", "u", "v", "w", "potential_im", "u_im", "v_im", "w_im"];

    private readonly LoadSettings _load;
    private readonly SeriesSettings _series;
    private readonly Option<string> _ka, _depth, _points, _plot;

    public FieldCommand()
        : base("field", "The potential and the velocity at points on the body and in the water.")
    {
        _load = new(this, limitIsRequired: false);
        _ka = Has(Setting.Text("--ka", "K", "The frequency Ka = ω²R/g, in place of --limit, for a --mode. The results are complex."));
        _depth = Has(Setting.Text("--depth", "D", "The depth of the water in radii; needs --ka. Default: deep."));
        _series = new(this, degreeIsRequired: false);
        _points = Has(Setting.Text("--points", "FILE", "A table of x, y and z in radii, or - for standard input."));
        _plot = Has(Shared.Plot("the potential in the plane y = 0"));
    }

    protected override void Run(Call call)
    {
        ParseResult parsed = call.Parsed;
        Action<Stream?, PointTable?> run = parsed.OneOf("the frequency", _load.LimitOption, _ka) == _ka ? AtFrequency(call) : AtLimit(call);
        Stream? plot = call.CreatePlot(_plot);
        string? path = parsed.GetValue(_points);
        if (path is null && plot is null)
        {
            throw new InputException("give --points FILE, --plot FILE.svg, or both.");
        }

        using Stream? input = path is null ? null : call.OpenInput(path);
        run(plot, input is null ? null : new PointTable(input, path == "-" ? "standard input" : path!, call.Progress));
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
            call.Warn(Invariant($"{unresolved - singular} of the points lie too near the waterline{reason}."));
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
                rows.Row(points.X[i], points.Y[i], points.Z[i], potential[i], u[i], v[i], w[i]);
                singular += double.IsInfinity(w[i]) ? 1 : 0;
            }
        }

        Warn(call, singular, unresolved, Invariant($", or a kink of the load, for full accuracy at degree {field.Degree}; raise --degree"));
    }

    private static void Write(Call call, WaveField field, PointTable points)
    {
        Complex[] potential = new Complex[PointTable.Batch], u = [.. potential], v = [.. potential], w = [.. potential];
        RowWriter rows = call.Rows(Columns);
        long unresolved = 0, singular = 0;
        while (points.Read(field.CheckPoint))
        {
            unresolved += field.Evaluate(points.X, points.Y, points.Z, potential, u, v, w, call.Execution());
            for (int i = 0; i < points.X.Length; i++)
            {
                rows.Row(
                    points.X[i], points.Y[i], points.Z[i], potential[i].Real, u[i].Real, v[i].Real, w[i].Real,
                    potential[i].Imaginary, u[i].Imaginary, v[i].Imaginary, w[i].Imaginary);
                singular += double.IsInfinity(w[i].Real) ? 1 : 0;
            }
        }

        Warn(call, singular, unresolved, " for full accuracy, which needs a point on it or 0.02 radii away");
    }

    private Action<Stream?, PointTable?> AtLimit(Call call)
    {
        SeriesOptions series = _series.Read(call.Parsed);
        FrequencyLimit limit = _load.Limit(call.Parsed);
        NamedLoad load = _load.One(call.Parsed, series.Method);
        return call.Parsed.GetValue(_depth) is null ? Run : throw new InputException("--depth needs --ka; the limits are --ka 0 and --ka inf.");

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

    private Action<Stream?, PointTable?> AtFrequency(Call call)
    {
        string text = call.Parsed.GetRequiredValue(_ka);
        double ka = Setting.TryNumber(text, out double value) && Waves.IsInRange(value)
            ? value
            : throw Setting.Wrong(_ka.Name, text, "from 1e-6 to 100, or 0 or inf for the limits");
        double depth = call.Parsed.Depth(_depth, null) ?? double.PositiveInfinity;
        Mode mode = _load.One(call.Parsed, SeriesMethod.Auto).Load as Mode
            ?? throw new InputException("--ka needs --mode surge|sway|heave; a --load is solved only at a --limit.");
        return _series.IsGiven(call.Parsed)
            ? throw new InputException("--degree and --method belong to --limit; with --ka the series is chosen for full accuracy.")
            : ka == 0 && mode == Mode.Heave && double.IsFinite(depth)
                ? throw Setting.Wrong(_ka.Name, text, "above 0 for heave in finite depth, where the potential grows without bound as Ka falls")
            : Run;

        void Run(Stream? plot, PointTable? points)
        {
            var field = new WaveField(mode, ka, depth, call.Execution(0, 1));
            if (plot is not null)
            {
                FieldPlot.Write(plot, field, mode, ka, depth, call.Execution(0, 1));
            }

            if (points is not null)
            {
                Write(call, field, points);
            }
        }
    }
}
