namespace AddedMass.Verification;

/// <summary>Puts a diagnosis into words, with the options that apply it.</summary>
internal static class Advice
{
    public const string Normals =
        "The values fit the water inside a hemispherical bowl, so the mesh's normals point into the body; reverse the order of each panel's vertices and solve again.";

    public const string Alien =
        "This does not look like a floating hemisphere: the errors are beyond those of any mesh of 30 panels or more, and no other unit, scale, centre or depth makes the file fit.";

    public const string Rotations =
        "The translations fit, but the rotations and couplings fit no centre; check their scaling, and that the mesh is a sphere's.";

    public const string LidAsHull =
        "Heave has a negative damping, as when a lid is taken as part of the hull; give the solver the lid apart (in Capytaine, by extract_lid and lid_mesh) and solve again.";

    public static string Draught(double sinkage, double radius) => Invariant(
        $"The draft is wrong: the centre of the sphere lies about {Math.Abs(sinkage) * radius:G2} m ({Math.Abs(sinkage):G2} radii) {(sinkage > 0 ? "below" : "above")} the surface; put it at z = 0 and solve again.");

    /// <summary>For large errors at some frequencies, or with no such pattern.</summary>
    public static Verdict Unexplained(ComparedValue[] large, double[] failed, bool hasLid)
    {
        string names = string.Join(", ", large.OrderByDescending(value => value.Misfit).Select(value => value.Coefficient.Symbol).Distinct().Take(4));
        string where = failed.Length > 6 ? Invariant($"{failed.Length} frequencies from Ka = {failed[0]:G4} to {failed[^1]:G4}")
            : "Ka = " + string.Join(", ", failed.Select(ka => double.IsFinite(ka) ? Invariant($"{ka:G4}") : "inf"));
        return failed.Length == 0 ? new($"The errors of {names} are larger than a mesh leaves; no cause found.", double.PositiveInfinity) : new(
            $"The solver has gone wrong at {where}{(hasLid ? ", although the run has a lid" : "")}: the errors of {names} are large there and not elsewhere. No cause found in the settings.",
            failed[0] > 2 ? failed[0] : double.PositiveInfinity);
    }

    /// <summary>Names what differs between two readings.</summary>
    public static Verdict For(Fit asRead, Fit better)
    {
        double factor = better.Divisor;
        (Conditions old, Conditions found) = (asRead.Conditions, better.Conditions);
        List<(string Finding, string? Option)> changes = [];
        void Add(bool differs, FormattableString finding, FormattableString? option)
        {
            if (differs)
            {
                changes.Add((Invariant(finding), option is null ? null : Invariant(option)));
            }
        }

        (string word, string description) = Conditions.Units[(int)found.Unit];
        Add(found.Unit != old.Unit, $"the frequency column is in another unit, {description}", $"--frequency-unit {word}");
        string kind = found.DampingOverOmega ? Invariant($"not divided by the density of {found.Density:G6} kg/m³, a constant factor")
            : "in kg and kg/s";
        Add(found.Dimensional && !old.Dimensional, $"they are {kind}", $"--dimensional");
        Add(old.Dimensional && !found.Dimensional, $"they are non-dimensional, so leave out --dimensional", null);
        Add(found.SwapColumns && !old.SwapColumns, $"the columns of added mass and damping are swapped", $"--swap-columns");
        Add(old.SwapColumns && !found.SwapColumns, $"--swap-columns is left out", null);
        Add(
            better.Settings.DampingOverOmega != asRead.Settings.DampingOverOmega,
            $"the damping is {(found.DampingOverOmega ? "" : "not ")}divided by ω",
            $"--damping {(found.DampingOverOmega ? "over-omega" : "plain")}");
        Add(found.Radius != old.Radius, $"the run has a radius of {found.Radius:G6} m", $"--radius {found.Radius:G6}");
        Add(found.LengthScale != old.LengthScale, $"the run has a length scale of {found.LengthScale:G6} m",
            $"--length-scale {found.LengthScale:G6}");
        Add(found.Density != old.Density, $"the run has a density of {found.Density:G6} kg/m³", $"--density {found.Density:G6}");
        bool rescaled = changes.Count == 1 && (found.Radius, found.LengthScale, found.Density) != (old.Radius, old.LengthScale, old.Density);
        string water = double.IsFinite(found.Depth) ? Invariant($"has a depth of about {found.Depth:G6} m") : "is deep";
        Add(found.Depth != old.Depth, $"the water {water}", $"--depth {(double.IsFinite(found.Depth) ? found.Depth : "inf"):G6}");
        Add(factor < 0, $"they are divided by {factor:G4}, as when the normals or the sign of the force are reversed", null);
        string hint = Math.Abs((factor / 1012) - 1) < 0.05 ? "the density of water"
            : Math.Abs((factor * 1012) - 1) < 0.05 ? "one over the density of water"
            : "so check the density, the planes of symmetry and the length that scaled them";
        Add(factor is > 0 and not 1, $"they are divided by a constant factor of {factor:G4}, {hint}", null);
        bool stand = changes.Count == 0;
        Add(
            better.Settings.LimitRows != asRead.Settings.LimitRows,
            $"{(found.LimitsAreSwapped ? "the two limit rows are swapped, with 0 for ω = 0 and -1 for ω = ∞" : "the limit rows are WAMIT's, with -1 for ω = 0 and 0 for ω = ∞")}",
            $"--limit-rows {(found.LimitsAreSwapped ? "swapped" : "wamit")}");
        (double x, double y, double z) = better.Settings.Center ?? default;
        Add(better.Settings.Center != asRead.Settings.Center, $"the rotations are about the centre ({x}, {y}, {z}) m", $"--center {x},{y},{z}");
        (x, y) = (Math.Round(found.Position.X, 9) + 0, Math.Round(found.Position.Y, 9) + 0);
        Add(found.Position != old.Position, $"the sphere lies away from the origin, at ({x}, {y}) m", $"--position {x},{y}");
        string options = string.Join(' ', changes.Select(change => change.Option).OfType<string>());
        string start = rescaled
            ? Invariant($"The values are about a constant factor of {asRead.Factor:G3} times the exact ones. They")
            : "The values";
        return new($"{start} fit if {string.Join(", and ", changes.Select(change => change.Finding))}{(options == "" ? "." : $": try {options}")}",
            stand ? double.PositiveInfinity : 0);
    }
}
