using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>The sums Σ w_i f_i P_n^m(μ_i) over all degrees of one parity, fused with the recurrence so that no P is stored.</summary>
public static unsafe class LegendreProjection
{
    /// <summary>The number of degrees from <paramref name="order"/> to <paramref name="maxDegree"/> that have a parity.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A value is out of range.</exception>
    public static int Count(int maxDegree, int order, Parity parity)
    {
        Require.InRange(maxDegree, 0, AssociatedLegendre.MaxDegree);
        Require.InRange(order, 0, maxDegree);
        return StepTable.CountSteps(maxDegree, order, Require.Defined(parity, parity is Parity.Even or Parity.Odd));
    }

    /// <summary>Projects samples onto P_n^m, without the Condon–Shortley phase, for n = m + parity, m + parity + 2, … ≤ N.</summary>
    /// <remarks>
    /// The error is absolute: each term is off by about nε of the amplitude of P_n^m, at random, and terms whose
    /// 4π-normalised P_n^m is below 1e-18 are left out. Time is O(N × nodes) and memory O(N + nodes).
    /// </remarks>
    /// <param name="maxDegree">The last degree N.</param>
    /// <param name="order">The order m, from 0 to N.</param>
    /// <param name="parity">The parity of n − m.</param>
    /// <param name="nodes">The values of μ = cos θ, from −1 to 1, in any order.</param>
    /// <param name="weights">One weight for each node.</param>
    /// <param name="samples">One sample for each node.</param>
    /// <param name="sums">Receives <see cref="Count"/> sums, by ascending degree.</param>
    /// <param name="normalization">The scale of the functions.</param>
    /// <param name="options">How to run.</param>
    /// <exception cref="ArgumentException">A value is out of range or not finite, or a span is short or overlaps the sums.</exception>
    /// <exception cref="OverflowException">A sum is too large for a double.</exception>
    public static void Project(
        int maxDegree,
        int order,
        Parity parity,
        ReadOnlySpan<double> nodes,
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> samples,
        Span<double> sums,
        Normalization normalization = Normalization.FourPi,
        ExecutionOptions options = default)
    {
        sums = Require.Room(sums, Count(maxDegree, order, parity));
        Normalizations.Check(normalization);
        Require.InRange(nodes.Length, 0, GaussLegendre.MaxSize);
        Require.Length(weights, nodes.Length);
        Require.Length(samples, nodes.Length);
        Require.Apart(nodes, sums);
        Require.Apart(weights, sums);
        Require.Apart(samples, sums);
        Require.AllInRange(nodes, -1, 1);
        Require.AllFinite(weights);
        Require.AllFinite(samples);
        if (nodes.IsEmpty || sums.IsEmpty)
        {
            sums.Clear();
            return;
        }

        // p_k is even in μ for both parities, so the south folds onto the north.
        using var scratch = new Scratch();
        var rings = new Rings(scratch.Take(Rings.Size(nodes.Length)), nodes.Length);
        Span<double> keys = new(rings.Cosine, nodes.Length), products = new(rings.Weight, nodes.Length);
        TensorPrimitives.Multiply(weights, samples, products);
        if (parity == Parity.Odd)
        {
            TensorPrimitives.Multiply(products, nodes, products);
        }

        TensorPrimitives.CopySign(nodes, -1.0, keys);
        keys.Sort(products);
        for (int i = 0; i < keys.Length; i++)
        {
            rings.Set(i, -keys[i], 1 + keys[i], products[i]);
        }

        rings.Pad();
        var context = new Context(options);
        var table = new StepTable(scratch.Take(StepTable.Size(sums.Length, bothParities: false)), order, parity, sums.Length);
        table.Fill(bothParities: false, context.Width);
        Run(rings, new(rings.Weight, Lanes.Pad(rings.Count)), table, scratch.Take(table.PaddedSteps), context).CopyTo(sums);
        Normalizations.ConvertSums(sums, order, order + (int)parity, normalization);
    }

    /// <summary>Σ products_i P_n^m(μ_i) / μ_i^parity, 4π-normalised. The products and the memory for the sums are padded.</summary>
    internal static Span<double> Run(
        scoped in Rings rings, scoped Span<double> products, scoped in StepTable table, Span<double> sums, scoped in Context context)
    {
        TileSum.Run(
            new ProjectionSweep(rings, Arena.Address(products, Lanes.Pad(rings.Count)), table, context.Cancellation),
            new Tiling(rings.Count).Count,
            Arena.Address(sums, table.PaddedSteps),
            table.PaddedSteps,
            rows: 1,
            context.For(3.0 * table.Steps * rings.Count));
        sums = sums[..table.Steps];
        TensorPrimitives.Multiply(sums, new Span<double>(table.Scale, table.Steps), sums);
        return sums;
    }

    private readonly struct ProjectionSweep(Rings rings, double* products, StepTable table, CancellationToken cancellation)
        : ITileSweep, ColumnSweep.IRound
    {
        public void AddTo<T>(double* sums, int tile)
            where T : unmanaged, ILanes<T>
        {
            ProjectionSweep round = this;
            ColumnSweep.AddTo<T, ProjectionSweep>(ref round, table, rings, tile, fine: false, new(sums, table.PaddedSteps));
        }

        public void AddTo<T>(in Wakes wakes, double* sums)
            where T : unmanaged, ILanes<T> => ProjectionLoop<T>.Run(wakes, products, table.Steps, sums, cancellation);
    }
}
