using System.CommandLine;
using System.Numerics;

namespace AddedMass.Cli;

internal sealed class MatrixCommand : ToolCommand
{
    /// <summary>The matrices of a list are in memory together.</summary>
    private const int MaxEntries = 10_000_000, MaxCurves = 8;

    private static readonly string[] Motions = ["surge", "sway", "heave", "roll", "pitch", "yaw"];
    private static readonly string[] Units = ["kg", "kg m", "kg m^2"];

    private static readonly string[] Columns =
        ["i", "j", "added_mass", "error_estimate", "unit", "degree", "load_i", "load_j", "ka", "damping", "force_re", "force_im"];

    private readonly LoadSettings _loads;
    private readonly SeaSettings _sea;
    private readonly SeriesSettings _series;
    private readonly SizeSettings _size;
    private readonly Option<string> _tolerance, _center, _plot;

    public MatrixCommand()
        : base("matrix", "The added-mass matrix of any loads or, with none, the 6×6 of the rigid body; at a frequency, also damping and force.")
    {
        _loads = new(this, limitIsRequired: false);
        _sea = new(this);
        _series = new(this, degreeIsRequired: false);
        _size = new(this);
        _tolerance = Has(Setting.Text("--tolerance", "T", "The absolute error to aim for, in A/(⅔πρR³). Default: 1e-12, or 1e-9 at a frequency."));
        _center = Has(Shared.Center());
        _plot = Has(Shared.Plot("the diagonal against Ka"));
    }

    protected override void Run(Call call)
    {
        bool waves = _sea.IsGiven(call.Parsed, _loads.LimitOption, _series);
        SeriesOptions series = _series.Read(call.Parsed) with { Tolerance = call.Parsed.Positive(_tolerance) };
        var job = new Job(_loads.All(call.Parsed, series.Method), call.Parsed.Point(_center), _size.Read(call));
        if (job is { Loads.Length: > 0, Center: not null })
        {
            throw new InputException("--center is for the rigid-body matrix; leave out --mode and --load, or leave out --center.");
        }

        (double[] diagonal, double? missed, int degree) = waves ? AtFrequencies(call, job, series.Tolerance) : AtLimit(call, job, series);
        foreach (NamedLoad load in job.Loads.Where((_, i) => diagonal[i] == 0))
        {
            LoadSettings.Warn(call, load, consequence: null);
        }

        if (missed is { } worst)
        {
            call.Warn(Invariant(
                $"the tolerance {Cell.Format(series.Tolerance ?? (waves ? 1e-9 : 1e-12))} is not met: the error estimate reaches {Cell.Format(Cell.Bound(worst))} at degree {degree}."));
        }
    }

    /// <summary>Returns the diagonal, and the largest estimate that misses the tolerance with its degree.</summary>
    private (double[], double?, int) AtLimit(Call call, Job job, SeriesOptions series)
    {
        FrequencyLimit limit = call.Parsed.GetValue(_plot) is null ? _loads.Limit(call.Parsed) : throw new InputException("--plot needs --ka.");
        AddedMassResult[,] matrix = job.Loads.Length == 0
            ? Hemisphere.RigidBodyMatrix(limit, job.Center ?? default, series, call.Execution(0, 1))
            : Hemisphere.Matrix([.. job.Loads.Select(load => load.Load)], limit, series, call.Execution(0, 1));
        RowWriter rows = call.Rows(Columns[..8]);
        foreach ((int i, int j) in job.Pairs)
        {
            AddedMassResult entry = job.Size is var (radius, density) ? matrix[i, j].InKilograms(radius, density) : matrix[i, j];
            rows.Row(job.Cells(i, j, entry.Value, entry.ErrorEstimate, entry.Degree));
        }

        return (
            [.. job.Names.Select((_, i) => matrix[i, i].Value)],
            matrix.Cast<AddedMassResult>().Max(entry => entry.ToleranceMet ? null : (double?)entry.ErrorEstimate), matrix[0, 0].Degree);
    }

    private (double[], double?, int) AtFrequencies(Call call, Job job, double? tolerance)
    {
        (Sea[] seas, double[] omega, double gravity, double heading) = _sea.Read(call, job.Size?.Radius);
        if ((long)seas.Length * job.Names.Length * job.Names.Length is > MaxEntries and long count)
        {
            throw new InputException(Invariant($"the matrices would have {count} entries; they may have at most {MaxEntries}."));
        }

        Stream? plot = call.CreatePlot(_plot);
        WaveMatrix[] matrices = job.Loads.Length == 0
            ? [.. seas.Select((sea, k) => sea.RigidBodyMatrix(job.Center ?? default, heading, call.Execution(k, seas.Length)))]
            : Sea.Matrices(seas, [.. job.Loads.Select(load => load.Load)], heading, call.Execution(0, 1));
        if (plot is not null)
        {
            int[] shown = [.. Enumerable.Range(0, Math.Min(MaxCurves, job.Names.Length))];
            CurvePlot.Write(
                plot, $"The diagonal {Figure.InWater(seas[0].Depth)}", "Ka", Array.ConvertAll(seas, sea => sea.Ka),
                new("added mass A'", [.. shown.Select(i => ((string?)job.Names[i], (Func<int, double>)(k => matrices[k][i, i].AddedMass)))]),
                new("damping B'", [.. shown.Select(i => ((string?)null, (Func<int, double>)(k => matrices[k][i, i].Damping)))]));
        }

        RowWriter rows = call.Rows(Columns);
        for (int k = 0; k < seas.Length; k++)
        {
            // The damping falls faster than ω grows.
            (double mass, double rate, double weight) = job.Size is var (radius, density)
                ? (Hemisphere.DisplacedMass(radius, density), double.IsFinite(omega[k]) ? omega[k] : 0, density * gravity * radius * radius)
                : (1, 1, 1);
            foreach ((int i, int j) in job.Pairs)
            {
                (double addedMass, double damping, Complex force, double error) = matrices[k][i, j];
                rows.Row([
                    .. job.Cells(i, j, mass * addedMass, mass * error, matrices[k].Degree),
                    seas[k].Ka, mass * rate * damping, weight * force.Real, weight * force.Imaginary]);
            }
        }

        WaveMatrix[] missed = Array.FindAll(matrices, matrix => !matrix.Meets(tolerance));
        return (
            [.. job.Names.Select((_, i) => matrices[0][i, i].AddedMass)],
            missed.Max(matrix => (double?)job.Pairs.Max(pair => matrix[pair.I, pair.J].ErrorEstimate)), missed.FirstOrDefault()?.Degree ?? 0);
    }

    private sealed record Job(NamedLoad[] Loads, (double X, double Y, double Z)? Center, (double Radius, double Density)? Size)
    {
        public string[] Names { get; } = Loads.Length == 0 ? Motions : Array.ConvertAll(Loads, load => load.Name);

        public IEnumerable<(int I, int J)> Pairs => Names.SelectMany((_, i) => Names.Select((_, j) => (i, j)));

        public Cell[] Cells(int i, int j, double value, double error, int degree) =>
            [i + 1, j + 1, value, Cell.Bound(error), Size is null ? "1" : Units[Loads.Length == 0 ? (i / 3) + (j / 3) : 0], degree, Names[i],
                Names[j]];
    }
}
