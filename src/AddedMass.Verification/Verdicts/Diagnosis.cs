namespace AddedMass.Verification;

/// <summary>What the errors of a run point to.</summary>
/// <param name="Text">The explanation, with any options to pass.</param>
/// <param name="TranslationsStand">Whether the curves of surge and heave are right as they were read, so that their spikes mean something.</param>
internal sealed record Verdict(string Text, bool TranslationsStand);

/// <summary>
/// Reads a run again under the usual mistakes and their combinations. Each mistake has a price, a factor by which it must
/// shrink the error, and the best reading is offered only if the whole file then fits.
/// </summary>
/// <remarks>The translations decide all but the centre, which they do not depend on.</remarks>
internal sealed class Diagnosis
{
    /// <summary>Typical errors: what a coarse mesh leaves, and what no mesh of a hemisphere does.</summary>
    private const double Convincing = 0.04, Alien = 0.08;

    /// <summary>A coarse mesh is off by a few per cent throughout, so a factor this near 1 costs more.</summary>
    private const double MeshFactor = 0.12;

    private const double SwitchPrice = 1.8, DepthPrice = 2.5, ScalePrice = 3, SeaWaterPrice = 5, SmallScalePrice = 12;

    /// <summary>So many frequencies decide as well as thousands.</summary>
    private const int Frequencies = 24;

    private readonly SolverRun _run, _translations;
    private readonly ExactTable _table;
    private readonly Fit _asRead;
    private readonly int _available;

    public Diagnosis(SolverRun run, Settings settings, ExactTable table)
    {
        // The first and last few are always kept: the limits are among them, and the long waves that feel a bed.
        SolverEntry[] usable =
            [.. run.Entries.Where(
                entry => entry is { Force: not null, Motion: not null } && double.IsFinite(entry.AddedMass ?? entry.Damping ?? double.NaN))];
        double[] all = [.. usable.Select(entry => entry.Frequency).Distinct().Order()];
        int stride = (all.Length + Frequencies - 1) / Frequencies;
        HashSet<double> kept = [.. all.Where((_, i) => i % stride == 0 || i < 4 || i >= all.Length - 3)];
        _run = run with
        {
            Entries =
            [.. usable.Where(entry => kept.Contains(entry.Frequency)).DistinctBy(entry => (entry.Frequency, entry.Force, entry.Motion))],
            Forces = []
        };
        _translations =
            _run with { Entries = [.. _run.Entries.Where(entry => !entry.Force!.IsRotation && entry.Force.Number == entry.Motion!.Number)] };
        _available = _translations.Entries.Sum(entry => (entry.AddedMass is null ? 0 : 1) + (entry.Damping is null ? 0 : 1));
        _table = table;
        _asRead = Read(settings);
    }

    public Verdict? Find()
    {
        (Fit best, double factor) = _available >= 3 && _asRead.Detail > 3e-3 ? Search() : (_asRead, 1);
        bool changed = best != _asRead;
        Fit whole = new(Scaled(_run, factor), best.Settings, _table);
        Fit centred = CenterFit.Find(whole) is { } center ? new(Scaled(_run, factor), best.Settings with { Center = center }, _table) : whole;
        centred = centred.Detail < whole.Detail / SwitchPrice ? centred : whole;

        // A centre may be offered on a mesh of any quality, as long as the rotations then fit as well as the rest.
        if ((changed || centred != whole) && centred.Typical < Math.Max(Convincing, changed ? 0 : Math.Min(Alien, 1.5 * best.Typical)))
        {
            return Advice.For(_asRead, centred, factor);
        }

        return Interior.Fits(_asRead) ? new(Advice.Normals, false)
            : _asRead.Bulk > Alien ? new(Advice.Alien, false)
            : new Fit(_run, _asRead.Settings, _table).Bulk > Alien ? new(Advice.Rotations, true)
            : null;
    }

    private static SolverRun Scaled(SolverRun run, double factor) => factor == 1
        ? run
        : run with
        {
            Entries =
            [.. run.Entries.Select(entry => entry with { AddedMass = entry.AddedMass / factor, Damping = entry.Damping / factor })]
        };

    private Fit Read(Settings settings, double factor = 1) => new(Scaled(_translations, factor), settings, _table);

    private (Fit Fit, double Factor) Search()
    {
        var start = new Candidate(_asRead, 1, 1);
        Candidate[] switched = [.. Switches(start)], scaled = [.. switched.SelectMany(Scales)];

        // A depth is dear to fit, so it is tried only on the readings that lead without one.
        Candidate[] leaders = [start, switched.MinBy(Score)!, .. scaled.OrderBy(Score).Take(1)];
        Candidate best = switched.Concat(scaled).Concat(leaders.Distinct().Select(WithDepth)).Prepend(start).MinBy(Score)!;
        return (best.Fit, best.Factor);
    }

    /// <summary>A reading that puts many rows out of range does not explain the file, however well the others fit.</summary>
    private double Score(Candidate candidate) =>
        4 * candidate.Fit.Values.Length < 3 * _available && !(candidate.Fit == _asRead && _asRead.Typical < Convincing)
            ? double.PositiveInfinity
            : candidate.Price * candidate.Fit.Detail;

    /// <summary>Every combination of the settings that are a choice.</summary>
    private IEnumerable<Candidate> Switches(Candidate start)
    {
        (Settings given, Conditions conditions) = (start.Fit.Settings, start.Fit.Conditions);
        bool marked = _run.Format == SolverFormat.Wamit && _run.Entries.Any(entry => entry.Frequency is 0 or -1);
        IEnumerable<Candidate> Vary(IEnumerable<Candidate> candidates, bool applies, Func<Fit, IEnumerable<Settings>> change) =>
            candidates.SelectMany(candidate =>
            (applies ? change(candidate.Fit) : []).Select(settings => new Candidate(Read(settings), candidate.Price * SwitchPrice, 1))
                .Prepend(candidate));

        IEnumerable<Candidate> all =
            Vary([start], _run.FrequencyUnit is null || given.FrequencyUnit is not null || _run.Format == SolverFormat.Table, _ =>
            from unit in Enum.GetValues<FrequencyUnit>()
            where unit != conditions.Unit && (_run.Format == SolverFormat.Wamit || unit is not (FrequencyUnit.KL or FrequencyUnit.FiniteKL))
            select given with { FrequencyUnit = unit });
        all = Vary(all, marked, fit =>
            [fit.Settings with { LimitRows = fit.Conditions.LimitsAreSwapped ? LimitRows.Wamit : LimitRows.Swapped }]);
        all = Vary(all, _run.Format == SolverFormat.Table && !conditions.Dimensional, fit => [fit.Settings with { Dimensional = true }]);
        return Vary(all, _run.Entries.Any(entry => entry.Damping is not null), fit =>
            [fit.Settings with { DampingOverOmega = !fit.Conditions.DampingOverOmega }]);
    }

    /// <summary>
    /// The ways to take a constant factor out. A radius or a length scale may also shift Ka, so the factor is followed until it
    /// is 1.
    /// </summary>
    private IEnumerable<Candidate> Scales(Candidate candidate)
    {
        (Settings settings, Conditions conditions, double factor) = (candidate.Fit.Settings, candidate.Fit.Conditions, candidate.Fit.Factor);
        bool IsSeaWater(Conditions found) =>
            (found.Density, conditions.Density) is (1000, 1025) or (1025, 1000) && (_run.Density is null || settings.Density is not null);
        double Price(double found, bool seaWater = false) =>
            candidate.Price * (Math.Abs(found - 1) > MeshFactor ? ScalePrice : seaWater ? SeaWaterPrice : SmallScalePrice);
        Candidate Follow(Func<Conditions, double> read, Func<double, Settings> write, double power, double preference, params double[] usual)
        {
            Fit fit = candidate.Fit;
            for (int i = 0; i < 6 && fit.Factor is > 0 and < 1e100 and double rest && Math.Abs(rest - 1) > 1e-4; i++)
            {
                fit = Read(write(read(fit.Conditions) * Math.Pow(rest, power)));
            }

            // The mesh's own error is in the fitted value, so a round one that fits nearly as well is more likely.
            double value = read(fit.Conditions), limit = 2 * fit.Detail;
            fit = ((double[])[0.06, 0.02, 0.006, 0.002]).Select(share => Statistics.Simplest(value, share * Math.Abs(power) * value))
                .Concat(usual.Where(known => Math.Abs((known / value) - 1) < 0.02)).OrderByDescending(usual.Contains)
                .Select(rounded => Read(write(rounded)))
                .FirstOrDefault(rounded => rounded.Detail < limit, fit);
            return new(fit, preference * Price(Math.Pow(read(fit.Conditions) / read(conditions), 1 / power), IsSeaWater(fit.Conditions)), 1);
        }

        if (factor is > 0 and < 1e100)
        {
            yield return Follow(each => each.Radius, value => settings with { Radius = value }, 1.0 / 3, 1.05);
        }

        if (factor is > 0 and < 1e100 && _run.Format == SolverFormat.Wamit)
        {
            yield return Follow(each => each.LengthScale, value => settings with { LengthScale = value }, -1.0 / 3, 1);
        }
        else if (conditions.Dimensional && factor * conditions.Density is > 0.5 and < 2000)
        {
            yield return Follow(each => each.Density, value => settings with { Density = value }, 1, 1, 1025, 1000);
        }
        else if (Math.Abs(factor) is > 1e-100 and < 1e100)
        {
            yield return new(Read(settings, factor), 1.5 * Price(factor), factor);
        }
    }

    /// <summary>Scans towards shallow water until the fit is clearly worse, and then narrows the best step down.</summary>
    private Candidate WithDepth(Candidate candidate)
    {
        double radius = candidate.Fit.Conditions.Radius;
        Fit At(double depth) => Read(candidate.Fit.Settings with { Depth = depth * radius }, candidate.Factor);
        double[] depths = [200, 50, 16, 7, 3.5, 2.2, 1.6, 1.3, Waves.MinDepth];
        Fit deep = At(double.PositiveInfinity);
        (int index, Fit best) = depths.Select(At).TakeWhile((fit, i) => i == 0 || fit.Detail < 1.5 * deep.Detail)
            .Index().MinBy(each => each.Item.Detail);

        // Only a depth that already helps is worth the narrowing.
        double step = Math.Log(depths[Math.Max(index - 1, 0)] / depths[Math.Min(index + 1, depths.Length - 1)]) / 4;
        for (int i = 0; i < 6 && best.Detail < Math.Min(0.95 * deep.Detail, 3 * candidate.Fit.Detail); i++, step /= 2)
        {
            double depth = best.Conditions.DepthInRadii;
            best = ((Fit[])[best, At(Math.Max(Waves.MinDepth, depth * Math.Exp(-step))), At(depth * Math.Exp(step))]).MinBy(fit => fit.Detail)!;
        }

        double found = best.Conditions.Depth, limit = 1.25 * best.Detail;
        best = deep.Detail < limit ? deep : ((double[])[0.1, 0.03, 0.01, 0.002])
            .Select(share => Read(best.Settings with { Depth = Statistics.Simplest(found, share * found) }, candidate.Factor))
            .FirstOrDefault(rounded => rounded.Detail < limit, best);
        return new(best, candidate.Price * DepthPrice, candidate.Factor);
    }

    /// <summary>A reading, the price of its changes, and a factor in the values that no setting accounts for.</summary>
    private sealed record Candidate(Fit Fit, double Price, double Factor);
}
