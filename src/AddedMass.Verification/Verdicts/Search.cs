namespace AddedMass.Verification;

/// <summary>A reading, and the price of its changes: the factor by which it must shrink the error to be worth offering.</summary>
internal sealed record Candidate(Fit Fit, double Price)
{
    public double Score => Price * Fit.Detail;
}

/// <summary>Reads a run's translations again under the usual mistakes and their combinations, and keeps the best value for its price.</summary>
internal sealed class Search(SolverRun run, Fit asRead, ExactTable table)
{
    public const double SwitchPrice = 1.8;

    private const double DepthPrice = 2.5, ScalePrice = 3, SeaWaterPrice = 5, SmallScalePrice = 12;

    /// <summary>An error too small to need explaining.</summary>
    private const double Negligible = 3e-3;

    /// <summary>A coarse mesh is off by a few per cent throughout, so a factor this near 1 costs more.</summary>
    private const double MeshFactor = 0.12;

    private static readonly double[] Depths = [200, 50, 16, 7, 3.5, 2.2, 1.6, 1.3, Waves.MinDepth];

    private readonly int _available = run.Entries.Sum(entry => (entry.AddedMass is null ? 0 : 1) + (entry.Damping is null ? 0 : 1));

    /// <summary>The best reading, and those so near it that the rotations should decide.</summary>
    public Candidate[] Best()
    {
        var start = new Candidate(asRead, 1);
        if (_available < 3 || asRead.Detail < Negligible)
        {
            return [start];
        }

        // A depth is dear to fit, so it is tried only on the readings that lead without one.
        Candidate[] switched = [.. Switches(start)], scaled = [.. switched.SelectMany(Scales)];
        Candidate[] deepened = [.. switched.OrderBy(Score).Take(4).Append(start).Concat(scaled.OrderBy(Score).Take(2)).Distinct().Select(WithDepth)];

        // A scale and a depth each bend the other's fit, so the same scale is fitted again, and then the depth.
        Candidate lead = deepened.MinBy(Score)!;
        IEnumerable<Candidate> refined = Scales(lead).Where(next => Scaling(next.Fit) == Scaling(lead.Fit))
            .Select(next => WithDepth(next) with { Price = lead.Price });
        Candidate[] all = [.. switched.Concat(scaled).Concat(deepened).Concat(Scaling(lead.Fit) == default ? [] : refined).OrderBy(Score)];
        return [.. all.Take(4).Where((candidate, i) => i == 0 || Score(candidate) < 2 * Score(all[0]))];
    }

    /// <summary>The mesh's own error is in a fitted value, so a round one that fits nearly as well is more likely.</summary>
    private static Fit Round(Fit fit, double value, Func<double, Fit> read, double slack, params double[] usual) =>
        usual.Where(known => Math.Abs((known / value) - 1) < 0.02)
            .Concat(((double[])[0.06, 0.02, 0.006, 0.002]).Select(share => Statistics.Simplest(value, share * value)))
            .Select(read)
            .FirstOrDefault(rounded => rounded.Detail < slack * fit.Detail, fit);

    private (bool, bool, bool, bool) Scaling(Fit fit) => (
        fit.Conditions.Radius != asRead.Conditions.Radius, fit.Conditions.LengthScale != asRead.Conditions.LengthScale,
        fit.Conditions.Density != asRead.Conditions.Density, fit.Divisor != 1);

    private Fit Read(Settings settings, double divisor = 1) => new(run, settings, table, divisor);

    /// <summary>A reading that puts many rows out of range does not explain the file, however well the others fit.</summary>
    private double Score(Candidate candidate)
    {
        bool whole = 4 * candidate.Fit.Values.Length >= 3 * _available || (candidate.Fit == asRead && asRead.IsConvincing);
        return whole ? candidate.Score : double.PositiveInfinity;
    }

    /// <summary>Every combination of the settings that are a choice. The first is the start.</summary>
    private List<Candidate> Switches(Candidate start)
    {
        List<Candidate> all = [start];
        void Vary(bool applies, Func<Fit, IEnumerable<Settings>> change) => all.AddRange(
        [
            .. from candidate in all
               where applies
               from settings in change(candidate.Fit)
               select new Candidate(Read(settings), candidate.Price * SwitchPrice),
        ]);

        bool wamit = run.Format == SolverFormat.Wamit, plain = run.Format == SolverFormat.Table;
        Vary(
            plain || run.FrequencyUnit is null || asRead.Settings.FrequencyUnit is not null,
            fit => from unit in Enum.GetValues<FrequencyUnit>()
                   where unit != fit.Conditions.Unit && (wamit || unit is not (FrequencyUnit.KL or FrequencyUnit.FiniteKL))
                   select fit.Settings with { FrequencyUnit = unit });
        Vary(
            wamit && run.Entries.Any(entry => entry.Frequency is 0 or -1),
            fit => [fit.Settings with { LimitRows = fit.Conditions.LimitsAreSwapped ? LimitRows.Wamit : LimitRows.Swapped }]);
        Vary(run.Dimensional is null, fit => [fit.Settings with { Dimensional = !fit.Conditions.Dimensional }]);
        Vary(run.Dimensional is null || plain, fit => [fit.Settings with { SwapColumns = !fit.Settings.SwapColumns }]);
        Vary(
            run.Entries.Any(entry => entry.Damping is not null),
            fit => [fit.Settings with { DampingOverOmega = !fit.Conditions.DampingOverOmega }]);
        return all;
    }

    /// <summary>The ways to take a constant factor out.</summary>
    private IEnumerable<Candidate> Scales(Candidate candidate)
    {
        (Settings settings, Conditions conditions, double factor) = (candidate.Fit.Settings, candidate.Fit.Conditions, candidate.Fit.Factor);
        Candidate Priced(Fit fit, double found, double preference)
        {
            bool seaWater = (fit.Conditions.Density, conditions.Density) is (1000, 1025) or (1025, 1000)
                && (run.Density is null || settings.Density is not null);
            double price = Math.Abs(found - 1) > MeshFactor ? ScalePrice : seaWater ? SeaWaterPrice : SmallScalePrice;
            return new(fit, candidate.Price * preference * price);
        }

        // A radius or a length scale may also shift Ka, so the factor is followed until it is 1.
        Candidate Follow(double start, Func<double, Settings> set, double power, double preference, params double[] usual)
        {
            (Fit fit, double value) = (candidate.Fit, start);
            for (int i = 0; i < 6 && fit.Factor is > 0 and < 1e100 and double rest && Math.Abs(rest - 1) > 1e-4; i++)
            {
                fit = Read(set(value *= Math.Pow(rest, 1 / power)));
            }

            fit = Round(fit, value, rounded => Read(set(rounded)), usual.Length > 0 ? 2 : 1.3, usual);
            return Priced(fit, Math.Pow(value / start, power), preference);
        }

        // What the run records is not fitted. A length scale and a density are usual numbers, or else the factor is just a factor.
        bool positive = factor is > 0 and < 1e100;
        return ((Candidate?[])
        [
            positive && (run.Radius is null || conditions.Radius != run.Radius)
                ? Follow(conditions.Radius, value => settings with { Radius = value }, 3, 1.4) : null,
            positive && run.Format == SolverFormat.Wamit && conditions.LengthScale != run.LengthScale
                && Follow(conditions.LengthScale, value => settings with { LengthScale = value }, -3, 1, conditions.Radius) is var scale
                && scale.Fit.Conditions.LengthScale is var length
                ? scale with { Price = scale.Price * (length == conditions.Radius || double.IsInteger(2 * length) ? 1 : 2) }
                : null,
            conditions.Dimensional && conditions.Density != run.Density && factor * conditions.Density is > 0.5 and < 2000
                ? Follow(conditions.Density, value => settings with { Density = value }, 1, 1, 1025, 1000)
                : null,
            Math.Abs(factor) is > 1e-100 and < 1e100 ? Priced(Read(settings, factor * candidate.Fit.Divisor), factor, 1.5) : null,
        ]).OfType<Candidate>();
    }

    /// <summary>Scans towards shallow water until the fit is clearly worse, and then narrows the best step down.</summary>
    private Candidate WithDepth(Candidate candidate)
    {
        Fit InMetres(double depth) => Read(candidate.Fit.Settings with { Depth = depth }, candidate.Fit.Divisor);
        Fit At(double depth) => InMetres(Math.Max(Waves.MinDepth, depth) * candidate.Fit.Conditions.Radius);
        Fit deep = At(double.PositiveInfinity);
        (int index, Fit best) = Depths.Select(At)
            .TakeWhile((fit, i) => i == 0 || fit.Detail < 1.5 * deep.Detail)
            .Index()
            .MinBy(each => each.Item.Detail);

        // Only a depth that already helps is worth the narrowing.
        double step = Math.Log(Depths[Math.Max(index - 1, 0)] / Depths[Math.Min(index + 1, Depths.Length - 1)]) / 4;
        for (int i = 0; i < 8 && best.Detail < Math.Min(0.95 * deep.Detail, 3 * candidate.Fit.Detail); i++, step /= 2)
        {
            double depth = best.Conditions.DepthInRadii;
            best = ((Fit[])[best, At(depth * Math.Exp(-step)), At(depth * Math.Exp(step))]).MinBy(fit => fit.Detail)!;
        }

        const double Slack = 1.15;
        best = deep.Detail < Slack * best.Detail ? deep : Round(best, best.Conditions.Depth, InMetres, Slack);

        // A bed shows in the few longest waves, where it may leave an error that no mesh does.
        double Longest(Fit fit) => fit.Values.Where(value => value.Ka is > 0 and < 0.5).Select(value => value.Misfit).DefaultIfEmpty().Max();
        return new(best, candidate.Price * (Longest(candidate.Fit) > Math.Max(0.06, 2 * Longest(best)) ? 1.2 : DepthPrice));
    }
}
