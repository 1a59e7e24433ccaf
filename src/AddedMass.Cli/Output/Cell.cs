using System.Globalization;

namespace AddedMass.Cli;

/// <summary>A value in a row: a number, text, or nothing.</summary>
internal readonly struct Cell
{
    private Cell(string content, bool isText)
    {
        Content = content;
        IsText = isText;
    }

    /// <summary>The cell as printed, or null for nothing. A number has the fewest digits that read back as the same double.</summary>
    public string? Content { get; }

    public bool IsText { get; }

    public bool IsInfinite => !IsText && Content is ("inf" or "-inf");

    public static implicit operator Cell(string text) => new(text, isText: true);

    public static implicit operator Cell(int value) => new(value.ToString(CultureInfo.InvariantCulture), isText: false);

    public static implicit operator Cell(double? value) => value is { } number ? new(Format(number), isText: false) : default;

    /// <summary>An error bound, rounded up to two digits.</summary>
    public static double Bound(double error)
    {
        double rounded = double.Parse(error.ToString("e1", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return rounded >= error ? rounded : Bound(rounded + (0.9 * Math.Pow(10, Math.Floor(Math.Log10(error)) - 1)));
    }

    public static string Format(double value, string? format = null) =>
        double.IsInfinity(value)
            ? (value > 0 ? "inf" : "-inf")
            : (value + 0).ToString(format, CultureInfo.InvariantCulture).Replace('E', 'e');
}
