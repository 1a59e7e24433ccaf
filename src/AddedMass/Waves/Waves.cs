namespace AddedMass;

/// <summary>
/// Added mass, damping and exciting force of the floating hemisphere at any frequency, in deep water, by Hulme's
/// multipoles.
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

    /// <summary>Shorter waves need more multipoles before the error takes its asymptotic form.</summary>
    private static readonly (double HighestKa, Lazy<WaveBand> Band)[] Bands =
        [Band(10, 192), Band(30, 320), Band(60, 448), Band(MaxKa, 640)];

    /// <summary>Computes one frequency.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The frequency is out of range.</exception>
    public static WaveResponse Solve(double ka, ExecutionOptions options = default) => Solve([ka], options)[0];

    /// <summary>Computes many frequencies in parallel. A result does not depend on the other frequencies.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A frequency is out of range.</exception>
    public static WaveResponse[] Solve(ReadOnlySpan<double> ka, ExecutionOptions options = default)
    {
        foreach (double value in ka)
        {
            if (!IsInRange(value))
            {
                throw Require.OutOfRange(nameof(ka), value, "from 1e-6 to 100, or 0 or infinity for the limits");
            }
        }

        var context = new Context(options);
        var responses = new WaveResponse[ka.Length];
        Workers.Run(new Job(ka.ToArray(), responses, context.Nested), ka.Length, context);
        return responses;
    }

    /// <summary>Whether <see cref="Solve(double, ExecutionOptions)"/> accepts a frequency.</summary>
    public static bool IsInRange(double ka) => ka is 0 or (>= MinKa and <= MaxKa) or double.PositiveInfinity;

    private static (double, Lazy<WaveBand>) Band(double highestKa, int multipoles) =>
        (highestKa, new(() => new WaveBand(highestKa, multipoles)));

    /// <summary>No waves are made. The longest wave lifts the body by its waterplane area, and the shortest does not reach it.</summary>
    private static WaveResponse AtLimit(double ka, in Context context)
    {
        var expander = new Expander([Mode.Surge, Mode.Heave], ka == 0 ? FrequencyLimit.Low : FrequencyLimit.High, default, context);
        AddedMassResult[,] limits = new MatrixSolver(expander, default).Solve(context);
        return new(
            Math.Abs(ka),
            new(limits[0, 0].Value, 0, 0, limits[0, 0].ErrorEstimate),
            new(limits[1, 1].Value, 0, ka == 0 ? Math.PI : 0, limits[1, 1].ErrorEstimate));
    }

    private readonly struct Job(double[] frequencies, WaveResponse[] responses, Context context) : IJob
    {
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            double ka = frequencies[task];
            responses[task] = ka is 0 or double.PositiveInfinity
                ? AtLimit(ka, context)
                : Array.Find(Bands, band => ka <= band.HighestKa).Band.Value.Solve<T>(ka, context);
        }
    }
}
