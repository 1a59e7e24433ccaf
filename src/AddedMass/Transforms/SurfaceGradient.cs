namespace AddedMass;

/// <summary>The coefficients of sin θ ∂f/∂θ and of ∂f/∂λ at one order.</summary>
/// <remarks>
/// sin θ dP_n/dθ = n ε_{n+1} P_{n+1} − (n + 1) ε_n P_{n−1}. For m = 0 that cancels at the poles, where it is to be divided by
/// sin θ; so there the series is that of df/dμ, and its values are multiplied by −sin²θ.
/// </remarks>
internal sealed unsafe class SurfaceGradient
{
    /// <summary>√j, and 1/√|4j² − 1|.</summary>
    private readonly double[] _roots, _inverses;

    public SurfaceGradient(int maxDegree, int maxOrder)
    {
        _roots = [.. Enumerable.Range(0, maxDegree + maxOrder + HarmonicCoefficients.Slack).Select(j => Math.Sqrt(j))];
        _inverses = [.. Enumerable.Range(0, maxDegree + HarmonicCoefficients.Slack).Select(j => 1 / Math.Sqrt(Math.Abs((4.0 * j * j) - 1)))];
    }

    public static long Size(int count) => 2L * Row(count);

    /// <summary>Replaces a series by one of its derivatives, in rows that are padded as those of a set are.</summary>
    [MethodImpl(Jit.Loop)]
    public void Derive<T>(int order, bool east, ref Span<double> cosine, ref Span<double> sine, double* memory)
        where T : unmanaged, ILanes<T>
    {
        nint count = cosine.Length, row = Row(cosine.Length), i = 0;
        T m = (double)order, left = (double)count - T.Indices, n = T.Indices + m;
        fixed (double* a = cosine, b = sine)
        {
            for (; east && i < count; i += T.Count, left -= T.Count)
            {
                T.Store(T.IfGreater(left, 0.0, T.Load(b + i) * m, 0.0), memory + i);
                T.Store(T.IfGreater(left, 0.0, -(T.Load(a + i) * m), 0.0), memory + row + i);
            }

            // The lanes that lie outside the series read its neighbours in memory, and are masked.
            for (; !east && order > 0 && i <= count; i += T.Count, left -= T.Count, n += T.Count)
            {
                T below = T.IfGreater(left, -1.0, (n - 1.0) * Epsilon<T>(order, i), 0.0);
                T above = T.IfGreater(left, 1.0, (n + 2.0) * Epsilon<T>(order, i + 1), 0.0);
                T.Store(T.MultiplyAddNegated(above, T.Load(a + i + 1), T.IfGreater(n, m, below * T.Load(a + i - 1), 0.0)), memory + i);
                T.Store(T.MultiplyAddNegated(above, T.Load(b + i + 1), T.IfGreater(n, m, below * T.Load(b + i - 1), 0.0)), memory + row + i);
            }

            for (; i < row; i += T.Count)
            {
                T.Store(0.0, memory + i);
                T.Store(0.0, memory + row + i);
            }

            // P′_n = Σ (2k + 1) P_k over k = n − 1, n − 3, …, unnormalised.
            (double sum, double other) = (0, 0);
            for (nint k = order == 0 && !east ? count - 1 : 0; k > 0; k--)
            {
                (sum, other) = (other + (a[k] * Math.Sqrt((2.0 * k) + 1)), sum);
                memory[k - 1] = sum * Math.Sqrt((2.0 * k) - 1);
            }
        }

        cosine = new(memory, (int)count + (east ? 0 : 1));
        sine = new(memory + row, cosine.Length);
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

    /// <summary>ε_n for a vector of degrees from m + i on.</summary>
    [MethodImpl(Jit.Inline)]
    private T Epsilon<T>(int order, nint i)
        where T : unmanaged, ILanes<T> => Load<T>(_roots, i) * Load<T>(_roots, i + (2 * order)) * Load<T>(_inverses, i + order);

    [MethodImpl(Jit.Inline)]
    private static T Load<T>(double[] values, nint at)
        where T : unmanaged => Unsafe.As<double, T>(ref values[at]);

    private static int Row(int count) => Lanes.Pad(count + 1) + HarmonicCoefficients.Slack;
}
