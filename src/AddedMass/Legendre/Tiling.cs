namespace AddedMass;

/// <summary>
/// The division of rings into tiles, each swept through all degrees at once. It depends on the number of rings
/// alone, and so does the order of every sum.
/// </summary>
internal readonly struct Tiling
{
    /// <summary>The state of this many rings takes 28 KB, inside every first-level cache.</summary>
    public const int MaxRings = 512;

    /// <summary>Up to here one tile does; beyond it, polar rings need tiles of their own to run in sin²θ.</summary>
    private const int MaxUndivided = 128;

    private readonly int _vectors;

    public Tiling(int rings)
    {
        // Counts that two or four threads share evenly.
        _vectors = Lanes.CeilingDivide(rings, Lanes.MaxCount);
        int least = Lanes.CeilingDivide(rings, MaxRings);
        Count = rings <= MaxUndivided ? 1 : least <= 2 ? 2 : (least + 3) & ~3;
    }

    public int Count { get; }

    /// <summary>The first ring of a tile, or for <see cref="Count"/> the padded number of rings.</summary>
    public int Start(int tile) => (int)((long)_vectors * tile / Count) * Lanes.MaxCount;
}
