namespace AddedMass;

/// <summary>A caller's samples: fields that lie a stride apart, each ring by ring from the north pole. Some first ones may be skipped.</summary>
internal readonly unsafe struct SampleRows(double* samples, long fieldStride, int rings, int longitudes, int firstField = 0) : IRingSource
{
    public nint FieldStride => (nint)fieldStride;

    /// <summary>The row of a northern ring, or of its mirror image.</summary>
    [MethodImpl(Jit.Inline)]
    public double* Row(int field, int ring, bool south) =>
        samples + ((firstField + field) * fieldStride) + ((long)(south ? rings - 1 - ring : ring) * longitudes);

    [MethodImpl(Jit.Inline)]
    public double* Rows(int field, int firstRing, int rows, bool south, double* scratch, out nint stride)
    {
        stride = south ? -longitudes : longitudes;
        return Row(field, firstRing, south);
    }

    public void Verify(int field, int firstRing, int rows, bool south, double* scratch)
    {
        double* start = Row(field, south ? firstRing + rows - 1 : firstRing, south);
        if (Samples.IndexOfUnusable(new(start, rows * longitudes)) is >= 0 and int i)
        {
            throw new ArgumentException(Invariant($"samples[{start + i - samples}] is {start[i]}; {Samples.Rule}."));
        }
    }

    [MethodImpl(Jit.Inline)]
    public void Expect(ref Trickle ahead, int field, int firstRing, int rows)
    {
        ahead.Add(Row(field, firstRing, south: false), (long)rows * longitudes);
        ahead.Add(Row(field, firstRing + rows - 1, south: true), (long)rows * longitudes);
    }

    /// <summary>Writes the real part of a sequence to some northern rings, and its imaginary part to their mirror images.</summary>
    [MethodImpl(Jit.Inline)]
    public void Scatter<T>(T* sequence, int field, int firstRing, int rows)
        where T : unmanaged, ILanes<T>
    {
        RowLanes.Scatter(sequence + 1, Row(field, firstRing, south: true), -longitudes, rows, longitudes);
        RowLanes.Scatter(sequence, Row(field, firstRing, south: false), longitudes, rows, longitudes);
    }
}
