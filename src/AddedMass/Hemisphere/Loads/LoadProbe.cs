using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>Finds the orders and the degree that a load needs, by refining a grid in each direction until its spectrum dies out.</summary>
internal static unsafe class LoadProbe
{
    private const int FirstSize = 128;
    private const int MaxRings = 1024;
    private const int MaxLongitudes = 2048;

    /// <summary>Amplitudes below this fraction of the load's peak are rounding.</summary>
    private const double Noise = 1e-14;

    /// <summary>Irrational, so that no order looks the same from both grids, and no combination of orders cancels.</summary>
    private const double GoldenRatio = 0.6180339887498949;

    public static LoadProfile Measure(ILoad load, in Context context)
    {
        if (load is Mode mode)
        {
            return new(mode.Order, 1);
        }

        if (load is Polynomial polynomial)
        {
            return new(polynomial.Terms.Select(term => term.X + term.Y).DefaultIfEmpty().Max(), polynomial.Degree);
        }

        Workspace first = new(), second = new();
        for (int rings = FirstSize, longitudes = FirstSize; ;)
        {
            WettedGrid grid = new(rings, longitudes, (longitudes / 2) - 1, 0),
            turned = new(rings, 3 * longitudes / 2, (3 * longitudes / 4) - 1, 1 / GoldenRatio);
            Context step = context.For(20.0 * rings * longitudes);
            using Workspace.Lease one = Sample(load, grid, first, step), other = Sample(load, turned, second, step);
            double noise = Noise * Math.Sqrt(TensorPrimitives.Max(turned.MeanSquares(second.Shared)));
            if (FindOrder(grid, first.Shared, turned, second.Shared, noise) is not { } maxOrder)
            {
                if ((longitudes *= 2) > MaxLongitudes)
                {
                    return new(null, null);
                }
            }
            else if (FindDegree(grid, first.Shared, maxOrder, noise, step) is { } degree)
            {
                return new(maxOrder, Math.Max(degree, maxOrder));
            }
            else if ((rings *= 2) > MaxRings)
            {
                return new(maxOrder, null);
            }
        }
    }

    private static Workspace.Lease Sample(ILoad load, WettedGrid grid, Workspace workspace, in Context context)
    {
        Workspace.Lease lease = workspace.Take(grid.Size, grid.WorkerSize, context.Threads);
        grid.Transform(new LoadRings<ILoad>(grid.Grid, load), workspace, context);
        return lease;
    }

    /// <summary>
    /// The last order above the noise, or null unless it is well inside the grid's range and a finer, twisted grid agrees.
    /// An order that one grid mistakes for another, or cannot see, shows on the other.
    /// </summary>
    private static int? FindOrder(WettedGrid grid, double* results, WettedGrid turned, double* turnedResults, double noise)
    {
        int last = 0;
        for (int part = 0; part <= (2 * turned.MaxOrder) + 1; part++)
        {
            Span<double> amplitudes = new(turned.Amplitudes(turnedResults, part / 2, part % 2 == 1), grid.RingCount);
            last = Math.Abs(TensorPrimitives.MaxMagnitude(amplitudes)) > noise ? part / 2 : last;
            if (part / 2 <= grid.MaxOrder)
            {
                TensorPrimitives.Subtract(
                    amplitudes, new Span<double>(grid.Amplitudes(results, part / 2, part % 2 == 1), grid.RingCount), amplitudes);
                if (Math.Abs(TensorPrimitives.MaxMagnitude(amplitudes)) > 2 * noise)
                {
                    return null;
                }
            }
        }

        return 4 * last <= 3 * grid.MaxOrder ? last : null;
    }

    /// <summary>
    /// The amplitude of a smooth load at order m is sin^m θ times a smooth function of μ. This expands one mixture of all the
    /// amplitudes in Legendre polynomials on [0, 1], and gives the last degree above the noise unless it is in the top quarter.
    /// </summary>
    private static int? FindDegree(WettedGrid grid, double* results, int maxOrder, double noise, in Context context)
    {
        int count = grid.RingCount;
        double[] mixture = new double[count], nodes = new double[count], weights = new double[count], sums = new double[count / 2];
        for (int part = 0; part <= (2 * maxOrder) + 1; part++)
        {
            double* amplitudes = grid.Amplitudes(results, part / 2, part % 2 == 1);
            double share = 0.5 + ((part * GoldenRatio) % 1 / 2);
            for (int ring = 0; ring < count; ring++)
            {
                mixture[ring] += share * amplitudes[ring] * (part / 2 % 2 == 1 ? grid.Grid.Rings.Sine[ring] : 1);
            }
        }

        GC.KeepAlive(grid);
        var options = new ExecutionOptions { Threads = 1, Width = context.Width };
        GaussLegendre.Compute(nodes, weights, options: options);
        int last = 0;
        for (Parity parity = Parity.Even; parity <= Parity.Odd; parity++)
        {
            LegendreProjection.Project(count - 1, 0, parity, nodes, weights, mixture, sums, options: options);
            for (int k = 0; k < sums.Length; k++)
            {
                // The rounding of the nodes leaves noise that grows with the degree.
                int degree = (2 * k) + (int)parity;
                last = Math.Abs(sums[k]) > noise * (2 + (degree / 16.0)) ? Math.Max(last, degree) : last;
            }
        }

        // The margin covers the degrees that are lost in the noise.
        return 4 * last < 3 * count ? last + 2 + (last / 8) : null;
    }
}
