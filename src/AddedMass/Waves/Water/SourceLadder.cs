using System.Numerics;

namespace AddedMass;

/// <summary>The deep-water source of any order, from those of orders 0 and 1.</summary>
/// <remarks>
/// The source ∫ k^(m+1) e^(−ky) J_m(kϱ) dk/(k − K) is (2m − 1)!! ϱ^m g_m. With P_m = r^−(2m+1), Bessel's recurrence gives
/// <code>(4m² − 1) ϱ² g_{m+1} = 2m(2m − 1) g_m − K² g_{m−1} + (2m − 1) P_m ((2m + 1) ϱ²/r² − 2m − Ky)</code>
/// Upwards, errors grow as Y_m(Kϱ). That is harmless while m &lt; Kϱ, or where the point is no nearer the axis than the
/// waterline is. Otherwise the rest is solved as a tridiagonal system that ends far above, as in Olver's method.
/// </remarks>
internal static class SourceLadder
{
    /// <summary>Errors may grow by e to this.</summary>
    private const double Growth = 4.6;

    /// <summary>g_m and g_{m+1}, both times max(1, ϱ)^m, at a point outside the body.</summary>
    [MethodImpl(Jit.Loop)]
    public static (Complex Own, Complex Next) Climb(int order, double k, double axial, double depth, Complex lower, Complex upper)
    {
        double square = axial * axial, inverse = 1 / (square + (depth * depth)), scale = Math.Max(1, axial);
        double power = Math.Sqrt(inverse) * inverse * scale;
        double Forcing(int m) => ((2 * m) - 1) * power * ((((2 * m) + 1) * square * inverse) - (2 * m) - (k * depth));
        int m = 1, stable = -2 * (order + 1) * Math.Log(axial) <= Growth ? order : (int)Math.Min(order, k * axial);
        for (upper *= scale; m <= stable; m++, power *= inverse * scale)
        {
            Complex sum = (2.0 * m * ((2 * m) - 1) * upper) - (k * k * scale * lower) + Forcing(m);
            (lower, upper) = (upper, sum * (scale / square / ((4.0 * m * m) - 1)));
        }

        if (m <= order)
        {
            // Each g_j is a factor times g_{j−1}, plus a shift.
            int top = order + 8 + (int)((k * axial) - (37 / Math.Log(square * inverse)));
            Span<double> factors = stackalloc double[top + 2], shifts = stackalloc double[top + 2];
            for (int j = m + 1; j <= top; j++)
            {
                power *= inverse;
                shifts[j] = Forcing(j);
            }

            factors[top + 1] = shifts[top + 1] = 0;
            for (int j = top; j > m; j--)
            {
                double above = ((4.0 * j * j) - 1) * square, pivot = 1 / ((2.0 * j * ((2 * j) - 1)) - (above * factors[j + 1]));
                (factors[j], shifts[j]) = (k * k * pivot, ((above * shifts[j + 1]) - shifts[j]) * pivot);
            }

            for (; m <= order; m++)
            {
                (lower, upper) = (upper, (factors[m + 1] * upper) + shifts[m + 1]);
            }
        }

        return (lower, upper / scale);
    }
}
