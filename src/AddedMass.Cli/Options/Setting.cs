using System.CommandLine;
using System.Globalization;

namespace AddedMass.Cli;

/// <summary>Makes options, and reads their text with errors that name the value and what is allowed.</summary>
internal static class Setting
{
    public static Option<string> Text(string name, string placeholder, string description, bool required = false) =>
        new(name) { HelpName = placeholder, Description = description, Required = required };

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    public static InputException Wrong(string name, string text, string allowed) =>
        new($"{name} is {InputException.Quote(text)}; it must be {allowed}.");

    /// <summary>A whole number, also as 1e6 or 1_000_000.</summary>
    public static int ToInteger(string name, string text, int least, int most) =>
        TryNumber(text.Replace("_", "", StringComparison.Ordinal), out double value) && double.IsInteger(value) && value >= least
            && value <= most
            ? (int)value
            : throw Wrong(name, text, Invariant($"a whole number from {least} to {most}"));

    public static int? Integer(this ParseResult parsed, Option<string> option, int least, int most) =>
        parsed.GetValue(option) is { } text ? ToInteger(option.Name, text, least, most) : null;

    /// <summary>The bounds keep products of a few such values, such as ρR⁵, inside the range of a double.</summary>
    public static double? Positive(this ParseResult parsed, Option<string> option) => parsed.GetValue(option) is not { } text ? null
        : TryNumber(text, out double value) && value is >= 1e-30 and <= 1e30 ? value
        : throw Wrong(option.Name, text, "a positive number, from 1e-30 to 1e30");

    public static double? Number(this ParseResult parsed, Option<string> option, double least, double most) =>
        parsed.GetValue(option) is not { } text ? null
        : TryNumber(text, out double value) && value >= least && value <= most ? value
        : throw Wrong(option.Name, text, Invariant($"a number from {least:G12} to {most:G12}"));

    /// <summary>A depth in radii, from one that is in metres if there is a radius. "inf" is deep water.</summary>
    public static double? Depth(this ParseResult parsed, Option<string> option, double? radius) => parsed.GetValue(option) is not { } text ? null
        : TryNumber(text, out double value) && Conditions.InRadii(value, radius ?? 1) is >= Waves.MinDepth and double depth ? depth
        : throw Wrong(
            option.Name, text, Invariant(
                $"at least {Waves.MinDepth} radii{(radius is null ? "" : Invariant($", which is {Waves.MinDepth * radius:G12} m"))}, or inf"));

    public static (double X, double Y, double Z)? Point(this ParseResult parsed, Option<string> option) =>
        parsed.Coordinates(option, 3) is [double x, double y, double z] ? (x, y, z) : null;

    public static double[]? Coordinates(this ParseResult parsed, Option<string> option, int count)
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return null;
        }

        double[] values = Array.ConvertAll(text.Split(','), part => TryNumber(part, out double value) ? value : double.NaN);
        return values.Length == count && values.All(value => Math.Abs(value) <= 1e30)
            ? values
            : throw Wrong(option.Name, text, $"{(count == 3 ? "three numbers X,Y,Z" : "two numbers X,Y")} of size at most 1e30");
    }

    /// <summary>The position of the option's value among the choices that its placeholder lists, as in "low|high".</summary>
    public static int? Choice(this ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return null;
        }

        string[] choices = option.HelpName!.Split('|');
        int index = Array.FindIndex(choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? index : throw Wrong(option.Name, text, "one of " + string.Join(", ", choices));
    }

    /// <summary>The one option that is given, of several that exclude each other.</summary>
    public static Option<string> OneOf(this ParseResult parsed, string what, params Option<string>[] options) =>
        Array.FindAll(options, option => parsed.GetValue(option) is not null) is [{ } only]
            ? only
            : throw new InputException(
                $"give {what} by exactly one of {string.Join(", ", options[..^1].Select(option => option.Name))} and {options[^1].Name}.");

    public static bool TryNumber(string text, out double value)
    {
        bool infinite = text.Trim().Equals("inf", StringComparison.OrdinalIgnoreCase);
        value = double.PositiveInfinity;
        return infinite || (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && !double.IsNaN(value));
    }
}
