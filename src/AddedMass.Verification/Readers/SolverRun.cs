namespace AddedMass.Verification;

internal enum SolverFormat
{
    Wamit,
    Nemoh,
    Table,
}

/// <summary>What a frequency column holds: seconds, rad/s, Hz, the deep-water wavenumber ω²/g, or Ka.</summary>
internal enum FrequencyUnit
{
    Period,
    Omega,
    Hz,
    Wavenumber,
    Ka,
}

/// <summary>A translation along an axis, or a rotation about it.</summary>
/// <param name="Number">1 to 6 for surge to yaw; higher for an oblique axis.</param>
/// <param name="IsRotation">Whether it is a rotation.</param>
/// <param name="Axis">The direction.</param>
/// <param name="Center">A point on the axis of a rotation, if the file records one.</param>
internal sealed record Motion(
    int Number, bool IsRotation, (double X, double Y, double Z) Axis, (double X, double Y, double Z)? Center = null)
{
    private static readonly Motion[] Standards =
        [.. Enumerable.Range(0, 6).Select(i => new Motion(i + 1, i >= 3, (i % 3 == 0 ? 1 : 0, i % 3 == 1 ? 1 : 0, i % 3 == 2 ? 1 : 0)))];

    /// <summary>The motion of a mode number, or null beyond 6.</summary>
    public static Motion? Standard(int number) => number <= 6 ? Standards[number - 1] : null;

    /// <summary>The velocity that the motion gives the centre of the sphere, which is all that moves water. Lengths are in radii.</summary>
    public (double X, double Y, double Z) Velocity((double X, double Y, double Z) center, double radius) => IsRotation
        ? (((center.Y * Axis.Z) - (center.Z * Axis.Y)) / radius,
            ((center.Z * Axis.X) - (center.X * Axis.Z)) / radius,
            ((center.X * Axis.Y) - (center.Y * Axis.X)) / radius)
        : Axis;
}

/// <summary>One pair of modes at one frequency, as the file has it. A mode is null if it is no motion of one rigid body.</summary>
internal readonly record struct SolverEntry(long Line, double Frequency, Motion? Force, Motion? Motion, double? AddedMass, double? Damping);

/// <summary>The contents of a solver's result file, and what the file records about the run.</summary>
internal sealed record SolverRun(string Source, SolverFormat Format, IReadOnlyList<SolverEntry> Entries)
{
    public FrequencyUnit? FrequencyUnit { get; init; }

    public bool? Dimensional { get; init; }

    public double? Density { get; init; }

    public double? Gravity { get; init; }

    public double? Depth { get; init; }

    public int? Panels { get; init; }
}
