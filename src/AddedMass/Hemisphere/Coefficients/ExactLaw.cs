namespace AddedMass;

/// <summary>The coefficients that a polynomial's harmonics of one order give to the degrees of the other parity.</summary>
/// <remarks>
/// A harmonic of degree k and coefficient g gives every degree n a share ±E_n E_k g / ((n − k)(n + k + 1)), by Legendre's
/// equation on [0, 1].
/// </remarks>
internal readonly struct ExactLaw : ILaw
{
    /// <summary>k(k + 1) and ±E_k g for each harmonic of the other parity.</summary>
    private readonly (double Eigenvalue, double Strength)[] _sources;

    public ExactLaw(ReadOnlySpan<double> harmonics, int order, Parity parity)
    {
        Order = order;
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

    private ExactLaw(ExactLaw law, (double, double)[] sources)
    {
        this = law;
        (_sources, Vanishing) = (sources, law.Vanishing + 1);
    }

    public int Order { get; }

    public Parity Parity { get; }

    /// <summary>Whether the series goes on beyond the degree of the polynomial.</summary>
    public bool IsInfinite => _sources.Length > 0;

    public int FirstDegree => Order + (int)Parity;

    private double Rounding => Precision.Epsilon * _sources.Sum(source => Math.Abs(source.Strength));

    /// <summary>The powers of 1/λ that have been taken out of the sum.</summary>
    private int Vanishing { get; }

    /// <summary>
    /// The form for far degrees. Where the load is flat at the waterline, the shares cancel as 1/λ falls. If Σ s = 0, then
    /// Σ s/(λ − λ_k) = Σ s λ_k/(λ − λ_k) / λ, which does not.
    /// </summary>
    public ExactLaw Far() =>
        _sources.Length - Vanishing > 1 && Math.Abs(_sources.Sum(source => source.Strength)) < 16 * Rounding
            ? new ExactLaw(this, Array.ConvertAll(_sources, source => (source.Eigenvalue, source.Strength * source.Eigenvalue))).Far()
            : this;

    [MethodImpl(Jit.Inline)]
    public T Response<T>(T degree)
        where T : unmanaged, ILanes<T>
    {
        T eigenvalue = T.MultiplyAdd(degree, degree, degree), sum = 0.0;
        foreach ((double other, double strength) in _sources)
        {
            sum += strength / (eigenvalue - other);
        }

        for (int i = 0; i < Vanishing; i++)
        {
            sum /= eigenvalue;
        }

        return sum;
    }

    public double Noise(int degree) => Rounding * Math.Abs(Equator.Value(degree, Order)) / Math.Pow(degree * (degree + 1.0), Vanishing + 1);

    public void Write(int firstStep, Span<double> potential, in Context context) =>
        LawWriter<ExactLaw>.Write(this, firstStep, potential, context);

    public double Sum(ILaw other, int fromStep, int toStep, in Context context) =>
        ExactTerms.Sum(this, (ExactLaw)other, ReferenceEquals(_sources, ((ExactLaw)other)._sources), fromStep, toStep, context);
}
