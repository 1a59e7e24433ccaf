namespace AddedMass;

/// <summary>
/// The degrees at which a series is cut for extrapolation: from N downwards, by factors of about √2. They keep N's
/// parity, because each order has terms at every second degree only, and from 32 up they keep N's remainder by 4, because
/// P_n(0) changes sign from one such term to the next.
/// </summary>
internal static class Ladder
{
    public const int MaxLength = 64;

    public static ReadOnlySpan<int> Fill(int degree, Span<int> degrees)
    {
        int count = 0;
        degrees[count++] = degree;
        for (double target = degree / Math.Sqrt(2); target >= 1; target /= Math.Sqrt(2))
        {
            int step = target >= 32 ? 4 : 2, next = degree - (step * (int)Math.Round((degree - target) / step));
            if (next < degrees[count - 1] && next > 0)
            {
                degrees[count++] = next;
            }
        }

        return degrees[..count];
    }

    /// <summary>
    /// The lowest degree whose term belongs to a rung, which holds the terms above the next rung and up to its own degree.
    /// </summary>
    public static int FirstDegree(ReadOnlySpan<int> degrees, int rung) => rung + 1 < degrees.Length ? degrees[rung + 1] + 1 : 0;

    /// <summary>The partial sum at the top of a ladder, from what each rung adds, plus a tail, rounded once.</summary>
    public static double Total(ReadOnlySpan<double> increments, double tail = 0)
    {
        DoubleDouble sum = tail;
        foreach (double increment in increments)
        {
            sum += increment;
        }

        return sum.High;
    }
}
