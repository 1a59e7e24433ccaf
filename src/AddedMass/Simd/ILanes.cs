namespace AddedMass;

/// <summary>A vector of doubles with one problem in each lane. Every kernel is written once over this type.</summary>
internal unsafe interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    /// <summary>Whether the processor has 32 registers of this width instead of 16.</summary>
    static abstract bool HasManyRegisters { get; }

    /// <summary>0, 1, 2, … across the lanes.</summary>
    static abstract T Indices { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T operator /(T left, T right);

    static abstract T operator -(T value);

    static abstract T Load(double* source);

    static abstract void Store(T value, double* destination);

    /// <summary>Stores the first lanes, fewer than all, and touches no memory beyond them.</summary>
    static abstract void StoreFirst(T value, double* destination, nint count);

    /// <summary>left × right + addend, fused where the processor can.</summary>
    static abstract T MultiplyAdd(T left, T right, T addend);

    /// <summary>addend − left × right, likewise.</summary>
    static abstract T MultiplyAddNegated(T left, T right, T addend);

    /// <summary>Multiplies re + i im by cosine − i sine. As one operation it leaves the compiler enough locals for a whole butterfly.</summary>
    static abstract void Turn(ref T re, ref T im, double* cosineAndSine);

    static abstract T Abs(T value);

    static abstract T Sqrt(T value);

    /// <summary>Lane by lane, left &gt; right ? then : otherwise.</summary>
    static abstract T IfGreater(T left, T right, T then, T otherwise);

    /// <summary>A mask of the lanes in which left &gt; right, for <see cref="Select"/>.</summary>
    static abstract T Above(T left, T right);

    static abstract T Select(T mask, T then, T otherwise);

    static abstract bool AnyGreater(T left, T right);

    /// <summary>⌊log₂ value⌋ of a positive normal number, and −1023 for zero or a subnormal one.</summary>
    static abstract T Exponent(T value);

    /// <summary>2^exponent for a whole exponent from −1022 to 1023, and zero for −1023.</summary>
    static abstract T PowerOfTwo(T exponent);

    static abstract double Sum(T value);

    /// <summary>Adds the sum over the lanes of each argument to one of four consecutive totals.</summary>
    static abstract void AddSums(T a, T b, T c, T d, double* totals);

    /// <summary>The same for eight.</summary>
    static abstract void AddSums(T a, T b, T c, T d, T e, T f, T g, T h, double* totals);

    /// <summary>Stores the four sums instead, or only the first so many.</summary>
    static abstract void StoreSums(T a, T b, T c, T d, double* totals, nint most);

    /// <summary>The same for eight.</summary>
    static abstract void StoreSums(T a, T b, T c, T d, T e, T f, T g, T h, double* totals, nint most);

    /// <summary>
    /// Of two neighbouring vectors of a sequence, the entries that come two after those of the low one. Scalars are neighbours if
    /// they are two apart.
    /// </summary>
    static abstract T TwoLater(T low, T high);

    /// <summary>Likewise, those that come two before the high one's.</summary>
    static abstract T TwoEarlier(T low, T high);

    /// <summary>Pairs the even lanes of two vectors, and their odd lanes. Scalars stay as they are.</summary>
    static abstract void Zip(T first, T second, out T evens, out T odds);

    /// <summary>Exchanges the lanes of each pair. A scalar stays as it is.</summary>
    static abstract T Swap(T value);

    /// <summary>Two numbers in every pair of lanes. A scalar takes the first.</summary>
    static abstract T LoadPair(double* pair);

    /// <summary>Stores the four values of each lane together, a stride apart. Among eight lanes, a pair counts as one value.</summary>
    static abstract void StoreColumns(T a, T b, T c, T d, double* columns, nint stride);

    /// <summary>From values that are stored so: a and b of each lane in turn, and likewise c and d, for as many as fill a vector.</summary>
    static abstract void LoadColumns(double* columns, nint stride, out T ab, out T cd);

    /// <summary>Transposes a square of <see cref="Count"/> rows. Strides are in doubles and may be negative.</summary>
    static abstract void Transpose(double* source, nint sourceStride, double* destination, nint destinationStride);

    /// <summary>Transposes two squares in registers, so that arithmetic on either side takes no pass of its own.</summary>
    static abstract void Transpose<TSource, TSink>(ref TSource source, ref TSink sink)
        where TSource : struct, ISquareSource<T>
        where TSink : struct, ISquareSink<T>;
}

/// <summary>Constants that the lane types share.</summary>
internal static class Lanes
{
    /// <summary>The widest lane count. Buffers are padded to it, so that their layout is the same at every width.</summary>
    public const int MaxCount = 8;

    /// <summary>2^52: adding it moves a small whole number into the low bits of the significand.</summary>
    public const double IntegerShift = 4503599627370496.0;

    public const double BiasedIntegerShift = IntegerShift + 1023;

    public static int Pad(int count) => checked(count + (MaxCount - 1)) & -MaxCount;

    public static int CeilingDivide(int count, int size) => (int)(((uint)count + (uint)size - 1) / (uint)size);
}
