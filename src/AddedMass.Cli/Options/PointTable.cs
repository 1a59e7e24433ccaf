namespace AddedMass.Cli;

/// <summary>A table of points, read a batch at a time so that memory does not grow with it. X, Y and Z are in radii.</summary>
internal sealed class PointTable(Stream input, string source, double radius, ProgressBar progress)
{
    public const int Batch = 16_384;

    private readonly TableReader _table = new(LineReader.Read(input, source), source, TableSchema.Points);
    private readonly double[] _x = new double[Batch], _y = new double[Batch], _z = new double[Batch];
    private readonly (double, double, double)[] _given = new (double, double, double)[Batch];
    private int _count;

    /// <summary>In the unit of the table.</summary>
    public double Radius => radius;

    public ReadOnlySpan<double> X => _x.AsSpan(0, _count);

    public ReadOnlySpan<double> Y => _y.AsSpan(0, _count);

    public ReadOnlySpan<double> Z => _z.AsSpan(0, _count);

    public (double X, double Y, double Z) Given(int index) => _given[index];

    /// <summary>Reads the next batch, if there is one. A point that has a fault is an error that names its line.</summary>
    public bool Read(Func<double, double, double, string?> faultOf)
    {
        if (_count > 0 && input.CanSeek && input.Length > 0)
        {
            progress.Report((double)input.Position / input.Length);
        }

        Span<double?> row = stackalloc double?[3];
        for (_count = 0; _count < Batch && _table.Read(row); _count++)
        {
            _x[_count] = row[0] ?? throw _table.Error("x is empty; it must be a number.");
            _y[_count] = row[1] ?? throw _table.Error("y is empty; it must be a number.");
            _z[_count] = row[2] ?? throw _table.Error("z is empty; it must be a number.");
            _given[_count] = (_x[_count], _y[_count], _z[_count]);
            (_x[_count], _y[_count], _z[_count]) = (_x[_count] / radius, _y[_count] / radius, _z[_count] / radius);
            if (faultOf(_x[_count], _y[_count], _z[_count]) is { } fault)
            {
                throw _table.Error($"{(radius == 1 ? "" : "in radii, ")}the point {fault}.");
            }
        }

        return _count > 0;
    }
}
