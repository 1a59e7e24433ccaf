namespace AddedMass.Verification;

/// <summary>The values used to read a run: the user's, or else the file's, or else the defaults.</summary>
internal sealed class Conditions(SolverRun run, Settings settings)
{
    public const double DefaultGravity = 9.80665, DefaultDensity = 1025, CapytaineGravity = 9.81, CapytaineDensity = 1000;

    /// <summary>The option's word and a description for each <see cref="FrequencyUnit"/>.</summary>
    public static IReadOnlyList<(string Word, string Description)> Units { get; } =
    [
        ("period", "period in s"), ("omega", "omega in rad/s"), ("hz", "frequency in Hz"), ("wavenumber", "wavenumber in 1/m"), ("ka", "Ka"),
        ("wavelength", "wavelength in m"), ("kl", "KL, the wavenumber times the length scale"),
        ("finite-wavenumber", "wavenumber at this depth in 1/m"),
        ("finite-kl", "kL, the wavenumber at this depth times the length scale"), ("2pi-omega", "2π times omega (2πω)"),
    ];

    public double Radius { get; } = settings.Radius ?? run.Radius
        ?? throw new InputException(run.MeshFault is { } fault
            ? $"--radius is required, for the mesh that would give it is of no use: {fault}"
            : $"--radius is required: {run.Source} comes with no mesh of a sphere that would give it.");

    public double Gravity { get; } = settings.Gravity ?? run.Gravity ?? (run.IsByCapytaine ? CapytaineGravity : DefaultGravity);

    public double Density { get; } = settings.Density ?? run.Density ?? (run.IsByCapytaine ? CapytaineDensity : DefaultDensity);

    public double LengthScale { get; } = settings.LengthScale ?? run.LengthScale ?? 1;

    public double Depth { get; } = settings.Depth ?? run.Depth ?? double.PositiveInfinity;

    public FrequencyUnit Unit { get; } = settings.FrequencyUnit ?? run.FrequencyUnit ?? FrequencyUnit.Period;

    /// <summary>Only a plain table and a bare .1 do not record it.</summary>
    public bool Dimensional { get; } = run.Dimensional ?? settings.Dimensional ?? false;

    public bool DampingOverOmega => settings.DampingOverOmega ?? (!Dimensional || run.Format == SolverFormat.Wamit);

    public bool SwapColumns => settings.SwapColumns;

    public (double X, double Y) Position { get; } = settings.Position ?? run.Position ?? default;

    /// <summary>Where the incident wave has phase 0, from the centre of the sphere.</summary>
    public (double X, double Y) WaveOrigin => (run.WaveOrigin.X - Shift.X, run.WaveOrigin.Y - Shift.Y);

    /// <summary>The other usual value of each that is neither recorded nor given, and that matters.</summary>
    public IEnumerable<(string Name, Settings Settings)> OtherGuesses =>
    [
        .. Dimensional && (settings.Density ?? run.Density) is null
            ? [("density", settings with { Density = DefaultDensity + CapytaineDensity - Density })] : Array.Empty<(string, Settings)>(),
        .. NeedsGravity && (settings.Gravity ?? run.Gravity) is null
            ? [("gravity", settings with { Gravity = Gravity == DefaultGravity ? CapytaineGravity : DefaultGravity })]
                : Array.Empty<(string, Settings)>(),
    ];

    public double DepthInRadii => InRadii(Depth, Radius);

    /// <summary>Whether −1 in a .1 file marks ω = ∞, and 0 marks ω = 0. Only WAMIT writes KL.</summary>
    public bool LimitsAreSwapped =>
        (settings.LimitRows ?? run.LimitRows ?? (Unit is FrequencyUnit.KL or FrequencyUnit.FiniteKL ? LimitRows.Wamit : LimitRows.Hams)) switch
        {
            LimitRows.Hams => Unit is not (FrequencyUnit.Period or FrequencyUnit.Wavelength),
            var rule => rule == LimitRows.Swapped,
        };

    private bool NeedsGravity =>
        Dimensional || !DampingOverOmega || Unit is FrequencyUnit.Period or FrequencyUnit.Omega or FrequencyUnit.Hz or FrequencyUnit.TwoPiOmega;

    /// <summary>From where the run has the sphere to where it is.</summary>
    private (double X, double Y) Shift => (Position.X - (run.Position?.X ?? 0), Position.Y - (run.Position?.Y ?? 0));

    /// <summary>A depth over a radius. Rounding does not take one that is typed as 1.1 radii out of range.</summary>
    public static double InRadii(double depth, double radius) =>
        depth / radius is var ratio && Math.Abs(ratio - Waves.MinDepth) < 1e-15 ? Waves.MinDepth : ratio;

    public (double X, double Y, double Z) CenterOf(Motion motion) =>
        settings.Center ?? ((motion.Center ?? run.Center) is var (x, y, z) ? (x - Shift.X, y - Shift.Y, z) : default);

    /// <summary>Ka, or NaN for a value that is no frequency. A period of −1 marks ω = 0 in any file.</summary>
    public double Ka(double frequency)
    {
        if (frequency is 0 or -1 && run.Format == SolverFormat.Wamit)
        {
            return LimitsAreSwapped == (frequency == 0) ? 0 : double.PositiveInfinity;
        }

        double AtDepth(double k) => k == 0 ? 0 : k * Radius * Math.Tanh(k * Depth);
        double size = Math.Abs(frequency);
        return frequency < 0 ? (frequency == -1 && Unit == FrequencyUnit.Period ? 0 : double.NaN) : Unit switch
        {
            FrequencyUnit.Period => Math.Pow(2 * Math.PI / size, 2) * Radius / Gravity,
            FrequencyUnit.Omega => size * size * Radius / Gravity,
            FrequencyUnit.Hz => Math.Pow(2 * Math.PI * size, 2) * Radius / Gravity,
            FrequencyUnit.TwoPiOmega => Math.Pow(size / (2 * Math.PI), 2) * Radius / Gravity,
            FrequencyUnit.Wavenumber => size * Radius,
            FrequencyUnit.KL => size * Radius / LengthScale,
            FrequencyUnit.FiniteWavenumber => AtDepth(size),
            FrequencyUnit.FiniteKL => AtDepth(size / LengthScale),
            FrequencyUnit.Wavelength => AtDepth(2 * Math.PI / size),
            _ => size,
        };
    }

    /// <summary>Each value that the comparison depends on, and where it came from.</summary>
    public IEnumerable<string> Statements()
    {
        static string State(FormattableString value, object? given, object? recorded, string place = "from the file") =>
            $"{Invariant(value)} ({(given is not null ? "given" : recorded is not null ? place : "assumed")})";

        yield return State(
            $"radius {Radius} m", settings.Radius, run.Radius, run.Format == SolverFormat.Capytaine ? "from the file" : "from the mesh");
        yield return State($"frequency column: {Units[(int)Unit].Description}", settings.FrequencyUnit, run.FrequencyUnit);
        if (run.Format == SolverFormat.Wamit && (Unit != FrequencyUnit.Period || LimitsAreSwapped)
            && run.Entries.Any(entry => entry.Frequency is 0 or -1))
        {
            yield return State(
                $"{(LimitsAreSwapped ? "0 marks ω = 0 and -1" : "-1 marks ω = 0 and 0")} marks ω = ∞", settings.LimitRows, run.LimitRows);
        }

        if (NeedsGravity)
        {
            yield return State($"gravity {Gravity} m/s²", settings.Gravity, run.Gravity);
        }

        yield return Dimensional ? State($"density {Density} kg/m³", settings.Density, run.Density) : "density not needed";
        if (run.Format == SolverFormat.Wamit)
        {
            yield return State($"length scale {LengthScale} m", settings.LengthScale, run.LengthScale);
        }

        if (run.Format == SolverFormat.Table || settings.Dimensional is not null)
        {
            string kind = !Dimensional ? "non-dimensional" : run.Format == SolverFormat.Wamit ? "not divided by the density" : "in kg and kg/s";
            yield return State($"values {kind}", run.Dimensional == false ? null : settings.Dimensional, run.Dimensional)
                + (Dimensional || settings.Dimensional != true ? "" : ", so --dimensional does not apply");
        }

        if (settings.DampingOverOmega is { } divided)
        {
            yield return State($"damping {(divided ? "" : "not ")}divided by ω", divided, null);
        }

        yield return State($"depth {(double.IsFinite(Depth) ? Invariant($"{Depth} m") : "infinite")}", settings.Depth, run.Depth);
        if (settings.SwapColumns)
        {
            yield return "damping before added mass (given)";
        }

        if (Position != default)
        {
            yield return State($"the sphere at --position {Position.X + 0},{Position.Y + 0} m", settings.Position, run.Position);
        }

        foreach (Motion mode in run.Modes.Where(mode => mode.Load is not null).Distinct())
        {
            yield return Invariant($"mode {mode.Number} is {InputException.Quote(mode.Name!)}, with its load (given)");
        }

        foreach (Motion rotation in run.Modes.Where(motion => motion.IsRotation).DistinctBy(CenterOf))
        {
            (double x, double y, double z) = CenterOf(rotation);
            yield return State($"rotations about ({x + 0}, {y + 0}, {z + 0}) m", settings.Center, rotation.Center ?? run.Center);
        }

        if (run.Forces.Count > 0)
        {
            yield return $"forces from {run.ForceFile!.Source}, with its time factor exp({(run.IsConjugate ? '−' : '+')}iωt)";
        }
    }
}
