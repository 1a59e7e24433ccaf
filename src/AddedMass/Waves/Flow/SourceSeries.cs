namespace AddedMass;

/// <summary>
/// The wave source near the centre, in lengths times K: F = Σ (−1)^n/n! ((ψ(n + 1) + πi) p_n − ∂p_n/∂n), where
/// p_n = R^n P_n(μ) and ψ is the digamma function. With D = (1/X) ∂/∂X, Dp_n = −q_{n−1} and Dq_n = −t_{n−1} for every real n,
/// so the recurrences of p, q and t and their derivatives in n give F, DF and D²F.
/// </summary>
internal static unsafe class SourceSeries
{
    /// <summary>The terms cancel by e^R, so the series ends at this R.</summary>
    public const double Radius = 8;

    /// <summary>For each n: (−1)^n/n!, that times ψ(n + 1), 1/(n + 1), and n.</summary>
    private static readonly double[] Table = CreateTable();

    /// <summary>The terms that reach rounding for R below 1, 2, 4 and 8.</summary>
    public static ReadOnlySpan<int> Terms => [19, 24, 32, 45];

    /// <summary>Writes the real and imaginary parts of −F and DF, or for a dipole those of DF and −D²F/3.</summary>
    /// <param name="square">R².</param>
    /// <param name="y">Y.</param>
    /// <param name="log">ln((R + Y)/2).</param>
    /// <param name="terms">One of <see cref="Terms"/>.</param>
    /// <param name="dipole">Which pair to write.</param>
    /// <param name="sums">Receives four vectors.</param>
    [MethodImpl(Jit.Loop)]
    public static void Sum<T>(T square, T y, T log, int terms, bool dipole, double* sums)
        where T : unmanaged, ILanes<T>
    {
        // A name that starts with d is a derivative in n. The terms of DF and D²F before n = 0 start their sums.
        T radius = T.Sqrt(square), near = 1.0 / (radius + y), both = near / radius;
        T p = 1.0, dp = log, pNext = y, dpNext = T.MultiplyAdd(y, log, y - radius), q = 0.0, dq = near, t = 0.0, dt = -near * near;
        T middle = -both, middleWave = 0.0, otherWave = 0.0;
        T other = dipole ? both * near * (((radius + radius + y) / square) + 1.0) : 0.0;
        fixed (double* table = Table)
        {
            for (double* entry = table; entry < table + (4 * terms); entry += 4)
            {
                if (dipole)
                {
                    other = T.MultiplyAddNegated(dt, entry[8], T.MultiplyAdd(t, entry[9], other));
                    otherWave = T.MultiplyAdd(t, entry[8], otherWave);
                }
                else
                {
                    other = T.MultiplyAddNegated(dp, entry[0], T.MultiplyAdd(p, entry[1], other));
                    otherWave = T.MultiplyAdd(p, entry[0], otherWave);
                }

                middle = T.MultiplyAddNegated(q, entry[5], T.MultiplyAdd(dq, entry[4], middle));
                middleWave = T.MultiplyAddNegated(q, entry[4], middleWave);

                T one = entry[7], two = entry[11], rise = y * (one + two), fall = square * one;
                dt = T.MultiplyAdd(y, dt, T.MultiplyAdd(dq, two, q));
                t = T.MultiplyAdd(y, t, q * two);
                dq = T.MultiplyAdd(y, dq, T.MultiplyAdd(dp, one, p));
                q = T.MultiplyAdd(y, q, p * one);
                T after = T.MultiplyAddNegated(fall, p, rise * pNext) * entry[6];
                T forcing = T.MultiplyAddNegated(square, p, (y + y) * pNext) - after;
                T dAfter = T.MultiplyAdd(rise, dpNext, T.MultiplyAddNegated(fall, dp, forcing)) * entry[6];
                p = pNext;
                dp = dpNext;
                pNext = after;
                dpNext = dAfter;
            }
        }

        double* first = dipole ? sums : sums + (2 * T.Count), second = dipole ? sums + (2 * T.Count) : sums;
        double scale = dipole ? -1.0 / 3 : -1;
        T.Store(middle, first);
        T.Store(middleWave * Math.PI, first + T.Count);
        T.Store(other * scale, second);
        T.Store(otherWave * (scale * Math.PI), second + T.Count);
    }

    private static double[] CreateTable()
    {
        double[] table = new double[4 * (Terms[^1] + 2)];
        double factor = 1, digamma = -0.5772156649015329;
        for (int n = 0; 4 * n < table.Length; n++, factor /= -n, digamma += 1.0 / n)
        {
            (table[4 * n], table[(4 * n) + 1], table[(4 * n) + 2], table[(4 * n) + 3]) = (factor, factor * digamma, 1.0 / (n + 1), n);
        }

        return table;
    }
}
