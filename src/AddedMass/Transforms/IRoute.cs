namespace AddedMass;

/// <summary>A way to do the transforms of one plan. All give the same results, to rounding; <see cref="Routes"/> picks one.</summary>
internal interface IRoute
{
    /// <summary>The doubles that a transform needs: for all its workers together, and for each.</summary>
    (long Shared, long PerWorker) Memory(in Transform transform, int threads);

    /// <summary>Does it, in a workspace that has that memory. The bits do not depend on the threads.</summary>
    void Run(in Transform transform, Workspace workspace, in Context context);
}

/// <summary>What a route is made for: the northern rings of a grid, its FFT, and the highest degree and order.</summary>
internal sealed record RouteShape(RingGrid Grid, LaneFft Fft, int MaxDegree, int MaxOrder)
{
    /// <summary>The sine and cosine of mλ₀ for each order, with the rounding of that product made good. Empty if λ₀ is 0.</summary>
    public (double Sin, double Cos)[] Turns { get; } = Grid.Longitudes[0] == 0 ? [] : [.. Enumerable.Range(0, MaxOrder + 1).Select(order =>
    {
        double angle = order * Grid.Longitudes[0], rest = Math.FusedMultiplyAdd(order, Grid.Longitudes[0], -angle);
        (double sine, double cosine) = Math.SinCos(angle);
        return (sine + (rest * cosine), cosine - (rest * sine));
    })];

    /// <summary>Whether every order has a frequency to itself. Only a synthesis may have fewer longitudes than that takes.</summary>
    public bool SeparatesOrders => 2 * MaxOrder < Fft.Length;
}
