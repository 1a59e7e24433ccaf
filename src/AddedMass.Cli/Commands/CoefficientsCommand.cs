using System.CommandLine;

namespace AddedMass.Cli;

internal sealed class CoefficientsCommand : ToolCommand
{
    /// <summary>The coefficients are held in memory, and printed.</summary>
    private const int MostExact = 100_000_000;

    private const int RowsPerReport = 65_536;

    private readonly LoadSettings _load;
    private readonly SeriesSettings _series;
    private readonly Option<string> _norm, _maxOrder;

    public CoefficientsCommand()
        : base("coefficients", "The coefficients a_nm and b_nm of the potential, for the orders that the load has.")
    {
        _load = new(this);
        _series = new(this, degreeIsRequired: true);
        _norm = Has(Shared.Norm());
        _maxOrder = Has(Setting.Text("--max-order", "M", "The last order to compute. Default: all that the load has."));
    }

    protected override void Run(Call call)
    {
        SeriesOptions series = _series.Read(call.Parsed, MostExact);
        int degree = series.Degree!.Value;
        var normalization = (Normalization)(call.Parsed.Choice(_norm) ?? 0);
        NamedLoad load = _load.One(call.Parsed, series.Method);
        HarmonicCoefficients potential = Hemisphere.Coefficients(
            load.Load, _load.Limit(call.Parsed), degree, series.Method, call.Parsed.Integer(_maxOrder, 0, degree), call.Execution(0, 2));
        LoadSettings.WarnIfRough(call, load, "its coefficients carry an error from the grid");

        RowWriter rows = call.Rows("n", "m", "a", "b");
        double[] a = new double[degree + 1], b = new double[degree + 1];
        IProgress<double> printing = call.Progress.Step(1, 2);
        int? underflow = null;
        for (int order = potential.MinOrder; order <= potential.MaxOrder; order++)
        {
            ReadOnlySpan<double> cosine = potential.Cosine(order), sine = potential.Sine(order);
            if (!cosine.ContainsAnyExcept(0) && !sine.ContainsAnyExcept(0) && !IsOrderOf(load.Load, order))
            {
                continue;
            }

            potential.CopyOrder(order, normalization, a, b);
            for (int i = 0; i < cosine.Length; i++)
            {
                rows.Row(order + i, order, a[i], b[i]);
                underflow ??= (cosine[i] != 0 && !double.IsNormal(a[i])) || (sine[i] != 0 && !double.IsNormal(b[i])) ? order : null;
                if (i % RowsPerReport == 0)
                {
                    printing.Report(
                        (order - potential.MinOrder + ((double)i / cosine.Length)) / (potential.MaxOrder - potential.MinOrder + 1));
                }
            }
        }

        if (underflow is not null)
        {
            call.Warn(
                Invariant($"from order {underflow} some coefficients are below the range of a double and lose their digits; use --norm 4pi."));
        }
    }

    /// <summary>A translation's order is printed even at a degree so low that all its coefficients are 0.</summary>
    private static bool IsOrderOf(ILoad load, int order) => load is Mode && LoadProfile.Measure(load).MaxOrder == order;
}
