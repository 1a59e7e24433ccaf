using System.Numerics;

namespace AddedMass;

/// <summary>
/// A solved order without what the bed adds: a wave source and a series. The whole is ∫ F(k) e^(−ky) J_m(kϱ) dk, with
/// F = k^m/(2m − 1)!! × (E_m × source × k/(k − K) + <see cref="Series"/>).
/// </summary>
/// <param name="Order">m.</param>
/// <param name="Coefficients">The factors of Q_n r^−(n+1), from n = 0.</param>
/// <param name="Source">The strength of the source, which is Q_m r^−(m+1) in long waves.</param>
/// <param name="Radiating">The strength of a source that alone would make the same wave.</param>
internal sealed record Spectrum(int Order, Complex[] Coefficients, Complex Source, Complex Radiating)
{
    /// <summary>Enough for |k| up to 150, by which the bed's integrals and modes have long died away.</summary>
    private const int Terms = 448;

    /// <summary>E_m, which is Q_m over sin^m θ.</summary>
    public double Sectoral { get; } = Equator.Value(Order, Order);

    /// <summary>ν_n, for which Q_n r^−(n+1) has the spectrum ν_n k^n/n!.</summary>
    public static double Scale(int degree, int order)
    {
        double square = (2 * degree) + 1;
        for (int j = 1; j <= order; j++)
        {
            square *= (degree + 1.0 - j) / (degree + j);
        }

        return Math.Sqrt(Math.Abs(square));
    }

    public Complex Series(Complex k)
    {
        Complex sum = 0;
        for (int n = Order + Math.Min(Terms, 32 + (int)(3 * k.Magnitude)); n >= Order; n--)
        {
            sum = (sum * k * Math.Sqrt(((2.0 * n) + 3) / (((2.0 * n) + 1) * (n + 1 - Order) * (n + 1 + Order)))) + Coefficients[n];
        }

        return Sectoral * sum;
    }

    public Spectrum Times(Complex factor) => new(Order, Array.ConvertAll(Coefficients, term => term * factor), Source * factor, Radiating * factor);
}
