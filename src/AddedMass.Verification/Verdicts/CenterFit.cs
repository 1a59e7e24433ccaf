namespace AddedMass.Verification;

/// <summary>
/// Finds the point that a run's rotations are about. A rotation moves water only by carrying the centre of the sphere along,
/// so each coupling is a translation's coefficient times a coordinate of that point.
/// </summary>
internal static class CenterFit
{
    /// <summary>The normals of flat panels miss the centre by up to about this many radii.</summary>
    private const double Facets = 0.012;

    /// <summary>For x, y and z: a translation, a rotation, and the sign of their coupling.</summary>
    private static readonly (int Translation, int Rotation, int Sign)[][] Couplings =
        [[(3, 5, 1), (2, 6, -1)], [(3, 4, -1), (1, 6, 1)], [(1, 5, -1), (2, 4, 1)]];

    /// <summary>The centre in metres, if it is not the one that the run was read with.</summary>
    public static (double X, double Y, double Z)? Find(Fit fit)
    {
        // The solver's own translations are the measure, so that the error of its mesh cancels.
        ComparedValue[] masses = Array.FindAll(fit.Values, value => value.Coefficient.Quantity == Quantity.AddedMass);
        ILookup<(int, int, double), ComparedValue> lookup = masses.ToLookup(value => (value.Coefficient.I, value.Coefficient.J, value.Ka));
        IEnumerable<double> Ratios(int i, int j, int translation) =>
            from value in masses
            where (value.Coefficient.I, value.Coefficient.J) == (i, j) || (value.Coefficient.J, value.Coefficient.I) == (i, j)
            from own in lookup[(translation, translation, value.Ka)].Take(1)
            select value.Computed / own.Computed;
        double Coordinate((int Translation, int Rotation, int Sign)[] pairs) => Statistics.Median(
            from pair in pairs from ratio in Ratios(pair.Translation, pair.Rotation, pair.Translation) select pair.Sign * ratio);
        double[] found = Array.ConvertAll(Couplings, Coordinate);

        // With no coupling only the size of z shows, and centres of gravity lie below the water.
        found[2] = double.IsNaN(found[2]) ? -Math.Sqrt(Statistics.Median([.. Ratios(5, 5, 1), .. Ratios(4, 4, 2)])) : found[2];
        double radius = fit.Conditions.Radius;
        double InMetres(double value) => Math.Abs(value) is > Facets and < 1e15 ? Statistics.Simplest(value * radius, 0.004 * radius) : 0;
        return found.All(double.IsNaN) ? null : (InMetres(found[0]), InMetres(found[1]), InMetres(found[2]));
    }
}
