namespace AddedMass;

/// <summary>
/// The coefficients of the two-step recurrence p_{k+1} = (a_k μ² + b_k) p_k + p_{k−1} for one order and parity:
/// a view of memory that its creator owns. With n = m + parity + 2k, the 4π-normalised P_n^m is Scale_k p_k μ^parity.
/// </summary>
/// <remarks>
/// With ε_n² = (n² − m²)/(4n² − 1), applying μP_n = ε_{n+1}P_{n+1} + ε_n P_{n−1} twice couples n to n ± 2 only. The scale
/// makes the coefficient of p_{k−1} exactly 1, so that a step is two multiply-adds (Ishioka, 2018).
/// </remarks>
internal readonly unsafe struct StepTable(Span<double> memory, int order, Parity parity, int steps)
{
    /// <summary>The kernels take steps in groups of this many, and tables are padded to it.</summary>
    public const int Group = Lanes.MaxCount;

    /// <summary>One cache line of constants of the order precedes the steps.</summary>
    private const int Header = Lanes.MaxCount;

    private readonly double* _start = Arena.Address(memory, Size(steps, bothParities: false));

    public int Order => order;

    public Parity Parity => parity;

    public int Steps => steps;

    public int PaddedSteps => Lanes.Pad(steps);

    /// <summary>a_k.</summary>
    public double* Slope => _start + Header;

    /// <summary>b_k.</summary>
    public double* Offset => Slope + Stride;

    /// <summary>a_k + b_k: the offset when the variable is −sin²θ instead of μ².</summary>
    public double* PolarOffset => Slope + (2 * Stride);

    public double* Scale => Slope + (3 * Stride);

    /// <summary>For a table of both parities, by n − m: P_n = Same_n p_k + Above_{n−2} p_{k−1}, where p is the odd family.</summary>
    public double* Same => Slope + (4 * Stride);

    /// <summary>It is 0 for odd n − m, where P_n also has a factor μ.</summary>
    public double* Above => Slope + (6 * Stride);

    /// <summary>p_0 / sin^m θ.</summary>
    public double Seed => _start[0];

    /// <summary>On a ring with a smaller sin θ, P_n^m is below 1e-19 at every degree of the table.</summary>
    public double LeastSine => _start[1];

    /// <summary>On a ring with a smaller sin θ, sin^m θ is below 2^−512.</summary>
    public double LeastUnscaledSine => _start[2];

    private long Stride => PaddedSteps;

    /// <summary>The number of degrees up to <paramref name="maxDegree"/> that have this order and parity.</summary>
    public static int CountSteps(int maxDegree, int order, Parity parity) => Math.Max(0, (maxDegree - order - (int)parity + 2) / 2);

    public static long Size(int steps, bool bothParities) => Header + ((bothParities ? 8L : 4L) * Lanes.Pad(steps));

    /// <summary>
    /// Past the turning point m = x = (n + ½) sin θ, P_n^m decays as an Airy function of (m − x)/∛x, and ∛x is below ∛m.
    /// For a low order the bound (ex/2m)^m is the better one.
    /// </summary>
    public static double LeastSineOf(double m, int steps) =>
        m == 0 ? 0 : Math.Max(m - 12 - (13 * Math.Cbrt(m)), 2 * m / Math.E * double.Exp2(-77 / m)) / (m + (2.0 * steps));

    /// <summary>Computes the table. Its bits do not depend on the width.</summary>
    public void Fill(bool bothParities, VectorWidth width)
    {
        var job = new FillJob(this, bothParities);
        Workers.RunTask(ref job, width);
    }

    [MethodImpl(Jit.Loop)]
    private void Fill<T>(bool bothParities)
        where T : unmanaged, ILanes<T>
    {
        double m = order, firstDegree = order + (int)parity;
        double* a = Slope, b = Offset, polar = PolarOffset, scale = Scale;
        int count = PaddedSteps;

        _start[0] = CentralBinomial.Sectoral(order) * (parity == Parity.Odd ? Math.Sqrt((2 * m) + 3) : 1);
        _start[1] = LeastSineOf(m, steps);
        _start[2] = double.Exp2(-512 / m);

        // The matrix of μ²: its diagonal goes to b, and the square of the entry that couples k to k + 1 to the scale.
        for (int k = 0; k < count; k += T.Count)
        {
            T n = ((T.Indices + k) * 2.0) + firstDegree, above = EpsilonSquared(n + 1.0, m);
            T.Store(EpsilonSquared(n, m) + above, b + k);
            T.Store(above * EpsilonSquared(n + 2.0, m), scale + k);
        }

        // a_k a_{k+1} = −1 / coupling. Odd entries come from their neighbour and not from a running product of their own,
        // whose drift would act as an error in the frequency of every function.
        double first = 1 / Math.Sqrt(scale[0]), even = first;
        for (int k = 0; k < count; k += 2)
        {
            a[k] = even;
            a[k + 1] = -1 / (scale[k] * even);
            even *= scale[k] / scale[k + 1];
        }

        ReadOnlySpan<double> signs = [1, 1, -1, -1, 1, 1, -1, -1, 1, 1];
        fixed (double* sign = signs)
        {
            for (int k = 0; k < count; k += T.Count)
            {
                T slope = T.Load(a + k), diagonal = T.Load(b + k);
                T.Store(-slope * diagonal, b + k);
                T.Store(slope * (1.0 - diagonal), polar + k);
                T.Store(T.Sqrt(T.Abs(slope) / first) * T.Load(sign + (k & 3)), scale + k);
            }
        }

        if (bothParities)
        {
            FillEvenFamily<T>();
        }
    }

    [MethodImpl(Jit.Inline)]
    private static T EpsilonSquared<T>(T n, double m)
        where T : unmanaged, ILanes<T> => (n - m) * (n + m) / ((n * n * 4.0) - 1.0);

    [MethodImpl(Jit.Loop)]
    private void FillEvenFamily<T>()
        where T : unmanaged, ILanes<T>
    {
        double* scale = Scale, same = Same, above = Above;
        for (int k = 0; k < PaddedSteps; k += T.Count)
        {
            T n = ((T.Indices + k) * 2.0) + order, odd = T.Load(scale + k);
            T own = T.Sqrt(EpsilonSquared(n + 1.0, order)) * odd, next = T.Sqrt(EpsilonSquared(n + 2.0, order)) * odd;
            for (int lane = 0, i = 2 * k; lane < T.Count; lane++, i += 2)
            {
                (same[i], same[i + 1], above[i], above[i + 1]) = (((double*)&own)[lane], scale[k + lane], ((double*)&next)[lane], 0);
            }
        }
    }

    private readonly struct FillJob(StepTable table, bool bothParities) : IJob
    {
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T> => table.Fill<T>(bothParities);
    }
}
