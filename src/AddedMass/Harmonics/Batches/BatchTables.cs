namespace AddedMass;

/// <summary>What a plan keeps for its batches, from the first one on.</summary>
internal sealed record BatchTables(Rings Rings, LaneFft Fft, OrderTable Orders)
{
    /// <summary>Null if the spectra would need room for a chirp, or if there can be no <see cref="OrderTable"/>.</summary>
    public static BatchTables? Create(RingGrid grid, int maxDegree, int maxOrder)
    {
        var fft = new LaneFft(grid.Longitudes.Length);
        return fft.Capacity == fft.Length && OrderTable.Create(grid.Rings, maxDegree, maxOrder) is { } orders ? new(grid.Rings, fft, orders) : null;
    }
}
