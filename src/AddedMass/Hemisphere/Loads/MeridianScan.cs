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

    /// <summary>The scan comes at least this close to a known break.</summary>
    private const double Closest = 1e-13;

    /// <summary>The Chebyshev points include the ends, so that no jump falls between two panels.</summary>
    private static readonly double[] Nodes = [.. Enumerable.Range(0, Points).Select(i => Math.Pow(double.SinPi(0.5 * i / (Points - 1)), 2))];

    private readonly ILoad _load;
    private readonly (double Sin, double Cos) _meridian;

    /// <summary>The latitudes beside the waterline, the bottom and the known breaks, at which the panels end.</summary>
    private readonly HashSet<double> _ends;

    /// <summary>The panels that halving made, from the waterline down, in latitude.</summary>
    private readonly List<(double From, double To)> _leaves = [];

    /// <param name="load">The load.</param>
    /// <param name="longitude">The meridian.</param>
    /// <param name="panels">The number to start from.</param>
    /// <param name="depths">Further depths to sample.</param>
    /// <param name="known">Breaks. The panels end just short of each, and so are halved there only for a layer beside it.</param>
    /// <param name="cancellation">Stops the scan.</param>
    public MeridianScan(ILoad load, double longitude, int panels, IEnumerable<double> depths, List<Break> known, CancellationToken cancellation)
    {
        _load = load;
        _meridian = Math.SinCos(longitude);
        double Beside(Break at, int side) => Math.Asin(Math.Clamp(at.Depth + (side * (Math.Min(at.Doubt, Closest) + (2 * Precision.Epsilon))), 0, 1));
        (double From, double To)[] gaps = [.. known.Select(at => (Beside(at, -1), Beside(at, 1)))];
        _ends = [Thinnest, Bottom, .. gaps.Select(gap => gap.From), .. gaps.Select(gap => gap.To)];
        double[] edges =
        [
            .. Enumerable.Range(1, panels - 1).Select(i => Bottom * i / panels).Concat(depths.Select(Math.Asin)).Union(_ends)
                .Where(latitude => latitude is >= Thinnest and <= Bottom).Order(),
        ];
        List<(double From, double To)> open =
            [.. edges.Zip(edges.Skip(1)).Where(panel => !Array.Exists(gaps, gap => panel.First >= gap.From && panel.Second <= gap.To))];
        (double size, double rounding) = (0, 0);
        for (bool first = true; open.Count > 0; first = false)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] values = Sample(open);
            size = first ? values.Sum(value => double.IsFinite(value) ? Math.Abs(value) / values.Length : 0) : size;
            rounding = first ? RoundingOf(values) : rounding;
            List<(double From, double To)> next = [];
            foreach ((int i, (double from, double to)) in open.Index())
            {
                if (!IsResolved(values.AsSpan(i * Points, Points), to - from, Math.Cos((from + to) / 2), size, rounding))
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

    /// <summary>Each new jump or kink, and twice the width of the panels that held it.</summary>
    public List<(Break At, double Panels)> Breaks { get; } = [];

    /// <summary>The panels of those places where the load is smooth but changes much faster than around them.</summary>
    public List<Piece> Layers { get; } = [];

    /// <summary>The size of the last two Chebyshev coefficients of a panel, and its least and largest values.</summary>
    [MethodImpl(Jit.Loop)]
    private static (double Tail, double Least, double Most) Measure(ReadOnlySpan<double> values)
    {
        double last = 0, before = 0, least = values[0], most = values[0];
        for (int i = 0; i < Points; i++)
        {
            double term = (i % 2 == 0 ? values[i] : -values[i]) * (i is 0 or Points - 1 ? 0.5 : 1);
            (last, before) = (last + term, before + (term * ((2 * Nodes[i]) - 1)));
            (least, most) = (Math.Min(least, values[i]), Math.Max(most, values[i]));
        }

        return (Math.Abs(last) + Math.Abs(before), least, most);
    }

    /// <summary>The relative tail that rounding may give a panel. A load such as a high power rounds worse, on most of its panels.</summary>
    private static double RoundingOf(double[] values)
    {
        const int Samples = 15;
        Span<double> tails = stackalloc double[Samples];
        for (int i = 0; i < Samples; i++)
        {
            (double tail, double least, double most) = Measure(values.AsSpan(values.Length / Points * i / Samples * Points, Points));
            tails[i] = tail / Math.Max(most, -least) is < 1e-12 and double relative ? relative : 0;
        }

        tails.Sort();
        return Math.Max(256 * Precision.Epsilon, 16 * tails[Samples / 2]);
    }

    /// <summary>Whether the tail is down to the rounding of the values and of the coordinates.</summary>
    private static bool IsResolved(ReadOnlySpan<double> values, double width, double sine, double size, double rounding)
    {
        // Values that are not finite pass here; where there are more than isolated ones, the grids refuse the load.
        (double tail, double least, double most) = Measure(values);
        double noise = (rounding * (size + Math.Max(most, -least))) + (16 * Precision.Epsilon * (most - least) / (width * sine));
        return !(tail > noise + Precision.Smallest) || width < Thinnest;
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
            for (int i = 0; i < run.Count - 1; i++)
            {
                // The last halving leaves two panels side by side that are narrower than their neighbours.
                double Width(int k) => k < 0 || k >= run.Count ? firstWidth : run[k].To - run[k].From;
                int last = i;
                while (last + 1 < run.Count && Math.Abs((Width(last + 1) / Width(i)) - 1) < 0.3)
                {
                    last++;
                }

                if (last > i && Width(i) < Sharp && Width(i - 1) > Width(i) && Width(last + 1) > Width(i)
                    && !_ends.Contains(run[i].From) && !_ends.Contains(run[last].To))
                {
                    Place(run[i].From, run[last].To);
                }

                i = last;
            }

            Layers.AddRange(
                from leaf in run
                where run[^1].To - run[0].From < 16 * firstWidth || leaf.To - leaf.From < Sharp
                select new Piece(Math.Sin(leaf.From), Math.Sin(leaf.To), null));
        }
    }

    /// <summary>Continues the load in a straight line from each side, and bisects by the line that a sample is nearer to.</summary>
    private void Place(double from, double to)
    {
        double width = to - from, start = from, doubt = Precision.Epsilon;
        double[] ends = Evaluate([Math.Max(Thinnest, from - width), from, to, Math.Min(Bottom, to + width)]);
        (double Before, double After) Misses(double latitude)
        {
            double value = Evaluate([latitude])[0], along = (latitude - start) / width, noise = 2 * Precision.Epsilon * Math.Abs(value);
            return (
                Math.Abs(value - ends[1] - ((ends[1] - ends[0]) * along)) + noise,
                Math.Abs(value - ends[2] - ((ends[3] - ends[2]) * (along - 1))) + noise);
        }

        for (double middle; (middle = (from + to) / 2) > from && middle < to;)
        {
            (double before, double after) = Misses(middle);
            (from, to) = before > after ? (from, middle) : (middle, to);
        }

        // A jump is plain at once. The sides of a kink part only where their gap is above rounding.
        bool IsPlain() => Misses(from - doubt) is var (own, other) && 4 * own < other && Misses(to + doubt) is var (far, near) && 4 * near < far;
        while (doubt < width && !IsPlain())
        {
            doubt *= 2;
        }

        Breaks.Add((new(Math.Sin(to), doubt + Precision.Epsilon), 2 * width));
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
