using System.Numerics;

namespace AddedMass.Verification;

/// <summary>The values of a run that can be compared, made non-dimensional, and the rows of those that cannot.</summary>
internal sealed class Observations
{
    private readonly SolverRun _run;
    private readonly Conditions _conditions;
    private readonly Dictionary<Meaning, Meaning> _meanings = [];
    private readonly Dictionary<Motion, double[]> _weights = [];
    private readonly Motion[] _flexible;
    private readonly string _unknown;

    /// <summary>Reads a run. The function gives the exact values at a limit and a depth.</summary>
    public Observations(SolverRun run, Conditions conditions, Func<double, double, WaveResponse> limit)
    {
        (_run, _conditions, LeftOut) = (run, conditions, new(run));
        Motion[] named = [.. run.Modes.Where(mode => !mode.IsRigid).Distinct()];
        _flexible = Array.FindAll(named, mode => mode.Load is not null);
        _unknown = $"with a mode that needs --mode NAME=LOAD: {Motion.List(named.Except(_flexible))}";
        ComparedValue[] limits = !double.IsFinite(conditions.Depth) ? [] :
        [
            .. run.Entries.Where(entry => conditions.Ka(entry.Frequency) is 0 or double.PositiveInfinity).SelectMany(Read).Select(each => each.Item1)
                .Where(value => value.Meaning is { Vanishes: false, Weights: null, Coefficient.Quantity: Quantity.AddedMass }),
        ];
        LimitsAreDeep = limits.Length > 0 && (run.LimitsAreDeep || FitDeepWater(limits, limit));
        Values = new(2 * (run.Entries.Count + run.Forces.Count));
        foreach ((ComparedValue value, FileRow row) in run.Entries.SelectMany(Read).Concat(run.Forces.SelectMany(Read)))
        {
            // A dimensional damping is 0 at ω = 0, whatever B′ is. The bound leaves room to square the errors.
            Quantity quantity = value.Coefficient.Quantity;
            string? cause = value.IsLimit && value.Coefficient.IsForce && double.IsNaN(value.Computed) ? LeftOut.Undefined
                : !LimitsAreDeep
                    && value is { Ka: 0, Meaning: { Depth: < double.PositiveInfinity } and ({ HeaveShare: not 0 } or { Weights: not null }) }
                    && (quantity == Quantity.AddedMass || (quantity == Quantity.Damping && !conditions.DampingOverOmega)) ? LeftOut.Infinite
                : Math.Abs(value.Computed) < 1e100 ? null
                : LeftOut.Missing;
            LeftOut.Add(cause, row);
            if (cause is null)
            {
                Values.Add(LimitsAreDeep && value.IsLimit ? value with { Meaning = Shared(value.Meaning with { Depth = double.PositiveInfinity }) }
                    : value);
            }
        }
    }

    /// <summary>In the order of the file, and as yet without their exact values.</summary>
    public List<ComparedValue> Values { get; }

    public LeftOut LeftOut { get; }

    /// <summary>What <see cref="Meaning.Weights"/> refer to.</summary>
    public ILoad[] Loads => [Mode.Surge, Mode.Sway, Mode.Heave, .. _flexible.Select(mode => mode.Load!)];

    /// <summary>Whether a run in finite depth has the limit rows of deep water, and they are judged as such.</summary>
    public bool LimitsAreDeep { get; }

    /// <summary>
    /// Heave at ω = 0 tells most, for over a bed it has no finite value to be near. The other rows must then not speak
    /// against deep water; without it they must speak clearly for it.
    /// </summary>
    private static bool FitDeepWater(ComparedValue[] limits, Func<double, double, WaveResponse> limit)
    {
        double Error(ComparedValue value, double depth) => Math.Abs((value.Computed / value.Meaning.Exact(limit(value.Ka, depth))) - 1);
        ILookup<bool, ComparedValue> heave = limits.Where(value => double.IsFinite(value.Computed))
            .ToLookup(value => value is { Ka: 0, Meaning.HeaveShare: not 0 });
        double deep = heave[false].Select(value => Error(value, double.PositiveInfinity)).DefaultIfEmpty().Average();
        double shallow = heave[false].Select(value => Error(value, value.Meaning.Depth)).DefaultIfEmpty().Average();
        double allowed = Math.Min(0.1, 0.01 + (2 * deep));
        return deep < allowed && (heave[true].Any()
            ? heave[true].All(value => Error(value, double.PositiveInfinity) < allowed) && deep < shallow + 0.005
            : 3 * deep < shallow - 0.005);
    }

    private Meaning Shared(Meaning meaning) => _meanings.TryAdd(meaning, meaning) ? meaning : _meanings[meaning];

    private double[] Weights(Motion mode) => _weights.TryGetValue(mode, out double[]? known) ? known
        : _weights[mode] = mode.Velocity(_conditions.CenterOf(mode), _conditions.Radius) is var (x, y, z)
            ? [x, y, z, .. _flexible.Select(other => other == mode ? 1.0 : 0)]
            : [];

    private string? Obstacle(double ka, Motion force, Motion motion) =>
        (force is { IsRigid: false, Load: null } || motion is { IsRigid: false, Load: null }) ? _unknown
        : double.IsNaN(ka) ? LeftOut.NoFrequency
        : !Waves.IsInRange(ka) ? (ka > 1 ? "beyond Ka = 100" : "below Ka = 1e-6")
        : null;

    private IEnumerable<(ComparedValue, FileRow)> Read(SolverEntry entry)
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
        (Motion force, Motion motion) = (entry.Force, entry.Motion);
        double scale = _run.Format == SolverFormat.Table && !_conditions.Dimensional
            ? 1
            : 2 * Math.PI / 3 * Scale(3 + (force.IsRotation ? 1 : 0) + (motion.IsRotation ? 1 : 0));
        var u = force.Velocity(_conditions.CenterOf(force), radius);
        var v = motion.Velocity(_conditions.CenterOf(motion), radius);
        var weights = force.IsRigid && motion.IsRigid ? null : ((double[], double[])?)(Weights(force), Weights(motion));
        ComparedValue Of(Quantity quantity, double value) => new(
            Shared(new(new(quantity, force.Number, motion.Number), _conditions.DepthInRadii, (u.X * v.X) + (u.Y * v.Y),
                u.Z * v.Z)
            { Weights = weights }),
            ka,
            value);
        entry = _conditions.SwapColumns && entry is { AddedMass: not null, Damping: not null }
            ? entry with { AddedMass = entry.Damping, Damping = entry.AddedMass }
            : entry;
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

    private IEnumerable<(ComparedValue, FileRow)> Read(ForceEntry entry)
    {
        var row = new FileRow(IsForce: true, entry.Line);
        double ka = _conditions.Ka(entry.Frequency), radius = _conditions.Radius;
        if ((Obstacle(ka, entry.Force, entry.Force) ?? (double.IsFinite(entry.Heading) ? null : LeftOut.Missing)) is { } cause)
        {
            LeftOut.Add(cause, row);
            yield break;
        }

        // The wave reaches the sphere with the phase that it gains on the way from its origin.
        Motion force = entry.Force;
        var u = force.Velocity(_conditions.CenterOf(force), radius);
        (double sin, double cos) = double.SinCosPi(entry.Heading / 180);
        double way = ((_conditions.WaveOrigin.X * cos) + (_conditions.WaveOrigin.Y * sin)) / radius;
        Complex turn = way == 0 || double.IsInfinity(ka)
            ? 1
            : Complex.FromPolarCoordinates(1, way * Waves.Wavenumber(ka, _conditions.DepthInRadii));
        Complex value = entry.Value / (Scale(force.IsRotation ? 3 : 2) * (_conditions.Dimensional ? _conditions.Gravity : 1));
        (sin, cos) = double.SinCosPi((entry.Heading - _run.Yaw) / 180);
        var weights = force.IsRigid ? null : ((double[], double[])?)(Weights(force), Weights(Motion.Standard(1)));
        ComparedValue Of(Quantity quantity, double part, Complex pick) => new(
            Shared(new(new(quantity, force.Number, 0, entry.Heading), _conditions.DepthInRadii, (u.X * cos) + (u.Y * sin), u.Z)
            {
                Turn = turn * pick,
                Weights = weights,
                Heading = entry.Heading - _run.Yaw,
            }),
            ka,
            part);
        yield return (Of(Quantity.ForceReal, value.Real, 1), row);
        yield return (Of(Quantity.ForceImaginary, value.Imaginary, new(0, _run.IsConjugate ? 1 : -1)), row);
    }

    /// <summary>ρR to a power, in the file's units.</summary>
    private double Scale(int power) => (_conditions.Dimensional ? _conditions.Density : 1)
        * Math.Pow(_conditions.Radius / (_run.Format == SolverFormat.Wamit ? _conditions.LengthScale : 1), power);
}
