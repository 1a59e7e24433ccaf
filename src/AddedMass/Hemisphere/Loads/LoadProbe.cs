using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>Finds the shape of a load: cuts it at its breaks, and refines a grid in each direction until its spectrum dies out.</summary>
internal static unsafe class LoadProbe
{
    /// <summary>No point of the wetted half is farther than 0.011 radians from the first grid.</summary>
    private const int FirstRings = 128, FirstLongitudes = 384;

    private const int MaxRings = 4096, MaxLongitudes = 6144, MaxSamples = 1 << 24;

    private const int MostScans = 3;

    /// <summary>The grids of a rough load are sized for values of up to this many operations.</summary>
    private const int PlainOperations = 48;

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
        var declaring = load as PiecewiseLoad;
        List<Break> known = [.. (declaring?.Depths ?? []).Select(depth => new Break(depth, 2 * Precision.Epsilon))];
        CancellationToken cancellation = context.Cancellation;
        MeridianScan Scan(double longitude) => new(load, longitude, fineness * MeridianScan.FirstPanels, depths, known, cancellation);

        // Each scan looks closely on both sides of the breaks that the last one found.
        bool unplaced = declaring is { HasOtherBreaks: true };
        MeridianScan scan = Scan(GoldenRatio);
        for (int round = 0; round < MostScans && scan.Breaks.Count > 0; round++, scan = Scan(GoldenRatio))
        {
            // A break that another meridian does not share is the edge of a patch.
            List<(Break At, double Panels)> others = Scan(6 * GoldenRatio).Breaks;
            Break[] shared =
            [
                .. from found in scan.Breaks
                   where others.Exists(other => Math.Abs(other.At.Depth - found.At.Depth) <= other.Panels + found.Panels)
                   select found.At,
            ];
            known.AddRange(shared.Length > PiecewiseLoad.MaxBreaks ? [] : shared);
            if (shared.Length < scan.Breaks.Count || shared.Length > PiecewiseLoad.MaxBreaks)
            {
                unplaced = true;
                break;
            }
        }

        int coarseness = 1;
        while (coarseness * coarseness * PlainOperations < declaring?.Operations)
        {
            coarseness *= 2;
        }

        double[] breaks = [.. known.Select(at => at.Depth)];
        int most = unplaced ? MaxSamples / (coarseness * coarseness) : MaxSamples;
        Piece[] pieces = Piece.Between([.. breaks, .. Piece.Between(breaks).SelectMany(piece => piece.CutsFor(scan.Layers, FirstRings))]);
        LoadShape shape = Refine(load, pieces, fineness, most, context);
        shape = shape with { IsBlank = shape.Kind == LoadKind.Zero, Breaks = [.. known.DistinctBy(at => at.Depth)], Coarseness = coarseness };
        return shape.MaxOrder is null || unplaced
            ? (shape with { Pieces = Piece.Between(breaks), HidesSomething = shape.MaxOrder is not null }).Distrusted()
            : shape.Kind == LoadKind.Smooth && breaks.Length > 0 ? shape with { Kind = LoadKind.Piecewise }
            : shape;
    }

    private static LoadShape Refine(ILoad load, Piece[] pieces, int fineness, int mostSamples, in Context context)
    {
        Workspace first = new(), second = new();
        int[] rings = [.. pieces.Select(piece => piece.ProbeRings(fineness * FirstRings))];
        for (int longitudes = fineness * FirstLongitudes; ;)
        {
            var turned = new WettedGrid(pieces, rings, longitudes, (longitudes / 2) - 1, 1 / GoldenRatio);
            using Workspace.Lease one = turned.Sample(load, first, context, out RingAmplitudes fine);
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
                using Workspace.Lease other = grid.Sample(load, second, context, out RingAmplitudes coarse);
                if (Agree(coarse, fine, 4 * floor))
                {
                    if (FindDegrees(turned, fine, coarse.Parts, floor, pieces, rings, context) && rings.Sum() <= mostSamples / longitudes)
                    {
                        continue;
                    }

                    LoadKind kind = size == 0 ? LoadKind.Zero : pieces.Any(piece => piece.Degree is null) ? LoadKind.Rough : LoadKind.Smooth;
                    return new(kind, pieces, maxOrder) { Parts = Math.Max(1, peaks.Count(peak => peak > floor)), Noise = noise };
                }
            }

            if ((longitudes *= 2) > MaxLongitudes || rings.Sum() > mostSamples / longitudes)
            {
                return new(LoadKind.Rough, pieces, null);
            }
        }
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
