namespace AddedMass;

/// <summary>The coefficients of sin θ ∂f/∂θ and of ∂f/∂λ at one order.</summary>
/// <remarks>
/// sin θ dP_n/dθ = n ε_{n+1} P_{n+1} − (n + 1) ε_n P_{n−1}. For m = 0 that cancels at the poles, where it is to be divided by
/// sin θ; so there the series is that of df/dμ, and its values are multiplied by −sin²θ.
/// </remarks>
internal static unsafe class SurfaceGradient
{
    public static long Size(int count) => 5L * Row(count);

    /// <summary>Replaces a series by one of its derivatives, in rows that are padded as those of a set are.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Derive<T>(int order, bool east, ref Span<double> cosine, ref Span<double> sine, double* memory)
        where T : unmanaged, ILanes<T>
    {
        // The derivative in longitude also serves as a copy of the series that has zeros on both sides.
        nint count = cosine.Length, row = Row(cosine.Length);
        double* south = memory, turned = memory + (2 * row), epsilon = memory + (4 * row);
        double m = order;
        fixed (double* a = cosine, b = sine)
        {
            for (nint i = 0; i < row; i += T.Count)
            {
                T left = (double)(count - i) - T.Indices;
                T.Store(i < count ? T.IfGreater(left, 0.0, T.Load(b + i) * m, 0.0) : 0.0, turned + i);
                T.Store(i < count ? T.IfGreater(left, 0.0, T.Load(a + i) * -m, 0.0) : 0.0, turned + row + i);
                T.Store(0.0, south + i);
                T.Store(0.0, south + row + i);
            }

            // P′_n = Σ (2k + 1) P_k over k = n − 1, n − 3, …, unnormalised.
            (double sum, double other) = (0, 0);
            for (nint n = order == 0 && !east ? count - 1 : 0; n > 0; n--)
            {
                (sum, other) = (other + (a[n] * Math.Sqrt((2.0 * n) + 1)), sum);
                south[n - 1] = sum * Math.Sqrt((2.0 * n) - 1);
            }
        }

        cosine = new(east ? turned : south, (int)count + (east ? 0 : 1));
        sine = new((east ? turned : south) + row, cosine.Length);
        if (east || order == 0)
        {
            return;
        }

        T inverse = 1 / m;
        for (nint i = 0; i <= count + T.Count; i += T.Count)
        {
            T n = T.Indices + (m + i);
            T.Store(T.Sqrt((n - m) * (n + m) / T.MultiplyAdd(n * n, 4.0, -1.0)) * inverse, epsilon + i);
        }

        for (nint i = 0; i <= count; i += T.Count)
        {
            T n = T.Indices + (m + i), below = (n - 1.0) * T.Load(epsilon + i), above = (n + 2.0) * T.Load(epsilon + i + 1);
            T.Store(T.MultiplyAddNegated(below, T.Load(turned + row + i - 1), above * T.Load(turned + row + i + 1)), south + i);
            T.Store(T.MultiplyAddNegated(above, T.Load(turned + i + 1), below * T.Load(turned + i - 1)), south + row + i);
        }
    }

    [MethodImpl(Jit.Loop)]
    public static void FinishZonal<T>(in Rings rings, in Columns columns)
        where T : unmanaged, ILanes<T>
    {
        for (int ring = 0; ring < rings.Count; ring += T.Count)
        {
            double* slot = columns.At(ring);
            T factor = T.Load(rings.MinusSineSquared + ring);
            T.Store(T.Load(slot) * factor, slot);
            T.Store(T.Load(slot + Columns.OddCosine) * factor, slot + Columns.OddCosine);
        }
    }

    private static int Row(int count) => Lanes.Pad(count + 1) + HarmonicCoefficients.Slack;
}
