using System.CommandLine;

namespace AddedMass.Cli;

/// <summary>The options that several commands have. The choices of each are in the order of its enumeration.</summary>
internal static class Shared
{
    public static Option<string> Limit(bool required = true) =>
        Setting.Text("--limit", "low|high", "The frequency limit: Ka → 0 or Ka → ∞.", required);

    public static Option<string> Norm() =>
        Setting.Text("--norm", "none|4pi|ortho|schmidt", "The normalisation of the Legendre functions. Default: none.");

    public static Option<string> Radius(bool required = false) => Setting.Text("--radius", "R", "The radius in m.", required);

    public static Option<string> Density() =>
        Setting.Text("--density", "RHO", Invariant($"The density of the water in kg/m³. Default: {Conditions.DefaultDensity}."));

    public static Option<string> Gravity() =>
        Setting.Text("--gravity", "G", Invariant($"Gravity in m/s². Default: {Conditions.DefaultGravity}."));

    public static Option<string> Depth() => Setting.Text("--depth", "D", "The depth of the water in radii, or in m with --radius. Default: deep.");

    /// <summary>Says so if results depend on an assumed gravity.</summary>
    public static double ReadGravity(Call call, Option<string> option, double? radius)
    {
        if (radius is not null && call.Parsed.GetValue(option) is null)
        {
            call.Remark(Invariant($"Assumed a gravity of {Conditions.DefaultGravity} m/s²."));
        }

        return call.Parsed.Positive(option) ?? Conditions.DefaultGravity;
    }

    /// <summary>A density that asks for further, dimensional columns.</summary>
    public static double? ReadDensity(Call call, Option<string> option, double? radius) =>
        call.Parsed.Positive(option) is var density && density is not null && radius is null
            ? throw new InputException($"{option.Name} needs --radius.") : density;

    public static Option<string> Center() =>
        Setting.Text("--center", "X,Y,Z", "The point that rotations are about, from the centre of the sphere. Default: 0,0,0.");

    public static Option<string> Plot(string what) => Setting.Text("--plot", "FILE.svg", $"Draw {what}.");

    public static string Name(this FrequencyLimit limit) => limit == FrequencyLimit.Low ? "low" : "high";
}
