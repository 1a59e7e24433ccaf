using System.CommandLine;

namespace AddedMass.Cli;

internal sealed class MatrixCommand : ToolCommand
{
    private static readonly string[] Motions = ["surge", "sway", "heave", "roll", "pitch", "yaw"];
    private static readonly string[] Units = ["kg", "kg m", "kg m^2"];

    private readonly LoadSettings _loads;
    private readonly SeriesSettings _series;
    private readonly SizeSettings _size;
    private readonly Option<string> _tolerance, _center;

    public MatrixCommand()
        : base("matrix", "The added-mass matrix of any loads or, with none, the 6×6 matrix of the rigid body.")
    {
        _loads = new(this);
        _series = new(this, degreeIsRequired: false);
        _size = new(this);
        _tolerance = Has(Setting.Text("--tolerance", "T", "The absolute error to aim for, in A/(⅔πρR³). Default: 1e-12."));
        _center = Has(Shared.Center());
    }

    protected override void Run(Call call)
    {
        SeriesOptions series = _series.Read(call.Parsed) with { Tolerance = call.Parsed.Positive(_tolerance) };
        FrequencyLimit limit = _loads.Limit(call.Parsed);
        NamedLoad[] loads = _loads.All(call.Parsed, series.Method);
        (double Radius, double Density)? size = _size.Read(call);
        (double X, double Y, double Z)? center = call.Parsed.Point(_center);
        bool rigid = loads.Length == 0;
        if (!rigid && center is not null)
        {
            throw new InputException("--center is for the rigid-body matrix; leave out --mode and --load, or leave out --center.");
        }

        AddedMassResult[,] matrix = rigid
            ? Hemisphere.RigidBodyMatrix(limit, center ?? default, series, call.Execution(0, 1))
            : Hemisphere.Matrix([.. loads.Select(load => load.Load)], limit, series, call.Execution(0, 1));
        string[] names = rigid ? Motions : [.. loads.Select(load => load.Name)];
        RowWriter rows = call.Rows("i", "j", "added_mass", "error_estimate", "unit", "degree", "load_i", "load_j");
        for (int i = 0; i < names.Length; i++)
        {
            for (int j = 0; j < names.Length; j++)
            {
                AddedMassResult entry = size is var (radius, density) ? matrix[i, j].InKilograms(radius, density) : matrix[i, j];
                string unit = size is null ? "1" : Units[rigid ? (i / 3) + (j / 3) : 0];
                rows.Row(i + 1, j + 1, entry.Value, Cell.Bound(entry.ErrorEstimate), unit, entry.Degree, names[i], names[j]);
            }
        }

        foreach (NamedLoad load in loads.Where((_, i) => matrix[i, i].Value == 0))
        {
            LoadSettings.Warn(call, load, consequence: null);
        }

        if (matrix.Cast<AddedMassResult>().Where(entry => !entry.ToleranceMet).ToArray() is [_, ..] missed)
        {
            string worst = Cell.Format(Cell.Bound(missed.Max(entry => entry.ErrorEstimate)));
            call.Warn(
                Invariant($"the tolerance {Cell.Format(series.Tolerance ?? 1e-12)} is not met: the error estimate reaches {worst} at degree {missed[0].Degree}."));
        }
    }
}
