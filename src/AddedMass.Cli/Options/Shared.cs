using System.CommandLine;

namespace AddedMass.Cli;

/// <summary>The options that several commands have. The choices of each are in the order of its enumeration.</summary>
internal static class Shared
{
    public static Option<string> Limit() => Setting.Text("--limit", "low|high", "The frequency limit: Ka → 0 or Ka → ∞.", required: true);

    public static Option<string> Norm() => Setting.Text("--norm", "none|4pi|ortho|schmidt", "The normalisation of the Legendre functions. Default: none.");

    public static Option<string> Radius(bool required = false) => Setting.Text("--radius", "R", "The radius in m.", required);

    public static Option<string> Density() => Setting.Text("--density", "RHO", Invariant($"The density of the water in kg/m³. Default: {Conditions.DefaultDensity}."));

    public static Option<string> Gravity() => Setting.Text("--gravity", "G", Invariant($"Gravity in m/s². Default: {Conditions.DefaultGravity}."));

    public static Option<string> Center() => Setting.Text("--center", "X,Y,Z", "The point that rotations are about, from the centre of the sphere. Default: 0,0,0.");

    public static Option<string> Plot(string what) => Setting.Text("--plot", "FILE.svg", $"Draw {what}.");

    public static string Name(this FrequencyLimit limit) => limit == FrequencyLimit.Low ? "low" : "high";
}

/// <summary>--degree and --method.</summary>
internal sealed class SeriesSettings
{
    private readonly Option<string> _degree;
    private readonly Option<string> _method = Setting.Text("--method", "quadrature|exact", "The route; exact takes polynomial loads in O(N) time. Default: quadrature.");

    public SeriesSettings(Command command, bool degreeIsRequired)
    {
        _degree = Setting.Text("--degree", "N", "The degree at which to cut the series." + (degreeIsRequired ? "" : " Default: as high as the accuracy needs."), degreeIsRequired);
        command.Add(_degree);
        command.Add(_method);
    }

    public SeriesOptions Read(ParseResult parsed, int mostExact = HarmonicCoefficients.DegreeLimit)
    {
        var method = (SeriesMethod)(parsed.Choice(_method) ?? 0);
        return new() { Method = method, Degree = parsed.Integer(_degree, 0, method == SeriesMethod.Exact ? mostExact : AssociatedLegendre.MaxDegree) };
    }
}

/// <summary>--radius and --density, either of which asks for dimensional results.</summary>
internal sealed class SizeSettings
{
    private readonly Option<string> _radius = Shared.Radius(), _density = Shared.Density();

    public SizeSettings(Command command)
    {
        command.Add(_radius);
        command.Add(_density);
    }

    public (double Radius, double Density)? Read(Call call)
    {
        (double? radius, double? density) = (call.Parsed.Positive(_radius), call.Parsed.Positive(_density));
        if (radius.HasValue != density.HasValue)
        {
            call.Remark(radius is null ? "Assumed a radius of 1 m." : Invariant($"Assumed a density of {Conditions.DefaultDensity} kg/m³."));
        }

        return (radius ?? density) is null ? null : (radius ?? 1, density ?? Conditions.DefaultDensity);
    }
}
