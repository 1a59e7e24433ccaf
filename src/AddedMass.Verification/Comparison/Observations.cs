using System.Numerics;

namespace AddedMass.Verification;

/// <summary>The values of a run that can be compared, made non-dimensional, and the rows of those that cannot.</summary>
internal sealed class Observations
{
    private readonly SolverRun _run;
    private readonly Conditions _conditions;

    /// <summary>Reads a run. The function gives the exact values at a limit and a depth.</summary>
    public Observations(SolverRun run, Conditions conditions, Func<double, double, WaveResponse> limit)
    {
        (_run, _conditions, LeftOut) = (run, conditions, new(run));
        List<(Observation Value, FileRow Row)> all = [.. run.Entries.SelectMany(Read), .. run.Forces.SelectMany(Read)];
        Observation[] limits =
            [.. all.Select(each => each.Value)
                .Where(value => value is { IsLimit: true, Vanishes: false, Coefficient.Quantity: Quantity.AddedMass })];
        LimitsAreDeep = double.IsFinite(conditions.Depth) && limits.Length > 0 && (run.LimitsAreDeep || FitDeepWater(limits, limit));
        foreach ((Observation value, FileRow row) in all)
        {
            // A dimensional damping is 0 at ω = 0, whatever B′ is. The bound leaves room to square the errors.
            bool infinite = !LimitsAreDeep && value is { Ka: 0, HeaveShare: not 0, Depth: < double.PositiveInfinity }
                && (value.Coefficient.Quantity == Quantity.AddedMass
                    || (value.Coefficient.Quantity == Quantity.Damping && !conditions.DampingOverOmega));
            if (infinite || !(Math.Abs(value.Computed) < 1e100))
            {
                LeftOut.Add(infinite ? LeftOut.Infinite : LeftOut.Missing, row);
                continue;
            }

            LeftOut.Keep(row);
            Values.Add(LimitsAreDeep && value.IsLimit ? value with { Depth = double.PositiveInfinity } : value);
        }
    }

    public List<Observation> Values { get; } = [];

    public LeftOut LeftOut { get; }

    /// <summary>Whether a run in finite depth has the limit rows of deep water, and they are judged as such.</summary>
    public bool LimitsAreDeep { get; }

    /// <summary>
    /// Heave at ω = 0 tells most, for over a bed it has no finite value to be near. The other rows must then not speak
    /// against deep water; without it they must speak clearly for it.
    /// </summary>
    private static bool FitDeepWater(Observation[] limits, Func<double, double, WaveResponse> limit)
    {
        double Error(Observation value, double depth) => Math.Abs((value.Computed / value.Exact(limit(value.Ka, depth))) - 1);
        ILookup<bool, Observation> heave = limits.Where(value => double.IsFinite(value.Computed))
            .ToLookup(value => value is { Ka: 0, HeaveShare: not 0 });
        double deep = heave[false].Select(value => Error(value, double.PositiveInfinity)).DefaultIfEmpty().Average();
        double shallow = heave[false].Select(value => Error(value, value.Depth)).DefaultIfEmpty().Average();
        double allowed = Math.Min(0.1, 0.01 + (2 * deep));
        return deep < allowed && (heave[true].Any()
            ? heave[true].All(value => Error(value, double.PositiveInfinity) < allowed) && deep < shallow + 0.005
            : 3 * deep < shallow - 0.005);
    }

    private static string? Obstacle(double ka, params ReadOnlySpan<Motion?> modes) =>
        modes[0] is null || modes[^1] is null ? "with a mode above 6"
        : double.IsNaN(ka) ? LeftOut.NoFrequency
        : !Waves.IsInRange(ka) ? (ka > 1 ? "beyond Ka = 100" : "below Ka = 1e-6")
        : null;

    private IEnumerable<(Observation, FileRow)> Read(SolverEntry entry)
    {
        var row = new FileRow(IsForce: false, entry.Line);
        double ka = _conditions.Ka(entry.Frequency), radius = _conditions.Radius;
        if ((entry.AddedMass ?? entry.Damping) is null)
        {
            yield break;
        }

        if (Obstacle(ka, entry.Force, entry.Motion) is { } cause)
        {
            LeftOut.Add(cause, row);
            yield break;
        }

        // Each rotation brings one more power of the length.
        (Motion force, Motion motion) = (entry.Force!, entry.Motion!);
        double scale = _run.Format == SolverFormat.Table && !_conditions.Dimensional
            ? 1
            : 2 * Math.PI / 3 * Scale(3 + (force.IsRotation ? 1 : 0) + (motion.IsRotation ? 1 : 0));
        var u = force.Velocity(_conditions.CenterOf(force), radius);
        var v = motion.Velocity(_conditions.CenterOf(motion), radius);
        Observation Of(Quantity quantity, double value) =>
            new(new(quantity, force.Number, motion.Number), ka, _conditions.DepthInRadii, value, (u.X * v.X) + (u.Y * v.Y), u.Z * v.Z);
        if (entry.AddedMass is { } mass)
        {
            yield return (Of(Quantity.AddedMass, mass / scale), row);
        }

        // At the limits an undivided damping is 0 in any scale, and dividing by ω has no meaning.
        if (entry.Damping is { } damping)
        {
            double omega = !_conditions.DampingOverOmega && ka is > 0 and < double.PositiveInfinity
                ? Math.Sqrt(ka * _conditions.Gravity / radius)
                : 1;
            yield return (Of(Quantity.Damping, damping / (scale * omega)), row);
        }
    }

    private IEnumerable<(Observation, FileRow)> Read(ForceEntry entry)
    {
        var row = new FileRow(IsForce: true, entry.Line);
        double ka = _conditions.Ka(entry.Frequency), radius = _conditions.Radius;
        if ((Obstacle(ka, entry.Force) ?? (double.IsFinite(entry.Heading) ? null : LeftOut.Missing)) is { } cause)
        {
            LeftOut.Add(cause, row);
            yield break;
        }

        // The wave reaches the sphere with the phase that it gains on the way from its origin.
        Motion force = entry.Force!;
        var u = force.Velocity(_conditions.CenterOf(force), radius);
        (double sin, double cos) = double.SinCosPi(entry.Heading / 180);
        double way = ((_run.WaveOrigin.X * cos) + (_run.WaveOrigin.Y * sin)) / radius;
        Complex turn = way == 0 || double.IsInfinity(ka)
            ? 1
            : Complex.FromPolarCoordinates(1, way * Waves.Wavenumber(ka, _conditions.DepthInRadii));
        Complex value = entry.Value / (Scale(force.IsRotation ? 3 : 2) * (_conditions.Dimensional ? _conditions.Gravity : 1));
        (sin, cos) = double.SinCosPi((entry.Heading - _run.Yaw) / 180);
        Observation Of(Quantity quantity, double part, Complex pick) =>
            new(new(quantity, force.Number, 0, entry.Heading), ka, _conditions.DepthInRadii,
                part, (u.X * cos) + (u.Y * sin), u.Z)
            { Turn = turn * pick };
        yield return (Of(Quantity.ForceReal, value.Real, 1), row);
        yield return (Of(Quantity.ForceImaginary, value.Imaginary, new(0, _run.IsConjugate ? 1 : -1)), row);
    }

    /// <summary>ρR to a power, in the file's units.</summary>
    private double Scale(int power) => _run.Format == SolverFormat.Wamit
        ? Math.Pow(_conditions.Radius / _conditions.LengthScale, power)
        : _conditions.Density * Math.Pow(_conditions.Radius, power);
}
