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
        double[] found = Array.ConvertAll(
            Couplings, pairs =>
                Statistics.Median(
                    pairs.SelectMany(pair => Ratios(pair.Translation, pair.Rotation, pair.Translation).Select(ratio => pair.Sign * ratio))));

        // With no coupling only the size of z shows, and centres of gravity lie below the water.
        found[2] = double.IsNaN(found[2]) ? -Math.Sqrt(Statistics.Median([.. Ratios(5, 5, 1), .. Ratios(4, 4, 2)])) : found[2];
        double[] rounded = Array.ConvertAll(
            found, value =>
                Math.Abs(value) is > Facets and < 1e15 ? Statistics.Simplest(value * fit.Conditions.Radius, 0.004 * fit.Conditions.Radius) : 0);
        return found.All(double.IsNaN) ? null : (rounded[0], rounded[1], rounded[2]);
    }
}
