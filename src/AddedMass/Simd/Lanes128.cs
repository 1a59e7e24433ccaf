using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using Raw = System.Runtime.Intrinsics.Vector128<double>;
using Self = AddedMass.Lanes128;

namespace AddedMass;

/// <summary>Two doubles, by portable operations: SSE on x86 and NEON on Arm.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct Lanes128(Vector128<double> lanes) : ILanes<Lanes128>
{
    private readonly Vector128<double> _v = lanes;

    public static int Count => 2;

    public static bool HasManyRegisters => Avx512F.VL.IsSupported || AdvSimd.Arm64.IsSupported;

    public static Lanes128 Indices => new(Vector128<double>.Indices);

    [MethodImpl(Jit.Inline)]
    public static implicit operator Lanes128(double value) =>
        Unsafe.BitCast<Raw, Self>(Vector128.Create(value));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator +(Lanes128 left, Lanes128 right) =>
        Unsafe.BitCast<Raw, Self>(Unsafe.BitCast<Self, Raw>(left) + Unsafe.BitCast<Self, Raw>(right));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator -(Lanes128 left, Lanes128 right) =>
        Unsafe.BitCast<Raw, Self>(Unsafe.BitCast<Self, Raw>(left) - Unsafe.BitCast<Self, Raw>(right));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator *(Lanes128 left, Lanes128 right) =>
        Unsafe.BitCast<Raw, Self>(Unsafe.BitCast<Self, Raw>(left) * Unsafe.BitCast<Self, Raw>(right));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator /(Lanes128 left, Lanes128 right) => new(left._v / right._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator -(Lanes128 value) =>
        Unsafe.BitCast<Raw, Self>(-Unsafe.BitCast<Self, Raw>(value));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Load(double* source) =>
        Unsafe.BitCast<Raw, Self>(Vector128.Load(source));

    [MethodImpl(Jit.Inline)]
    public static void Store(Lanes128 value, double* destination) => value._v.Store(destination);

    [MethodImpl(Jit.Inline)]
    public static void StoreFirst(Lanes128 value, double* destination, nint count) => *destination = value._v[0];

    [MethodImpl(Jit.Inline)]
    public static Lanes128 MultiplyAdd(Lanes128 left, Lanes128 right, Lanes128 addend) =>
        Unsafe.BitCast<Raw, Self>(
            Vector128.MultiplyAddEstimate(Unsafe.BitCast<Self, Raw>(left), Unsafe.BitCast<Self, Raw>(right), Unsafe.BitCast<Self, Raw>(addend)));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 MultiplyAddNegated(Lanes128 left, Lanes128 right, Lanes128 addend) =>
        MultiplyAdd(-left, right, addend);

    [MethodImpl(Jit.Inline)]
    public static void Turn(ref Lanes128 re, ref Lanes128 im, double* cosineAndSine)
    {
        Raw x = re._v, y = im._v, cosine = Vector128.Create(cosineAndSine[0]), sine = Vector128.Create(cosineAndSine[1]);
        re = Unsafe.BitCast<Raw, Self>(Vector128.MultiplyAddEstimate(x, cosine, y * sine));
        im = Unsafe.BitCast<Raw, Self>(Vector128.MultiplyAddEstimate(-x, sine, y * cosine));
    }

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Abs(Lanes128 value) => new(Vector128.Abs(value._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Sqrt(Lanes128 value) => new(Vector128.Sqrt(value._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 IfGreater(Lanes128 left, Lanes128 right, Lanes128 then, Lanes128 otherwise) =>
        new(Vector128.ConditionalSelect(Vector128.GreaterThan(left._v, right._v), then._v, otherwise._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Above(Lanes128 left, Lanes128 right) => new(Vector128.GreaterThan(left._v, right._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Select(Lanes128 mask, Lanes128 then, Lanes128 otherwise) =>
        new(Vector128.ConditionalSelect(mask._v, then._v, otherwise._v));

    [MethodImpl(Jit.Inline)]
    public static bool AnyGreater(Lanes128 left, Lanes128 right) => Vector128.GreaterThanAny(left._v, right._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Exponent(Lanes128 value) =>
        new(((value._v >>> 52) | Vector128.Create(Lanes.IntegerShift)) - Vector128.Create(Lanes.BiasedIntegerShift));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 PowerOfTwo(Lanes128 exponent) => new((exponent._v + Vector128.Create(Lanes.BiasedIntegerShift)) << 52);

    [MethodImpl(Jit.Inline)]
    public static double Sum(Lanes128 value) => Vector128.Sum(value._v);

    [MethodImpl(Jit.Inline)]
    public static void AddSums(Lanes128 a, Lanes128 b, Lanes128 c, Lanes128 d, double* totals)
    {
        (Vector128.Load(totals) + Vector128.Create(Sum(a), Sum(b))).Store(totals);
        (Vector128.Load(totals + 2) + Vector128.Create(Sum(c), Sum(d))).Store(totals + 2);
    }

    [MethodImpl(Jit.Inline)]
    public static void AddSums(Lanes128 a, Lanes128 b, Lanes128 c, Lanes128 d, Lanes128 e, Lanes128 f, Lanes128 g, Lanes128 h, double* totals)
    {
        AddSums(a, b, c, d, totals);
        AddSums(e, f, g, h, totals + 4);
    }

    [MethodImpl(Jit.Inline)]
    public static void StoreSums(Lanes128 a, Lanes128 b, Lanes128 c, Lanes128 d, double* totals, nint most)
    {
        // Sums that are not wanted are overwritten.
        totals[Math.Min(3, most - 1)] = Sum(d);
        totals[Math.Min(2, most - 1)] = Sum(c);
        totals[Math.Min(1, most - 1)] = Sum(b);
        totals[0] = Sum(a);
    }

    [MethodImpl(Jit.Inline)]
    public static void StoreSums(
        Lanes128 a, Lanes128 b, Lanes128 c, Lanes128 d, Lanes128 e, Lanes128 f, Lanes128 g, Lanes128 h, double* totals, nint most)
    {
        StoreSums(a, b, c, d, totals, most);
        if (most > 4)
        {
            StoreSums(e, f, g, h, totals + 4, most - 4);
        }
    }

    [MethodImpl(Jit.Inline)]
    public static Lanes128 TwoLater(Lanes128 low, Lanes128 high) => high;

    [MethodImpl(Jit.Inline)]
    public static Lanes128 TwoEarlier(Lanes128 low, Lanes128 high) => low;

    [MethodImpl(Jit.Inline)]
    public static void Zip(Lanes128 first, Lanes128 second, out Lanes128 evens, out Lanes128 odds) =>
        (evens, odds) = (new(Vector128.Create(first._v[0], second._v[0])), new(Vector128.Create(first._v[1], second._v[1])));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Swap(Lanes128 value) => new(Vector128.Shuffle(value._v, Vector128.Create(1, 0)));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 LoadPair(double* pair) => Load(pair);

    [MethodImpl(Jit.Inline)]
    public static void StoreColumns(Lanes128 a, Lanes128 b, Lanes128 c, Lanes128 d, double* columns, nint stride)
    {
        Zip(a, b, out *(Lanes128*)columns, out *(Lanes128*)(columns + stride));
        Zip(c, d, out *(Lanes128*)(columns + 2), out *(Lanes128*)(columns + stride + 2));
    }

    [MethodImpl(Jit.Inline)]
    public static void LoadColumns(double* columns, nint stride, out Lanes128 ab, out Lanes128 cd) =>
        (ab, cd) = (Load(columns), Load(columns + 2));

    [MethodImpl(Jit.Inline)]
    public static void Transpose<TSource, TSink>(ref TSource source, ref TSink sink)
        where TSource : struct, ISquareSource<Lanes128>
        where TSink : struct, ISquareSink<Lanes128>
    {
        source.Load(0, out Lanes128 x0, out Lanes128 y0);
        source.Load(1, out Lanes128 x1, out Lanes128 y1);
        Zip(x0, x1, out x0, out x1);
        Zip(y0, y1, out y0, out y1);
        sink.Store(1, x1, y1);
        sink.Store(0, x0, y0);
    }

    [MethodImpl(Jit.Inline)]
    public static void Transpose(double* source, nint sourceStride, double* destination, nint destinationStride)
    {
        Vector128.Create(source[0], source[sourceStride]).Store(destination);
        Vector128.Create(source[1], source[sourceStride + 1]).Store(destination + destinationStride);
    }
}
