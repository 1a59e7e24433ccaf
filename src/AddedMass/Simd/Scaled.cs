namespace AddedMass;

/// <summary>Non-negative numbers held as significand × 2^exponent, for products far outside the range of a double.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Scaled<T>(T significand, T exponent)
    where T : unmanaged, ILanes<T>
{
    public readonly T Significand = significand;
    public readonly T Exponent = exponent;

    [MethodImpl(Jit.Inline)]
    public static Scaled<T> operator *(Scaled<T> left, Scaled<T> right) =>
        Normalize(left.Significand * right.Significand, left.Exponent + right.Exponent);

    /// <summary>Brings the significand into [1, 2). Zero stays zero, with a very negative exponent.</summary>
    [MethodImpl(Jit.Inline)]
    public static Scaled<T> Normalize(T significand, T exponent)
    {
        T shift = T.Exponent(significand);
        return new(significand * T.PowerOfTwo(-shift), exponent + shift);
    }

    /// <summary>value^power by repeated squaring; 0^0 is 1.</summary>
    [MethodImpl(Jit.Loop)]
    public static Scaled<T> Power(T value, int power)
    {
        Scaled<T> result = new(1.0, 0.0), square = Normalize(value, 0.0);
        for (; power > 0; power >>= 1)
        {
            if ((power & 1) != 0)
            {
                result *= square;
            }

            square *= square;
        }

        return result;
    }
}
