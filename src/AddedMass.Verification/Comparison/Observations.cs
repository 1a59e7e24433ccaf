namespace AddedMass.Verification;

/// <summary>The added mass or the damping between force i and motion j.</summary>
internal readonly record struct Coefficient(bool IsDamping, int I, int J) : IComparable<Coefficient>
{
    public string Quantity => IsDamping ? "damping" : "added_mass";

    public int CompareTo(Coefficient other) => (IsDamping, I, J).CompareTo((other.IsDamping, other.I, other.J));

    public override string ToString() => Invariant($"{(IsDamping ? 'B' : 'A')}′{I}{(I > 9 || J > 9 ? "," : "")}{J}");
}

/// <summary>
/// A solver's value, non-dimensional. Its exact value is the surge coefficient and the heave coefficient times their
/// shares.
/// </summary>
internal readonly record struct Observation(Coefficient Coefficient, double Ka, double Computed, double SurgeShare, double HeaveShare)
{
    /// <summary>Whether symmetry makes the exact value 0.</summary>
    public bool Vanishes => SurgeShare == 0 && HeaveShare == 0;

    public double Exact(in WaveResponse response) => 0 + (Coefficient.IsDamping
        ? (SurgeShare * response.Surge.Damping) + (HeaveShare * response.Heave.Damping)
        : (SurgeShare * response.Surge.AddedMass) + (HeaveShare * response.Heave.AddedMass));
}

/// <summary>The values of a run that can be compared, and the lines of those that cannot, by cause.</summary>
internal sealed class Observations
{
    public Observations(SolverRun run, Conditions conditions)
    {
        foreach (SolverEntry entry in run.Entries.Where(entry => (entry.AddedMass ?? entry.Damping) is not null))
        {
            double ka = conditions.Ka(entry.Frequency), radius = conditions.Radius;
            if (Obstacle(entry, ka, conditions) is { } cause)
            {
                LeaveOut(cause, entry.Line);
                continue;
            }

            // Each rotation brings one more power of the length.
            (Motion force, Motion motion) = (entry.Force!, entry.Motion!);
            int power = 3 + (force.IsRotation ? 1 : 0) + (motion.IsRotation ? 1 : 0);
            double scale = run.Format == SolverFormat.Wamit ? 2 * Math.PI / 3 * Math.Pow(radius / conditions.LengthScale, power)
                : conditions.Dimensional ? 2 * Math.PI / 3 * conditions.Density * Math.Pow(radius, power)
                : 1;
            var u = force.Velocity(conditions.CenterOf(force), radius);
            var v = motion.Velocity(conditions.CenterOf(motion), radius);
            var addedMass = new Observation(new(false, force.Number, motion.Number), ka, 0, (u.X * v.X) + (u.Y * v.Y), u.Z * v.Z);
            Add(addedMass, entry.AddedMass / scale, entry.Line);

            // At the limits a dimensional damping is 0 in any scale, and dividing by ω has no meaning.
            double omega = conditions.Dimensional && ka is > 0 and < double.PositiveInfinity
                ? Math.Sqrt(ka * conditions.Gravity / radius)
                : 1;
            Add(addedMass with { Coefficient = new(true, force.Number, motion.Number) }, entry.Damping / (scale * omega), entry.Line);
        }
    }

    public List<Observation> Values { get; } = [];

    public SortedDictionary<string, List<long>> LeftOut { get; } = new(StringComparer.Ordinal);

    /// <summary>One sentence for each cause, with the number of rows and their lines.</summary>
    public IEnumerable<string> DescribeLeftOut() => LeftOut.Select(pair =>
        Invariant($"{pair.Value.Count} {(pair.Value.Count == 1 ? "row" : "rows")} {pair.Key} ({(pair.Value.Count == 1 ? "line" : "lines")} {Ranges(pair.Value)})"));

    /// <summary>Water is deep for waves shorter than twice its depth: there tanh kh is within 0.4% of 1.</summary>
    private static string? Obstacle(SolverEntry entry, double ka, Conditions conditions) =>
        entry.Force is null || entry.Motion is null ? "with a mode above 6"
        : double.IsNaN(ka) ? "with a frequency that is NaN or negative"
        : !Waves.IsInRange(ka) ? (ka > 1 ? "beyond Ka = 100" : "below Ka = 1e-6")
        : ka < Math.PI * conditions.Radius / conditions.Depth
            ? Invariant($"too long in wavelength for the depth of {conditions.Depth} m, which is deep only from Ka = {Math.PI * conditions.Radius / conditions.Depth:G3}")
        : null;

    private static string Ranges(List<long> lines)
    {
        const int Shown = 12;
        List<string> ranges =
        [
            .. lines.Select((line, index) => (Line: line, Run: line - index))
                .GroupBy(item => item.Run, item => item.Line)
                .Select(run => run.Count() == 1 ? Invariant($"{run.First()}") : Invariant($"{run.First()}–{run.Last()}")),
        ];
        return string.Join(", ", ranges.Take(Shown)) + (ranges.Count > Shown ? Invariant($", and more up to {lines[^1]}") : "");
    }

    private void Add(Observation observation, double? computed, long line)
    {
        // The bound leaves room to square the errors.
        if (computed is { } value && Math.Abs(value) < 1e100)
        {
            Values.Add(observation with { Computed = value });
        }
        else if (computed is not null)
        {
            LeaveOut("with a value that is NaN, missing or overflowed", line);
        }
    }

    private void LeaveOut(string cause, long line)
    {
        List<long> lines = LeftOut.TryGetValue(cause, out List<long>? known) ? known : LeftOut[cause] = [];
        if (lines.Count == 0 || lines[^1] != line)
        {
            lines.Add(line);
        }
    }
}
