namespace AddedMass;

/// <summary>A caller's samples: fields that lie so many bytes apart, each ring by ring from the north pole.</summary>
/// <remarks>Two spans need not be a whole number of doubles apart.</remarks>
internal readonly unsafe struct SampleRows(double* samples, long fieldBytes, int rings, int longitudes)
{
    /// <summary>The fields before this one are left out.</summary>
    public int FirstField { get; init; }

    /// <summary>Likewise the rings: 1 if the north pole has no mirror image.</summary>
    public int FirstRing { get; init; }

    public int Longitudes => longitudes;

    /// <summary>In doubles, for fields of one span.</summary>
    public nint FieldStride => (nint)(fieldBytes / sizeof(double));

    /// <summary>The row of a northern ring, or of its mirror image.</summary>
    [MethodImpl(Jit.Inline)]
    public double* Row(int field, int ring, bool south) =>
        (double*)((byte*)samples + ((FirstField + field) * fieldBytes)) + ((long)(south ? rings - 1 - ring : FirstRing + ring) * longitudes);

    public void Verify(int field, int firstRing, int rows, bool south)
    {
        double* start = Row(field, south ? firstRing + rows - 1 : firstRing, south);
        if (Samples.IndexOfUnusable(new(start, rows * longitudes)) is >= 0 and int i)
        {
            throw new ArgumentException(Invariant($"samples[{start + i - samples}] is {start[i]}; {Samples.Rule}."));
        }
    }
}
