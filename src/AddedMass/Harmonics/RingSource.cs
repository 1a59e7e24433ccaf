namespace AddedMass;

/// <summary>Where an analysis gets its rings: from a caller's samples, or from a load, as they are needed.</summary>
internal readonly unsafe struct RingSource(SampleRows samples)
{
    public SampleRows Samples => samples;

    private RingGrid? Grid { get; init; }

    private void* Load { get; init; }

    private delegate*<RingGrid, void*, int, int, bool, double*, void> Sampler { get; init; }

    /// <summary>Refers to a load on the caller's stack, so a struct is not boxed. The source must not outlive that variable.</summary>
    public static RingSource Of<TLoad>(RingGrid grid, ref TLoad load)
        where TLoad : ILoad =>
        load is null
            ? throw new ArgumentNullException(nameof(load))
            : new(default) { Grid = grid, Load = Unsafe.AsPointer(ref load), Sampler = &Sample<TLoad> };

    /// <summary>Up to <see cref="Lanes.MaxCount"/> consecutive rings of a field, counted from the pole, and the distance between them.</summary>
    [MethodImpl(Jit.Inline)]
    public double* Rows(int field, int firstRing, int rows, bool south, double* scratch, out nint stride)
    {
        if (Grid is null)
        {
            stride = south ? -samples.Longitudes : samples.Longitudes;
            return samples.Row(field, firstRing, south);
        }

        Sampler(Grid, Load, firstRing, rows, south, scratch);
        stride = Grid.Longitudes.Length;
        return scratch;
    }

    /// <summary>Throws if the rings have an unusable sample. It is called only when their transform looks wrong, which saves a pass.</summary>
    public void Verify(int field, int firstRing, int rows, bool south, double* scratch)
    {
        if (Grid is null)
        {
            samples.Verify(field, firstRing, rows, south);
            return;
        }

        Sampler(Grid, Load, firstRing, rows, south, scratch);
        int length = rows * Grid.Longitudes.Length;
        AddedMass.Samples.RequireUsable(
            new(scratch + length, length), new(scratch + (2L * length), length), new(scratch + (3L * length), length), new(scratch, length));
    }

    /// <summary>Verifies some rings and their mirror images.</summary>
    public void Verify(int field, int firstRing, int rows, double* scratch)
    {
        Verify(field, firstRing, rows, south: false, scratch);
        Verify(field, firstRing, rows, south: true, scratch);
    }

    private static void Sample<TLoad>(RingGrid grid, void* load, int firstRing, int rows, bool south, double* scratch)
        where TLoad : ILoad
    {
        // Threads do not share the fields of a struct.
        TLoad own = Unsafe.AsRef<TLoad>(load);
        grid.Sample(ref own, firstRing, rows, south, scratch);
    }
}
