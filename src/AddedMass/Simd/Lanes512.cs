using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Raw = System.Runtime.Intrinsics.Vector512<double>;
using Self = AddedMass.Lanes512;

namespace AddedMass;

/// <summary>Eight doubles. Chosen only where AVX-512 is supported.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct Lanes512(Vector512<double> lanes) : ILanes<Lanes512>
{
    private readonly Vector512<double> _v = lanes;

    public static int Count => 8;

    public static bool HasManyRegisters => true;

    public static Lanes512 Indices => new(Vector512<double>.Indices);

    [MethodImpl(Jit.Inline)]
    public static implicit operator Lanes512(double value) =>
        Unsafe.BitCast<Raw, Self>(Vector512.Create(value));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator +(Lanes512 left, Lanes512 right) =>
        Unsafe.BitCast<Raw, Self>(Unsafe.BitCast<Self, Raw>(left) + Unsafe.BitCast<Self, Raw>(right));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator -(Lanes512 left, Lanes512 right) =>
        Unsafe.BitCast<Raw, Self>(Unsafe.BitCast<Self, Raw>(left) - Unsafe.BitCast<Self, Raw>(right));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator *(Lanes512 left, Lanes512 right) =>
        Unsafe.BitCast<Raw, Self>(Unsafe.BitCast<Self, Raw>(left) * Unsafe.BitCast<Self, Raw>(right));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator /(Lanes512 left, Lanes512 right) => new(left._v / right._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator -(Lanes512 value) =>
        Unsafe.BitCast<Raw, Self>(-Unsafe.BitCast<Self, Raw>(value));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Load(double* source) =>
        Unsafe.BitCast<Raw, Self>(Vector512.Load(source));

    [MethodImpl(Jit.Inline)]
    public static void Store(Lanes512 value, double* destination) => value._v.Store(destination);

    [MethodImpl(Jit.Inline)]
    public static void StoreFirst(Lanes512 value, double* destination, nint count) =>
        Avx512F.MaskStore(destination, Vector512.LessThan(Vector512<long>.Indices, Vector512.Create((long)count)).AsDouble(), value._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 MultiplyAdd(Lanes512 left, Lanes512 right, Lanes512 addend) =>
        Unsafe.BitCast<Raw, Self>(
            Vector512.MultiplyAddEstimate(Unsafe.BitCast<Self, Raw>(left), Unsafe.BitCast<Self, Raw>(right), Unsafe.BitCast<Self, Raw>(addend)));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 MultiplyAddNegated(Lanes512 left, Lanes512 right, Lanes512 addend) =>
        Unsafe.BitCast<Raw, Self>(
            Avx512F.FusedMultiplyAddNegated(
                Unsafe.BitCast<Self, Raw>(left), Unsafe.BitCast<Self, Raw>(right), Unsafe.BitCast<Self, Raw>(addend)));

    [MethodImpl(Jit.Inline)]
    public static void Turn(ref Lanes512 re, ref Lanes512 im, double* cosineAndSine)
    {
        Raw x = re._v, y = im._v, cosine = Vector512.Create(cosineAndSine[0]), sine = Vector512.Create(cosineAndSine[1]);
        re = Unsafe.BitCast<Raw, Self>(Vector512.MultiplyAddEstimate(x, cosine, y * sine));
        im = Unsafe.BitCast<Raw, Self>(Avx512F.FusedMultiplyAddNegated(x, sine, y * cosine));
    }

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Abs(Lanes512 value) => new(Vector512.Abs(value._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Sqrt(Lanes512 value) => new(Vector512.Sqrt(value._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 IfGreater(Lanes512 left, Lanes512 right, Lanes512 then, Lanes512 otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.GreaterThan(left._v, right._v), then._v, otherwise._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Above(Lanes512 left, Lanes512 right) => new(Vector512.GreaterThan(left._v, right._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Select(Lanes512 mask, Lanes512 then, Lanes512 otherwise) =>
        new(Vector512.ConditionalSelect(mask._v, then._v, otherwise._v));

    [MethodImpl(Jit.Inline)]
    public static bool AnyGreater(Lanes512 left, Lanes512 right) => Vector512.GreaterThanAny(left._v, right._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Exponent(Lanes512 value) =>
        new(((value._v >>> 52) | Vector512.Create(Lanes.IntegerShift)) - Vector512.Create(Lanes.BiasedIntegerShift));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 PowerOfTwo(Lanes512 exponent) => new((exponent._v + Vector512.Create(Lanes.BiasedIntegerShift)) << 52);

    [MethodImpl(Jit.Inline)]
    public static double Sum(Lanes512 value) => Vector512.Sum(value._v);

    [MethodImpl(Jit.Inline)]
    public static void AddSums(Lanes512 a, Lanes512 b, Lanes512 c, Lanes512 d, double* totals) =>
        (Vector256.Load(totals) + Sums(a, b, c, d, a, b, c, d).GetLower()).Store(totals);

    [MethodImpl(Jit.Inline)]
    public static void AddSums(Lanes512 a, Lanes512 b, Lanes512 c, Lanes512 d, Lanes512 e, Lanes512 f, Lanes512 g, Lanes512 h, double* totals) =>
        (Vector512.Load(totals) + Sums(a, b, c, d, e, f, g, h)).Store(totals);

    [MethodImpl(Jit.Inline)]
    public static void StoreSums(Lanes512 a, Lanes512 b, Lanes512 c, Lanes512 d, double* totals, nint most) =>
        StoreSums(a, b, c, d, a, b, c, d, totals, Math.Min(most, 4));

    [MethodImpl(Jit.Inline)]
    public static void StoreSums(
        Lanes512 a, Lanes512 b, Lanes512 c, Lanes512 d, Lanes512 e, Lanes512 f, Lanes512 g, Lanes512 h, double* totals, nint most) =>
        StoreFirst(new(Sums(a, b, c, d, e, f, g, h)), totals, most);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 TwoLater(Lanes512 low, Lanes512 high) => new(Avx512F.AlignRight64(high._v.AsInt64(), low._v.AsInt64(), 2).AsDouble());

    [MethodImpl(Jit.Inline)]
    public static Lanes512 TwoEarlier(Lanes512 low, Lanes512 high) => new(Avx512F.AlignRight64(high._v.AsInt64(), low._v.AsInt64(), 6).AsDouble());

    [MethodImpl(Jit.Inline)]
    public static void Zip(Lanes512 first, Lanes512 second, out Lanes512 evens, out Lanes512 odds)
    {
        evens = Unsafe.BitCast<Raw, Self>(Avx512F.UnpackLow(first._v, second._v));
        odds = Unsafe.BitCast<Raw, Self>(Avx512F.UnpackHigh(first._v, second._v));
    }

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Swap(Lanes512 value) => Unsafe.BitCast<Raw, Self>(Avx512F.Permute2x64(value._v, 0b0101_0101));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 LoadPair(double* pair) =>
        Unsafe.BitCast<Raw, Self>(Avx512F.BroadcastVector128ToVector512((float*)pair).AsDouble());

    [MethodImpl(Jit.Inline)]
    public static void StoreColumns(Lanes512 a, Lanes512 b, Lanes512 c, Lanes512 d, double* columns, nint stride) =>
        TransposePairs(a._v, b._v, c._v, d._v, columns, stride);

    [MethodImpl(Jit.Inline)]
    public static void LoadColumns(double* columns, nint stride, out Lanes512 ab, out Lanes512 cd)
    {
        Raw first = Vector512.Load(columns), second = Vector512.Load(columns + stride);
        ab = new(Avx512F.PermuteVar8x64x2(first, Vector512.Create(0, 2, 1, 3, 8, 10, 9, 11), second));
        cd = new(Avx512F.PermuteVar8x64x2(first, Vector512.Create(4, 6, 5, 7, 12, 14, 13, 15), second));
    }

    [MethodImpl(Jit.Inline)]
    public static void Transpose<TSource, TSink>(ref TSource source, ref TSink sink)
        where TSource : struct, ISquareSource<Lanes512>
        where TSink : struct, ISquareSink<Lanes512>
    {
        source.Load(0, out Lanes512 x0, out Lanes512 y0);
        source.Load(1, out Lanes512 x1, out Lanes512 y1);
        source.Load(2, out Lanes512 x2, out Lanes512 y2);
        source.Load(3, out Lanes512 x3, out Lanes512 y3);
        source.Load(4, out Lanes512 x4, out Lanes512 y4);
        source.Load(5, out Lanes512 x5, out Lanes512 y5);
        source.Load(6, out Lanes512 x6, out Lanes512 y6);
        source.Load(7, out Lanes512 x7, out Lanes512 y7);
        Transpose(ref x0, ref x1, ref x2, ref x3, ref x4, ref x5, ref x6, ref x7);
        Transpose(ref y0, ref y1, ref y2, ref y3, ref y4, ref y5, ref y6, ref y7);
        sink.Store(7, x7, y7);
        sink.Store(6, x6, y6);
        sink.Store(5, x5, y5);
        sink.Store(4, x4, y4);
        sink.Store(3, x3, y3);
        sink.Store(2, x2, y2);
        sink.Store(1, x1, y1);
        sink.Store(0, x0, y0);
    }

    [MethodImpl(Jit.Inline)]
    public static void Transpose(double* source, nint sourceStride, double* destination, nint destinationStride)
    {
        Vector512<double> r0 = Vector512.Load(source), r1 = Vector512.Load(source + sourceStride);
        Vector512<double> r2 = Vector512.Load(source + (2 * sourceStride)), r3 = Vector512.Load(source + (3 * sourceStride));
        Vector512<double> r4 = Vector512.Load(source + (4 * sourceStride)), r5 = Vector512.Load(source + (5 * sourceStride));
        Vector512<double> r6 = Vector512.Load(source + (6 * sourceStride)), r7 = Vector512.Load(source + (7 * sourceStride));
        TransposePairs(
            Avx512F.UnpackLow(r0, r1), Avx512F.UnpackLow(r2, r3), Avx512F.UnpackLow(r4, r5), Avx512F.UnpackLow(r6, r7),
            destination, 2 * destinationStride);
        TransposePairs(
            Avx512F.UnpackHigh(r0, r1), Avx512F.UnpackHigh(r2, r3), Avx512F.UnpackHigh(r4, r5), Avx512F.UnpackHigh(r6, r7),
            destination + destinationStride, 2 * destinationStride);
    }

    [MethodImpl(Jit.Inline)]
    private static Raw Sums(Lanes512 a, Lanes512 b, Lanes512 c, Lanes512 d, Lanes512 e, Lanes512 f, Lanes512 g, Lanes512 h)
    {
        const byte Even = 0b10_00_10_00, Odd = 0b11_01_11_01;
        Raw ab = Avx512F.UnpackLow(a._v, b._v) + Avx512F.UnpackHigh(a._v, b._v);
        Raw cd = Avx512F.UnpackLow(c._v, d._v) + Avx512F.UnpackHigh(c._v, d._v);
        Raw ef = Avx512F.UnpackLow(e._v, f._v) + Avx512F.UnpackHigh(e._v, f._v);
        Raw gh = Avx512F.UnpackLow(g._v, h._v) + Avx512F.UnpackHigh(g._v, h._v);
        Raw low = Avx512F.Shuffle4x128(ab, cd, Even) + Avx512F.Shuffle4x128(ab, cd, Odd);
        Raw high = Avx512F.Shuffle4x128(ef, gh, Even) + Avx512F.Shuffle4x128(ef, gh, Odd);
        return Avx512F.Shuffle4x128(low, high, Even) + Avx512F.Shuffle4x128(low, high, Odd);
    }

    [MethodImpl(Jit.Inline)]
    private static void Transpose(ref Self a, ref Self b, ref Self c, ref Self d, ref Self e, ref Self f, ref Self g, ref Self h)
    {
        Raw ab = Avx512F.UnpackHigh(a._v, b._v), cd = Avx512F.UnpackHigh(c._v, d._v);
        Raw ef = Avx512F.UnpackHigh(e._v, f._v), gh = Avx512F.UnpackHigh(g._v, h._v);
        TransposePairs(
            Avx512F.UnpackLow(a._v, b._v), Avx512F.UnpackLow(c._v, d._v), Avx512F.UnpackLow(e._v, f._v), Avx512F.UnpackLow(g._v, h._v),
            out a, out c, out e, out g);
        TransposePairs(ab, cd, ef, gh, out b, out d, out f, out h);
    }

    /// <summary>Transposes a 4 × 4 square of 128-bit pairs.</summary>
    [MethodImpl(Jit.Inline)]
    private static void TransposePairs(Raw a, Raw b, Raw c, Raw d, out Self first, out Self second, out Self third, out Self fourth)
    {
        const byte Even = 0b10_00_10_00, Odd = 0b11_01_11_01;
        Raw abEven = Avx512F.Shuffle4x128(a, b, Even), abOdd = Avx512F.Shuffle4x128(a, b, Odd);
        Raw cdEven = Avx512F.Shuffle4x128(c, d, Even), cdOdd = Avx512F.Shuffle4x128(c, d, Odd);
        first = Unsafe.BitCast<Raw, Self>(Avx512F.Shuffle4x128(abEven, cdEven, Even));
        second = Unsafe.BitCast<Raw, Self>(Avx512F.Shuffle4x128(abOdd, cdOdd, Even));
        third = Unsafe.BitCast<Raw, Self>(Avx512F.Shuffle4x128(abEven, cdEven, Odd));
        fourth = Unsafe.BitCast<Raw, Self>(Avx512F.Shuffle4x128(abOdd, cdOdd, Odd));
    }

    [MethodImpl(Jit.Inline)]
    private static void TransposePairs(Raw a, Raw b, Raw c, Raw d, double* destination, nint stride) => TransposePairs(
        a, b, c, d, out *(Self*)destination, out *(Self*)(destination + stride),
        out *(Self*)(destination + (2 * stride)), out *(Self*)(destination + (3 * stride)));
}
