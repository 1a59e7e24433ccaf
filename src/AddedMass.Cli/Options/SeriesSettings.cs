using System.CommandLine;

namespace AddedMass.Cli;

/// <summary>--degree and --method.</summary>
internal sealed class SeriesSettings
{
    private readonly Option<string> _degree;
    private readonly Option<string> _method =
        Setting.Text("--method", "quadrature|exact", "The route; exact takes polynomial loads in O(N) time. Default: quadrature.");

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

    public SeriesOptions Read(ParseResult parsed, int mostExact = HarmonicCoefficients.DegreeLimit)
    {
        var method = (SeriesMethod)(parsed.Choice(_method) ?? 0);
        return new() { Method = method, Degree = parsed.Integer(_degree, 0, method == SeriesMethod.Exact ? mostExact : AssociatedLegendre.MaxDegree) };
    }
}
