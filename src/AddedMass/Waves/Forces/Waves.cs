namespace AddedMass;

/// <summary>
/// Added mass, damping and exciting force of the floating hemisphere at any frequency, in deep water or over a flat
/// bed, by Hulme's multipoles.
/// </summary>
/// <remarks>
/// Ka = ω²R/g may be from <see cref="MinKa"/> to <see cref="MaxKa"/>, or 0 or +∞ for the limits. Added mass and damping are
/// within 1e-9. What does not depend on Ka is prepared on first use and kept.
/// </remarks>
public static class Waves
{
    /// <summary>The lowest frequency above 0.</summary>
    public const double MinKa = 1e-6;

    /// <summary>The highest finite frequency.</summary>
    public const double MaxKa = 100;

    /// <summary>The least depth of the water, in radii.</summary>
    public const double MinDepth = 1.1;

    internal const string Range = "from 1e-6 to 100, or 0 or infinity for the limits";

    /// <summary>Heave and surge, for systems of any size.</summary>
    private static readonly Lazy<OrderLoad[][]> Translations =
        new(() => [.. ((Mode[])[Mode.Heave, Mode.Surge]).Select(mode => (OrderLoad[])[OrderLoad.Of(mode, (2 * WaveBand.MostMultipoles) + 1)])]);

    /// <summary>Computes one frequency in deep water.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The frequency is out of range.</exception>
    public static WaveResponse Solve(double ka, ExecutionOptions options = default) => Solve([ka], options)[0];

    /// <summary>Computes many frequencies in deep water, in parallel. A result does not depend on the other frequencies.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A frequency is out of range.</exception>
    public static WaveResponse[] Solve(ReadOnlySpan<double> ka, ExecutionOptions options = default) =>
        SolveAtDepth(ka, double.PositiveInfinity, options);

    /// <summary>Computes one frequency at a depth in radii, from <see cref="MinDepth"/> to +∞.</summary>
    /// <remarks>At Ka = 0 in finite depth H, heave has an infinite added mass and a damping of 3π/(8H).</remarks>
    /// <exception cref="ArgumentOutOfRangeException">The frequency or the depth is out of range.</exception>
    public static WaveResponse SolveAtDepth(double ka, double depth, ExecutionOptions options = default) =>
        SolveAtDepth([ka], depth, options)[0];

    /// <summary>Computes many frequencies at one depth, in parallel.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A frequency or the depth is out of range.</exception>
    public static WaveResponse[] SolveAtDepth(ReadOnlySpan<double> ka, double depth, ExecutionOptions options = default)
    {
        foreach (double value in ka)
        {
            RequireFrequency(value, nameof(ka));
        }

        return Solve(ka.ToArray(), RequireDepth(depth), new Context(options));
    }

    /// <summary>The wavenumber times the radius: the root k of k tanh kH = Ka, for any Ka from 0 up.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The frequency is negative, or the depth is not positive.</exception>
    public static double Wavenumber(double ka, double depth) => !(ka >= 0) ? throw Require.OutOfRange(nameof(ka), ka, "at least 0")
        : !(depth > 0) ? throw Require.OutOfRange(nameof(depth), depth, "above 0")
        : ka == 0 || ka * depth > 20 ? Math.Abs(ka)
        : ka * depth < 1e-17 ? Math.Sqrt(ka) / Math.Sqrt(depth)
        : new Water(ka * depth, 1).Wavenumber / depth;

    /// <summary>Whether <see cref="Solve(double, ExecutionOptions)"/> accepts a frequency.</summary>
    public static bool IsInRange(double ka) => ka is 0 or (>= MinKa and <= MaxKa) or double.PositiveInfinity;

    internal static double RequireFrequency(double ka, [CallerArgumentExpression(nameof(ka))] string name = "") =>
        IsInRange(ka) ? ka : throw Require.OutOfRange(name, ka, Range);

    internal static double RequireDepth(double depth) =>
        depth >= MinDepth ? depth : throw Require.OutOfRange(nameof(depth), depth, "at least 1.1 radii, or infinity for deep water");

    internal static WaveResponse[] Solve(double[] ka, double depth, in Context context)
    {
        var responses = new WaveResponse[ka.Length];
        Workers.Run(new Job(ka, depth, responses, context.Nested), ka.Length, context);
        return responses;
    }

    /// <summary>Solves the orders up to one, with heave and surge as the loads of the first two.</summary>
    internal static OrderSolution[] SolveOrders(in Water water, int last, in Context context) => OrderSweep.Solve(
        WaveBand.For(water.Ka, last), water, [.. Enumerable.Range(0, last + 1)],
        [.. Translations.Value, .. Enumerable.Repeat<OrderLoad[]>([], last - 1)], smooth: true, context);

    internal static WaveResponse Response(double ka, OrderSolution[] orders)
    {
        static WaveCoefficients Of(OrderSolution order)
        {
            (System.Numerics.Complex impedance, double error) = order.Impedance(0, 0);
            return new(impedance.Real, impedance.Imaginary, order.Force(0), error + LoadForces.Rounding);
        }

        return new(ka, Of(orders[1]), Of(orders[0]));
    }

    private static WaveResponse AtLimit(in Water water, in Context context)
    {
        WaveMatrix matrix = new LoadForces([Mode.Surge, Mode.Heave], 0, context).Solve(water, 0, context);
        return new(water.Ka, matrix[0, 0], matrix[1, 1]);
    }

    private readonly struct Job(double[] frequencies, double depth, WaveResponse[] responses, Context context) : IJob
    {
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            var water = new Water(frequencies[task], depth);
            responses[task] = water.HasWaves ? Response(water.Ka, SolveOrders(water, 1, context)) : AtLimit(water, context);
        }
    }
}
