namespace AddedMass.Cli;

/// <summary>
/// Finds the layers of a function of the height that are too thin for sampling. Boxes are halved until interval arithmetic shows
/// that the function changes little in each, which holds whatever lies between the samples.
/// </summary>
internal static class Layers
{
    /// <summary>Sampling sees what changes over more than this.</summary>
    private const double Thin = 5e-5;

    /// <summary>The rounding of a height blurs anything thinner.</summary>
    private const double Thinnest = 1e-14;

    /// <summary>The heights where it changes fastest, or null if it has a spike that is too thin to resolve, or the ranges run out.</summary>
    /// <param name="range">The function's range over some heights, or null once the work for a formula is spent.</param>
    public static List<double>? Find(Func<Interval, Interval?> range)
    {
        double[] sizes = [.. Enumerable.Range(0, 15).Select(i => range(-(i + 0.618) / 15)?.Abs.High ?? 0).Where(double.IsFinite).Order()];
        double typical = sizes.Length == 0 ? 0 : sizes[sizes.Length / 2], largest = 1e-300;
        List<(Interval Z, double Slope)> thin = [];
        for (var open = new Queue<Interval>([new(-1, 0)]); open.TryDequeue(out Interval z);)
        {
            if (range(z) is not { } values)
            {
                return null;
            }

            double width = z.High - z.Low, change = values.High - values.Low, least = values.Abs.Low;
            largest = double.IsFinite(least) ? Math.Max(largest, least) : largest;
            bool calm = !(change > Math.Max(least, Math.Max(typical / 2, largest / 1000)));
            if (!calm && width > Thinnest)
            {
                open.Enqueue(z with { High = z.Middle });
                open.Enqueue(z with { Low = z.Middle });
            }
            else if (!calm && double.IsFinite(change) && IsSpike(range, z, values))
            {
                return null;
            }
            else if (width < Thin && double.IsFinite(change))
            {
                thin.Add((z, change / width));
            }
        }

        // The steepest box of a layer stands for those around it. The kernel looks closely at both ends anyway.
        List<(double Height, double Reach)> found = [(-1, 0), (0, 0)];
        foreach ((Interval z, _) in thin.Where(box => box.Slope > 0).OrderByDescending(box => box.Slope))
        {
            double reach = 16 * (z.High - z.Low);
            if (found.Count <= PiecewiseLoad.MaxBreaks + 2
                && !found.Exists(other => Math.Abs(other.Height - z.Middle) < Math.Max(reach, other.Reach)))
            {
                found.Add((z.Middle, reach));
            }
        }

        return [.. found.Skip(2).Select(layer => layer.Height)];
    }

    /// <summary>Whether the range of a box stands far out of those on either side. That of a jump does not.</summary>
    private static bool IsSpike(Func<Interval, Interval?> range, Interval z, Interval values)
    {
        Interval Beside(double shift) => range((z + shift).Within(-1, 0)) ?? double.NaN;
        Interval around = Beside(-4 * Thinnest).Union(Beside(4 * Thinnest));
        return 2 * Math.Max(values.High - around.High, around.Low - values.Low) > values.High - values.Low;
    }
}
