namespace AddedMass.Verification;

/// <summary>The largest error of a spike, and whether the spike straddles the first irregular frequency of its mode.</summary>
internal readonly record struct Spike(ComparedValue Peak, bool IsAtFirst)
{
    public bool IsIrregular => IsAtFirst || Peak.Ka > Spikes.FirstIrregular(Peak);
}

/// <summary>
/// Finds the narrow peaks of error that a boundary-element solver has at the eigenfrequencies of the water inside the body.
/// </summary>
internal static class Spikes
{
    public const double FirstInHeave = 2.56, FirstInSurge = 3.92;

    /// <summary>A spike is this many times the usual scatter of its neighbours, and at least this large.</summary>
    private const double Prominence = 4, Least = 2e-3;

    /// <summary>How far a coarse mesh moves an irregular frequency.</summary>
    private const double Shift = 1.06;

    /// <summary>The neighbours on each side.</summary>
    private const int Reach = 6;

    /// <summary>The spikes of a curve, by ascending frequency.</summary>
    public static IEnumerable<Spike> Find(Curve curve)
    {
        ComparedValue[] values = [.. curve.Values.Where(value => !value.IsLimit)];
        Range Around(int i) => Math.Max(0, i - Reach)..Math.Min(values.Length, i + Reach + 1);
        double[] levels = [.. values.Select((_, i) => Statistics.Median(values[Around(i)].Select(value => value.Error)))];
        double[] heights = [.. values.Select((value, i) => Math.Abs(value.Error - levels[i]))];
        double first = FirstIrregular(curve.Values[0]);
        for (int i = 0; values.Length >= 5 && i < values.Length; i++)
        {
            // The scatter is that of the steps, so that a steady slope or the flanks of the spike do not hide it.
            ComparedValue[] near = values[Around(i)];
            double ka = values[i].Ka,
                scatter = Statistics.Median(near.Zip(near.Skip(1), (before, after) => Math.Abs(after.Error - before.Error)));
            bool nearest = !near.Any(other => (other.Ka - ka) * (other.Ka - first) < 0) && Math.Abs(ka - first) < 1;
            bool atFirst = Math.Abs(Math.Log(ka / first)) < Math.Log(Shift) || (nearest && near[0].Ka < first * Shift && near[^1].Ka > first / Shift);

            // A resonance has a lobe of each sign, and only the higher one is reported.
            bool highest = near.Zip(heights[Around(i)]).All(other => other.Second <= heights[i] || Math.Abs(other.First.Ka - ka) >= 1);

            // The error jumps up and comes back: on each side the next value, or one within a small range, has lost most of it.
            bool Returns(int side) => i + side < 0 || i + side == values.Length
                ? atFirst
                : Enumerable.Range(1, Reach).Select(step => i + (side * step)).TakeWhile(j => j >= 0 && j < values.Length)
                    .TakeWhile(j => j == i + side || Math.Abs(values[j].Ka - ka) < 0.25 * ka)
                    .Any(j => (values[j].Error - levels[i]) / (values[i].Error - levels[i]) < 0.4);
            bool worse = Math.Abs(values[i].Error) > Math.Abs(levels[i]);
            if (highest && worse && heights[i] > Math.Max(Least, Prominence * scatter) && Returns(-1) && Returns(1))
            {
                yield return new(values[i], atFirst);
            }
        }
    }

    /// <summary>Whether a curve has spikes, but none at its first irregular frequency although it has a value there. A lid then removed it.</summary>
    public static bool BeginLate(Curve curve) => Find(curve).Where(spike => spike.IsIrregular).ToArray() is [{ Peak: var peak }, ..]
        && peak.Ka > FirstIrregular(peak) + 1 && curve.Values.Any(value => Math.Abs((value.Ka / FirstIrregular(peak)) - 1) < 0.03);

    /// <summary>The first irregular frequency of a value's mode.</summary>
    public static double FirstIrregular(ComparedValue value) => value.Meaning.HeaveShare != 0 ? FirstInHeave : FirstInSurge;
}
