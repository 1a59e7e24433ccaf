namespace AddedMass;

/// <summary>Sums in registers: the four columns on each of half as many rings, or steps, as there are lanes.</summary>
internal unsafe struct BatchTile<T>
    where T : unmanaged, ILanes<T>
{
    private T _a0, _a1, _a2, _a3, _b0, _b1, _b2, _b3, _c0, _c1, _c2, _c3, _d0, _d1, _d2, _d3;

    public static bool HasFourRows { [MethodImpl(Jit.Inline)] get => T.Count / 2 == 4; }

    /// <summary>Adds two pairs of columns, times the values of each row, which are a stride apart.</summary>
    [MethodImpl(Jit.Inline)]
    public void Add(T* first, T* second, double* values, int stride)
    {
        T p0 = values[0], p1 = values[stride], p2 = HasFourRows ? values[2 * stride] : p0, p3 = HasFourRows ? values[3 * stride] : p0;
        Add(first[0], p0, p1, p2, p3, ref _a0, ref _b0, ref _c0, ref _d0);
        Add(first[1], p0, p1, p2, p3, ref _a1, ref _b1, ref _c1, ref _d1);
        Add(second[0], p0, p1, p2, p3, ref _a2, ref _b2, ref _c2, ref _d2);
        Add(second[1], p0, p1, p2, p3, ref _a3, ref _b3, ref _c3, ref _d3);
    }

    /// <summary>Stores the rows a stride apart, and the second pair of each so many doubles after the first.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly void Store(double* at, nint stride, nint second, bool add)
    {
        Store(at, second, add, _a0, _a1, _a2, _a3);
        Store(at + stride, second, add, _b0, _b1, _b2, _b3);
        if (HasFourRows)
        {
            Store(at + (2 * stride), second, add, _c0, _c1, _c2, _c3);
            Store(at + (3 * stride), second, add, _d0, _d1, _d2, _d3);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Add(T column, T p0, T p1, T p2, T p3, ref T a, ref T b, ref T c, ref T d)
    {
        a = T.MultiplyAdd(column, p0, a);
        b = T.MultiplyAdd(column, p1, b);
        if (HasFourRows)
        {
            c = T.MultiplyAdd(column, p2, c);
            d = T.MultiplyAdd(column, p3, d);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Store(double* at, nint second, bool add, T s0, T s1, T s2, T s3)
    {
        if (add)
        {
            s0 += *(T*)at;
            s1 += *(T*)(at + T.Count);
            s2 += *(T*)(at + second);
            s3 += *(T*)(at + second + T.Count);
        }

        *(T*)at = s0;
        *(T*)(at + T.Count) = s1;
        *(T*)(at + second) = s2;
        *(T*)(at + second + T.Count) = s3;
    }
}
