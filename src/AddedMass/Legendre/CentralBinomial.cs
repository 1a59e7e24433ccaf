namespace AddedMass;

/// <summary>W(j) = (2j)! / (4^j j!²), within 2ε. It gives P_m^m and the values of P_n^m on the equator with no long product.</summary>
internal static class CentralBinomial
{
    /// <summary>From here on the first term left out of the expansion is below 1e-17.</summary>
    public const int FirstAsymptotic = 28;

    public static double Of(int j)
    {
        if (j >= FirstAsymptotic)
        {
            return Asymptotic<Lanes64>(j).Value;
        }

        long binomial = 1;
        for (int i = 1; i <= j; i++)
        {
            binomial = binomial * ((4 * i) - 2) / i;
        }

        return (double)binomial / (1L << (2 * j));
    }

    /// <summary>The expansion of Γ(j + ½) / (√π Γ(j + 1)) in x = j + ¼, which has only even powers.</summary>
    [MethodImpl(Jit.Loop)]
    public static T Asymptotic<T>(T j)
        where T : unmanaged, ILanes<T>
    {
        T x = j + 0.25, y = 1.0 / (x * x);
        T series = T.MultiplyAdd(y, 180323.0 / 134217728, -671.0 / 524288);
        series = T.MultiplyAdd(T.MultiplyAdd(series, y, 21.0 / 8192), y, -1.0 / 64);
        return T.MultiplyAdd(series, y, 1.0) / T.Sqrt(x * Math.PI);
    }

    /// <summary>The 4π-normalised P_m^m over sin^m θ.</summary>
    public static double Sectoral(int order) => order == 0 ? 1 : Math.Sqrt(2 * ((2.0 * order) + 1) * Of(order));
}
