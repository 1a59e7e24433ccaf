namespace AddedMass;

/// <summary>
/// Gives a sampled load its far-degree laws. They come from samples beside the edges alone, so the quadrature is an
/// independent test of them: a law is accepted only if it predicts the whole upper half of the head to rounding.
/// </summary>
internal sealed class LawFit
{
    private const int LeastDegree = 2048;

    private readonly (Break At, EdgeWindow[] Sides)[] _edges;
    private readonly Parity _parity;

    /// <summary>Up to this degree the load has detail away from its edges, which may be too faint for the test to see.</summary>
    private readonly double _detail;

    private LawFit((Break At, EdgeWindow[] Sides)[] edges, LoadShape shape, Parity parity)
    {
        (_edges, _parity) = (edges, parity);
        bool IsCovered(Piece piece) => edges.Any(edge => edge.At.Depth == piece.Lower && edge.Sides[0].Width == piece.Width);
        _detail = (shape with { Pieces = [.. shape.Pieces.Where(piece => !IsCovered(piece))] }).Detail;
    }

    /// <summary>The degree that a quadrature needs before the laws can be tested.</summary>
    public static double DegreeFor(IEnumerable<Break> breaks, int order) =>
        Math.Max(Math.Max(LeastDegree, 16 * order), breaks.Select(at => 2.5 * Edge.FirstDegree(at, order)).DefaultIfEmpty().Max());

    /// <summary>Null if the load is singular at an edge.</summary>
    public static LawFit? Create(ILoad load, Expansion expansion, Parity parity, Context context)
    {
        List<(Break, EdgeWindow[])> edges = [];
        foreach (Break at in expansion.Shape.Breaks.Prepend(default))
        {
            EdgeWindow?[] sides = Array.ConvertAll(
                at.Depth == 0 ? [1] : (int[])[1, -1], side => EdgeWindow.Find(load, expansion.Shape, expansion.Doubt!.Size, at, side, context));
            if (sides.Contains(null))
            {
                return null;
            }

            edges.Add((at, sides)!);
        }

        return new([.. edges], expansion.Shape, parity);
    }

    /// <summary>A part with its law, or null if the law fails its test.</summary>
    public Part? Extend(Part part, in Context context)
    {
        Edge[] edges = Array.ConvertAll(_edges, edge => EdgeWindow.Join(edge.Sides, edge.At, part.Index, _parity));
        var law = new FarLaw(part.Order, _parity, edges[0], edges[1..]);
        double[] head = new double[part.Head.Length];
        int first = Math.Min(law.FirstStep, head.Length), agreed = head.Length;
        law.Fill(first, head.AsSpan(first), context);
        while (agreed > first && Math.Abs(head[agreed - 1] - part.Head[agreed - 1]) <= part.Floor.At(part.Degree(agreed - 1)))
        {
            agreed--;
        }

        if (2 * agreed > head.Length)
        {
            return null;
        }

        // Where the law first agrees, its error is still falling fast.
        int handOver = 3 * agreed / 2;
        double reach = Math.Max(_detail, part.Degree(handOver));
        part.Head.AsSpan(0, handOver).CopyTo(head);
        return part with
        {
            Head = head,
            HandOver = handOver,
            Law = law with { Unexplained = (2 * part.Floor.At(Math.Min(reach, part.Degree(head.Length))), reach) },
        };
    }
}
