namespace AddedMass.Verification;

/// <summary>A translation along an axis, a rotation about it, or a mode that the file only names.</summary>
/// <param name="Number">1 to 6 for surge to yaw; higher for any other.</param>
/// <param name="IsRotation">Whether it is a rotation.</param>
/// <param name="Axis">The direction.</param>
/// <param name="Center">A point on the axis of a rotation, if the file records one.</param>
internal sealed record Motion(
    int Number, bool IsRotation, (double X, double Y, double Z) Axis, (double X, double Y, double Z)? Center = null)
{
    public const int MaxNumber = 10_000;

    private static readonly Motion[] Standards =
        [.. Enumerable.Range(0, 6).Select(i => new Motion(i + 1, i >= 3, (i % 3 == 0 ? 1 : 0, i % 3 == 1 ? 1 : 0, i % 3 == 2 ? 1 : 0)))];

    private static readonly string[] Names = ["SURGE", "SWAY", "HEAVE", "ROLL", "PITCH", "YAW"];

    private static readonly Lazy<Motion[]> Numbered = new(() => [.. Enumerable.Range(0, MaxNumber + 1).Select(i => Own(Invariant($"{i}"), i))]);

    /// <summary>The file's word for a mode that is no known motion of a rigid body.</summary>
    public string? Name { get; init; }

    /// <summary>The normal velocity of such a mode, if the user has given it.</summary>
    public ILoad? Load { get; init; }

    public bool IsRigid => Name is null;

    /// <summary>The motion of a mode number. Beyond 6, the number is its name.</summary>
    public static Motion Standard(int number) => number <= 6 ? Standards[number - 1] : Numbered.Value[number];

    /// <summary>The motion that Capytaine names so, with or without its body's name before it, at a position in its list from 0.</summary>
    public static Motion Named(string name, int position = 0) =>
        Array.IndexOf(Names, name.Split("__")[^1].Trim().ToUpperInvariant()) is >= 0 and int index ? Standards[index]
            : Own(name.Trim(), 7 + position);

    /// <summary>The names of some modes, for a message.</summary>
    public static string List(IEnumerable<Motion> modes) => modes.Select(mode => InputException.Quote(mode.Name!)).Distinct().ToArray() switch
    {
        [] => "none",
        var names => string.Join(", ", names.Take(8)) + (names.Length > 8 ? Invariant($" and {names.Length - 8} more") : ""),
    };

    /// <summary>The velocity that the motion gives the centre of the sphere, which is all that moves water. Lengths are in radii.</summary>
    public (double X, double Y, double Z) Velocity((double X, double Y, double Z) center, double radius) => IsRotation
        ? (((center.Y * Axis.Z) - (center.Z * Axis.Y)) / radius,
            ((center.Z * Axis.X) - (center.X * Axis.Z)) / radius,
            ((center.X * Axis.Y) - (center.Y * Axis.X)) / radius)
        : Axis;

    private static Motion Own(string name, int number) => new(number, IsRotation: false, default) { Name = name };
}
