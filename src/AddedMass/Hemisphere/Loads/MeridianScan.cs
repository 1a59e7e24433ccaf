using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>
/// Finds the depths at which to cut a load into pieces. One meridian is divided into panels, and every panel on which the
/// load is no polynomial is halved, again and again; the halving homes in on jumps, kinks and thin layers.
/// </summary>
internal sealed class MeridianScan
{
    /// <summary>With <see cref="Points"/> in each, no gap between samples is wider than 3.2e-4 radians.</summary>
    public const int FirstPanels = 512;

    private const int Points = 16, MaxOpenPanels = 8 * FirstPanels;

    /// <summary>Formulas tend to be 0/0 on the waterline and at the bottom, so the scan stops short of both.</summary>
    private const double Thinnest = 1e-15, Bottom = (Math.PI / 2) - 1e-7;

    /// <summary>Only a jump or a kink makes a panel this narrow, or a layer that is as good as one.</summary>
    private const double Sharp = 1e-5;

    /// <summary>A Gauss rule resolves a layer at its end, or a singularity beyond it, that is this many times thinner than itself.</summary>
    private const double Grading = 64;

    /// <summary>The Chebyshev points include the ends, so that no jump falls between two panels.</summary>
    private static readonly double[] Nodes = [.. Enumerable.Range(0, Points).Select(i => Math.Pow(double.SinPi(0.5 * i / (Points - 1)), 2))];

    private readonly ILoad _load;
    private readonly (double Sin, double Cos) _meridian;

    /// <summary>The panels that halving made, from the waterline down, in latitude.</summary>
    private readonly List<(double From, double To)> _leaves = [];

    /// <param name="load">The load.</param>
    /// <param name="longitude">The meridian.</param>
    /// <param name="panels">The number to start from.</param>
    /// <param name="depths">Further depths to sample.</param>
    /// <param name="cancellation">Stops the scan.</param>
    public MeridianScan(ILoad load, double longitude, int panels, IEnumerable<double> depths, CancellationToken cancellation)
    {
        _load = load;
        _meridian = Math.SinCos(longitude);
        double[] edges =
        [
            .. Enumerable.Range(0, panels + 1).Select(i => Thinnest + (Bottom * i / panels))
                .Concat(depths.Select(Math.Asin).Where(latitude => latitude is > Thinnest and < Bottom))
                .Order(),
        ];
        List<(double From, double To)> open = [.. edges.Zip(edges.Skip(1))];
        double size = 0;
        for (bool first = true; open.Count > 0; first = false)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] values = Sample(open);
            size = first ? values.Sum(value => double.IsFinite(value) ? Math.Abs(value) / values.Length : 0) : size;
            List<(double From, double To)> next = [];
            foreach ((int i, (double from, double to)) in open.Index())
            {
                if (!IsResolved(values.AsSpan(i * Points, Points), to - from, size))
                {
                    next.AddRange((from, (from + to) / 2), ((from + to) / 2, to));
                }
                else if (!first)
                {
                    _leaves.Add((from, to));
                }
            }

            // Detail everywhere is noise, or for the grids to resolve.
            if ((open = next).Count > MaxOpenPanels)
            {
                return;
            }
        }

        _leaves.Sort();
        Interpret(Bottom / panels);
    }

    /// <summary>The depth of each jump or kink, and how far off it may be.</summary>
    public List<(double Depth, double Doubt)> Breaks { get; } = [];

    /// <summary>Depths at which the load is smooth but changes fast, where the ends of a rule resolve it best.</summary>
    public List<double> Cuts { get; } = [];

    /// <summary>Whether the last two Chebyshev coefficients are down to the rounding of the values and of the coordinates.</summary>
    [MethodImpl(Jit.Loop)]
    private static bool IsResolved(ReadOnlySpan<double> values, double width, double size)
    {
        double last = 0, before = 0, least = values[0], most = values[0];
        for (int i = 0; i < Points; i++)
        {
            double term = (i % 2 == 0 ? values[i] : -values[i]) * (i is 0 or Points - 1 ? 0.5 : 1);
            (last, before) = (last + term, before + (term * ((2 * Nodes[i]) - 1)));
            (least, most) = (Math.Min(least, values[i]), Math.Max(most, values[i]));
        }

        // Values that are not finite pass here; where there are more than isolated ones, the grids refuse the load.
        double noise = (256 * (size + Math.Max(most, -least))) + (16 * (most - least) / width);
        return !(Math.Abs(last) + Math.Abs(before) > (Precision.Epsilon * noise) + Precision.Smallest) || width < Thinnest;
    }

    private void Interpret(double firstWidth)
    {
        for (int start = 0, end; start < _leaves.Count; start = end)
        {
            for (end = start + 1; end < _leaves.Count && _leaves[end].From == _leaves[end - 1].To;)
            {
                end++;
            }

            List<(double From, double To)> run = _leaves[start..end];
            int found = Breaks.Count + Cuts.Count;
            for (int i = 0; i < run.Count - 1; i++)
            {
                // The last halving leaves two panels side by side that are narrower than their neighbours.
                double Width(int k) => k < 0 || k >= run.Count ? firstWidth : run[k].To - run[k].From;
                int last = i;
                while (last + 1 < run.Count && Math.Abs((Width(last + 1) / Width(i)) - 1) < 0.3)
                {
                    last++;
                }

                if (last > i && Width(i) < Sharp && Width(i - 1) > Width(i) && Width(last + 1) > Width(i))
                {
                    Place(run[i].From, run[last].To);
                }

                i = last;
            }

            (double from, double to) = run.MinBy(leaf => leaf.To - leaf.From);
            if (found == Breaks.Count + Cuts.Count && run[0].From > Thinnest && run[^1].To < Bottom
                && run[^1].To - run[0].From < 16 * firstWidth)
            {
                Cuts.Add(Math.Sin((from + to) / 2));
            }
        }
    }

    private void Place(double from, double to)
    {
        if (from <= Thinnest || to >= Bottom)
        {
            for (double distance = Grading * (to - from); distance < 0.1; distance *= Grading)
            {
                Cuts.Add(from <= Thinnest ? Math.Sin(distance) : Math.Cos(distance));
            }

            return;
        }

        // Following the larger change takes a jump to the last bit, and leaves a kink within the panels.
        double doubt = to - from;
        for (double middle; (middle = (from + to) / 2) > from && middle < to;)
        {
            double[] values = Evaluate([from, middle, to]);
            (from, to) = Math.Abs(values[1] - values[0]) > Math.Abs(values[2] - values[1]) ? (from, middle) : (middle, to);
        }

        Breaks.Add((Math.Sin(from), 2 * doubt));
    }

    [MethodImpl(Jit.Loop)]
    private double[] Sample(List<(double From, double To)> panels)
    {
        double[] latitudes = new double[panels.Count * Points];
        for (int i = 0; i < latitudes.Length; i++)
        {
            (double from, double to) = panels[i / Points];
            latitudes[i] = i % Points == Points - 1 ? to : from + ((to - from) * Nodes[i % Points]);
        }

        return Evaluate(latitudes);
    }

    private double[] Evaluate(double[] latitudes)
    {
        double[] x = new double[latitudes.Length], y = new double[x.Length], z = new double[x.Length];
        for (int i = 0; i < x.Length; i++)
        {
            (z[i], x[i]) = Math.SinCos(-latitudes[i]);
        }

        TensorPrimitives.Multiply(x, _meridian.Sin, y);
        TensorPrimitives.Multiply(x, _meridian.Cos, x);
        _load.Evaluate(x, y, z, latitudes);
        return latitudes;
    }
}
