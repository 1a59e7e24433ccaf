namespace AddedMass;

/// <summary>
/// The values on the rings of several fields at one order. A field has four columns: the cosine and the sine of its even part,
/// and those of its odd part. They lie together for each <see cref="Lanes.MaxCount"/> rings.
/// </summary>
internal readonly unsafe struct Columns(double* start, nint ringStride, nint fieldStride, int fields)
{
    public const int EvenSine = Lanes.MaxCount, OddCosine = 2 * Lanes.MaxCount, OddSine = 3 * Lanes.MaxCount, Slot = 4 * Lanes.MaxCount;

    public int Fields => fields;

    public nint FieldStride => fieldStride;

    /// <summary>The even cosine of the first field, for the vector that starts at a ring.</summary>
    [MethodImpl(Jit.Inline)]
    public double* At(int ring) => start + ((uint)ring / Lanes.MaxCount * ringStride) + ((uint)ring % Lanes.MaxCount);

    /// <summary>Some of the fields, or the same ones of other orders.</summary>
    [MethodImpl(Jit.Inline)]
    public Columns Select(nint offset, nint stride, int count) => new(start + offset, ringStride, stride, count);

    [MethodImpl(Jit.Inline)]
    public static void Store<T>(double* slot, T evenCosine, T oddCosine, T evenSine, T oddSine)
        where T : unmanaged
    {
        *(T*)slot = evenCosine;
        *(T*)(slot + OddCosine) = oddCosine;
        *(T*)(slot + EvenSine) = evenSine;
        *(T*)(slot + OddSine) = oddSine;
    }

    /// <summary>Starts to fetch a slot. It is a hint, so the slot need not exist.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Prefetch(double* slot)
    {
        Cache.PrefetchTwoLines(slot);
        Cache.PrefetchTwoLines(slot + OddCosine);
    }

    /// <summary>Asks for the slots of a range of rings.</summary>
    [MethodImpl(Jit.Inline)]
    public void Expect(ref Lookahead ahead, int firstRing, int endRing)
    {
        for (int field = 0; field < fields; field++)
        {
            ahead.Add(At(firstRing & -Lanes.MaxCount) + (field * fieldStride), Slot,
                (endRing - firstRing + Lanes.MaxCount - 1) >> 3, ringStride);
        }
    }
}
