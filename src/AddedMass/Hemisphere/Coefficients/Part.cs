namespace AddedMass;

/// <summary>
/// The cosine or the sine of one order of an extended load. Every route gives it in one form: the first coefficients in
/// memory, and a law for any beyond them.
/// </summary>
/// <param name="Index">2m for the cosine, and 2m + 1 for the sine.</param>
/// <param name="FirstDegree">m + parity.</param>
/// <param name="Head">The load's 4π-normalised coefficients h_n at every second degree from there.</param>
/// <param name="Floor">A bound on their error.</param>
internal sealed record Part(int Index, int FirstDegree, double[] Head, NoiseFloor Floor)
{
    public int Order => Index / 2;

    /// <summary>With null, the coefficients beyond the head are 0 or not wanted.</summary>
    public FarLaw? Law { get; init; }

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

    public int Degree(int step) => FirstDegree + (2 * step);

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

    /// <summary>A bound on the error of h_n. A law that was tested against the head is within twice the head's own bound there.</summary>
    public double Error(int step) => step < HandOver ? Floor.At(Degree(step))
        : Math.Min(Law!.Error(Degree(step)), step < Head.Length ? 2 * Floor.At(Degree(step)) : double.PositiveInfinity);

    /// <summary>The last step up to a degree at which h_n is so many times its error, or −1. Far terms count by their envelope.</summary>
    public int LastSignificant(int degree, double factor)
    {
        int step = Steps(degree) - 1;
        while (step >= 0 && (step < Head.Length ? Math.Abs(Head[step]) : Law!.Size(Degree(step))) < factor * Error(step))
        {
            step = step < Head.Length ? step - 1 : Math.Max(Head.Length - 1, step - 1 - (step / 16));
        }

        return step;
    }

    /// <summary>Whether all of the head beyond a degree is rounding.</summary>
    public bool EndsBy(int degree) => Enumerable.Range(0, Head.Length).Skip(Steps(degree)).All(step => Math.Abs(Head[step]) <= 100 * Error(step));

    /// <summary>The same with the law's values up to a degree in the head, for a part that is read again and again.</summary>
    public Part Stored(int degree, in Context context)
    {
        double[] head = [.. Head, .. new double[Law is null ? 0 : Math.Max(0, Steps(degree) - Head.Length)]];
        Law?.Fill(Head.Length, head.AsSpan(Head.Length), context);
        return this with { Head = head };
    }
}
