namespace AddedMass;

/// <summary>
/// A run of consecutive nodes from the northern half (θ ≤ π/2) of a Gauss–Legendre rule, in every form that
/// callers need to full relative accuracy. A node has the same bits whichever run it is computed in.
/// </summary>
internal unsafe struct NodeBlock
{
    public const int Capacity = 256;

    /// <summary>A vector may be stored across the end of the run.</summary>
    public const int Padded = Capacity + Lanes.MaxCount;

    public fixed double Angle[Padded];
    public fixed double Cosine[Padded];
    public fixed double Sine[Padded];

    /// <summary>sin²(θ/2) = (1 − cos θ)/2: the distance to the end of an interval of length 1.</summary>
    public fixed double Haversine[Padded];

    public fixed double Weight[Padded];

    /// <summary>The number of nodes in the northern half of a rule, the middle one included.</summary>
    public static int NorthernCount(int size) => (size + 1) / 2;

    /// <summary>Computes <paramref name="count"/> nodes from the zero-based index <paramref name="first"/>.</summary>
    public static void Fill(NodeBlock* block, int size, int first, int count, VectorWidth width)
    {
        int nearEnd = Math.Clamp(EndNodes.Count - first, 0, count);
        if (nearEnd > 0)
        {
            EndNodes.Fill(block, size, first, nearEnd);
        }

        if (nearEnd < count)
        {
            var interior = new InteriorNodes(block, size, first, nearEnd, count);
            Workers.RunTask(ref interior, width);
        }
    }
}
