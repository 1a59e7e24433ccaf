namespace AddedMass;

/// <summary>
/// The cosine or the sine part of one order of a polynomial load, extended from the wetted half with one parity.
/// </summary>
/// <remarks>
/// A harmonic of that parity extends to itself. One of the other parity, with degree k and coefficient g, gives every
/// degree n a share ±E_n E_k g / ((n − k)(n + k + 1)), by Legendre's equation on [0, 1].
/// </remarks>
internal sealed class ExactPart
{
    private readonly double[] _harmonics;

    /// <summary>k(k + 1) and ±E_k g for each harmonic of the other parity.</summary>
    private readonly (double Eigenvalue, double Strength)[] _sources;

    public ExactPart(ReadOnlySpan<double> harmonics, int order, bool isSine, Parity parity)
    {
        _harmonics = harmonics.ToArray();
        Order = order;
        IsSine = isSine;
        Parity = parity;
        var sources = new List<(double, double)>();
        for (int i = 1 - (int)parity; i < harmonics.Length; i += 2)
        {
            int k = order + i;
            if (harmonics[i] != 0)
            {
                sources.Add((k * (k + 1.0), (parity == Parity.Even ? 1 : -1) * Equator.Value(k, order) * harmonics[i]));
            }
        }

        _sources = [.. sources];
    }

    public int Order { get; }

    public bool IsSine { get; }

    public Parity Parity { get; }

    /// <summary>Whether the series goes on beyond the degree of the polynomial.</summary>
    public bool IsInfinite => _sources.Length > 0;

    public int FirstDegree => Order + (int)Parity;

    /// <summary>This parity's share of the load's mean square on the wetted half.</summary>
    public double MeanSquareShare
    {
        get
        {
            double sum = 0;
            for (int i = (int)Parity; i < _harmonics.Length; i += 2)
            {
                sum += _harmonics[i] * Coefficient(Order + i);
            }

            return sum;
        }
    }

    /// <summary>The 4π-normalised coefficient of the extended load, at a degree of this parity.</summary>
    public double Coefficient(int degree) =>
        (degree - Order < _harmonics.Length ? _harmonics[degree - Order] : 0) + (Equator.Value(degree, Order) * Response<Lanes64>(degree).Value);

    /// <summary>The coefficient over E_n, beyond the degree of the polynomial.</summary>
    [MethodImpl(Jit.Inline)]
    public T Response<T>(T degree)
        where T : unmanaged, ILanes<T>
    {
        T eigenvalue = T.MultiplyAdd(degree, degree, degree), sum = 0.0;
        foreach ((double other, double strength) in _sources)
        {
            sum += strength / (eigenvalue - other);
        }

        return sum;
    }
}
