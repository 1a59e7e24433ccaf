namespace AddedMass.Verification;

/// <summary>What the errors of a run point to.</summary>
/// <param name="Text">The explanation, with any options to pass.</param>
/// <param name="SpikesEnd">Below this Ka, surge and heave are right as they were read, so that their spikes mean something.</param>
internal sealed record Verdict(string Text, double SpikesEnd = 0);

/// <summary>
/// Finds the reading that suits a run best, and offers it only if the whole file then fits. Failing that it looks for a wrong body,
/// and then says where the large errors are. The translations decide all but the centre and the position.
/// </summary>
internal static class Diagnosis
{
    /// <summary>An error that no mesh of a hemisphere leaves.</summary>
    private const double Large = 0.08;

    /// <summary>So many frequencies decide as well as thousands.</summary>
    private const int Frequencies = 24;

    public static Verdict? Find(Comparison comparison, Settings settings, ExactTable table)
    {
        SolverRun run = Thin(comparison.Run), translations = run with { Entries = [.. run.Entries.Where(IsTranslation)], Forces = [] };
        Fit asRead = new(translations, settings, table);
        (Candidate start, Candidate best) = new Search(translations, asRead, table).Best()
            .Select(candidate => (candidate, Place(run, candidate, table))).MinBy(each => each.Item2.Score);
        bool reread = start.Fit != asRead;

        // A centre alone may be offered on a coarser mesh, as long as the rotations then fit as well as the rest.
        return reread && best.Fit.IsConvincing ? Advice.For(asRead, best.Fit)
            : Body.IsInsideOut(asRead) ? new(Advice.Normals)
            : Body.HasLidAsHull(asRead) ? new(Advice.LidAsHull)
            : Body.Sinkage(asRead, run.Draught) is not 0 and double sinkage ? new(Advice.Draught(sinkage, asRead.Conditions.Radius))
            : !reread && best.Fit.Settings != settings && (best.Fit.IsConvincing || best.Fit.Typical < Math.Min(Large, 1.5 * asRead.Typical))
                ? Advice.For(asRead, best.Fit)
            : Unexplained(comparison, asRead, new(run with { Forces = [] }, settings, table));
    }

    /// <summary>Reads the whole run, about the centre or at the position that suits it. What was recorded or given is dearer to change.</summary>
    private static Candidate Place(SolverRun run, Candidate candidate, ExactTable table)
    {
        Candidate Read(Settings settings, double price) => new(new(run, settings, table, candidate.Fit.Divisor), price);
        Candidate Better(Candidate old, Settings? settings, double price) =>
            settings is not null && Read(settings, old.Price * price) is var other && other.Score < old.Score ? other : old;

        Candidate best = Read(candidate.Fit.Settings, candidate.Price);
        (Settings given, (double X, double Y) at) = (best.Fit.Settings, best.Fit.Conditions.Position);
        if (run.Modes.Any(mode => mode.IsRotation) && CenterFit.Find(best.Fit) is { } center)
        {
            var known = best.Fit.Conditions.CenterOf(run.Modes.First(mode => mode.IsRotation));
            bool recorded = given.Center is null && (run.Center is not null || run.Modes.Any(mode => mode.Center is not null));
            Settings? moved = recorded ? given with { Position = (at.X + known.X - center.X, at.Y + known.Y - center.Y) } : null;
            Candidate first = Better(best, moved, Search.SwitchPrice);
            Candidate second = Better(best, given with { Center = center }, Search.SwitchPrice * (recorded || given.Center is not null ? 1.5 : 1));
            best = first.Score <= second.Score ? first : second;
        }

        return Better(best, CenterFit.Position(best.Fit) is { } position ? best.Fit.Settings with { Position = position } : null, Search.SwitchPrice);
    }

    /// <summary>A large error gets a verdict, unless it lies beside an irregular frequency of a run that has no lid.</summary>
    private static Verdict? Unexplained(Comparison comparison, Fit translations, Fit rigid)
    {
        double[] irregular = comparison.Run.HasLid ? []
            : [.. comparison.MainCurves.SelectMany(Spikes.Find).Where(spike => spike.IsIrregular).Select(spike => spike.Peak.Ka)];
        ComparedValue[] large =
            [.. comparison.Values.Where(value => value.Misfit > Large && !irregular.Any(ka => Math.Abs(value.Ka - ka) < 0.1 * ka))];
        double[] failed = [.. large.Select(value => value.Ka).Distinct().Order()];

        // No other body has all of a hemisphere's values at several frequencies, and the run may have the mesh of one.
        bool isSphere = comparison.Run.Radius == comparison.Conditions.Radius
            || translations.Values.GroupBy(value => value.Ka).Count(same => same.Count() > 2 && same.All(value => value.Misfit < Large / 4)) >= 2;
        bool local = comparison.Values.Any(value => Array.BinarySearch(failed, value.Ka) < 0)
            && large.Any(value => !value.Coefficient.IsForce && value.Meaning.Weights is null);
        bool rotationsOnly = rigid.Bulk > Large && !large.Any(value => value.Coefficient is { IsForce: false, I: <= 3, J: <= 3 });
        return translations.Bulk > Large && !isSphere ? new(Advice.Alien)
            : large.Length == 0 ? null
            : rotationsOnly ? new(Advice.Rotations, double.PositiveInfinity)
            : Advice.Unexplained(large, local ? failed : [], comparison.Run.HasLid);
    }

    private static bool IsTranslation(SolverEntry entry) => !entry.Force.IsRotation && entry.Force.Number == entry.Motion.Number;

    /// <summary>The first and last few frequencies are always kept: the limits are among them, and the long waves that feel a bed.</summary>
    private static SolverRun Thin(SolverRun run)
    {
        IEnumerable<SolverEntry> usable =
            run.Entries.Where(
                entry => entry.Force.IsRigid && entry.Motion.IsRigid && double.IsFinite(entry.AddedMass ?? entry.Damping ?? double.NaN));
        IEnumerable<ForceEntry> forces = run.Forces.Where(entry => entry.Force.IsRigid);
        double[] all = [.. usable.Select(entry => entry.Frequency).Concat(forces.Select(entry => entry.Frequency)).Distinct().Order()];
        HashSet<double> kept = [.. all.Where((_, i) => i % ((all.Length + Frequencies - 1) / Frequencies) == 0 || i < 4 || i >= all.Length - 3)];
        return run with
        {
            Entries = [.. usable.Where(entry => kept.Contains(entry.Frequency)).DistinctBy(entry => (entry.Frequency, entry.Force, entry.Motion))],
            Forces = [.. forces.Where(entry => kept.Contains(entry.Frequency)).Take(2000)],
        };
    }
}
