using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>
/// The amplitudes of a load on one side of an edge, as polynomials. The window is halved until a low degree matches them to
/// their own rounding, so a load that is tiny there keeps its relative accuracy.
/// </summary>
internal sealed class EdgeWindow
{
    /// <summary>The last Legendre coefficients on the rings show the noise, and the others are the polynomial.</summary>
    private const int Rings = 32, Powers = 24;

    /// <summary>So many more halvings are tried once the noise is below that of the whole load.</summary>
    private const int FurtherHalvings = 4;

    private readonly double _side;
    private readonly double[][] _series;
    private readonly double _rounding;

    private unsafe EdgeWindow(ILoad load, LoadShape shape, Break at, double side, double width, in Context context)
    {
        (_side, Width) = (side, width);
        int orders = shape.MaxOrder!.Value;
        double end = at.Depth + (side * width);
        var grid = new WettedGrid(
            [new(Math.Min(at.Depth, end), Math.Max(at.Depth, end), null)], [Rings], RingFourier.LongitudesFor(orders + 1), orders, 0);
        using Workspace.Lease lease = grid.Sample(load, new(), context, out RingAmplitudes amplitudes);
        _series = new double[amplitudes.Parts][];
        double[] values = new double[Rings], scales = [.. Enumerable.Repeat(1.0, Rings)];
        double range = 0;
        for (int part = 0; part < _series.Length; part++)
        {
            for (int ring = 0; ring < Rings; ring++)
            {
                scales[ring] *= part > 0 && part % 2 == 0 ? at.Sine / grid.Grid.Rings.Sine[ring] : 1;
                values[side > 0 ? Rings - 1 - ring : ring] = amplitudes[part][ring] * scales[ring];
            }

            range = Math.Max(range, TensorPrimitives.Max(values) - TensorPrimitives.Min(values));
            _series[part] = Project(values);
            Noise = Math.Max(Noise, Level(_series[part]));
        }

        // A value rounds by its size, by the rounding of its longitude, and by that of its depth.
        _rounding = (Precision.Epsilon * ((amplitudes.Size * (1 + (orders / 16.0))) + (range * at.Depth / width))) + Precision.Smallest;
        GC.KeepAlive(grid);
    }

    public double Width { get; }

    private double Noise { get; }

    /// <summary>Null if no window is smooth, as beside a singularity.</summary>
    /// <param name="load">The load.</param>
    /// <param name="shape">Its shape, which is not rough.</param>
    /// <param name="size">About its largest value.</param>
    /// <param name="at">The edge.</param>
    /// <param name="side">1 for the deeper side, and −1 for the other.</param>
    /// <param name="context">How to run.</param>
    public static EdgeWindow? Find(ILoad load, LoadShape shape, double size, Break at, int side, in Context context)
    {
        // Dividing by sin^m θ must not enlarge the noise much, nor shrink it so that the far end is lost.
        double order = shape.MaxOrder!.Value, room = at.Sine * at.Sine / ((order * at.Depth) + (at.Sine * Math.Sqrt(order)));

        // The window ends at the next border of a piece, but for the cuts that only bracket a break of doubtful depth.
        double width = shape.Pieces.Select(piece => side > 0 ? piece.Upper : piece.Lower)
            .Where(border => Math.Abs(border - at.Depth) > 256 * at.Doubt || shape.Breaks.Any(other => other.Depth == border))
            .Select(border => side * (border - at.Depth)).Where(distance => distance > 0).Append(room / 2).Append(side > 0 ? 1 - at.Depth : at.Depth)
                .Min();
        EdgeWindow? adequate = null;
        for (int further = FurtherHalvings; further >= 0 && width > (1e-13 * at.Depth) + 1e-15; width /= 2)
        {
            var window = new EdgeWindow(load, shape, at, side, width, context);
            if (window.Noise <= 32 * window._rounding)
            {
                return window;
            }

            adequate ??= window.Noise <= shape.Noise * size ? window : null;
            further -= adequate is null ? 0 : 1;
        }

        return adequate;
    }

    /// <summary>The edge of one part between some windows: the deeper one, and at a break also the other.</summary>
    public static Edge Join(EdgeWindow[] sides, Break at, int part, Parity parity)
    {
        double unit = sides.Min(side => side.Width), scale = (part < 2 ? 1 : Math.Sqrt(2)) * (parity == Parity.Odd ? -1 : 1);
        double[] jump = new double[Powers], doubts = new double[Powers];
        Array.ForEach(sides, side => side.AddPowers(part, unit, scale, jump, doubts));

        // A leading term that is only rounding would take over at far degrees, so it is taken as 0.
        for (int k = at.Depth == 0 ? 1 - (int)parity : 0; k < Powers && Math.Abs(jump[k]) <= doubts[k]; k += at.Depth == 0 ? 2 : 1)
        {
            (jump[k], doubts[k]) = (0, doubts[k] + Math.Abs(jump[k]));
        }

        // The errors of the higher powers fall faster than those of a kink, so the check against quadrature covers them.
        return new(at, part / 2, parity, unit, jump, doubts[..2]);
    }

    /// <summary>The Legendre coefficients of values at the nodes, which run from the edge at −1.</summary>
    private static double[] Project(double[] values)
    {
        (double[] nodes, double[] weights) = UnitRule.Of(Rings);
        double[] series = new double[Rings];
        for (int i = 0; i < Rings; i++)
        {
            // Without the value at the edge, the rounding of the sums follows what changes.
            double x = (2 * Math.Min(nodes[i], nodes[Rings - 1 - i]) - 1) * (2 * i < Rings ? 1 : -1), before = 0, p = 1;
            for (int j = 0; j < Rings; j++)
            {
                series[j] += ((2 * j) + 1) * weights[i] * (values[i] - values[0]) * p;
                (before, p) = (p, ((((2 * j) + 1) * x * p) - (j * before)) / (j + 1));
            }
        }

        series[0] += values[0];
        return series;
    }

    private static double Level(double[] series) => Math.Abs(TensorPrimitives.MaxMagnitude(series.AsSpan(Powers)));

    /// <summary>Adds the Taylor coefficients at the edge. Those of P_j(2t − 1) at t = 0 are ±C(j, k) C(j + k, k).</summary>
    private void AddPowers(int part, double unit, double scale, double[] jump, double[] doubts)
    {
        double[] series = _series[part];
        double level = Math.Max(Level(series), _rounding / 2);
        int degree = Array.FindLastIndex(series, term => Math.Abs(term) > 2 * level);
        for (int j = 0; j < Math.Min(Powers, degree + 3); j++)
        {
            double factor = _side * scale * (j % 2 == 0 ? 1 : -1);
            for (int k = 0; k <= j; k++, factor *= -_side * unit / Width * (j - k + 1) * (j + k) / (k * k))
            {
                jump[k] += j <= degree ? factor * series[j] : 0;
                doubts[k] += 2 * level * Math.Abs(factor);
            }
        }
    }
}
