using System.CommandLine;

namespace AddedMass.Cli;

/// <summary>The frequencies, the depth and the gravity of a command that may take a --limit instead.</summary>
internal sealed class SeaSettings
{
    private readonly FrequencySettings _frequencies;
    private readonly Option<string> _depth = Shared.Depth(), _gravity = Shared.Gravity();

    private readonly Option<string> _heading =
        Setting.Text("--heading", "DEGREES", "The direction in which the wave travels, from +x towards +y. Default: 0.");

    public SeaSettings(Command command)
    {
        _frequencies = new(command);
        Array.ForEach([_depth, _gravity, _heading], command.Add);
    }

    public Option<string> HeadingOption => _heading;

    /// <summary>Whether frequencies are given in place of a limit. Refuses the options of the one with the other.</summary>
    public bool IsGiven(ParseResult parsed, Option<string> limit, SeriesSettings series) =>
        parsed.OneOf("the frequency", [limit, .. _frequencies.All]) != limit
            ? !series.IsGiven(parsed) ? true
                : throw new InputException("--degree and --method belong to --limit; with --ka the series is chosen for full accuracy.")
            : Array.Find([_depth, _gravity, _heading], option => parsed.GetValue(option) is not null) is { } stray
                ? throw new InputException($"{stray.Name} needs --ka; the limits are --ka 0 and --ka inf.")
                : false;

    public (Sea[] Seas, double[] Omega, double Gravity, double Heading) Read(Call call, double? radius)
    {
        double gravity = Shared.ReadGravity(call, _gravity, radius), depth = call.Parsed.Depth(_depth, radius) ?? double.PositiveInfinity;
        Frequencies frequencies = _frequencies.Read(call.Parsed, radius, gravity, depth);
        return (
            Array.ConvertAll(frequencies.Ka, ka => new Sea(ka, depth)), frequencies.Omega, gravity, call.Parsed.Number(_heading, -360, 360) ?? 0);
    }
}
