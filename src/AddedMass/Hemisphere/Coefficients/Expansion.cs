namespace AddedMass;

/// <summary>One extended load at one limit, up to a degree N. Two of them give the series A′ = 3 Σ h_nm h′_nm / (n + 1).</summary>
/// <param name="Shape">What is known of the load.</param>
/// <param name="Parts">The parts that it has, by ascending index.</param>
/// <param name="Degree">N.</param>
/// <param name="MeanSquare">The mean of the load squared over the wetted half.</param>
internal sealed record Expansion(LoadShape Shape, Part[] Parts, int Degree, double MeanSquare)
{
    /// <summary>The last degree that the parts hold in memory.</summary>
    public int HeadDegree { get; init; } = Degree;

    /// <summary>Whether the tail is known to have an expansion in 1/N: by algebra, or by a law that passed its test.</summary>
    public bool IsLawful { get; init; }

    /// <summary>What sampling left unsure, or null if the load was not sampled.</summary>
    public SamplingDoubt? Doubt { get; init; }

    public Part? Find(int index)
    {
        int at = Parts.AsSpan().BinarySearch(new IndexKey(index));
        return at < 0 ? null : Parts[at];
    }

    /// <summary>The coefficients of the potential, for a range of orders.</summary>
    public HarmonicCoefficients Potential(int degree, int minOrder, int maxOrder, in Context context)
    {
        var potential = new HarmonicCoefficients(degree, minOrder, maxOrder);
        for (int i = 0; i < Parts.Length && Parts[i].Order <= maxOrder; i++)
        {
            Parts[i].Write(Parts[i].Order, potential.Part(Parts[i].Order, sine: Parts[i].Index % 2 == 1), context.Step(i, Parts.Length));
        }

        return potential;
    }

    /// <summary>The degree from which no order has a coefficient of so many times its error, or null if there is none.</summary>
    public int? LostFrom(double factor = 1000)
    {
        int[] lasts =
            [.. Parts.Where(part => part.Steps(Degree) > 0).Select(part => Math.Max(-1, part.Degree(part.LastSignificant(Degree, factor))))];

        // The terms of a load with breaks pass through 0 now and then.
        return lasts.Length > 0 && lasts.Max() + 2 + (Degree / 16) <= Degree ? lasts.Max() + 1 : null;
    }

    /// <summary>Writes bounds on the errors of the potential's two parts of an order, from a degree on.</summary>
    public void WriteErrors(int order, Parity parity, int firstDegree, Span<double> errors)
    {
        errors.Clear();
        (Part? cosine, Part? sine, int first) = (Find(2 * order), Find((2 * order) + 1), order + (int)parity);
        (int last, double bound) = (-1, 0);
        for (int i = (firstDegree - first) & 1; i < errors.Length; i += 2)
        {
            // Far out the bounds change slowly and never rise, so each is taken at the start of a short run.
            int step = (firstDegree + i - first) / 2,
                start = step <= HeadDegree / 2 ? step : Math.Max(HeadDegree / 2, step & (-1 << (int.Log2(step) - 6)));
            if (start != last)
            {
                double absent = Doubt?.Absent(Shape, parity, first + (2 * start)) ?? 0;
                (last, bound) = (start, Math.Max(cosine?.Error(start) ?? absent, sine?.Error(start) ?? (order == 0 ? 0 : absent)));
            }

            errors[i] = (bound + (Doubt?.Unseen(Shape, firstDegree + i) ?? 0)) / (firstDegree + i + 1.0);
        }
    }

    private readonly struct IndexKey(int index) : IComparable<Part>
    {
        public int CompareTo(Part? other) => index - other!.Index;
    }
}
