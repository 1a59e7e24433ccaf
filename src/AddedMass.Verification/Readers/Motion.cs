namespace AddedMass.Verification;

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

    /// <summary>The motion that Capytaine names so, with or without its body's name before it, or null.</summary>
    public static Motion? Named(string name) =>
        Array.IndexOf(["SURGE", "SWAY", "HEAVE", "ROLL", "PITCH", "YAW"], name.Split("__")[^1].Trim().ToUpperInvariant()) is >= 0 and int index
            ? Standards[index]
            : null;

    /// <summary>The velocity that the motion gives the centre of the sphere, which is all that moves water. Lengths are in radii.</summary>
    public (double X, double Y, double Z) Velocity((double X, double Y, double Z) center, double radius) => IsRotation
        ? (((center.Y * Axis.Z) - (center.Z * Axis.Y)) / radius,
            ((center.Z * Axis.X) - (center.X * Axis.Z)) / radius,
            ((center.X * Axis.Y) - (center.Y * Axis.X)) / radius)
        : Axis;
}
