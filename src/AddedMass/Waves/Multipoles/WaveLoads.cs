namespace AddedMass;

/// <summary>Some loads as the wave solver takes them: part by part, from their expansions at the two limits.</summary>
internal sealed class WaveLoads
{
    /// <summary>The highest order of a load.</summary>
    public const int MaxOrder = 128;

    private readonly Expansion[] _low, _high;

    /// <param name="expander">The loads, at the low limit.</param>
    /// <param name="ka">The highest frequency.</param>
    /// <param name="degreeFor">The degree that is wanted of loads of a shape, up to an order.</param>
    /// <param name="context">How to run.</param>
    public WaveLoads(Expander expander, double ka, Func<LoadShape, int, int> degreeFor, in Context context)
    {
        // Sampling may revise the shape, and with it the degree.
        do
        {
            Shape = expander.Shape;
            LastOrder = Shape.MaxOrder is { } order
                ? Require.InRange(order, 0, MaxOrder, "the highest order of a load at a frequency")
                : (int)Math.Min(MaxOrder, 64 + (2 * ka));
            Degree = degreeFor(Shape, LastOrder);
            _low = expander.ExpandAll(Degree, LastOrder, context.Part(0, 0.5));
            _high = expander.AtOtherLimit().ExpandAll(Degree, LastOrder, context.Part(0.5, 1));
        }
        while (!ReferenceEquals(Shape, expander.Shape));

        List<(int, int, OrderLoad)> parts = [];
        for (int index = 0; index <= (2 * LastOrder) + 1; index++)
        {
            for (int load = 0; load < _low.Length; load++)
            {
                // A part that is all rounding is not worth solving.
                (Part? low, Part? high) = (_low[load].Find(index), _high[load].Find(index));
                if ((low ?? high) is not null && (Shape.IsRough || low?.LastSignificant(Degree, 1) >= 0 || high?.LastSignificant(Degree, 1) >= 0))
                {
                    parts.Add((index, load, OrderLoad.Of(low, high, Degree, context.Nested)));
                }
            }
        }

        Parts = [.. parts];
    }

    public LoadShape Shape { get; }

    public int LastOrder { get; }

    public int Degree { get; }

    public IReadOnlyList<Expansion> Low => _low;

    /// <summary>By ascending index: 2m for a cosine and 2m + 1 for a sine.</summary>
    public (int Index, int Load, OrderLoad Integrals)[] Parts { get; }

    /// <summary>The mean of a load, or 0 if that is within its error.</summary>
    public double Flux(int load) => _low[load].Find(0) is { } part && Math.Abs(part.Head[0]) > part.Error(0) ? part.Head[0] : 0;
}
