namespace AddedMass;

/// <summary>Where an analysis gets the samples of its rings.</summary>
internal unsafe interface IRingSource
{
    /// <summary>
    /// The samples of up to <see cref="Lanes.MaxCount"/> consecutive rings of a field, counted from the pole, and the distance between
    /// them.
    /// </summary>
    double* Rows(int field, int firstRing, int rows, bool south, double* scratch, out nint stride);

    /// <summary>
    /// Throws if the rings have an unusable sample. It is called only when their transform looks wrong, which saves a pass.
    /// </summary>
    void Verify(int field, int firstRing, int rows, bool south, double* scratch);

    /// <summary>Asks for the memory of some rings and their mirror images.</summary>
    void Expect(ref Trickle ahead, int field, int firstRing, int rows);
}

internal static unsafe class RingSource
{
    /// <summary>The scrambled spectrum of a vector's rings, of which some may be missing, and their mirror images.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Transform<T, TSource>(ref TSource source, LaneFft fft, int field, int ring, int rows, double* scratch, T* work)
        where T : unmanaged, ILanes<T>
        where TSource : struct, IRingSource
    {
        for (int half = 0; half < 2; half++)
        {
            double* samples = source.Rows(field, ring, rows, south: half == 1, scratch, out nint stride);
            RowLanes.Gather(samples, stride, rows, fft.Length, work + half, 2);
        }

        fft.Scramble(work);
    }

    /// <summary>Verifies some rings and their mirror images.</summary>
    public static void Verify<TSource>(ref TSource source, int field, int firstRing, int rows, double* scratch)
        where TSource : struct, IRingSource
    {
        source.Verify(field, firstRing, rows, south: false, scratch);
        source.Verify(field, firstRing, rows, south: true, scratch);
    }
}

/// <summary>Rings evaluated from a load as they are needed.</summary>
internal unsafe struct LoadRings<TLoad>(RingGrid grid, TLoad load) : IRingSource
    where TLoad : ILoad
{
    private TLoad _load = load ?? throw new ArgumentNullException(nameof(load));

    public double* Rows(int field, int firstRing, int rows, bool south, double* scratch, out nint stride)
    {
        grid.Sample(ref _load, firstRing, rows, south, scratch);
        stride = grid.Longitudes.Length;
        return scratch;
    }

    public void Verify(int field, int firstRing, int rows, bool south, double* scratch)
    {
        grid.Sample(ref _load, firstRing, rows, south, scratch);
        int length = rows * grid.Longitudes.Length;
        Samples.RequireUsable(
            new(scratch + length, length), new(scratch + (2L * length), length), new(scratch + (3L * length), length), new(scratch, length));
    }

    public readonly void Expect(ref Trickle ahead, int field, int firstRing, int rows)
    {
    }
}

/// <summary>The size of the samples that an analysis accepts, which leaves room to square and sum them.</summary>
internal static class Samples
{
    public const double Largest = 1e140;

    public const string Rule = "it must be a finite number of size at most 1e140";

    public static void RequireUsable(ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z, ReadOnlySpan<double> values)
    {
        if (IndexOfUnusable(values) is >= 0 and int i)
        {
            throw new ArgumentException(Invariant($"The load is {values[i]} at (x, y, z) = ({x[i]}, {y[i]}, {z[i]}); {Rule}."));
        }
    }

    public static int IndexOfUnusable(ReadOnlySpan<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (!(Math.Abs(values[i]) <= Largest))
            {
                return i;
            }
        }

        return -1;
    }
}
