using System.Numerics;

namespace AddedMass;

/// <summary>
/// A solved mode without what the bed adds: a wave source or dipole, and a series. The whole is
/// ∫ F(k) e^(−ky) J_m(kϱ) dk, with F = source × k^(m+1)/(k − K) + <see cref="Series"/>.
/// </summary>
/// <param name="Order">m.</param>
/// <param name="Coefficients">The factors of Q_n r^−(n+1), from n = 0.</param>
/// <param name="Source">The strength of the source or dipole.</param>
/// <param name="Radiating">The strength of a source that alone would make the same wave.</param>
internal sealed record Spectrum(int Order, Complex[] Coefficients, Complex Source, Complex Radiating)
{
    /// <summary>Enough for |k| up to 150, by which the bed's integrals and modes have long died away.</summary>
    private const int Terms = 448;

    /// <summary>ν_n, for which Q_n r^−(n+1) has the spectrum ν_n k^n/n!.</summary>
    public static double Scale(int degree, int order) => Math.Sqrt(((2 * degree) + 1) * (order == 0 ? 1 : degree / (degree + 1.0)));

    public Complex Series(Complex k)
    {
        Complex sum = 0;
        for (int n = Math.Min(Terms, 32 + (int)(3 * k.Magnitude)); n >= 0; n--)
        {
            sum = (sum * k / (n + 1)) + (Scale(n, Order) * Coefficients[n]);
        }

        return sum;
    }
}
