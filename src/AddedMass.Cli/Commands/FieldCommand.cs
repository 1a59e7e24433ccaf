using System.CommandLine;

namespace AddedMass.Cli;

internal sealed class FieldCommand : ToolCommand
{
    /// <summary>Points are read, evaluated and written this many at a time.</summary>
    private const int Batch = 16_384;

    private readonly LoadSettings _load;
    private readonly SeriesSettings _series;
    private readonly Option<string> _points, _plot;

    public FieldCommand()
        : base("field", "The potential and the velocity at points on the body and in the water.")
    {
        _load = new(this);
        _series = new(this, degreeIsRequired: false);
        _points = Has(Setting.Text("--points", "FILE", "A table of x, y and z in radii, or - for standard input."));
        _plot = Has(Shared.Plot("the potential in the plane y = 0"));
    }

    protected override void Run(Call call)
    {
        SeriesOptions series = _series.Read(call.Parsed, AssociatedLegendre.MaxDegree);
        FrequencyLimit limit = _load.Limit(call.Parsed);
        NamedLoad load = _load.One(call.Parsed, series.Method);
        Stream? plot = call.CreatePlot(_plot);
        string? path = call.Parsed.GetValue(_points);
        if (path is null && plot is null)
        {
            throw new InputException("give --points FILE, --plot FILE.svg, or both.");
        }

        using Stream? input = path is null ? null : call.OpenInput(path);
        string source = path is null or "-" ? "standard input" : path;
        TableReader? table = input is null ? null : new TableReader(LineReader.Read(input, source), source, TableSchema.Points);
        var field = new FlowField(load.Load, limit, series, call.Execution(0, 1));
        if (plot is not null)
        {
            FieldPlot.Write(plot, field, $"Potential of {load.Name} at the {limit.Name()} limit", call.Execution(0, 1));
        }

        if (table is not null)
        {
            Evaluate(call, field, table, input!);
        }

        LoadSettings.Warn(call, load, "its field carries an error from the grid");
    }

    private static void Evaluate(Call call, FlowField field, TableReader table, Stream input)
    {
        double[] x = new double[Batch], y = new double[Batch], z = new double[Batch];
        double[] potential = new double[Batch], u = new double[Batch], v = new double[Batch], w = new double[Batch];
        RowWriter rows = call.Rows("x", "y", "z", "potential", "u", "v", "w");
        long unresolved = 0, singular = 0;
        for (int count; (count = ReadBatch(table, x, y, z)) > 0;)
        {
            unresolved += field.Evaluate(x.AsSpan(0, count), y.AsSpan(0, count), z.AsSpan(0, count), potential, u, v, w, call.Execution());
            for (int i = 0; i < count; i++)
            {
                rows.Row(x[i], y[i], z[i], potential[i], u[i], v[i], w[i]);
                singular += double.IsInfinity(w[i]) ? 1 : 0;
            }

            if (input.CanSeek && input.Length > 0)
            {
                call.Progress.Report((double)input.Position / input.Length);
            }
        }

        if (singular > 0)
        {
            call.Warn(
                Invariant($"{singular} of the points lie on the waterline, where the velocity at the high limit is singular; w is given as inf or -inf."));
        }

        if (unresolved > singular)
        {
            call.Warn(
                Invariant($"{unresolved - singular} of the points lie too near the waterline, or a kink of the load, for full accuracy at degree {field.Degree}; raise --degree."));
        }
    }

    private static int ReadBatch(TableReader table, double[] x, double[] y, double[] z)
    {
        Span<double?> row = stackalloc double?[3];
        int count = 0;
        for (; count < Batch && table.Read(row); count++)
        {
            x[count] = row[0] ?? throw table.Error("x is empty; it must be a number.");
            y[count] = row[1] ?? throw table.Error("y is empty; it must be a number.");
            z[count] = row[2] ?? throw table.Error("z is empty; it must be a number.");
            if (FlowField.CheckPoint(x[count], y[count], z[count]) is { } fault)
            {
                throw table.Error($"the point {fault}.");
            }
        }

        return count;
    }
}
