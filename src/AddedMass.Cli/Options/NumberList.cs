using System.Globalization;

namespace AddedMass.Cli;

/// <summary>Numbers and ranges START:STOP:STEP, separated by commas. A range includes its stop if a step lands on it.</summary>
internal static class NumberList
{
    public const int MaxCount = 100_000;

    public static double[] Parse(string name, string text)
    {
        var values = new List<double>();
        foreach (string item in text.Split(','))
        {
            if (item.Contains(':', StringComparison.Ordinal))
            {
                values.AddRange(Range(name, item));
            }
            else
            {
                values.Add(
                    Setting.TryNumber(item, out double value)
                        ? value
                        : throw Setting.Wrong(name, item, "a number, or a range START:STOP:STEP"));
            }

            if (values.Count > MaxCount)
            {
                throw TooMany(name, text);
            }
        }

        return [.. values];
    }

    /// <summary>Decimal arithmetic makes 0.1:0.3:0.1 end on 0.3, as it was typed.</summary>
    private static IEnumerable<double> Range(string name, string item)
    {
        decimal?[] parts = Array.ConvertAll(
            item.Split(':'), part =>
                decimal.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) && Math.Abs(value) < 1e15m
                ? value
                : (decimal?)null);
        if (parts is not [{ } start, { } stop, { } step] || step <= 0 || stop < start || (step > stop - start && stop > start))
        {
            throw Setting.Wrong(name, item, "START:STOP:STEP, with STOP at least START and a STEP above 0 that fits between them");
        }

        return stop - start >= step * MaxCount
            ? throw TooMany(name, item)
            : Enumerable.Range(0, (int)((stop - start) / step) + 1)
                .Select(i => double.Parse((start + (i * step)).ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture));
    }

    private static InputException TooMany(string name, string text) => Setting.Wrong(name, text, Invariant($"at most {MaxCount} values"));
}
