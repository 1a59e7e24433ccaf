using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>Finds the shape of a load: cuts it at its breaks, and refines a grid in each direction until its spectrum dies out.</summary>
internal static unsafe class LoadProbe
{
    /// <summary>No point of the wetted half is farther than 0.011 radians from the first grid.</summary>
    private const int FirstRings = 128, FirstLongitudes = 384;

    private const int MaxRings = 4096, MaxLongitudes = 6144, MaxSamples = 1 << 24;

    /// <summary>A second look is this many times as fine in each direction.</summary>
    private const int Closer = 8;

    /// <summary>Irrational, so that no order looks the same from both grids, and no combination of orders cancels.</summary>
    private const double GoldenRatio = 0.6180339887498949;

    public static LoadShape Measure(ILoad load, in Context context)
    {
        ArgumentNullException.ThrowIfNull(load);
        if (load is Mode mode)
        {
            return new(LoadKind.Smooth, [new(0, 1, 1)], mode.Order);
        }

        if (load is Polynomial polynomial)
        {
            int order = polynomial.Terms.Select(term => term.X + term.Y).DefaultIfEmpty().Max();
            return new(LoadKind.Smooth, [new(0, 1, polynomial.Degree)], order) { Parts = (2 * order) + 1 };
        }

        LoadShape shape = Look(load, 1, [], context.Silent);
        return shape.IsBlank ? LookAgain(load, [], context) : shape;
    }

    /// <summary>Samples more finely, and also at the depths where something was seen.</summary>
    public static LoadShape LookAgain(ILoad load, double[] depths, in Context context) => Look(load, Closer, depths, context.Silent);

    private static LoadShape Look(ILoad load, int fineness, double[] depths, in Context context)
    {
        CancellationToken cancellation = context.Cancellation;
        MeridianScan Scan(double longitude) => new(load, longitude, fineness * MeridianScan.FirstPanels, depths, cancellation);
        double[] declared = (load as PiecewiseLoad)?.Depths ?? [];
        MeridianScan scan = Scan(GoldenRatio);
        scan.Breaks.RemoveAll(found => declared.Any(depth => Math.Abs(depth - found.Depth) <= found.Doubt));

        // A break that another meridian does not share is the edge of a patch.
        int seen = scan.Breaks.Count;
        List<(double Depth, double Doubt)> others = seen > 0 ? Scan(6 * GoldenRatio).Breaks : [];
        scan.Breaks.RemoveAll(found => !others.Exists(other => Math.Abs(other.Depth - found.Depth) <= other.Doubt + found.Doubt));
        bool unplaced = load is PiecewiseLoad { HasOtherBreaks: true } || scan.Breaks.Count < seen || seen > PiecewiseLoad.MaxBreaks;
        double[] breaks = [.. declared, .. scan.Breaks.Take(seen > PiecewiseLoad.MaxBreaks ? 0 : seen).Select(found => found.Depth)];

        LoadShape shape = Refine(load, Piece.Between([.. breaks, .. scan.Cuts]), fineness, context) with { Breaks = breaks.Length };
        shape = shape with { IsBlank = shape.Kind == LoadKind.Zero };
        return shape.MaxOrder is null || unplaced
            ? (shape with { Pieces = Piece.Between(breaks), HidesSomething = shape.MaxOrder is not null }).Distrusted()
            : shape.Kind == LoadKind.Smooth && breaks.Length > 0 ? shape with { Kind = LoadKind.Piecewise }
            : shape;
    }

    private static LoadShape Refine(ILoad load, Piece[] pieces, int fineness, in Context context)
    {
        Workspace first = new(), second = new();
        int[] rings = [.. pieces.Select(piece => Lanes.Pad(Math.Max(16, (int)(fineness * FirstRings * Math.Sqrt(2) * piece.Share))))];
        for (int longitudes = fineness * FirstLongitudes; ;)
        {
            var turned = new WettedGrid(pieces, rings, longitudes, (longitudes / 2) - 1, 1 / GoldenRatio);
            using Workspace.Lease one = Sample(load, turned, first, context, out RingAmplitudes fine);
            double[] peaks = [.. Enumerable.Range(0, fine.Parts).Select(fine.Peak)];

            // Rounding a longitude by ε moves order m by mε.
            double size = fine.Size,
                noise = SampleCheck.LeastNoise + (Precision.Epsilon * Array.FindLastIndex(peaks, peak => peak > 1e-9 * size) / 4);
            double floor = (noise * size) + Precision.Smallest;
            int maxOrder = Math.Max(0, Array.FindLastIndex(peaks, peak => peak > floor) / 2);
            if (4 * maxOrder <= 3 * turned.MaxOrder)
            {
                // An order that one grid mistakes for another, or cannot see, shows on the other.
                var grid = new WettedGrid(pieces, rings, RingFourier.LongitudesFor(maxOrder + 1), maxOrder, 0);
                using Workspace.Lease other = Sample(load, grid, second, context, out RingAmplitudes coarse);
                if (Agree(coarse, fine, 4 * floor))
                {
                    if (FindDegrees(turned, fine, coarse.Parts, floor, pieces, rings, context) && rings.Sum() <= MaxSamples / longitudes)
                    {
                        continue;
                    }

                    LoadKind kind = size == 0 ? LoadKind.Zero : pieces.Any(piece => piece.Degree is null) ? LoadKind.Rough : LoadKind.Smooth;
                    return new(kind, pieces, maxOrder) { Parts = Math.Max(1, peaks.Count(peak => peak > floor)), Noise = noise };
                }
            }

            if ((longitudes *= 2) > MaxLongitudes || rings.Sum() > MaxSamples / longitudes)
            {
                return new(LoadKind.Rough, pieces, null);
            }
        }
    }

    private static Workspace.Lease Sample(ILoad load, WettedGrid grid, Workspace workspace, in Context context, out RingAmplitudes results)
    {
        Arena arena = Arena.Measuring;
        grid.Amplitudes(ref arena);
        Context step = context.For(20.0 * grid.SampleCount);
        Workspace.Lease lease = workspace.Take(arena.Used, grid.WorkerSize, step.Threads);
        arena = workspace.Shared;
        grid.Transform(new LoadRings<ILoad>(grid.Grid, load), results = grid.Amplitudes(ref arena), workspace, step);
        return lease;
    }

    private static bool Agree(RingAmplitudes coarse, RingAmplitudes fine, double tolerance)
    {
        for (int part = 0; part < coarse.Parts; part++)
        {
            TensorPrimitives.Subtract(coarse[part], fine[part], coarse[part]);
            if (coarse.Peak(part) > tolerance)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// The amplitude of a smooth load at order m is sin^m θ times a smooth function of μ. This finds the degree of one mixture
    /// of all the amplitudes on each piece, doubles the rings of those that have none, and says whether it doubled any.
    /// </summary>
    private static bool FindDegrees(
        WettedGrid grid, RingAmplitudes amplitudes, int parts, double noise, Piece[] pieces, int[] rings, in Context context)
    {
        double[] even = new double[grid.RingCount], odd = new double[grid.RingCount];
        for (int part = 0; part < parts; part++)
        {
            double[] sum = part / 2 % 2 == 1 ? odd : even;
            TensorPrimitives.MultiplyAdd(amplitudes[part], 0.5 + ((part * GoldenRatio) % 1 / 2), sum, sum);
        }

        TensorPrimitives.MultiplyAdd(odd, new Span<double>(grid.Grid.Rings.Sine, odd.Length), even, even);
        bool doubled = false;
        for (int i = 0; i < pieces.Length; i++)
        {
            // What a thin piece gets wrong counts in proportion to its width.
            int? degree = FindDegree(even.AsSpan(grid.Zones[i]), noise * Math.Max(1, 0.01 / pieces[i].Width), context);
            pieces[i] = pieces[i] with
            {
                Degree = degree is { } found ? Math.Max(found, (parts / 2) - 1) : null,
                IsEmpty = !amplitudes.Sizes[grid.Zones[i]].ContainsAnyExcept(0),
            };
            if (degree is null && rings[i] < MaxRings)
            {
                (rings[i], doubled) = (Math.Min(2 * rings[i], MaxRings), true);
            }
        }

        GC.KeepAlive(grid);
        return doubled;
    }

    /// <summary>The last Legendre coefficient above the noise, unless it is in the top quarter.</summary>
    private static int? FindDegree(ReadOnlySpan<double> values, double noise, in Context context)
    {
        int count = values.Length, last = 0;
        double[] nodes = new double[count], weights = new double[count], sums = new double[count / 2];
        var options = new ExecutionOptions { Threads = 1, Width = context.Width };
        GaussLegendre.Compute(nodes, weights, options: options);
        for (Parity parity = Parity.Even; parity <= Parity.Odd; parity++)
        {
            LegendreProjection.Project(count - 1, 0, parity, nodes, weights, values, sums, options: options);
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
