using System.CommandLine;

namespace AddedMass.Cli;

/// <summary>A load, and the user's words for it.</summary>
internal sealed record NamedLoad(string Name, ILoad Load);

/// <summary>--mode and --load, which may be repeated where a command takes several loads, and --limit.</summary>
internal sealed class LoadSettings
{
    private static readonly Mode[] Modes = [Mode.Surge, Mode.Sway, Mode.Heave];

    private readonly Option<string[]> _mode = new("--mode") { HelpName = "surge|sway|heave", Description = "A translation." };
    private readonly Option<string[]> _load =
        new("--load") { HelpName = "FORMULA", Description = "A normal velocity in x, y and z, such as \"x*z\" or \"exp(x+z/2)\"." };

    public LoadSettings(Command command, bool limitIsRequired = true)
    {
        LimitOption = Shared.Limit(limitIsRequired);
        command.Add(_mode);
        command.Add(_load);
        command.Add(LimitOption);
    }

    public Option<string> LimitOption { get; }

    public FrequencyLimit Limit(ParseResult parsed) => (FrequencyLimit)parsed.Choice(LimitOption)!.Value;

    /// <summary>The modes, and then the formulas.</summary>
    public NamedLoad[] All(ParseResult parsed, SeriesMethod method) =>
    [
        .. (parsed.GetValue(_mode) ?? []).Select(ToMode),
        .. (parsed.GetValue(_load) ?? []).Select(text => new NamedLoad(text, ToLoad(FormulaParser.Parse(text), text, method))),
    ];

    public NamedLoad One(ParseResult parsed, SeriesMethod method) =>
        All(parsed, method) is [NamedLoad load]
            ? load
            : throw new InputException("give exactly one load: --mode surge|sway|heave or --load FORMULA.");

    /// <summary>Warns of a load that was never seen, and of a rough one if the command has no error estimate of its own.</summary>
    public static void Warn(Call call, NamedLoad load, LoadKind kind, string? consequence, string advice = "'addedmass matrix' estimates the error")
    {
        string name = InputException.Quote(load.Name);
        if (kind == LoadKind.Zero)
        {
            call.Warn($"the load {name} is 0 at every sample; if it is not 0 everywhere, it is too narrow to be seen.");
        }
        else if (kind == LoadKind.Rough && consequence is not null)
        {
            call.Warn($"the load {name} is not smooth, so {consequence}; {advice}.");
        }
    }

    public static void Warn(Call call, NamedLoad load, string? consequence) =>
        Warn(call, load, LoadProfile.Classify(load.Load, call.Execution()), consequence);

    private static NamedLoad ToMode(string text) =>
        Array.Find(Modes, mode => mode.ToString().Equals(text, StringComparison.OrdinalIgnoreCase)) is { } found
            ? new(found.ToString(), found)
            : throw Setting.Wrong("--mode", text, "one of surge, sway, heave");

    public static ILoad ToLoad(Expression expression, string text, SeriesMethod method) => method != SeriesMethod.Exact
        ? (method == SeriesMethod.Auto ? PolynomialForm.IfFaithful(expression) : null) ?? Switches.Declare(expression)
        : PolynomialForm.Of(expression)
            ?? throw Setting.Wrong(
                "--load", text, Invariant($"a polynomial in x, y and z of degree at most {Polynomial.MaxDegree} for --method exact"));
}
