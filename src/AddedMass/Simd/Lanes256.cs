using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Raw = System.Runtime.Intrinsics.Vector256<double>;
using Self = AddedMass.Lanes256;

namespace AddedMass;

/// <summary>Four doubles. Chosen only where AVX2 is supported.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct Lanes256(Vector256<double> lanes) : ILanes<Lanes256>
{
    private readonly Vector256<double> _v = lanes;

    public static int Count => 4;

    public static bool HasManyRegisters => Avx512F.VL.IsSupported;

    public static Lanes256 Indices => new(Vector256<double>.Indices);

    [MethodImpl(Jit.Inline)]
    public static implicit operator Lanes256(double value) =>
        Unsafe.BitCast<Raw, Self>(Vector256.Create(value));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator +(Lanes256 left, Lanes256 right) =>
        Unsafe.BitCast<Raw, Self>(Unsafe.BitCast<Self, Raw>(left) + Unsafe.BitCast<Self, Raw>(right));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator -(Lanes256 left, Lanes256 right) =>
        Unsafe.BitCast<Raw, Self>(Unsafe.BitCast<Self, Raw>(left) - Unsafe.BitCast<Self, Raw>(right));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator *(Lanes256 left, Lanes256 right) =>
        Unsafe.BitCast<Raw, Self>(Unsafe.BitCast<Self, Raw>(left) * Unsafe.BitCast<Self, Raw>(right));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator /(Lanes256 left, Lanes256 right) => new(left._v / right._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator -(Lanes256 value) =>
        Unsafe.BitCast<Raw, Self>(-Unsafe.BitCast<Self, Raw>(value));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Load(double* source) =>
        Unsafe.BitCast<Raw, Self>(Vector256.Load(source));

    [MethodImpl(Jit.Inline)]
    public static void Store(Lanes256 value, double* destination) => value._v.Store(destination);

    [MethodImpl(Jit.Inline)]
    public static void StoreFirst(Lanes256 value, double* destination, nint count)
    {
        // A masked store is slow on many processors that have only AVX2. Lanes that are not wanted are overwritten.
        destination[count - 1] = value._v[2];
        destination[count >> 1] = value._v[1];
        destination[0] = value._v[0];
    }

    [MethodImpl(Jit.Inline)]
    public static Lanes256 MultiplyAdd(Lanes256 left, Lanes256 right, Lanes256 addend) =>
        Unsafe.BitCast<Raw, Self>(
            Vector256.MultiplyAddEstimate(Unsafe.BitCast<Self, Raw>(left), Unsafe.BitCast<Self, Raw>(right), Unsafe.BitCast<Self, Raw>(addend)));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 MultiplyAddNegated(Lanes256 left, Lanes256 right, Lanes256 addend) =>
        Unsafe.BitCast<Raw, Self>(
            Fma.MultiplyAddNegated(Unsafe.BitCast<Self, Raw>(left), Unsafe.BitCast<Self, Raw>(right), Unsafe.BitCast<Self, Raw>(addend)));

    [MethodImpl(Jit.Inline)]
    public static void Turn(ref Lanes256 re, ref Lanes256 im, double* cosineAndSine)
    {
        Raw x = re._v, y = im._v, cosine = Vector256.Create(cosineAndSine[0]), sine = Vector256.Create(cosineAndSine[1]);
        re = Unsafe.BitCast<Raw, Self>(Vector256.MultiplyAddEstimate(x, cosine, y * sine));
        im = Unsafe.BitCast<Raw, Self>(Fma.MultiplyAddNegated(x, sine, y * cosine));
    }

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Abs(Lanes256 value) => new(Vector256.Abs(value._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Sqrt(Lanes256 value) => new(Vector256.Sqrt(value._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 IfGreater(Lanes256 left, Lanes256 right, Lanes256 then, Lanes256 otherwise) =>
        new(Vector256.ConditionalSelect(Vector256.GreaterThan(left._v, right._v), then._v, otherwise._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Above(Lanes256 left, Lanes256 right) => new(Vector256.GreaterThan(left._v, right._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Select(Lanes256 mask, Lanes256 then, Lanes256 otherwise) =>
        new(Avx.BlendVariable(otherwise._v, then._v, mask._v));

    [MethodImpl(Jit.Inline)]
    public static bool AnyGreater(Lanes256 left, Lanes256 right) => Vector256.GreaterThanAny(left._v, right._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Exponent(Lanes256 value) =>
        new(((value._v >>> 52) | Vector256.Create(Lanes.IntegerShift)) - Vector256.Create(Lanes.BiasedIntegerShift));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 PowerOfTwo(Lanes256 exponent) => new((exponent._v + Vector256.Create(Lanes.BiasedIntegerShift)) << 52);

    [MethodImpl(Jit.Inline)]
    public static double Sum(Lanes256 value) => Vector256.Sum(value._v);

    [MethodImpl(Jit.Inline)]
    public static void AddSums(Lanes256 a, Lanes256 b, Lanes256 c, Lanes256 d, double* totals) =>
        (Vector256.Load(totals) + Sums(a, b, c, d)).Store(totals);

    [MethodImpl(Jit.Inline)]
    public static void AddSums(Lanes256 a, Lanes256 b, Lanes256 c, Lanes256 d, Lanes256 e, Lanes256 f, Lanes256 g, Lanes256 h, double* totals)
    {
        AddSums(a, b, c, d, totals);
        AddSums(e, f, g, h, totals + 4);
    }

    [MethodImpl(Jit.Inline)]
    public static void StoreSums(Lanes256 a, Lanes256 b, Lanes256 c, Lanes256 d, double* totals, nint most)
    {
        Raw sums = Sums(a, b, c, d);
        if (most >= 4)
        {
            sums.Store(totals);
        }
        else
        {
            StoreFirst(new(sums), totals, most);
        }
    }

    [MethodImpl(Jit.Inline)]
    public static void StoreSums(
        Lanes256 a, Lanes256 b, Lanes256 c, Lanes256 d, Lanes256 e, Lanes256 f, Lanes256 g, Lanes256 h, double* totals, nint most)
    {
        StoreSums(a, b, c, d, totals, most);
        if (most > 4)
        {
            StoreSums(e, f, g, h, totals + 4, most - 4);
        }
    }

    [MethodImpl(Jit.Inline)]
    public static Lanes256 TwoLater(Lanes256 low, Lanes256 high) => new(Avx.Permute2x128(low._v, high._v, 0x21));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 TwoEarlier(Lanes256 low, Lanes256 high) => new(Avx.Permute2x128(low._v, high._v, 0x21));

    [MethodImpl(Jit.Inline)]
    public static void Zip(Lanes256 first, Lanes256 second, out Lanes256 evens, out Lanes256 odds) =>
        (evens, odds) = (new(Avx.UnpackLow(first._v, second._v)), new(Avx.UnpackHigh(first._v, second._v)));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Swap(Lanes256 value) => Unsafe.BitCast<Raw, Self>(Avx.Permute(value._v, 0b0101));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 LoadPair(double* pair) => Unsafe.BitCast<Raw, Self>(Avx.BroadcastVector128ToVector256(pair));

    [MethodImpl(Jit.Inline)]
    public static void StoreColumns(Lanes256 a, Lanes256 b, Lanes256 c, Lanes256 d, double* columns, nint stride)
    {
        Transpose(ref a, ref b, ref c, ref d);
        a._v.Store(columns);
        b._v.Store(columns + stride);
        c._v.Store(columns + (2 * stride));
        d._v.Store(columns + (3 * stride));
    }

    [MethodImpl(Jit.Inline)]
    public static void LoadColumns(double* columns, nint stride, out Lanes256 ab, out Lanes256 cd)
    {
        Raw first = Vector256.Load(columns), second = Vector256.Load(columns + stride);
        ab = new(Avx.Permute2x128(first, second, 0x20));
        cd = new(Avx.Permute2x128(first, second, 0x31));
    }

    [MethodImpl(Jit.Inline)]
    public static void Transpose<TSource, TSink>(ref TSource source, ref TSink sink)
        where TSource : struct, ISquareSource<Lanes256>
        where TSink : struct, ISquareSink<Lanes256>
    {
        source.Load(0, out Lanes256 x0, out Lanes256 y0);
        source.Load(1, out Lanes256 x1, out Lanes256 y1);
        source.Load(2, out Lanes256 x2, out Lanes256 y2);
        source.Load(3, out Lanes256 x3, out Lanes256 y3);
        Transpose(ref x0, ref x1, ref x2, ref x3);
        Transpose(ref y0, ref y1, ref y2, ref y3);
        sink.Store(3, x3, y3);
        sink.Store(2, x2, y2);
        sink.Store(1, x1, y1);
        sink.Store(0, x0, y0);
    }

    [MethodImpl(Jit.Inline)]
    public static void Transpose(double* source, nint sourceStride, double* destination, nint destinationStride) => StoreColumns(
        Load(source), Load(source + sourceStride), Load(source + (2 * sourceStride)), Load(source + (3 * sourceStride)),
        destination, destinationStride);

    [MethodImpl(Jit.Inline)]
    private static void Transpose(ref Self a, ref Self b, ref Self c, ref Self d)
    {
        Raw even01 = Avx.UnpackLow(a._v, b._v), odd01 = Avx.UnpackHigh(a._v, b._v);
        Raw even23 = Avx.UnpackLow(c._v, d._v), odd23 = Avx.UnpackHigh(c._v, d._v);
        a = Unsafe.BitCast<Raw, Self>(Avx.Permute2x128(even01, even23, 0x20));
        b = Unsafe.BitCast<Raw, Self>(Avx.Permute2x128(odd01, odd23, 0x20));
        c = Unsafe.BitCast<Raw, Self>(Avx.Permute2x128(even01, even23, 0x31));
        d = Unsafe.BitCast<Raw, Self>(Avx.Permute2x128(odd01, odd23, 0x31));
    }

    [MethodImpl(Jit.Inline)]
    private static Raw Sums(Lanes256 a, Lanes256 b, Lanes256 c, Lanes256 d)
    {
        Raw ab = Avx.UnpackLow(a._v, b._v) + Avx.UnpackHigh(a._v, b._v), cd = Avx.UnpackLow(c._v, d._v) + Avx.UnpackHigh(c._v, d._v);
        return Avx.Blend(ab, cd, 0b1100) + Avx.Permute2x128(ab, cd, 0x21);
    }
}
