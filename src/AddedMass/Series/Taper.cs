namespace AddedMass;

/// <summary>
/// Weights that fall from 1 to 0 with a Gaussian slope. Over a length L they leave exp(−(Lω/24)²) of terms that
/// oscillate as cos nω.
/// </summary>
internal static class Taper
{
    /// <summary>The weights from degree 0 to <paramref name="flat"/> + <paramref name="length"/>.</summary>
    [MethodImpl(Jit.Loop)]
    public static double[] Create(int flat, int length)
    {
        double[] filter = new double[flat + length + 1];
        DoubleDouble sum = 0;
        for (int i = length; i >= 0; i--)
        {
            double distance = 12 * (((i - 0.5) / length) - 0.5);
            filter[flat + i] = sum.High;
            sum += i == 0 ? 0 : Math.Exp(-distance * distance);
        }

        for (int n = 0; n < filter.Length; n++)
        {
            filter[n] = n <= flat ? 1 : filter[n] / sum.High;
        }

        return filter;
    }
}
