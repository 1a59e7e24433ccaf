namespace AddedMass;

/// <summary>A caller's samples: fields that lie a stride apart, each ring by ring from the north pole.</summary>
internal readonly unsafe struct SampleRows(double* samples, long fieldStride, int rings, int longitudes)
{
    /// <summary>Writes the real part of a sequence to some northern rings, and its imaginary part to their mirror images.</summary>
    [MethodImpl(Jit.Inline)]
    public void Scatter<T>(T* sequence, int field, int firstRing, int rows)
        where T : unmanaged, ILanes<T>
    {
        RowLanes.Scatter(sequence + 1, Row(field, rings - 1 - firstRing), -longitudes, rows, longitudes);
        RowLanes.Scatter(sequence, Row(field, firstRing), longitudes, rows, longitudes);
    }

    /// <summary>Asks for the memory of some northern rings and their mirror images.</summary>
    [MethodImpl(Jit.Inline)]
    public void Expect(ref Trickle ahead, int field, int firstRing, int rows)
    {
        ahead.Add(Row(field, firstRing), (long)rows * longitudes);
        ahead.Add(Row(field, rings - firstRing - rows), (long)rows * longitudes);
    }

    [MethodImpl(Jit.Inline)]
    private double* Row(int field, int ring) => samples + (field * fieldStride) + ((long)ring * longitudes);
}
