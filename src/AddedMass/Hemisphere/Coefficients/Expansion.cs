namespace AddedMass;

/// <summary>One extended load at one limit, up to a degree N. Two of them give the series A′ = 3 Σ h_nm h′_nm / (n + 1).</summary>
/// <param name="Shape">What is known of the load.</param>
/// <param name="Parts">The parts that it has, by ascending index.</param>
/// <param name="Degree">N.</param>
/// <param name="MeanSquare">The mean of the load squared over the wetted half.</param>
internal sealed record Expansion(LoadShape Shape, Part[] Parts, int Degree, double MeanSquare)
{
    /// <summary>A coefficient that is less than this many times its error counts as lost in rounding.</summary>
    private const double Significant = 1000;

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

    /// <summary>The degree from which the coefficients of every order are lost in rounding, or null if they never are.</summary>
    public int? LostFrom()
    {
        int last = -1;
        foreach (Part part in Parts.Where(part => part.Steps(Degree) > 0))
        {
            // A law keeps its relative accuracy, so the last step stands for all beyond the head.
            for (int step = part.Steps(Degree) - 1; step >= 0
                && part.FirstDegree + (2 * step) > last; step = Math.Min(step, part.Head.Length) - 1)
            {
                (double size, double noise) = part.At(step);
                last = size > Significant * noise ? part.FirstDegree + (2 * step) : last;
            }
        }

        // The terms of a load with breaks pass through 0 now and then.
        return last + 2 + (Degree / 16) <= Degree ? last + 1 : null;
    }

    /// <summary>
    /// Whether rounding takes over so early that the series simply ends, as that of a load which is smooth across the surface.
    /// </summary>
    public bool EndsAt(int lost) => Shape.Kind != LoadKind.Rough && lost <= (2 * Shape.Degree) + 16;

    private readonly struct IndexKey(int index) : IComparable<Part>
    {
        public int CompareTo(Part? other) => index - other!.Index;
    }
}
