using System.CommandLine;

namespace AddedMass.Cli;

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
            call.Remark(
                radius is null ? "Assumed a radius of 1 m." : Invariant($"Assumed a density of {Conditions.DefaultDensity} kg/m³."));
        }

        return (radius ?? density) is null ? null : (radius ?? 1, density ?? Conditions.DefaultDensity);
    }
}
