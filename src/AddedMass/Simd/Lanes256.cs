using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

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
    public static implicit operator Lanes256(double value) => new(Vector256.Create(value));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator +(Lanes256 left, Lanes256 right) => new(left._v + right._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator -(Lanes256 left, Lanes256 right) => new(left._v - right._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator *(Lanes256 left, Lanes256 right) => new(left._v * right._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator /(Lanes256 left, Lanes256 right) => new(left._v / right._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator -(Lanes256 value) => new(-value._v);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Load(double* source) => new(Vector256.Load(source));

    [MethodImpl(Jit.Inline)]
    public static void Store(Lanes256 value, double* destination) => value._v.Store(destination);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 MultiplyAdd(Lanes256 left, Lanes256 right, Lanes256 addend) =>
        new(Vector256.MultiplyAddEstimate(left._v, right._v, addend._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Abs(Lanes256 value) => new(Vector256.Abs(value._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Sqrt(Lanes256 value) => new(Vector256.Sqrt(value._v));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 IfGreater(Lanes256 left, Lanes256 right, Lanes256 then, Lanes256 otherwise) =>
        new(Vector256.ConditionalSelect(Vector256.GreaterThan(left._v, right._v), then._v, otherwise._v));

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
    public static void AddSums(Lanes256 a, Lanes256 b, Lanes256 c, Lanes256 d, double* totals)
    {
        Vector256<double> ab = Avx.HorizontalAdd(a._v, b._v), cd = Avx.HorizontalAdd(c._v, d._v);
        (Vector256.Load(totals) + (Avx.Permute2x128(ab, cd, 0x20) + Avx.Permute2x128(ab, cd, 0x31))).Store(totals);
    }

    [MethodImpl(Jit.Inline)]
    public static void Transpose(double* source, nint sourceStride, double* destination, nint destinationStride)
    {
        Vector256<double> r0 = Vector256.Load(source), r1 = Vector256.Load(source + sourceStride);
        Vector256<double> r2 = Vector256.Load(source + (2 * sourceStride)), r3 = Vector256.Load(source + (3 * sourceStride));
        Vector256<double> even01 = Avx.UnpackLow(r0, r1), odd01 = Avx.UnpackHigh(r0, r1);
        Vector256<double> even23 = Avx.UnpackLow(r2, r3), odd23 = Avx.UnpackHigh(r2, r3);
        Avx.Permute2x128(even01, even23, 0x20).Store(destination);
        Avx.Permute2x128(odd01, odd23, 0x20).Store(destination + destinationStride);
        Avx.Permute2x128(even01, even23, 0x31).Store(destination + (2 * destinationStride));
        Avx.Permute2x128(odd01, odd23, 0x31).Store(destination + (3 * destinationStride));
    }
}
