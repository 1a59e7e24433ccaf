namespace AddedMass;

/// <summary>A bound on the error of a load's coefficient by quadrature.</summary>
/// <param name="Level">From the rounding of the samples and of the breaks, and from the grid of a rough load.</param>
/// <param name="Slope">For each degree, from the rounding of the rings' positions, which shifts the phase of P_n by nε.</param>
/// <param name="Drift">
/// From the recurrence in μ², which has a double root on the equator: the roundings of its coefficients build up alike on all
/// the rings there. Against the exact route, this error grows as √n at first and then faster.
/// </param>
internal readonly record struct NoiseFloor(double Level, double Slope, double Drift)
{
    /// <summary>The bound over the typical size of the rounding.</summary>
    private const double Margin = 4;

    /// <param name="size">The mean size of the load.</param>
    /// <param name="scatter">The root of the sum of the squares of one part's amplitudes times the rings' weights, over sin θ: near
    /// the pole P_n is larger, and a rounding of μ moves θ further.</param>
    /// <param name="waterline">That amplitude at the waterline.</param>
    /// <param name="measured">What the samples show of their own rounding.</param>
    /// <param name="grid">A bound on the error from jumps that the rings and longitudes misplace.</param>
    public static NoiseFloor Of(double size, double scatter, double waterline, double measured, double grid) => new(
        (Margin * ((2 * Precision.Epsilon * size) + measured + Precision.Smallest)) + grid,
        Margin * Precision.Epsilon * scatter,
        Margin * Precision.Epsilon * Math.Abs(waterline));

    public double At(double degree) => Level + (Slope * degree) + (Drift * ((0.7 * Math.Sqrt(degree)) + (degree / 64)));
}
