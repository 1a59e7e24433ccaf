namespace AddedMass;

/// <summary>
/// The cosine or the sine of one order of an extended load. Every route gives it in one form: the first coefficients in
/// memory, and a law for any beyond them.
/// </summary>
/// <param name="Index">2m for the cosine, and 2m + 1 for the sine.</param>
/// <param name="FirstDegree">m + parity.</param>
/// <param name="Head">The load's 4π-normalised coefficients h_n at every second degree from there.</param>
/// <param name="Floor">Their rounding.</param>
internal sealed record Part(int Index, int FirstDegree, double[] Head, NoiseFloor Floor)
{
    public int Order => Index / 2;

    /// <summary>With null, the coefficients beyond the head are 0 or not wanted.</summary>
    public ILaw? Law { get; init; }

    /// <summary>From this step on the head holds the law's values.</summary>
    public int HandOver { get; init; } = int.MaxValue;

    /// <summary>Writes the potential's a_n = −h_n/(n + 1) at every second index, for as many as both spans have.</summary>
    [MethodImpl(Jit.Loop)]
    public static void ToPotential(ReadOnlySpan<double> load, int firstDegree, Span<double> potential)
    {
        double divisor = firstDegree + 1;
        for (int k = 0, i = 0; k < load.Length && i < potential.Length; k++, i += 2, divisor += 2)
        {
            potential[i] = 0 - (load[k] / divisor);
        }
    }

    /// <summary>The number of steps up to a degree.</summary>
    public int Steps(int degree) => Math.Max(0, (degree - FirstDegree + 2) / 2);

    /// <summary>Writes the potential's coefficients, from a degree on, into a span of zeros.</summary>
    public void Write(int firstDegree, Span<double> potential, in Context context)
    {
        int first = Steps(firstDegree - 1), far = Math.Max(first, Head.Length);
        int Offset(int step) => FirstDegree + (2 * step) - firstDegree;
        if (first < Head.Length && Offset(first) < potential.Length)
        {
            ToPotential(Head.AsSpan(first), FirstDegree + (2 * first), potential[Offset(first)..]);
        }

        if (Offset(far) < potential.Length)
        {
            Law?.Write(far, potential[Offset(far)..], context);
        }
    }

    /// <summary>The size of h_n at a step, and its error.</summary>
    public (double Size, double Noise) At(int step)
    {
        int degree = FirstDegree + (2 * step);
        Span<double> potential = [0];
        Write(degree, potential, new Context(ExecutionOptions.SingleThreaded));
        return (Math.Abs(potential[0]) * (degree + 1), step >= HandOver ? Law!.Noise(degree) : Floor.At(degree));
    }

    /// <summary>This part with a far-degree law, or null if it follows none.</summary>
    public Part? WithLaw(Parity parity)
    {
        if (LawFit.Find(Head, Order, parity, Floor) is not { } law)
        {
            return null;
        }

        double[] head = [.. Head];
        for (int step = law.HandOver, n = FirstDegree + (2 * step); step < head.Length; step++, n += 2)
        {
            head[step] = Equator.Value(n, Order) * law.Response<Lanes64>(n).Value;
        }

        return this with { Head = head, Law = law, HandOver = law.HandOver };
    }
}
