using System.Globalization;
using System.Text.RegularExpressions;

namespace AddedMass.Verification;

/// <summary>Numbers as programs, Fortran and spreadsheets write them. No form has a thousands separator.</summary>
internal static partial class Numbers
{
    /// <summary>Reads a number with a decimal point. NaN, infinities and Fortran's asterisks for an overflow are numbers too.</summary>
    public static bool TryParse(string text, out double value)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return true;
        }

        text = text.Replace('−', '-').Replace('–', '-').ToLowerInvariant();
        value = text is "inf" or "+inf" or "∞" ? double.PositiveInfinity : text is "-inf" or "-∞" ? double.NegativeInfinity : double.NaN;
        if (double.IsInfinity(value) || (text.Length > 2 && text.AsSpan().IndexOfAnyExcept('*') < 0))
        {
            return true;
        }

        // Fortran marks a double's exponent with D, and drops the letter when the exponent has three digits.
        text = BareExponent().Replace(text.Replace('d', 'e'), "$1e$2");
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    /// <summary>As <see cref="TryParse"/>, with either a decimal point or a decimal comma.</summary>
    public static bool TryParseEitherMark(string text, out double value)
    {
        value = double.NaN;
        return !text.EndsWith(',') && TryParse(text.Replace(',', '.'), out value);
    }

    [GeneratedRegex(@"^([+-]?[0-9]*\.[0-9]+)([+-][0-9]{3})$")]
    private static partial Regex BareExponent();
}
