using System.CommandLine;

namespace AddedMass.Cli;

internal sealed class CoefficientsCommand : ToolCommand
{
    /// <summary>Coefficients are computed and printed this many at a time.</summary>
    private const int Window = 65_536;

    private readonly LoadSettings _load;
    private readonly SeriesSettings _series;
    private readonly Option<string> _norm, _maxOrder, _from;

    public CoefficientsCommand()
        : base("coefficients", "The coefficients a_nm and b_nm of the potential, for the orders that the load has.")
    {
        _load = new(this);
        _series = new(this, degreeIsRequired: true);
        _norm = Has(Shared.Norm());
        _maxOrder = Has(Setting.Text("--max-order", "M", "The last order to compute. Default: all that the load has."));
        _from = Has(Setting.Text("--from", "N0", "The first degree to list. Default: 0."));
    }

    protected override void Run(Call call)
    {
        SeriesOptions options = _series.Read(call.Parsed);
        int degree = options.Degree!.Value, from = call.Parsed.Integer(_from, 0, degree) ?? 0;
        var normalization = (Normalization)(call.Parsed.Choice(_norm) ?? 0);
        NamedLoad load = _load.One(call.Parsed, options.Method);
        var series = new PotentialSeries(
            load.Load, _load.Limit(call.Parsed), degree, options.Method, call.Parsed.Integer(_maxOrder, 0, degree), call.Execution(0, 2));
        LoadSettings.Warn(call, load, series.Kind, "its coefficients carry an error from the grid", "error_estimate bounds it");
        if (series.RoundingDegree is { } lost)
        {
            call.Warn(Invariant(
                $"from degree {lost} the coefficients sink into rounding or the grid's error: they are below 1000 times their error_estimate{SeriesSettings.Advice(options)}."));
        }

        RowWriter rows = call.Rows("n", "m", "a", "b", "error_estimate");
        int length = Math.Min(Window, degree - from + 1);
        bool converts = normalization != Normalization.FourPi;
        double[] a = new double[length], b = new double[length], errors = new double[length];
        double[] normalA = converts ? new double[length] : a, normalB = converts ? new double[length] : b;
        IProgress<double> printing = call.Progress.Step(1, 2);
        int? underflow = null;
        var bounds = default(BoundCells);
        foreach ((int index, int order) in series.Orders.Index())
        {
            for (int first = Math.Max(from, order); first <= degree; first += length)
            {
                int count = Math.Min(length, degree - first + 1);
                series.Fill(order, first, a.AsSpan(0, count), b.AsSpan(0, count), normalization, call.Execution());
                series.FillErrorEstimates(order, first, errors.AsSpan(0, count), normalization);
                if (converts)
                {
                    series.Fill(order, first, normalA.AsSpan(0, count), normalB.AsSpan(0, count), options: call.Execution());
                }

                for (int i = 0; i < count; i++)
                {
                    rows.Row(first + i, order, a[i], b[i], errors[i] == 0 ? 0 : bounds.Of(errors[i]));
                    underflow ??= Underflows(normalA[i], a[i]) || Underflows(normalB[i], b[i]) ? order : null;
                }

                printing.Report((index + ((double)(first + count - from) / (degree + 1 - from))) / series.Orders.Count);
            }
        }

        if (underflow is not null)
        {
            call.Warn(
                Invariant($"from order {underflow} some coefficients are below the range of a double and lose their digits; use --norm 4pi."));
        }
    }

    private static bool Underflows(double normalized, double printed) => double.IsNormal(normalized) && !double.IsNormal(printed);

    /// <summary>Neighbouring bounds mostly round up to the same two digits, and formatting them is most of the work of a row.</summary>
    private struct BoundCells
    {
        private double _above, _bound;
        private Cell _cell;

        public Cell Of(double error)
        {
            if (!(error > _above && error <= _bound))
            {
                _cell = _bound = Cell.Bound(error);
                _above = Math.Min(error, _bound - (0.999 * Math.Pow(10, Math.Floor(Math.Log10(error)) - 1)));
            }

            return _cell;
        }
    }
}
