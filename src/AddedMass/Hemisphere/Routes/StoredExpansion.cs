namespace AddedMass;

/// <summary>An expansion whose coefficients came from quadrature and are all in memory.</summary>
internal sealed class StoredExpansion(HarmonicCoefficients potential, Parity parity, double meanSquare, RingRoughness? roughness = null)
    : Expansion
{
    public override RingRoughness? Roughness => roughness;

    public override double MeanSquare => meanSquare;

    public override double TailBound { get; } = SeriesSum.TailBound(meanSquare, Captured(potential, parity), potential.MaxDegree);

    private HarmonicCoefficients Potential => potential;

    public static StoredExpansion Of(Mode mode, Parity parity, int degree, in Context context)
    {
        int order = Math.Min(mode.Order, degree);
        var potential = new HarmonicCoefficients(degree, order, order);
        WettedProjection.Run(mode, parity, order == mode.Order ? potential.Part(order, mode.IsSine) : [], context);
        return new(potential, parity, 1.0 / 3);
    }

    /// <summary>The added mass of one sampled load, with no allocation.</summary>
    public static AddedMassResult SumAlone(HarmonicCoefficients potential, Parity parity, double meanSquare, int loadDegree)
    {
        ReadOnlySpan<int> degrees = Ladder.Fill(potential.MaxDegree, stackalloc int[Ladder.MaxLength]);
        Span<double> increments = stackalloc double[degrees.Length];
        Increments(potential, potential, parity, degrees, increments);
        double bound = SeriesSum.TailBound(meanSquare, Captured(potential, parity), potential.MaxDegree);
        return SeriesSum.Evaluate(degrees, increments, loadDegree, bound, SeriesSum.Rounding(meanSquare, meanSquare, sampled: true));
    }

    public override void Increments(Expansion other, ReadOnlySpan<int> degrees, Span<double> increments, in Context context) =>
        Increments(potential, ((StoredExpansion)other).Potential, parity, degrees, increments);

    public override HarmonicCoefficients Coefficients(in Context context) => potential;

    [MethodImpl(Jit.Loop)]
    private static void Increments(
        HarmonicCoefficients first, HarmonicCoefficients second, Parity parity, ReadOnlySpan<int> degrees, Span<double> increments)
    {
        // Small terms go first: high orders before low ones, and high degrees before low ones.
        increments.Clear();
        for (int order = Math.Min(first.MaxOrder, second.MaxOrder); order >= Math.Max(first.MinOrder, second.MinOrder); order--)
        {
            ReadOnlySpan<double> a = first.Cosine(order), b = first.Sine(order), c = second.Cosine(order), d = second.Sine(order);
            for (int rung = 0, i = LastIndex(a.Length, parity); i >= 0; rung++)
            {
                double sum = 0;
                for (int stop = Math.Max(0, Ladder.FirstDegree(degrees, rung) - order); i >= stop; i -= 2)
                {
                    sum += 3.0 * (order + i + 1) * ((a[i] * c[i]) + (b[i] * d[i]));
                }

                increments[rung] += sum;
            }
        }
    }

    /// <summary>The sum of the squares of the load's coefficients.</summary>
    [MethodImpl(Jit.Loop)]
    private static double Captured(HarmonicCoefficients potential, Parity parity)
    {
        double total = 0;
        for (int order = potential.MaxOrder; order >= potential.MinOrder; order--)
        {
            ReadOnlySpan<double> a = potential.Cosine(order), b = potential.Sine(order);
            double sum = 0;
            for (int i = LastIndex(a.Length, parity); i >= 0; i -= 2)
            {
                sum += (order + i + 1.0) * (order + i + 1.0) * ((a[i] * a[i]) + (b[i] * b[i]));
            }

            total += sum;
        }

        return total;
    }

    private static int LastIndex(int length, Parity parity) => length - 1 - ((length - 1 - (int)parity) & 1);
}
