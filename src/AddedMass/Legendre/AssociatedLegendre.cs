namespace AddedMass;

/// <summary>Associated Legendre functions P_n^m(cos θ) and their derivatives with respect to θ, at many points at once.</summary>
/// <remarks>
/// A value is within 16ε(n + 1) of the local amplitude √(P² + (P′/(n + ½))²), with ε = 2⁻⁵². A value below the range of a
/// double is 0; one above it, which only unnormalised functions reach, throws. Colatitudes 0 and <see cref="Math.PI"/>
/// are the exact poles. On one thread nothing is allocated.
/// </remarks>
public static unsafe class AssociatedLegendre
{
    /// <summary>The largest degree of a recurrence, and so of everything computed by quadrature.</summary>
    public const int MaxDegree = 10_000_000;

    /// <summary>Computes every degree from <paramref name="order"/> to <paramref name="maxDegree"/>.</summary>
    /// <param name="maxDegree">The last degree N.</param>
    /// <param name="order">The order m, from 0 to N.</param>
    /// <param name="colatitudes">The angles θ, from 0 to π.</param>
    /// <param name="values">Receives N − m + 1 rows: degree n at point i is at (n − m) × points + i.</param>
    /// <param name="derivatives">Receives dP/dθ in the same layout, unless it is empty.</param>
    /// <param name="normalization">The scale of the functions.</param>
    /// <param name="condonShortley">Whether to include the factor (−1)^m.</param>
    /// <param name="options">How to run.</param>
    /// <exception cref="ArgumentException">A value is out of range, or a span is short or overlaps another.</exception>
    /// <exception cref="OverflowException">An unnormalised value is too large for a double.</exception>
    public static void Table(
        int maxDegree,
        int order,
        ReadOnlySpan<double> colatitudes,
        Span<double> values,
        Span<double> derivatives = default,
        Normalization normalization = Normalization.FourPi,
        bool condonShortley = false,
        ExecutionOptions options = default) =>
        Compute(
            order,
            Require.InRange(maxDegree, 0, MaxDegree),
            order,
            colatitudes,
            values,
            derivatives,
            normalization,
            condonShortley,
            options);

    /// <summary>Computes one degree, in O(n − m) time for each point and with no table.</summary>
    /// <param name="degree">The degree n.</param>
    /// <param name="order">The order m, from 0 to n.</param>
    /// <param name="colatitudes">The angles θ, from 0 to π.</param>
    /// <param name="values">Receives one value for each angle.</param>
    /// <param name="derivatives">Receives dP/dθ, unless it is empty.</param>
    /// <param name="normalization">The scale of the functions.</param>
    /// <param name="condonShortley">Whether to include the factor (−1)^m.</param>
    /// <param name="options">How to run.</param>
    /// <exception cref="ArgumentException">A value is out of range, or a span is short or overlaps another.</exception>
    /// <exception cref="OverflowException">An unnormalised value is too large for a double.</exception>
    public static void Evaluate(
        int degree,
        int order,
        ReadOnlySpan<double> colatitudes,
        Span<double> values,
        Span<double> derivatives = default,
        Normalization normalization = Normalization.FourPi,
        bool condonShortley = false,
        ExecutionOptions options = default) =>
        Compute(
            degree, Require.InRange(degree, 0, MaxDegree), order, colatitudes, values, derivatives, normalization, condonShortley, options);

    private static void Compute(
        int firstDegree,
        int lastDegree,
        int order,
        ReadOnlySpan<double> colatitudes,
        Span<double> values,
        Span<double> derivatives,
        Normalization normalization,
        bool condonShortley,
        in ExecutionOptions options)
    {
        Require.InRange(order, 0, lastDegree);
        Normalizations.Check(normalization);
        Require.AllInRange(colatitudes, 0, Math.PI);
        int points = colatitudes.Length;
        long length = (lastDegree - firstDegree + 1L) * points;
        values = Require.Room(values, length);
        derivatives = Require.RoomOrEmpty(derivatives, length);
        Require.Apart(colatitudes, values);
        Require.Apart(colatitudes, derivatives);
        Require.Apart(values, derivatives);

        Scaled<Lanes64> sectoral = PointRecurrence<Lanes64>.Sectoral(order, normalization);
        if (condonShortley && (order & 1) != 0)
        {
            sectoral = new(-sectoral.Significand, sectoral.Exponent);
        }

        Context context = new Context(options).For(4.0 * (lastDegree - order) * points);
        fixed (double* theta = colatitudes, p = values, slopes = derivatives)
        {
            var job = new TableJob(firstDegree, lastDegree, order, theta, points, p, slopes, normalization, sectoral, context.Cancellation);
            Workers.Run(job, Lanes.CeilingDivide(points, TableJob.PointsPerTask), context);
        }

        if (normalization == Normalization.None)
        {
            int i = Require.IndexOfNonFinite(values);
            i = i >= 0 ? i : Require.IndexOfNonFinite(derivatives);
            if (i >= 0)
            {
                throw Normalizations.Overflow(firstDegree + (i / points), order);
            }
        }
    }

    private readonly struct TableJob(
        int firstDegree,
        int lastDegree,
        int order,
        double* colatitudes,
        int count,
        double* values,
        double* derivatives,
        Normalization normalization,
        Scaled<Lanes64> sectoral,
        CancellationToken cancellation) : IJob
    {
        /// <summary>The state of this many points fits in the first-level cache.</summary>
        public const int PointsPerTask = 256;

        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            int first = task * PointsPerTask, length = Math.Min(PointsPerTask, count - first);
            double* cosines = stackalloc double[PointsPerTask];
            double* sines = stackalloc double[PointsPerTask];
            for (int i = 0; i < Lanes.Pad(length); i++)
            {
                double theta = i < length ? colatitudes[first + i] : 1;
                (sines[i], cosines[i]) = theta == Math.PI ? (0, -1) : Math.SinCos(theta);
            }

            int vectors = Lanes.CeilingDivide(length, T.Count);
            byte* memory = stackalloc byte[(vectors + 1) * sizeof(PointRecurrence<T>.Point)];
            var points = (PointRecurrence<T>.Point*)AlignedArray.Align(memory);
            var recurrence = new PointRecurrence<T>(points, vectors, cosines, sines, order, normalization, sectoral);
            for (int n = order; n <= lastDegree; n++, recurrence.Advance())
            {
                cancellation.ThrowIfCancellationRequested();
                if (n >= firstDegree)
                {
                    long row = ((long)(n - firstDegree) * count) + first;
                    WriteRow(recurrence.Read(), points, length, values + row, derivatives == null ? null : derivatives + row);
                }
            }
        }

        [MethodImpl(Jit.Loop)]
        private static void WriteRow<T>(
            PointRecurrence<T>.Reader reader, PointRecurrence<T>.Point* p, int length, double* values, double* slopes)
            where T : unmanaged, ILanes<T>
        {
            nint i = 0;
            for (; i + T.Count <= length; i += T.Count, p++)
            {
                T.Store(reader.Value(p), values + i);
                if (slopes != null)
                {
                    T.Store(reader.Slope(p), slopes + i);
                }
            }

            if (i < length)
            {
                T value = reader.Value(p), slope = reader.Slope(p);
                for (int lane = 0; i < length; i++, lane++)
                {
                    values[i] = ((double*)&value)[lane];
                    if (slopes != null)
                    {
                        slopes[i] = ((double*)&slope)[lane];
                    }
                }
            }
        }
    }
}
