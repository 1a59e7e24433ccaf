namespace AddedMass;

/// <summary>
/// The far-degree law of a smooth load: with λ = n(n + 1), the coefficient is E_n times a power series in 1/λ, which
/// <see cref="LawFit"/> finds.
/// </summary>
internal struct FarLaw(int order, Parity parity, double firstEigenvalue) : ILaw
{
    /// <summary>The powers of 1/λ that a law may have, the leading ones that vanish included.</summary>
    public const int MaxTerms = 16;

    /// <summary>From this step on, a sum equals an integral and one correction to rounding.</summary>
    private const int FirstIntegratedStep = 1 << 13;

    /// <summary>Enough for a range of degrees whose ends are in the ratio 2.</summary>
    private const int Nodes = 20;

    /// <summary>Entry k multiplies (λ₀/λ)^(k+1).</summary>
    public InlineArray16<double> Powers;

    public readonly int Order => order;

    public readonly Parity Parity => parity;

    public int Terms { get; set; }

    /// <summary>The first term that does not vanish, and the error of its factor.</summary>
    public (int Term, double Doubt) Leading { get; set; }

    /// <summary>From this step on the law is more accurate than quadrature.</summary>
    public int HandOver { get; set; }

    [MethodImpl(Jit.Inline)]
    public readonly T Response<T>(T degree)
        where T : unmanaged, ILanes<T>
    {
        T u = firstEigenvalue / T.MultiplyAdd(degree, degree, degree), sum = 0.0;
        for (int k = Terms - 1; k >= 0; k--)
        {
            sum = T.MultiplyAdd(sum, u, Powers[k]);
        }

        return sum * u;
    }

    public readonly double Noise(int degree) =>
        Math.Abs(Equator.Value(degree, order)) * Leading.Doubt * Math.Pow(firstEigenvalue / degree / (degree + 1.0), Leading.Term + 1);

    public readonly void Write(int firstStep, Span<double> potential, in Context context) =>
        LawWriter<FarLaw>.Write(this, firstStep, potential, context);

    public readonly double Sum(ILaw other, int fromStep, int toStep, in Context context) => Sum((FarLaw)other, fromStep, toStep);

    /// <summary>The sum of the load's own terms from a step on. They fall as n⁻³ or faster.</summary>
    public readonly double Tail(int fromStep) => Sum(this, fromStep, 1e9 * fromStep);

    /// <summary>The terms are a smooth function of the step, so far sums come from the Euler–Maclaurin formula in constant time.</summary>
    [MethodImpl(Jit.Loop)]
    private readonly double Sum(in FarLaw second, int fromStep, double toStep)
    {
        int split = (int)Math.Clamp(FirstIntegratedStep, fromStep, toStep);
        DoubleDouble total = 0;
        for (int step = fromStep; step < split; step++)
        {
            total += Term(second, step);
        }

        (double[] nodes, double[] weights) = UnitRule.Of(Nodes);
        for (double from = split - 0.5, to; from < toStep - 0.5; from = to)
        {
            to = Math.Min(2 * from, toStep - 0.5);
            for (int i = 0; i < Nodes; i++)
            {
                total += (to - from) * weights[i] * Term(second, from + ((to - from) * nodes[i]));
            }
        }

        double slopes = Term(second, toStep) - Term(second, toStep - 1) - (Term(second, split) - Term(second, split - 1));
        return (total - (slopes / 24)).High;
    }

    [MethodImpl(Jit.Inline)]
    private readonly double Term(in FarLaw other, double step)
    {
        Lanes64 n = order + (int)parity + (2 * step);
        return (3.0 * Equator.Square<Lanes64>(step, n, order, parity) * Response(n) * other.Response(n) / (n + 1.0)).Value;
    }
}
