namespace AddedMass;

/// <summary>The three Gauss–Legendre rules for ∫₀¹ g(μ) dμ.</summary>
internal enum RingRule
{
    /// <summary>The northern half of a rule on [−1, 1]. R rings are exact for even polynomials of degree below 4R.</summary>
    Even,

    /// <summary>A rule in μ² on [0, 1]. R rings are exact for odd polynomials of degree below 4R.</summary>
    Odd,

    /// <summary>A rule in μ on [0, 1] or a part of it. R rings are exact for all polynomials of degree below 2R.</summary>
    General,
}

/// <summary>
/// Circles of latitude from the pole to the equator, with quadrature weights: a view of memory that its creator owns.
/// Both squares are kept to full relative accuracy, because the recurrence runs in whichever is smaller.
/// </summary>
internal readonly unsafe struct Rings(Span<double> memory, int count)
{
    private readonly double* _start = Arena.Address(memory, Size(count));

    public int Count => count;

    public double* Cosine => _start;

    public double* Sine => _start + Lanes.Pad(count);

    public double* CosineSquared => _start + (2L * Lanes.Pad(count));

    public double* MinusSineSquared => _start + (3L * Lanes.Pad(count));

    public double* Weight => _start + (4L * Lanes.Pad(count));

    public Span<double> Weights => new(Weight, count);

    public static long Size(int count) => 5L * Lanes.Pad(count);

    public static int CountOf(RingRule rule, int size) => rule == RingRule.Even ? NodeBlock.NorthernCount(size) : size;

    /// <summary>Writes the rings of a rule of <paramref name="size"/> nodes to <paramref name="memory"/>.</summary>
    public static Rings Create(RingRule rule, int size, Span<double> memory, in Context context)
    {
        var rings = new Rings(memory, CountOf(rule, size));
        rings.Fill(rule, size, context);
        return rings;
    }

    /// <summary>Writes a rule from the ring <paramref name="start"/> on. A general one may cover only a range of μ.</summary>
    [MethodImpl(Jit.Loop)]
    public void Fill(RingRule rule, int size, in Context context, int start = 0, double lower = 0, double upper = 1)
    {
        NodeBlock block;
        for (int first = 0, northern = NodeBlock.NorthernCount(size); first < northern; first += NodeBlock.Capacity)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            int length = Math.Min(NodeBlock.Capacity, northern - first);
            NodeBlock.Fill(&block, size, first, length, context.Width);
            for (int i = 0; i < length; i++)
            {
                int ring = start + first + i, mirror = start + size - 1 - first - i;
                double weight = block.Weight[i], near = block.Haversine[i], far = 1 - near;
                if (rule == RingRule.Even)
                {
                    double cosine = block.Cosine[i], sine = block.Sine[i];
                    Set(ring, cosine, sine, cosine * cosine, sine * sine, ring == mirror ? weight / 2 : weight);
                }
                else if (rule == RingRule.Odd)
                {
                    double small = Math.Sqrt(near), large = Math.Sqrt(far);
                    Set(ring, large, small, far, near, weight / (4 * large));
                    Set(mirror, small, large, near, far, weight / (4 * small));
                }
                else
                {
                    double width = upper - lower;
                    Set(ring, upper - (width * near), 1 - upper + (width * near), width * weight / 2);
                    Set(mirror, lower + (width * near), 1 - lower - (width * near), width * weight / 2);
                }
            }
        }

        Pad();
    }

    /// <summary>Sets a ring from μ and 1 − μ.</summary>
    [MethodImpl(Jit.Inline)]
    public void Set(int ring, double cosine, double versine, double weight)
    {
        double sineSquared = versine * (1 + cosine);
        Set(ring, cosine, Math.Sqrt(sineSquared), cosine * cosine, sineSquared, weight);
    }

    /// <summary>Fills the last vector with equators of no weight.</summary>
    public void Pad()
    {
        for (int ring = count; ring < Lanes.Pad(count); ring++)
        {
            Set(ring, 0, 1, 0);
        }
    }

    [MethodImpl(Jit.Inline)]
    public void Set(int ring, double cosine, double sine, double cosineSquared, double sineSquared, double weight)
    {
        Cosine[ring] = cosine;
        Sine[ring] = sine;
        CosineSquared[ring] = cosineSquared;
        MinusSineSquared[ring] = -sineSquared;
        Weight[ring] = weight;
    }
}
