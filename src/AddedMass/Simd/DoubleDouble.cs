namespace AddedMass;

/// <summary>An unevaluated sum of two doubles, good to about 31 digits.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct DoubleDouble(double high, double low)
{
    public readonly double High = high;
    public readonly double Low = low;

    public static DoubleDouble Pi => new(Math.PI, 1.2246467991473532e-16);

    [MethodImpl(Jit.Inline)]
    public static implicit operator DoubleDouble(double value) => new(value, 0);

    [MethodImpl(Jit.Inline)]
    public static DoubleDouble operator -(DoubleDouble value) => new(-value.High, -value.Low);

    [MethodImpl(Jit.Inline)]
    public static DoubleDouble operator +(DoubleDouble left, DoubleDouble right)
    {
        double sum = left.High + right.High, part = sum - left.High;
        double error = (left.High - (sum - part)) + (right.High - part);
        return Renormalize(sum, error + (left.Low + right.Low));
    }

    [MethodImpl(Jit.Inline)]
    public static DoubleDouble operator -(DoubleDouble left, DoubleDouble right) => left + -right;

    [MethodImpl(Jit.Inline)]
    public static DoubleDouble operator *(DoubleDouble left, DoubleDouble right)
    {
        double product = left.High * right.High;
        double error = Math.FusedMultiplyAdd(left.High, right.High, -product);
        return Renormalize(product, error + ((left.High * right.Low) + (left.Low * right.High)));
    }

    [MethodImpl(Jit.Inline)]
    public static DoubleDouble operator /(DoubleDouble left, DoubleDouble right)
    {
        double quotient = left.High / right.High;
        double remainder = Math.FusedMultiplyAdd(-quotient, right.High, left.High) + (left.Low - (quotient * right.Low));
        return Renormalize(quotient, remainder / right.High);
    }

    /// <summary>The angle of a cosine from 0 to below 1, by one step of Newton's method on the Taylor series.</summary>
    public static DoubleDouble Acos(double cosine)
    {
        DoubleDouble angle = Math.Acos(cosine), sum = 1;
        for (int k = 36; k > 2; k -= 2)
        {
            sum = 1 - (sum * angle * angle / (k * (k - 1)));
        }

        return angle + (((DoubleDouble)1 - cosine - (sum * angle * angle * 0.5)).High / Math.Sin(angle.High));
    }

    [MethodImpl(Jit.Inline)]
    private static DoubleDouble Renormalize(double large, double small)
    {
        double sum = large + small;
        return new(sum, small - (sum - large));
    }
}
