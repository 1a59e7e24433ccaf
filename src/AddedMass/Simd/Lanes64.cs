namespace AddedMass;

/// <summary>One double: the scalar path, and the remainder of loops at the other widths.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct Lanes64(double value) : ILanes<Lanes64>
{
    public readonly double Value = value;

    public static int Count => 1;

    public static bool HasManyRegisters => Lanes128.HasManyRegisters;

    public static Lanes64 Indices => 0.0;

    [MethodImpl(Jit.Inline)]
    public static implicit operator Lanes64(double value) => new(value);

    [MethodImpl(Jit.Inline)]
    public static Lanes64 operator +(Lanes64 left, Lanes64 right) => new(left.Value + right.Value);

    [MethodImpl(Jit.Inline)]
    public static Lanes64 operator -(Lanes64 left, Lanes64 right) => new(left.Value - right.Value);

    [MethodImpl(Jit.Inline)]
    public static Lanes64 operator *(Lanes64 left, Lanes64 right) => new(left.Value * right.Value);

    [MethodImpl(Jit.Inline)]
    public static Lanes64 operator /(Lanes64 left, Lanes64 right) => new(left.Value / right.Value);

    [MethodImpl(Jit.Inline)]
    public static Lanes64 operator -(Lanes64 value) => new(-value.Value);

    [MethodImpl(Jit.Inline)]
    public static Lanes64 Load(double* source) => *source;

    [MethodImpl(Jit.Inline)]
    public static void Store(Lanes64 value, double* destination) => *destination = value.Value;

    [MethodImpl(Jit.Inline)]
    public static void StoreFirst(Lanes64 value, double* destination, nint count)
    {
    }

    [MethodImpl(Jit.Inline)]
    public static Lanes64 MultiplyAdd(Lanes64 left, Lanes64 right, Lanes64 addend) =>
        double.MultiplyAddEstimate(left.Value, right.Value, addend.Value);

    [MethodImpl(Jit.Inline)]
    public static Lanes64 MultiplyAddNegated(Lanes64 left, Lanes64 right, Lanes64 addend) =>
        MultiplyAdd(-left, right, addend);

    [MethodImpl(Jit.Inline)]
    public static void Turn(ref Lanes64 re, ref Lanes64 im, double* cosineAndSine)
    {
        (re, im) = (MultiplyAdd(re, cosineAndSine[0], im * cosineAndSine[1]), MultiplyAddNegated(re, cosineAndSine[1], im * cosineAndSine[0]));
    }

    [MethodImpl(Jit.Inline)]
    public static Lanes64 Abs(Lanes64 value) => Math.Abs(value.Value);

    [MethodImpl(Jit.Inline)]
    public static Lanes64 Sqrt(Lanes64 value) => Math.Sqrt(value.Value);

    [MethodImpl(Jit.Inline)]
    public static Lanes64 IfGreater(Lanes64 left, Lanes64 right, Lanes64 then, Lanes64 otherwise) =>
        left.Value > right.Value ? then : otherwise;

    [MethodImpl(Jit.Inline)]
    public static Lanes64 Above(Lanes64 left, Lanes64 right) => left.Value > right.Value ? 1.0 : 0.0;

    [MethodImpl(Jit.Inline)]
    public static Lanes64 Select(Lanes64 mask, Lanes64 then, Lanes64 otherwise) =>
        mask.Value != 0 ? then : otherwise;

    [MethodImpl(Jit.Inline)]
    public static bool AnyGreater(Lanes64 left, Lanes64 right) => left.Value > right.Value;

    [MethodImpl(Jit.Inline)]
    public static Lanes64 Exponent(Lanes64 value) => (double)((BitConverter.DoubleToInt64Bits(value.Value) >>> 52) - 1023);

    [MethodImpl(Jit.Inline)]
    public static Lanes64 PowerOfTwo(Lanes64 exponent) => BitConverter.Int64BitsToDouble(((long)exponent.Value + 1023) << 52);

    [MethodImpl(Jit.Inline)]
    public static double Sum(Lanes64 value) => value.Value;

    [MethodImpl(Jit.Inline)]
    public static void AddSums(Lanes64 a, Lanes64 b, Lanes64 c, Lanes64 d, double* totals)
    {
        totals[0] += a.Value;
        totals[1] += b.Value;
        totals[2] += c.Value;
        totals[3] += d.Value;
    }

    [MethodImpl(Jit.Inline)]
    public static void AddSums(Lanes64 a, Lanes64 b, Lanes64 c, Lanes64 d, Lanes64 e, Lanes64 f, Lanes64 g, Lanes64 h, double* totals)
    {
        AddSums(a, b, c, d, totals);
        AddSums(e, f, g, h, totals + 4);
    }

    [MethodImpl(Jit.Inline)]
    public static void StoreSums(Lanes64 a, Lanes64 b, Lanes64 c, Lanes64 d, double* totals, nint most)
    {
        // Sums that are not wanted are overwritten.
        totals[Math.Min(3, most - 1)] = Sum(d);
        totals[Math.Min(2, most - 1)] = Sum(c);
        totals[Math.Min(1, most - 1)] = Sum(b);
        totals[0] = Sum(a);
    }

    [MethodImpl(Jit.Inline)]
    public static void StoreSums(
        Lanes64 a, Lanes64 b, Lanes64 c, Lanes64 d, Lanes64 e, Lanes64 f, Lanes64 g, Lanes64 h, double* totals, nint most)
    {
        StoreSums(a, b, c, d, totals, most);
        if (most > 4)
        {
            StoreSums(e, f, g, h, totals + 4, most - 4);
        }
    }

    [MethodImpl(Jit.Inline)]
    public static Lanes64 TwoLater(Lanes64 low, Lanes64 high) => high;

    [MethodImpl(Jit.Inline)]
    public static Lanes64 TwoEarlier(Lanes64 low, Lanes64 high) => low;

    [MethodImpl(Jit.Inline)]
    public static void Zip(Lanes64 first, Lanes64 second, out Lanes64 evens, out Lanes64 odds) => (evens, odds) = (first, second);

    [MethodImpl(Jit.Inline)]
    public static Lanes64 Swap(Lanes64 value) => value;

    [MethodImpl(Jit.Inline)]
    public static Lanes64 LoadPair(double* pair) => Load(pair);

    [MethodImpl(Jit.Inline)]
    public static void StoreColumns(Lanes64 a, Lanes64 b, Lanes64 c, Lanes64 d, double* columns, nint stride) =>
        (columns[0], columns[1], columns[2], columns[3]) = (a.Value, b.Value, c.Value, d.Value);

    [MethodImpl(Jit.Inline)]
    public static void LoadColumns(double* columns, nint stride, out Lanes64 ab, out Lanes64 cd) =>
        (ab, cd) = (Load(columns), Load(columns + 2));

    [MethodImpl(Jit.Inline)]
    public static void Transpose<TSource, TSink>(ref TSource source, ref TSink sink)
        where TSource : struct, ISquareSource<Lanes64>
        where TSink : struct, ISquareSink<Lanes64>
    {
        source.Load(0, out Lanes64 x0, out Lanes64 y0);
        sink.Store(0, x0, y0);
    }

    [MethodImpl(Jit.Inline)]
    public static void Transpose(double* source, nint sourceStride, double* destination, nint destinationStride) => *destination = *source;
}
