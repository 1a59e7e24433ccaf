using System.CommandLine;

namespace AddedMass.Cli;

internal sealed class LegendreCommand : ToolCommand
{
    /// <summary>The table is held in memory, at 16 bytes for each row.</summary>
    private const int MaxRows = 50_000_000;

    private readonly Option<string> _degree, _order, _theta, _mu, _norm;
    private readonly Option<bool> _phase, _all;

    public LegendreCommand()
        : base("legendre", "The associated Legendre function P_n^m(cos θ) and its derivative in θ.")
    {
        _degree = Has(Setting.Text("--degree", "N", "The degree.", required: true));
        _order = Has(Setting.Text("--order", "M", "The order, from minus the degree to the degree.", required: true));
        _theta = Has(Setting.Text("--theta", "T", "The colatitude in radians, from 0 to π; also a list, or a range START:STOP:STEP."));
        _mu = Has(Setting.Text("--mu", "MU", "Instead of --theta: cos θ, from −1 to 1; also a list or a range."));
        _norm = Has(Shared.Norm());
        _phase = Has(Setting.Flag("--condon-shortley", "Include the factor (−1)^m."));
        _all = Has(Setting.Flag("--all", "Print every degree from the order up."));
    }

    private delegate void Computation(
        int degree, int order, ReadOnlySpan<double> points, Span<double> values, Span<double> slopes,
            Normalization norm, bool phase, ExecutionOptions options);

    protected override void Run(Call call)
    {
        int degree = call.Parsed.Integer(_degree, 0, AssociatedLegendre.MaxDegree)!.Value;
        int order = call.Parsed.Integer(_order, -degree, degree)!.Value;
        var normalization = (Normalization)(call.Parsed.Choice(_norm) ?? 0);
        Option<string> option = call.Parsed.OneOf("the points", _theta, _mu);
        bool cosines = option == _mu;
        double[] points = NumberList.Parse(option.Name, call.Parsed.GetRequiredValue(option));

        // As in the library, an angle may miss its pole by four ulps of π.
        if (Array.FindIndex(
            points, point => cosines ? Math.Abs(point) > 1 : Math.Abs(point - Math.Clamp(point, 0, Math.PI)) > 1.777e-15) is >= 0 and int wrong)
        {
            throw Setting.Wrong(option.Name, Cell.Format(points[wrong]), cosines ? "from -1 to 1" : Invariant($"from 0 to π = {Math.PI}"));
        }

        int first = call.Parsed.GetValue(_all) ? Math.Abs(order) : degree;
        long count = (degree - first + 1L) * points.Length;
        if (count > MaxRows)
        {
            throw new InputException(
                Invariant($"the table would have {count} rows and need {count * 16e-9:0.#} GB; it may have at most {MaxRows}."));
        }

        double[] values = new double[count], slopes = new double[count];
        Computation compute = (first < degree, cosines) switch
        {
            (true, true) => AssociatedLegendre.TableAtCosines,
            (true, false) => AssociatedLegendre.Table,
            (false, true) => AssociatedLegendre.EvaluateAtCosines,
            _ => AssociatedLegendre.Evaluate,
        };
        compute(degree, order, points, values, slopes, normalization, call.Parsed.GetValue(_phase), call.Execution(0, 1));
        string[] columns = ["n", "m", "theta", "value", "dtheta", "mu"];
        RowWriter rows = call.Rows(cosines ? columns : columns[..^1]);
        for (int i = 0; i < count; i++)
        {
            double point = points[i % points.Length];
            rows.Row(first + (i / points.Length), order, cosines ? Math.Acos(point) : point, values[i], slopes[i], point);
        }
    }
}
