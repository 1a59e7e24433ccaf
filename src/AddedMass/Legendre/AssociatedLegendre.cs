namespace AddedMass;

/// <summary>Associated Legendre functions P_n^m(cos θ) and their derivatives with respect to θ, at many points at once.</summary>
/// <remarks>
/// A value is within 16ε(n + 1) of the local amplitude √(P² + (P′/(n + ½))²), with ε = 2⁻⁵². A value below the range of a
/// double is 0; one above it, which only unnormalised functions reach, throws. Colatitudes 0 and <see cref="Math.PI"/>
/// are the exact poles, and so is an angle a few ulps beyond them. Negative orders follow
/// P_n^−m = (−1)^m (n − m)!/(n + m)! P_n^m, with or without the phase; for a normalised function that is (−1)^m P_n^m.
/// On one thread nothing is allocated.
/// </remarks>
public static unsafe class AssociatedLegendre
{
    /// <summary>The largest degree of a recurrence, and so of everything computed by quadrature.</summary>
    public const int MaxDegree = 10_000_000;

    /// <summary>Computes every degree from |m| to <paramref name="maxDegree"/>.</summary>
    /// <param name="maxDegree">The last degree N.</param>
    /// <param name="order">The order m, from −N to N.</param>
    /// <param name="colatitudes">The angles θ, from 0 to π.</param>
    /// <param name="values">Receives N − |m| + 1 rows: degree n at point i is at (n − |m|) × points + i.</param>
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
        Compute(true, maxDegree, order, colatitudes, false, values, derivatives, normalization, condonShortley, options);

    /// <summary>Computes one degree, in O(n − m) time for each point and with no table.</summary>
    /// <param name="degree">The degree n.</param>
    /// <param name="order">The order m, from −n to n.</param>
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
        Compute(false, degree, order, colatitudes, false, values, derivatives, normalization, condonShortley, options);

    /// <summary>As <see cref="Table"/>, at values of μ = cos θ from −1 to 1. Near μ = 0 the odd functions keep their relative accuracy.</summary>
    /// <exception cref="ArgumentException">A value is out of range, or a span is short or overlaps another.</exception>
    /// <exception cref="OverflowException">An unnormalised value is too large for a double.</exception>
    public static void TableAtCosines(
        int maxDegree,
        int order,
        ReadOnlySpan<double> cosines,
        Span<double> values,
        Span<double> derivatives = default,
        Normalization normalization = Normalization.FourPi,
        bool condonShortley = false,
        ExecutionOptions options = default) =>
        Compute(true, maxDegree, order, cosines, true, values, derivatives, normalization, condonShortley, options);

    /// <summary>As <see cref="Evaluate"/>, at values of μ = cos θ from −1 to 1. Near μ = 0 the odd functions keep their relative accuracy.</summary>
    /// <exception cref="ArgumentException">A value is out of range, or a span is short or overlaps another.</exception>
    /// <exception cref="OverflowException">An unnormalised value is too large for a double.</exception>
    public static void EvaluateAtCosines(
        int degree,
        int order,
        ReadOnlySpan<double> cosines,
        Span<double> values,
        Span<double> derivatives = default,
        Normalization normalization = Normalization.FourPi,
        bool condonShortley = false,
        ExecutionOptions options = default) =>
        Compute(false, degree, order, cosines, true, values, derivatives, normalization, condonShortley, options);

    /// <summary>One value, at a colatitude θ from 0 to π.</summary>
    /// <exception cref="ArgumentException">A value is out of range.</exception>
    /// <exception cref="OverflowException">An unnormalised value is too large for a double.</exception>
    public static double Value(
        int degree, int order, double colatitude, Normalization normalization = Normalization.FourPi, bool condonShortley = false)
    {
        double value = 0;
        Compute(false, degree, order, new(in colatitude), false, new(ref value), [],
            normalization, condonShortley, ExecutionOptions.SingleThreaded);
        return value;
    }

    /// <summary>One value, at μ = cos θ from −1 to 1.</summary>
    /// <exception cref="ArgumentException">A value is out of range.</exception>
    /// <exception cref="OverflowException">An unnormalised value is too large for a double.</exception>
    public static double ValueAtCosine(
        int degree, int order, double cosine, Normalization normalization = Normalization.FourPi, bool condonShortley = false)
    {
        double value = 0;
        Compute(false, degree, order, new(in cosine), true, new(ref value), [], normalization, condonShortley, ExecutionOptions.SingleThreaded);
        return value;
    }

    private static void Compute(
        bool all,
        int lastDegree,
        int order,
        ReadOnlySpan<double> points,
        bool areCosines,
        Span<double> values,
        Span<double> derivatives,
        Normalization normalization,
        bool condonShortley,
        in ExecutionOptions options)
    {
        Require.InRange(lastDegree, 0, MaxDegree, all ? "maxDegree" : "degree");
        Require.InRange(order, -lastDegree, lastDegree);
        Normalizations.Check(normalization);
        string name = areCosines ? "cosines" : "colatitudes";
        Require.AllInRange(points, areCosines ? -1 : 0, areCosines ? 1 : Math.PI, areCosines ? 0 : Colatitude.Slack, name);
        int firstDegree = all ? Math.Abs(order) : lastDegree;
        long length = (lastDegree - firstDegree + 1L) * points.Length;
        values = Require.Room(values, length);
        derivatives = Require.RoomOrEmpty(derivatives, length);
        Require.Apart(points, values, name);
        Require.Apart(points, derivatives, name);
        Require.Apart(values, derivatives);

        Scaled<Lanes64> sectoral = PointRecurrence<Lanes64>.Sectoral(order, normalization);
        if (condonShortley && (order & 1) != 0)
        {
            sectoral = new(-sectoral.Significand, sectoral.Exponent);
        }

        Context context = new Context(options).For(4.0 * (lastDegree - Math.Abs(order)) * points.Length);
        fixed (double* start = points, p = values, slopes = derivatives)
        {
            var job = new TableJob(
                firstDegree, lastDegree, order, start, areCosines, points.Length, p, slopes, normalization, sectoral, context.Cancellation);
            Workers.Run(job, Lanes.CeilingDivide(points.Length, TableJob.PointsPerTask), context);
        }

        if (normalization == Normalization.None)
        {
            int i = Require.IndexOfNonFinite(values);
            i = i >= 0 ? i : Require.IndexOfNonFinite(derivatives);
            if (i >= 0)
            {
                throw Normalizations.Overflow(firstDegree + (i / points.Length), order);
            }
        }
    }
}
