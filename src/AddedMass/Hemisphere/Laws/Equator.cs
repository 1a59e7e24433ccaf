namespace AddedMass;

/// <summary>
/// E_n: the value on the equator of Q_n^m where n − m is even, and its derivative in μ where n − m is odd.
/// Q is P_n^m scaled to a mean square of 1 on [0, 1].
/// </summary>
internal static class Equator
{
    public static double Value(int degree, int order)
    {
        int j = (degree - order) / 2;
        double square =
            Factor<Lanes64>(degree, order, (Parity)((degree - order) & 1)).Value * CentralBinomial.Of(j) * CentralBinomial.Of(j + order);
        return j % 2 == 0 ? Math.Sqrt(square) : -Math.Sqrt(square);
    }

    /// <summary>E_n² at step j, where n = m + parity + 2j, for j from <see cref="CentralBinomial.FirstAsymptotic"/> on.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Square<T>(T step, T degree, int order, Parity parity)
        where T : unmanaged, ILanes<T> =>
        Factor(degree, order, parity) * CentralBinomial.Asymptotic(step) * CentralBinomial.Asymptotic(step + order);

    [MethodImpl(Jit.Inline)]
    private static T Factor<T>(T degree, double order, Parity parity)
        where T : unmanaged, ILanes<T> =>
        T.MultiplyAdd(degree, 2.0, 1.0) * (parity == Parity.Odd ? (degree - order) * (degree + order) : 1.0);
}
