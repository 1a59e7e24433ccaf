using System.Numerics;

namespace AddedMass.Verification;

/// <summary>A family of files that scale their values alike. HAMS writes WAMIT's.</summary>
internal enum SolverFormat
{
    Wamit,
    Nemoh,
    Table,
    Capytaine,
    Aqwa,
    Bemio,
}

/// <summary>
/// What a frequency column holds. <see cref="Wavenumber"/> is that of deep water, K = ω²/g, and the finite one is the root
/// of the dispersion relation; KL is times the length scale.
/// </summary>
internal enum FrequencyUnit
{
    Period,
    Omega,
    Hz,
    Wavenumber,
    Ka,
    Wavelength,
    KL,
    FiniteWavenumber,
    FiniteKL,
    TwoPiOmega,
}

/// <summary>What −1 and 0 mean in the frequency column of a .1 file.</summary>
internal enum LimitRows
{
    /// <summary>As WAMIT for periods and wavelengths, and otherwise swapped.</summary>
    Hams,

    /// <summary>−1 is ω = 0 and 0 is ω = ∞, in every unit.</summary>
    Wamit,

    /// <summary>0 is ω = 0 and −1 is ω = ∞.</summary>
    Swapped,
}

/// <summary>One pair of modes at one frequency, as the file has it.</summary>
internal readonly record struct SolverEntry(long Line, double Frequency, Motion Force, Motion Motion, double? AddedMass, double? Damping);

/// <summary>One exciting force or moment for a wave of unit amplitude, as the file has it. The heading is in degrees.</summary>
internal readonly record struct ForceEntry(long Line, double Frequency, double Heading, Motion Force, Complex Value);

/// <summary>Where a run's exciting forces are. They are read only if they are asked for.</summary>
internal sealed record ForceFile(string Source, Func<IReadOnlyList<ForceEntry>> Read);

/// <summary>The contents of a solver's result file, and what the file or its folder records about the run.</summary>
internal sealed record SolverRun(string Source, SolverFormat Format, string Title, IReadOnlyList<SolverEntry> Entries)
{
    public ForceFile? ForceFile { get; init; }

    public IReadOnlyList<ForceEntry> Forces { get; init; } = [];

    public FrequencyUnit? FrequencyUnit { get; init; }

    public LimitRows? LimitRows { get; init; }

    /// <summary>Whether the solver is known to compute its limit rows in deep water, whatever the depth.</summary>
    public bool LimitsAreDeep { get; init; }

    public bool? Dimensional { get; init; }

    public double? Radius { get; init; }

    public double? LengthScale { get; init; }

    public double? Density { get; init; }

    public double? Gravity { get; init; }

    public double? Depth { get; init; }

    /// <summary>The point that rotations are about, from the centre of the sphere.</summary>
    public (double X, double Y, double Z)? Center { get; init; }

    /// <summary>Where the incident wave has phase 0, from the centre of the sphere, in the axes of the headings.</summary>
    public (double X, double Y) WaveOrigin { get; init; }

    /// <summary>Where the run has the centre of the sphere. <see cref="Center"/> and <see cref="WaveOrigin"/> allow for it.</summary>
    public (double X, double Y)? Position { get; init; }

    /// <summary>The depth of the body's lowest point.</summary>
    public double? Draught { get; init; }

    /// <summary>Whether the run records a lid against irregular frequencies.</summary>
    public bool HasLid { get; init; }

    /// <summary>Whether Capytaine wrote the file, whose defaults then stand for what it does not record.</summary>
    public bool IsByCapytaine { get; init; }

    /// <summary>Why the run's mesh could not be read.</summary>
    public string? MeshFault { get; init; }

    /// <summary>The angle in degrees from the axes of the headings to those of the body.</summary>
    public double Yaw { get; init; }

    /// <summary>The panels on the whole wetted body.</summary>
    public int? Panels { get; init; }

    /// <summary>Sentences about the files that a reader of the report should know.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Whether the time factor of the forces is exp(−iωt).</summary>
    public bool IsConjugate => Format is not (SolverFormat.Wamit or SolverFormat.Bemio);

    public IEnumerable<Motion> Modes =>
        Entries.Select(entry => entry.Force).Concat(Entries.Select(entry => entry.Motion)).Concat(Forces.Select(entry => entry.Force))
            .Distinct<Motion>(ReferenceEqualityComparer.Instance);

    /// <summary>Adds what a mesh says.</summary>
    public SolverRun With(MeshFacts mesh) =>
        this with { Radius = mesh.Radius, Panels = mesh.Panels ?? Panels, HasLid = HasLid || mesh.HasLid, MeshFault = mesh.Fault };

    /// <summary>Gives named modes their meanings: each is a rigid motion, or has a load.</summary>
    public SolverRun With(IReadOnlyDictionary<string, Motion> meanings)
    {
        Motion[] own = [.. Modes.Where(mode => !mode.IsRigid)];
        if (meanings.Keys.FirstOrDefault(name => own.All(mode => mode.Name != name)) is { } unknown)
        {
            throw new InputException(
                $"--mode names {InputException.Quote(unknown)}; the modes of {Source} that need a meaning are: {Motion.List(own)}.");
        }

        Dictionary<Motion, Motion> meant = own.Distinct().Where(mode => meanings.ContainsKey(mode.Name!))
            .ToDictionary(mode => mode, mode => meanings[mode.Name!] is { Load: { } load } ? mode with { Load = load } : meanings[mode.Name!]);
        Motion Meant(Motion mode) => meant.GetValueOrDefault(mode, mode);
        return meant.Count == 0 ? this : this with
        {
            Entries = [.. Entries.Select(entry => entry with { Force = Meant(entry.Force), Motion = Meant(entry.Motion) })],
            Forces = [.. Forces.Select(entry => entry with { Force = Meant(entry.Force) })],
        };
    }
}
