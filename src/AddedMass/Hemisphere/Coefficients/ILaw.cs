namespace AddedMass;

/// <summary>
/// The far coefficients of one part of an extended load, as E_n times a smooth function of n; see <see cref="Equator"/>.
/// A step j is the degree n = m + parity + 2j, and is at least <see cref="CentralBinomial.FirstAsymptotic"/>.
/// </summary>
internal interface ILaw
{
    int Order { get; }

    Parity Parity { get; }

    /// <summary>The coefficient over E_n.</summary>
    T Response<T>(T degree)
        where T : unmanaged, ILanes<T>;

    /// <summary>The error of the coefficient at a degree.</summary>
    double Noise(int degree);

    /// <summary>Writes the coefficients of the potential from a step on, at every second index.</summary>
    void Write(int firstStep, Span<double> potential, in Context context);

    /// <summary>The sum of the terms 3 h_n h′_n / (n + 1) over the steps in [from, to), with another law of the same kind.</summary>
    double Sum(ILaw other, int fromStep, int toStep, in Context context);
}
