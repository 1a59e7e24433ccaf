namespace AddedMass;

/// <summary>The added mass of a floating hemisphere at the two frequency limits.</summary>
/// <remarks>
/// The radius is 1, z is up, the water fills z &lt; 0 and the origin is the centre of the sphere. A load h is the normal
/// velocity of the wetted half, and its potential has ∂ψ/∂r = h there. Added masses are A′_ij = −∫ h_i ψ_j dΩ / (⅔π).
/// A load that is not finite at a point, and an argument out of range, throw an <see cref="ArgumentException"/>.
/// A request that cannot fit in memory throws an <see cref="InsufficientMemoryException"/> before it allocates.
/// </remarks>
/// <example><code>double a = Hemisphere.AddedMass(Mode.Heave, FrequencyLimit.Low).Value;</code></example>
public static class Hemisphere
{
    /// <summary>The most loads in one matrix.</summary>
    public const int MaxLoads = 256;

    /// <summary>The added mass of a load. By default a <see cref="Mode"/> is within 5e-15, and a smooth load within 1e-12.</summary>
    public static AddedMassResult AddedMass(
        ILoad load, FrequencyLimit limit, SeriesOptions series = default, ExecutionOptions options = default) =>
        Matrix([load], limit, series, options)[0, 0];

    /// <summary>The symmetric added-mass matrix of from 1 to <see cref="MaxLoads"/> loads.</summary>
    public static AddedMassResult[,] Matrix(
        IReadOnlyList<ILoad> loads, FrequencyLimit limit, SeriesOptions series = default, ExecutionOptions options = default)
    {
        ArgumentNullException.ThrowIfNull(loads);
        Require.InRange(loads.Count, 1, MaxLoads, "the number of loads");
        var context = new Context(options);
        return new MatrixSolver(new Expander(loads, limit, series, context), series).Solve(context);
    }

    /// <summary>
    /// The 6 × 6 matrix of surge, sway, heave, roll, pitch and yaw, over ⅔πρR³. Rotations are right-handed about
    /// <paramref name="center"/>, and each brings one power of the centre's unit of length. So with the centre in radii the
    /// matrix is non-dimensional, and with it in metres <see cref="AddedMassResult.InKilograms"/> gives kg, kg·m and kg·m².
    /// </summary>
    public static AddedMassResult[,] RigidBodyMatrix(
        FrequencyLimit limit,
        (double X, double Y, double Z) center = default,
        SeriesOptions series = default,
        ExecutionOptions options = default)
    {
        double[][] velocities = CenterVelocities(center);
        AddedMassResult[,] basis = Matrix([Mode.Surge, Mode.Heave], limit, series, options);
        var matrix = new AddedMassResult[6, 6];
        for (int i = 0; i < 6; i++)
        {
            for (int j = 0; j < 6; j++)
            {
                double[] u = velocities[i], v = velocities[j];
                AddedMassResult across = basis[0, 0].Times((u[0] * v[0]) + (u[1] * v[1])), up = basis[1, 1].Times(u[2] * v[2]);
                double value = across.Value + up.Value, error = across.ErrorEstimate + up.ErrorEstimate;
                matrix[i, j] =
                    new(across.Degree, across.PartialSum + up.PartialSum, value, error, error <= series.ToleranceFor(Math.Abs(value)));
            }
        }

        return matrix;
    }

    /// <summary>
    /// The coefficients of a translation's potential, by <see cref="SeriesMethod.Auto"/>: a_n1 for surge, b_n1 for sway and a_n0 for heave.
    /// Up to degree 100,000 each unnormalised one is within 2e-14.
    /// </summary>
    /// <param name="mode">The translation.</param>
    /// <param name="limit">The frequency limit.</param>
    /// <param name="coefficients">Receives degree n at index n, up to its last index. Degrees that do not occur are 0.</param>
    /// <param name="normalization">The scale of the functions that the coefficients multiply.</param>
    /// <param name="options">How to run.</param>
    public static void Coefficients(
        Mode mode,
        FrequencyLimit limit,
        Span<double> coefficients,
        Normalization normalization = Normalization.FourPi,
        ExecutionOptions options = default) =>
        Coefficients(mode, limit, SeriesMethod.Auto, coefficients, normalization, options);

    /// <summary>The coefficients of a translation's potential, by a chosen route. On one thread only the first call allocates.</summary>
    /// <param name="mode">The translation.</param>
    /// <param name="limit">The frequency limit.</param>
    /// <param name="method">The route.</param>
    /// <param name="coefficients">Receives degree n at index n, up to its last index. Degrees that do not occur are 0.</param>
    /// <param name="normalization">The scale of the functions that the coefficients multiply.</param>
    /// <param name="options">How to run.</param>
    public static void Coefficients(
        Mode mode,
        FrequencyLimit limit,
        SeriesMethod method,
        Span<double> coefficients,
        Normalization normalization = Normalization.FourPi,
        ExecutionOptions options = default)
    {
        ArgumentNullException.ThrowIfNull(mode);
        Require.InRange(coefficients.Length, 1, new SeriesOptions { Method = method }.MaxDegree + 1);
        Normalizations.Check(normalization);
        Parity parity = limit.ToParity();
        var context = new Context(options);
        coefficients[0] = 0;
        Span<double> potential = coefficients[mode.Order..];
        potential.Clear();
        if (method == SeriesMethod.Quadrature)
        {
            ModeRoute.Write(mode, parity, potential, context);
        }
        else
        {
            ExactRoute.Of(mode, parity).Write(mode.Order, potential, context);
            context.Report(1);
        }

        Normalizations.ConvertCoefficients(potential, mode.Order, mode.Order, normalization);
    }

    /// <summary>The coefficients of a load's potential up to a degree, for the orders that the load has.</summary>
    /// <param name="load">
    /// The load. If it is <see cref="LoadKind.Rough"/>, the coefficients carry the error of a grid. <see cref="PotentialSeries"/>
    /// bounds their errors.
    /// </param>
    /// <param name="limit">The frequency limit.</param>
    /// <param name="degree">The last degree N.</param>
    /// <param name="method">The route.</param>
    /// <param name="maxOrder">Unless null, the last order to compute.</param>
    /// <param name="options">How to run.</param>
    public static HarmonicCoefficients Coefficients(
        ILoad load,
        FrequencyLimit limit,
        int degree,
        SeriesMethod method = SeriesMethod.Auto,
        int? maxOrder = null,
        ExecutionOptions options = default)
    {
        var context = new Context(options);
        var expander = new Expander([load], limit, new() { Degree = degree, Method = method }, context);
        int last = Require.InRange(maxOrder ?? degree, 0, degree, nameof(maxOrder));
        (Context expanding, Context writing) = expander.Split(context);
        int Orders() => Math.Min(last, expander.Shape.MaxOrder ?? last);
        long count = HarmonicCoefficients.Count(degree, 0, Orders());
        MemoryBudget.Require(2.0 * count, count, Invariant($"Degree {degree} with orders to {Orders()}"));
        Expansion expansion = expander.Expand(degree, last, expanding);
        int first = load is Mode mode && method != SeriesMethod.Exact && mode.Order <= last ? mode.Order : 0;
        HarmonicCoefficients potential = expansion.Potential(degree, first, Orders(), writing);
        context.Report(1);
        return potential;
    }

    /// <summary>
    /// A convergence study of a load's added mass, from one pass, at degrees that rise by factors of about √2 to the given
    /// one.
    /// </summary>
    /// <remarks>
    /// Errors are measured from the extrapolated limit. At a degree too low for that to be accurate, they are measured from
    /// the <see cref="AddedMass"/> of the load instead. Rows whose terms are below 1,000 times their error estimates have no order.
    /// </remarks>
    public static IReadOnlyList<ConvergenceStep> Convergence(
        ILoad load, FrequencyLimit limit, int degree, SeriesMethod method = SeriesMethod.Auto, ExecutionOptions options = default)
    {
        var context = new Context(options);
        return ConvergenceStudy.Run(new Expander([load], limit, new() { Degree = degree, Method = method }, context), degree, context);
    }

    /// <summary>
    /// The known value of A′ for a translation, to check against: ½ for surge at the low limit and heave at the high one,
    /// 4/π − 1 for surge at the high limit, and (17 − 6G)/(2π) − 1 for heave at the low one, with Catalan's constant G.
    /// </summary>
    public static double ClosedForm(Mode mode, FrequencyLimit limit)
    {
        ArgumentNullException.ThrowIfNull(mode);
        var catalan = new DoubleDouble(0.915965594177219, 3.747558421514984e-18);
        return limit.ToParity() == mode.Parity ? 0.5
            : mode.Order == 1 ? ((4 / DoubleDouble.Pi) - 1).High
            : (((17 - (catalan * 6)) / (DoubleDouble.Pi * 2)) - 1).High;
    }

    /// <summary>⅔πρR³, the mass of the water that the hemisphere displaces.</summary>
    public static double DisplacedMass(double radius, double density)
    {
        double mass = 2 * Math.PI / 3 * Require.Positive(density) * Require.Positive(radius) * radius * radius;
        return mass is >= 1e-280 and <= 1e280
            ? mass
            : throw new ArgumentOutOfRangeException(
                nameof(radius),
                Invariant($"radius {radius} and density {density} give a displaced mass of {mass}; it must be from 1e-280 to 1e280."));
    }

    /// <summary>
    /// A rotation about the sphere's own centre moves no water, so each rigid motion is only the velocity that it gives that centre.
    /// </summary>
    internal static double[][] CenterVelocities((double X, double Y, double Z) center)
    {
        (double x, double y, double z) = (Require.Finite(center.X), Require.Finite(center.Y), Require.Finite(center.Z));
        return [[1, 0, 0], [0, 1, 0], [0, 0, 1], [0, z, -y], [-z, 0, x], [y, -x, 0]];
    }
}
