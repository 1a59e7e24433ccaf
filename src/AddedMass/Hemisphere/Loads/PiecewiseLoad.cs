namespace AddedMass;

/// <summary>A load with declared jumps or kinks. Breaks that are wide enough apart to show in the samples need no declaring.</summary>
public sealed class PiecewiseLoad : ILoad
{
    /// <summary>The most breaks.</summary>
    public const int MaxBreaks = 256;

    private readonly ILoad _load;

    /// <summary>Declares where a load is not smooth.</summary>
    /// <param name="load">The load.</param>
    /// <param name="breaks">The heights z, from −1 to 0 and in any order, of the latitudes along which it jumps or has a kink.</param>
    /// <param name="hasOtherBreaks">Whether it may also break elsewhere. It is then taken as rough, however smooth its samples are.</param>
    /// <exception cref="ArgumentException">A height is out of range, or there are more than <see cref="MaxBreaks"/>.</exception>
    public PiecewiseLoad(ILoad load, ReadOnlySpan<double> breaks, bool hasOtherBreaks = false)
    {
        _load = load ?? throw new ArgumentNullException(nameof(load));
        Require.InRange(breaks.Length, 0, MaxBreaks, "the number of breaks");
        Require.AllInRange(breaks, -1, 0);
        var inner = load as PiecewiseLoad;
        Depths = [.. breaks.ToArray().Where(z => z is > -1 and < 0).Select(z => -z).Union(inner?.Depths ?? [])];
        Operations = inner?.Operations ?? 0;
        HasOtherBreaks = hasOtherBreaks || inner is { HasOtherBreaks: true };
    }

    /// <summary>
    /// About how many arithmetic operations and elementary functions one value takes. Beyond some dozens, a rough load gets
    /// coarser grids, so that it still takes a few seconds; its error estimate follows.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not from 0 to 10,000.</exception>
    public int Operations
    {
        get;
        init => field = Require.InRange(value, 0, 10_000, nameof(Operations));
    }

    internal double[] Depths { get; }

    internal bool HasOtherBreaks { get; }

    /// <inheritdoc/>
    public void Evaluate(ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z, Span<double> values) =>
        _load.Evaluate(x, y, z, values);
}
