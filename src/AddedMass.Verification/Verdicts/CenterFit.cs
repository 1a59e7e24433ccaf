using System.Numerics;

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

    /// <summary>The centre in metres, if the run has rotations.</summary>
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
        double InMetres(double value) => Math.Abs(value) is > Facets and < 1e15 ? Statistics.Simplest(value * radius, 0.002 * radius) : 0;
        return found.All(double.IsNaN) ? null : (InMetres(found[0]), InMetres(found[1]), InMetres(found[2]));
    }

    /// <summary>Where the sphere must lie to give the forces their phases, which grow as the wavenumber times the way along a heading.</summary>
    public static (double X, double Y)? Position(Fit fit)
    {
        (double Cos, double Sin, double Way)[] ways =
        [
            .. from parts in fit.Values.Where(value => value is { Coefficient: { IsForce: true, I: <= 3 }, IsLimit: false }).Chunk(2)
               where parts is [{ Coefficient.Quantity: Quantity.ForceReal }, _] && double.Hypot(parts[0].Exact, parts[1].Exact) > 0.1
               group parts by parts[0].Coefficient.Heading into same
               let parts = same.MinBy(each => each[0].Ka)!
               let phase = (new Complex(parts[0].Computed, parts[1].Computed) / new Complex(parts[0].Exact, parts[1].Exact)).Phase
               let sense = (parts[1].Meaning.Turn / parts[0].Meaning.Turn).Imaginary
               let way = sense * phase * fit.Conditions.Radius / Waves.Wavenumber(parts[0].Ka, parts[0].Meaning.Depth)
               select (double.CosPi(same.Key / 180), double.SinPi(same.Key / 180), way),
        ];

        // Least squares, with a little weight on staying put, since one heading shows nothing across it.
        double xx = ways.Sum(w => w.Cos * w.Cos) + 1e-9, xy = ways.Sum(w => w.Cos * w.Sin), yy = ways.Sum(w => w.Sin * w.Sin) + 1e-9;
        double x = ways.Sum(w => w.Cos * w.Way), y = ways.Sum(w => w.Sin * w.Way), size = (xx * yy) - (xy * xy), near = 0.005 * fit.Conditions.Radius;
        return ways.Length == 0 ? null : (
            Statistics.Simplest(fit.Conditions.Position.X + (((yy * x) - (xy * y)) / size), near),
            Statistics.Simplest(fit.Conditions.Position.Y + (((xx * y) - (xy * x)) / size), near));
    }
}
