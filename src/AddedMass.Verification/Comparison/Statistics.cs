using System.Globalization;

namespace AddedMass.Verification;

internal static class Statistics
{
    public static double Rms(IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));

    /// <summary>The number with the fewest digits within a distance of a value.</summary>
    public static double Simplest(double value, double distance) => Math.Abs(value) <= distance ? 0 : Enumerable.Range(1, 17)
        .Select(digits => double.Parse(value.ToString(Invariant($"G{digits}"), CultureInfo.InvariantCulture), CultureInfo.InvariantCulture))
        .FirstOrDefault(rounded => Math.Abs(rounded - value) <= distance, value);

    /// <summary>NaN for no values.</summary>
    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted.Length == 0 ? double.NaN : (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }
}
