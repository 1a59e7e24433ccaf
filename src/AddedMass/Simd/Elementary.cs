namespace AddedMass;

/// <summary>
/// Elementary functions in lanes, to a few ulps. Those of TensorPrimitives run as emulated vectors until the runtime
/// recompiles them, which is the whole of a short process.
/// </summary>
internal static unsafe class Elementary
{
    /// <summary>Adding and subtracting this rounds to a whole number.</summary>
    private const double Rounder = 1.5 * Lanes.IntegerShift;

    /// <summary>ln 2 in two parts, the first with so few bits that its multiples are exact.</summary>
    private const double Ln2High = 0.693359375, Ln2Low = -2.1219444005469057e-4;

    /// <summary>Replaces values of at most 0 by their exponentials. Those below −600 count as −600, which keeps clear of subnormals.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Exp<T>(double* values, int count)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < count; i += T.Count)
        {
            T x = T.Load(values + i);
            x = T.IfGreater(x, -600.0, x, -600.0);
            T whole = T.MultiplyAdd(x, 1.4426950408889634, Rounder) - Rounder;
            T rest = T.MultiplyAddNegated(whole, Ln2Low, T.MultiplyAddNegated(whole, Ln2High, x)), sum = 0.0;
            foreach (double factor in InverseFactorials)
            {
                sum = T.MultiplyAdd(sum, rest, factor);
            }

            T.Store(sum * T.PowerOfTwo(whole), values + i);
        }
    }

    /// <summary>Replaces positive normal values by their logarithms.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Log<T>(double* values, int count)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < count; i += T.Count)
        {
            T x = T.Load(values + i), whole = T.Exponent(x * 1.4142135623730951), rest = x * T.PowerOfTwo(-whole);
            T ratio = (rest - 1.0) / (rest + 1.0), square = ratio * ratio, sum = 0.0;
            for (double odd = 21; odd > 0; odd -= 2)
            {
                sum = T.MultiplyAdd(sum, square, 2 / odd);
            }

            T.Store(T.MultiplyAdd(whole, Ln2High, T.MultiplyAdd(whole, Ln2Low, sum * ratio)), values + i);
        }
    }

    /// <summary>Replaces angles in whole turns by their sines, and writes their cosines. From 2^50 turns on no phase is left.</summary>
    [MethodImpl(Jit.Loop)]
    public static void SinCosTurns<T>(double* values, double* cosines, int count)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < count; i += T.Count)
        {
            T turns = T.Load(values + i);
            turns = T.IfGreater(T.Abs(turns), Lanes.IntegerShift / 4, 0.0, turns);
            SinVersine((turns - Round(turns)) * (Math.PI / 2), 0.0, out T quarter, out T versine);
            T twice = quarter + quarter, sine = T.MultiplyAddNegated(twice, versine, twice), cosine = T.MultiplyAddNegated(twice, quarter, 1.0);
            T.Store((sine + sine) * cosine, values + i);
            T.Store((cosine - sine) * (cosine + sine), cosines + i);
        }
    }

    /// <summary>sin and 1 − cos of x + low by their Taylor series, for |x| ≤ 0.8 and low below an ulp of x.</summary>
    [MethodImpl(Jit.Inline)]
    public static void SinVersine<T>(T x, T low, out T sine, out T versine)
        where T : unmanaged, ILanes<T>
    {
        T square = x * x;
        T odd = T.MultiplyAdd(square, 1.0 / 355687428096000, -1.0 / 1307674368000);
        T even = T.MultiplyAdd(square, 1.0 / 6402373705728000, -1.0 / 20922789888000);
        odd = T.MultiplyAdd(odd, square, 1.0 / 6227020800);
        even = T.MultiplyAdd(even, square, 1.0 / 87178291200);
        odd = T.MultiplyAdd(odd, square, -1.0 / 39916800);
        even = T.MultiplyAdd(even, square, -1.0 / 479001600);
        odd = T.MultiplyAdd(odd, square, 1.0 / 362880);
        even = T.MultiplyAdd(even, square, 1.0 / 3628800);
        odd = T.MultiplyAdd(odd, square, -1.0 / 5040);
        even = T.MultiplyAdd(even, square, -1.0 / 40320);
        odd = T.MultiplyAdd(odd, square, 1.0 / 120);
        even = T.MultiplyAdd(even, square, 1.0 / 720);
        odd = T.MultiplyAdd(odd, square, -1.0 / 6);
        even = T.MultiplyAdd(even, square, -1.0 / 24);
        sine = x + T.MultiplyAdd(x * square, odd, low * T.MultiplyAdd(square, -0.5, 1.0));
        versine = T.MultiplyAdd(x * 0.5, x, T.MultiplyAdd(square * square, even, low * sine));
    }

    /// <summary>1/n! from n = 13 down.</summary>
    private static ReadOnlySpan<double> InverseFactorials =>
    [
        1.0 / 6227020800, 1.0 / 479001600, 1.0 / 39916800, 1.0 / 3628800, 1.0 / 362880, 1.0 / 40320, 1.0 / 5040, 1.0 / 720, 1.0 / 120,
        1.0 / 24, 1.0 / 6, 0.5, 1, 1,
    ];

    /// <summary>The nearest whole number, for values below 2^51.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Round<T>(T value)
        where T : unmanaged, ILanes<T> => value + Rounder - Rounder;
}
