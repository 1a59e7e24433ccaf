namespace AddedMass;

/// <summary>Where an analysis gets the samples of its rings.</summary>
internal unsafe interface IRingSource
{
    /// <summary>The samples of up to <see cref="Lanes.MaxCount"/> consecutive rings, counted from the pole, and the distance between them.</summary>
    double* Rows(int firstRing, int rows, bool south, double* scratch, out nint stride);
}

/// <summary>Rings evaluated from a load as they are needed.</summary>
internal unsafe struct LoadRings<TLoad>(RingGrid grid, TLoad load) : IRingSource
    where TLoad : ILoad
{
    private TLoad _load = load ?? throw new ArgumentNullException(nameof(load));

    public double* Rows(int firstRing, int rows, bool south, double* scratch, out nint stride)
    {
        grid.Sample(ref _load, firstRing, rows, south, scratch);
        stride = grid.Longitudes.Length;
        return scratch;
    }
}

/// <summary>Rings in a caller's array, by ascending colatitude; the southern ones are counted back from the last row.</summary>
internal readonly unsafe struct SampledRings(double* samples, int totalRows, int longitudes) : IRingSource
{
    public double* Rows(int firstRing, int rows, bool south, double* scratch, out nint stride)
    {
        // Checking a few rows at a time also brings them into the cache in order, just before the transform.
        long start = (long)(south ? totalRows - firstRing - rows : firstRing) * longitudes;
        int i = RingGrid.IndexOfUnusable(new ReadOnlySpan<double>(samples + start, rows * longitudes));
        if (i >= 0)
        {
            throw new ArgumentException(Invariant($"samples[{start + i}] is {samples[start + i]}; {RingGrid.SampleRule}."));
        }

        stride = south ? -longitudes : longitudes;
        return samples + start + (south ? (rows - 1) * longitudes : 0);
    }
}
