namespace AddedMass;

/// <summary>
/// What the bed adds to the real parts of the source and of the first multipoles of one order, as series Σ c_l r^l Q_l.
/// They come from expanding e^(±ky) J_m(kϱ) under the bed's integral.
/// </summary>
internal sealed class BedEcho
{
    /// <param name="moments">The integrals.</param>
    /// <param name="order">m.</param>
    /// <param name="firstDegree">The degree of the first multipole; the others follow in steps of 2.</param>
    public BedEcho(BedMoments moments, int order, int firstDegree)
    {
        Water water = moments.Water;
        (MaxDegree, Count) = (moments.MaxDegree, ((moments.MaxDegree - firstDegree) / 2) + 1);
        (Source, Multipoles, WaveShares) = (new double[MaxDegree + 1], new double[MaxDegree + 1][], new double[Lanes.Pad(Count)]);
        double inverse = 0.5 / water.Depth, tau = 2 * water.Ka * water.Depth;

        // For each multipole: ν_n (n + l)!/(n! l!) (2H)^−(n+l+1).
        double[] binomials =
            [.. Enumerable.Range(0, Count).Select(j => firstDegree + (2 * j)).Select(n => Spectrum.Scale(n, order) * Math.Pow(inverse, n + 1))];
        double source = Spectrum.Scale(order, order) * Math.Pow(inverse, order + 1);
        for (int l = 0; l <= MaxDegree; l++)
        {
            double[] row = Multipoles[l] = new double[WaveShares.Length];
            double scale = l < order ? 0 : 2 * Spectrum.Scale(l, order) / ((2 * l) + 1);
            bool sameParity = (l + firstDegree) % 2 == 0;
            for (int j = 0, q = firstDegree + l; j < Count; j++, q += 2)
            {
                double moment = sameParity ? (double.IsFinite(tau) ? 1 : -1) * moments.Multipole(q)
                    : water.HasWaves ? -tau / q * moments.Multipole(q - 1)
                    : 0;
                row[j] = scale * binomials[j] * moment;
                binomials[j] *= (q + 1) * inverse / (l + 1);
            }

            // The source has the same factor as a multipole of degree m.
            if (water.HasWaves && l >= order)
            {
                int q = l + order + 1;
                double moment = sameParity ? (q + 1) * moments.Source(q + 1) : -tau * moments.Source(q);
                Source[l] = scale * q * source * moment;
            }

            source *= (l + order + 1) * inverse / (l + 1);
        }

        double k = water.Wavenumber,
            term = 2 * (k + water.Ka) * k * water.Echo / (1 + water.Echo) / ((order + 1) * (order + 2) * Spectrum.Scale(order, order));
        for (int j = 0, n = firstDegree; j < Count && water.HasWaves; j++, n += 2)
        {
            WaveShares[j] = Spectrum.Scale(n, order) * term;
            term *= k * k / ((n + 1) * (n + 2));
        }
    }

    public int MaxDegree { get; }

    /// <summary>The number of multipoles that feel the bed.</summary>
    public int Count { get; }

    /// <summary>c_l for the source.</summary>
    public double[] Source { get; }

    /// <summary>For each l, c_l for each multipole, padded with zeros.</summary>
    public double[][] Multipoles { get; }

    /// <summary>The wave that each multipole makes over a bed, as a multiple of the source's.</summary>
    public double[] WaveShares { get; }
}
