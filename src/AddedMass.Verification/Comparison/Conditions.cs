namespace AddedMass.Verification;

/// <summary>The values used to read a run: the user's, or else the file's, or else the defaults.</summary>
internal sealed class Conditions(SolverRun run, Settings settings)
{
    public const double DefaultGravity = 9.80665, DefaultDensity = 1025;

    public double Radius => settings.Radius;

    public double Gravity { get; } = settings.Gravity ?? run.Gravity ?? DefaultGravity;

    public double Density { get; } = settings.Density ?? run.Density ?? DefaultDensity;

    public double LengthScale { get; } = settings.LengthScale ?? 1;

    public double Depth { get; } = settings.Depth ?? run.Depth ?? double.PositiveInfinity;

    public FrequencyUnit Unit { get; } = settings.FrequencyUnit ?? run.FrequencyUnit ?? FrequencyUnit.Period;

    /// <summary>Only a plain table can be either.</summary>
    public bool Dimensional { get; } = run.Format == SolverFormat.Table
        ? settings.Dimensional ?? run.Dimensional ?? false
        : run.Dimensional == true;

    public double DepthInRadii => InRadii(Depth, Radius);

    /// <summary>A depth over a radius. Rounding does not take one that is typed as 1.1 radii out of range.</summary>
    public static double InRadii(double depth, double radius) => depth / radius is var ratio && Math.Abs(ratio - Waves.MinDepth) < 1e-15 ? Waves.MinDepth : ratio;

    public static string Describe(FrequencyUnit unit) => unit switch
    {
        FrequencyUnit.Period => "period in s",
        FrequencyUnit.Omega => "omega in rad/s",
        FrequencyUnit.Hz => "frequency in Hz",
        FrequencyUnit.Wavenumber => "wavenumber in 1/m",
        _ => "Ka",
    };

    public (double X, double Y, double Z) CenterOf(Motion motion) => settings.Center ?? motion.Center ?? default;

    /// <summary>
    /// Ka, or NaN for a value that is no frequency. A period of −1 marks ω = 0; in the other units WAMIT files mark ω = ∞
    /// so.
    /// </summary>
    public double Ka(double frequency)
    {
        if (frequency == -1 && (Unit == FrequencyUnit.Period || run.Format == SolverFormat.Wamit))
        {
            return Unit == FrequencyUnit.Period ? 0 : double.PositiveInfinity;
        }

        return frequency < 0 ? double.NaN : Unit switch
        {
            FrequencyUnit.Period => Math.Pow(2 * Math.PI / frequency, 2) * Radius / Gravity,
            FrequencyUnit.Omega => frequency * frequency * Radius / Gravity,
            FrequencyUnit.Hz => Math.Pow(2 * Math.PI * frequency, 2) * Radius / Gravity,
            FrequencyUnit.Wavenumber => Math.Abs(frequency) * Radius,
            _ => Math.Abs(frequency),
        };
    }

    /// <summary>Each value that the comparison depends on, and where it came from.</summary>
    public IEnumerable<string> Statements()
    {
        static string State(FormattableString value, object? given, object? recorded) =>
            $"{Invariant(value)} ({(given is not null ? "given" : recorded is not null ? "from the file" : "assumed")})";

        yield return State($"radius {Radius} m", Radius, null);
        yield return State($"frequency column: {Describe(Unit)}", settings.FrequencyUnit, run.FrequencyUnit);
        if (Dimensional || Unit is not (FrequencyUnit.Ka or FrequencyUnit.Wavenumber))
        {
            yield return State($"gravity {Gravity} m/s²", settings.Gravity, run.Gravity);
        }

        yield return Dimensional ? State($"density {Density} kg/m³", settings.Density, run.Density) : "density not needed";
        if (run.Format == SolverFormat.Wamit)
        {
            yield return State($"length scale {LengthScale} m", settings.LengthScale, null);
        }

        if (run.Format == SolverFormat.Table)
        {
            yield return State($"values {(Dimensional ? "in kg and kg/s" : "non-dimensional")}", settings.Dimensional, run.Dimensional);
        }

        yield return State($"depth {(double.IsFinite(Depth) ? Invariant($"{Depth} m") : "infinite")}", settings.Depth, run.Depth);
        IEnumerable<Motion> motions = run.Entries.SelectMany(entry => (Motion?[])[entry.Force, entry.Motion]).OfType<Motion>();
        foreach (Motion rotation in motions.Where(motion => motion.IsRotation).DistinctBy(CenterOf))
        {
            (double x, double y, double z) = CenterOf(rotation);
            yield return State($"rotations about ({x}, {y}, {z}) m", settings.Center, rotation.Center);
        }
    }
}
