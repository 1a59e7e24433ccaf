using System.CommandLine;

namespace AddedMass.Cli;

internal sealed class LegendreCommand : ToolCommand
{
    /// <summary>The table is held in memory, at 16 bytes for each row.</summary>
    private const int MaxRows = 50_000_000;

    private readonly Option<string> _degree, _order, _theta, _norm;
    private readonly Option<bool> _phase, _all;

    public LegendreCommand()
        : base("legendre", "The associated Legendre function P_n^m(cos θ) and its derivative in θ.")
    {
        _degree = Has(Setting.Text("--degree", "N", "The degree.", required: true));
        _order = Has(Setting.Text("--order", "M", "The order, from 0 to the degree.", required: true));
        _theta = Has(
            Setting.Text(
                "--theta", "T", "The colatitude in radians, from 0 to π; also a list, or a range START:STOP:STEP.", required: true));
        _norm = Has(Shared.Norm());
        _phase = Has(Setting.Flag("--condon-shortley", "Include the factor (−1)^m."));
        _all = Has(Setting.Flag("--all", "Print every degree from the order up."));
    }

    protected override void Run(Call call)
    {
        int degree = call.Parsed.Integer(_degree, 0, AssociatedLegendre.MaxDegree)!.Value;
        int order = call.Parsed.Integer(_order, 0, degree)!.Value;
        var normalization = (Normalization)(call.Parsed.Choice(_norm) ?? 0);
        double[] angles = NumberList.Parse(_theta.Name, call.Parsed.GetRequiredValue(_theta));
        if (Array.FindIndex(angles, theta => theta is < 0 or > Math.PI) is >= 0 and int wrong)
        {
            throw Setting.Wrong(_theta.Name, Cell.Format(angles[wrong]), Invariant($"from 0 to π = {Math.PI}"));
        }

        int first = call.Parsed.GetValue(_all) ? order : degree;
        long count = (degree - first + 1L) * angles.Length;
        if (count > MaxRows)
        {
            throw new InputException(
                Invariant($"the table would have {count} rows and need {count * 16e-9:0.#} GB; it may have at most {MaxRows}."));
        }

        double[] values = new double[count], slopes = new double[count];
        if (first < degree)
        {
            AssociatedLegendre.Table(
                degree, order, angles, values, slopes, normalization, call.Parsed.GetValue(_phase), call.Execution(0, 1));
        }
        else
        {
            AssociatedLegendre.Evaluate(
                degree, order, angles, values, slopes, normalization, call.Parsed.GetValue(_phase), call.Execution(0, 1));
        }

        RowWriter rows = call.Rows("n", "m", "theta", "value", "dtheta");
        for (int i = 0; i < count; i++)
        {
            rows.Row(first + (i / angles.Length), order, angles[i % angles.Length], values[i], slopes[i]);
        }
    }
}
