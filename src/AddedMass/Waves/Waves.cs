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

    /// <summary>Shorter waves need more multipoles before the error takes its asymptotic form.</summary>
    private static readonly (double HighestKa, Lazy<WaveBand> Band)[] Bands =
        [Band(10, 192), Band(30, 320), Band(60, 448), Band(MaxKa, 640)];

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

    private static (double, Lazy<WaveBand>) Band(double highestKa, int multipoles) =>
        (highestKa, new(() => new WaveBand(highestKa, multipoles)));

    /// <summary>No waves are made. The longest wave lifts the body by its waterplane area, and the shortest does not reach it.</summary>
    private static WaveResponse AtLimit(in Water water, BedMoments? bed, in Context context)
    {
        double ka = water.Ka, rounding = bed is null ? 0 : 1e-14;
        var expander = new Expander([Mode.Surge, Mode.Heave], ka == 0 ? FrequencyLimit.Low : FrequencyLimit.High, default, context);
        AddedMassResult[,] deep = new MatrixSolver(expander, default).Solve(context);
        var surge = new WaveCoefficients(deep[0, 0].Value + new LimitSeries(1, ka, bed).Gain, 0, 0, deep[0, 0].ErrorEstimate + rounding);

        // Over a bed, the water that slow heave displaces has to spread in a plane, and it does so as a wave.
        return new(ka, surge, ka == 0 && double.IsFinite(water.Depth)
            ? new(double.PositiveInfinity, 3 * Math.PI / 8 / water.Depth, Math.PI, rounding)
            : new(deep[1, 1].Value + new LimitSeries(0, ka, bed).Gain, 0, ka == 0 ? Math.PI : 0, deep[1, 1].ErrorEstimate + rounding));
    }

    private readonly struct Job(double[] frequencies, double depth, WaveResponse[] responses, Context context) : IJob
    {
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            var water = new Water(frequencies[task], depth);
            responses[task] = water.HasWaves
                ? Array.Find(Bands, band => water.Ka <= band.HighestKa).Band.Value.Solve<T>(water, context)
                : AtLimit(water, water.HasBed ? BedMoments.Compute<T>(water) : null, context);
        }
    }
}
