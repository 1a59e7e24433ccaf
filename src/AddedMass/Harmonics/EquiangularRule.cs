namespace AddedMass;

/// <summary>
/// The rules of Clenshaw–Curtis, with both poles; Fejér's first, with none; and his second, for the rings that follow a lone pole.
/// R rings are exact for degree R − 1.
/// </summary>
internal static unsafe class EquiangularRule
{
    /// <summary>A pole is taken this far off the axis, less than the rounding of π, so that P/sin θ has its limit there.</summary>
    private const double PoleSine = 1.0 / (1L << 56);

    public static void Fill(int poles, in Rings northern, Span<double> colatitudes, Span<double> weights)
    {
        // With n intervals, a weight is (2/n)(1 − 2 Σ cos 2jθ / (4j² − 1)) over j ≤ n/2, which is one DFT.
        int count = weights.Length, n = poles switch { 0 => count, 1 => count + 1, _ => count - 1 };
        double shift = poles switch { 0 => 0.5, 1 => 1, _ => 0 };
        var fft = new LaneFft(n);
        double[] sums = new double[2 * fft.Capacity];
        for (int j = 0; 2 * j <= n; j++)
        {
            (double sine, double cosine) = double.SinCosPi(2 * shift * j / n);
            double size = (j == 0 || 2 * j == n ? 2.0 : 4.0) / (n * (1 - (4.0 * j * j)));

            // The second rule changes the last term so that the poles get no weight.
            size = poles == 1 && j == n / 2 ? -2.0 / (n * ((2.0 * j) - 1)) : size;
            (sums[2 * j], sums[(2 * j) + 1]) = (size * cosine, -size * sine);
        }

        fixed (double* data = sums)
        {
            fft.Scramble((Lanes64*)data);
        }

        for (int ring = 0, mirror = count - 1; ring <= mirror; ring++, mirror--)
        {
            bool pole = poles == 2 && ring == 0;
            double turn = (ring + shift) / n, sine = pole ? PoleSine : double.SinPi(turn), cosine = double.SinPi(((n / 2.0) - ring - shift) / n);
            weights[ring] = weights[mirror] = sums[2 * fft.Positions[ring]] / (pole ? 2 : 1);
            (colatitudes[ring], colatitudes[mirror]) = (Math.PI * turn, Math.PI * ((mirror + shift) / n));
            northern.Set(ring, cosine, sine, cosine * cosine, sine * sine, weights[ring] / (ring == mirror ? 2 : 1));
        }

        northern.Pad();
    }
}
