namespace AddedMass;

/// <summary>A vector of rings, by its first ring, and the step from which it matters.</summary>
internal readonly record struct Mark(int Step, int Ring);

/// <summary>
/// A ring "wakes" at the first step whose P_n^m is large enough to matter; nearer the pole that comes later, or never.
/// These are where the recurrence of one order starts on the rings of one tile: the vectors that ever matter, by ascending step.
/// A view of memory that <see cref="Awakening{T}"/> wrote, for one width.
/// </summary>
internal unsafe struct Wakes
{
    public Mark* Marks;

    /// <summary>For each mark, the vectors p_{k−1} and p_k.</summary>
    public double* Values;

    /// <summary>By ring: μ², or −sin²θ in a polar tile.</summary>
    public double* Variable;

    /// <summary>The table's a_k, and the offsets that go with the variable.</summary>
    public double* Slope, Offset;

    public int Count;

    /// <summary>From this ring on, every vector of the tile has a mark.</summary>
    public int FirstDense;

    /// <summary>Whether some lanes were still far below the range of a double when their vector woke, and need another round.</summary>
    public bool HasMore;
}
