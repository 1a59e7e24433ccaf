using System.CommandLine;

namespace AddedMass.Cli;

/// <summary>--degree and --method.</summary>
internal sealed class SeriesSettings
{
    private readonly Option<string> _degree;
    private readonly Option<string> _method =
        Setting.Text(
            "--method",
            "quadrature|exact|auto",
            "The route. auto takes loads that are smooth, or break along latitudes, in O(N) time, and exact takes polynomials with no quadrature. Default: auto.");

    public SeriesSettings(Command command, bool degreeIsRequired)
    {
        _degree = Setting.Text(
            "--degree",
            "N",
            "The degree at which to cut the series." + (degreeIsRequired ? "" : " Default: as high as the accuracy needs."),
            degreeIsRequired);
        command.Add(_degree);
        command.Add(_method);
    }

    /// <summary>What to add to a warning that digits are lost.</summary>
    public static string Advice(SeriesOptions series) =>
        series.Method == SeriesMethod.Quadrature ? "; --method auto keeps them for a smooth load" : "";

    public bool IsGiven(ParseResult parsed) => (parsed.GetValue(_degree) ?? parsed.GetValue(_method)) is not null;

    public SeriesOptions Read(ParseResult parsed)
    {
        SeriesMethod method = (SeriesMethod?)parsed.Choice(_method) ?? SeriesMethod.Auto;
        return new()
        {
            Method = method,
            Degree = parsed.Integer(_degree, 0, method == SeriesMethod.Quadrature ? AssociatedLegendre.MaxDegree : HarmonicCoefficients.DegreeLimit)
        };
    }
}
