namespace AddedMass.Verification;

/// <summary>What the errors of a run point to.</summary>
/// <param name="Text">The explanation, with any options to pass.</param>
/// <param name="TranslationsStand">Whether surge and heave are right as they were read, so that their spikes mean something.</param>
internal sealed record Verdict(string Text, bool TranslationsStand);

/// <summary>
/// Finds the reading that suits a run best, and offers it only if the whole file then fits. The translations decide all but the
/// centre, which they do not depend on.
/// </summary>
internal static class Diagnosis
{
    /// <summary>A typical error that no mesh of a hemisphere leaves.</summary>
    private const double Alien = 0.08;

    /// <summary>An error too small to need explaining.</summary>
    private const double Negligible = 3e-3;

    /// <summary>So many frequencies decide as well as thousands.</summary>
    private const int Frequencies = 24;

    public static Verdict? Find(SolverRun run, Settings settings, ExactTable table)
    {
        run = run with { Entries = Thin(run.Entries), Forces = [] };
        SolverRun translations = run with { Entries = [.. run.Entries.Where(IsTranslation)] };
        Fit asRead = new(translations, settings, table);
        Fit best = asRead.Detail > Negligible ? new Search(translations, asRead, table).Best() : asRead;
        Fit whole = new(run, best.Settings, table, best.Divisor);
        Fit centred = CenterFit.Find(whole) is { } center ? new(run, best.Settings with { Center = center }, table, best.Divisor) : whole;
        centred = centred.Detail < whole.Detail / Search.SwitchPrice ? centred : whole;

        // A centre alone may be offered on a coarser mesh, as long as the rotations then fit as well as the rest.
        bool explained = best != asRead
            ? centred.IsConvincing
            : centred != whole && (centred.IsConvincing || centred.Typical < Math.Min(Alien, 1.5 * asRead.Typical));
        return explained ? Advice.For(asRead, centred)
            : Interior.Fits(asRead) ? new(Advice.Normals, false)
            : asRead.Bulk > Alien ? new(Advice.Alien, false)
            : new Fit(run, settings, table).Bulk > Alien ? new(Advice.Rotations, true)
            : null;
    }

    private static bool IsTranslation(SolverEntry entry) => !entry.Force!.IsRotation && entry.Force.Number == entry.Motion!.Number;

    /// <summary>The first and last few frequencies are always kept: the limits are among them, and the long waves that feel a bed.</summary>
    private static SolverEntry[] Thin(IEnumerable<SolverEntry> entries)
    {
        SolverEntry[] usable =
        [
            .. from entry in entries
               where entry is { Force: not null, Motion: not null } && double.IsFinite(entry.AddedMass ?? entry.Damping ?? double.NaN)
               select entry,
        ];
        double[] all = [.. usable.Select(entry => entry.Frequency).Distinct().Order()];
        int stride = (all.Length + Frequencies - 1) / Frequencies;
        HashSet<double> kept = [.. all.Where((_, i) => i % stride == 0 || i < 4 || i >= all.Length - 3)];
        return [.. usable.Where(entry => kept.Contains(entry.Frequency)).DistinctBy(entry => (entry.Frequency, entry.Force, entry.Motion))];
    }
}
