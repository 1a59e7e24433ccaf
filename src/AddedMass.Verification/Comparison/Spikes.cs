namespace AddedMass.Verification;

/// <summary>
/// Finds the narrow peaks of error that a boundary-element solver has at the eigenfrequencies of the water inside the body.
/// </summary>
internal static class Spikes
{
    public const double FirstInHeave = 2.56, FirstInSurge = 3.92;

    /// <summary>A spike is this many times the usual scatter of its neighbours, and at least this large.</summary>
    private const double Prominence = 4, Least = 2e-3;

    /// <summary>The neighbours on each side.</summary>
    private const int Reach = 6;

    /// <summary>The value with the largest error in each spike, by ascending frequency.</summary>
    public static IEnumerable<ComparedValue> Find(Curve curve)
    {
        ComparedValue[] values = [.. curve.Values.Where(value => value.Ka is > 0 and < double.PositiveInfinity)];
        Range Around(int i) => Math.Max(0, i - Reach)..Math.Min(values.Length, i + Reach + 1);
        double[] levels = [.. values.Select((_, i) => Statistics.Median(values[Around(i)].Select(value => value.Error)))];
        double[] heights = [.. values.Select((value, i) => Math.Abs(value.Error - levels[i]))];
        for (int i = 0; values.Length >= 5 && i < values.Length; i++)
        {
            // The scatter is that of the steps, so that a steady slope or the flanks of the spike do not hide it.
            ComparedValue[] near = values[Around(i)];
            double scatter = Statistics.Median(near.Zip(near.Skip(1), (first, second) => Math.Abs(second.Error - first.Error)));

            // A resonance has a lobe of each sign, and only the higher one is reported.
            bool highest =
                near.Zip(heights[Around(i)]).All(other => other.Second <= heights[i] || Math.Abs(other.First.Ka - values[i].Ka) >= 1);
            bool diesAway = Math.Min(Math.Abs(near[0].Error - levels[i]), Math.Abs(near[^1].Error - levels[i])) < heights[i] / 3;
            if (highest && diesAway && heights[i] > Math.Max(Least, Prominence * scatter))
            {
                yield return values[i];
            }
        }
    }

    /// <summary>The first irregular frequency of a curve's mode.</summary>
    public static double FirstIrregular(Curve curve) => curve.Values[0].Observation.HeaveShare != 0 ? FirstInHeave : FirstInSurge;
}
