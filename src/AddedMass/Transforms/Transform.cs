namespace AddedMass;

internal enum Direction
{
    Analysis,
    Synthesis,

    /// <summary>A synthesis of two fields from one set: ∂f/∂θ and (∂f/∂λ) / sin θ.</summary>
    Gradient,
}

/// <summary>One piece of work for a route: sets of one degree and range of orders, and the rings of their fields.</summary>
internal readonly struct Transform
{
    private readonly InlineArray8<HarmonicCoefficients> _sets;

    /// <summary>An analysis with no set, to size memory by.</summary>
    public Transform(int degree, int orders) => (Degree, Orders, Sets) = (degree, orders, 1);

    public Transform(Direction direction, HarmonicCoefficients only, in RingSource rings)
        : this(only.MaxDegree + (direction == Direction.Gradient ? 1 : 0), only.Orders) =>
        (Direction, _sets[0], FirstOrder, Rings) = (direction, only, only.MinOrder, rings);

    /// <summary>Some of a batch.</summary>
    public Transform(Direction direction, IReadOnlyList<HarmonicCoefficients> batch, int first, int count, in SampleRows samples)
        : this(direction, batch[first], new(samples with { FirstField = first }))
    {
        for (; Sets < count; Sets++)
        {
            _sets[Sets] = batch[first + Sets];
        }
    }

    /// <summary>That of the series to be summed, which for a gradient is one more than the set's.</summary>
    public int Degree { get; }

    public int FirstOrder { get; }

    public int Orders { get; }

    public Direction Direction { get; }

    public RingSource Rings { get; }

    public int Sets { get; }

    public bool IsGradient => Direction == Direction.Gradient;

    public int Fields => IsGradient ? 2 : Sets;

    public HarmonicCoefficients this[int set] => _sets[set];

    /// <summary>Names a coefficient that is not finite, if a sum that took them all in says that there is one.</summary>
    public void RequireFinite(double sum)
    {
        for (int set = 0; !double.IsFinite(sum) && set < Sets; set++)
        {
            _sets[set].RequireFinite("coefficients");
        }
    }
}
