namespace AddedMass;

/// <summary>The zone of the wetted half between two depths μ = −z, which has a quadrature rule of its own.</summary>
/// <param name="Lower">The smaller depth.</param>
/// <param name="Upper">The larger depth.</param>
/// <param name="Degree">The degree of a polynomial that matches the load there, or null if none does.</param>
/// <param name="IsEmpty">Whether the load is 0 there.</param>
internal readonly record struct Piece(double Lower, double Upper, int? Degree, bool IsEmpty = false)
{
    /// <summary>The rings beyond the load's degree, by which <see cref="SampleCheck"/> sees that the load keeps to it.</summary>
    private const int SpareRings = 4;

    /// <summary>Where the load is 0 the rings only watch for something that the probe missed.</summary>
    private const int WatchingDegree = 1024;

    public double Width => Upper - Lower;

    /// <summary>Half the width in θ, as a sine: the degree that P_n has on this piece, over n.</summary>
    public double Share => Math.Sin((Math.Asin(Upper) - Math.Asin(Lower)) / 2);

    /// <summary>The pieces between depths, from the bottom up, as rings run.</summary>
    public static Piece[] Between(IEnumerable<double> cuts)
    {
        double[] edges = [.. cuts.Append(0).Append(1).Distinct().OrderDescending()];
        return [.. edges.Zip(edges.Skip(1), (upper, lower) => new Piece(lower, upper, null))];
    }

    /// <summary>The rings that integrate the load times P_n up to a degree, and the load squared.</summary>
    /// <param name="degree">The last degree.</param>
    /// <param name="resolution">Stands for the degree of a load that has none.</param>
    public int Rings(int degree, int resolution)
    {
        // The spectrum of P_n on the piece ends as an Airy function does, within 12 cube roots.
        double waves = (IsEmpty ? Math.Min(degree, WatchingDegree) : degree) * Share;
        int local = (int)Math.Min(degree, waves + (12 * Math.Cbrt(waves)) + 16);
        int own = Degree ?? (int)Math.Round(resolution * Math.Max(0.125, Math.Sqrt(2) * Share));
        return Math.Max((local + own) / 2, own) + SpareRings;
    }

    /// <summary>This piece's share of a probe that has so many rings on the whole wetted half.</summary>
    public int ProbeRings(int whole) => Lanes.Pad(Math.Max(16, (int)(whole * Math.Sqrt(2) * Share)));

    /// <summary>
    /// The depths at which to cut the piece so that a probe sees some thin zones. The thinnest that would fall between its rings
    /// gets a piece of its own, and what is left on either side is cut likewise.
    /// </summary>
    public IEnumerable<double> CutsFor(List<Piece> layers, int whole)
    {
        (double lower, double upper, double rings) = (Lower, Upper, ProbeRings(whole));
        double Spacing(double depth) => (Math.PI * Math.Sqrt((depth - lower) * (upper - depth)) / rings) + (2 * (upper - lower) / (rings * rings));
        layers = layers.FindAll(layer => layer.Lower >= lower && layer.Upper <= upper);
        if (layers.FindAll(layer => 6 * layer.Width < Spacing(layer.Lower)) is not [_, ..] missed)
        {
            return [];
        }

        Piece thinnest = missed.MinBy(layer => layer.Width);
        double reach = 8 * Math.Max(thinnest.Width, 4 * Precision.Epsilon * thinnest.Upper), above = thinnest.Lower - reach,
            below = thinnest.Upper + reach;
        return
        [
            .. above > lower + reach ? (this with { Upper = above }).CutsFor(layers, whole).Append(above) : [],
            .. below < upper - reach ? (this with { Lower = below }).CutsFor(layers, whole).Append(below) : [],
        ];
    }
}
