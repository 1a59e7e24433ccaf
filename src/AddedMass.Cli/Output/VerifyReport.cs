namespace AddedMass.Cli;

/// <summary>The summary of a comparison, for people.</summary>
internal static class VerifyReport
{
    /// <summary>Entries that vanish by symmetry and have smaller errors than this share one line.</summary>
    private const double Negligible = 1e-5;

    private const int SpikesShown = 3;

    public static void Write(TextWriter text, Comparison comparison, Refinement? refinement)
    {
        WriteLines(text, Circumstances(comparison));
        string forces = comparison.Run.Forces.Count == 0 ? "" : ", and in each part of X′ = X/(ρgR²) at every heading";
        text.WriteLine($"\nErrors are computed − exact, in A′ = A/(⅔πρR³) and B′ = B/(⅔πρR³ω){forces}, with one more R for each rotation.");
        RowWriter rows = RowWriter.Create(OutputFormat.Table, text, ["coefficient", "values", "largest error", "at Ka", "RMS error"]);
        ILookup<bool, Curve> curves = comparison.Curves.GroupBy(curve => curve.Coefficient.Symbol)
            .Select(same => same.Count() == 1 ? same.First() : new Curve(same.First().Coefficient, [.. same.SelectMany(curve => curve.Values)]))
            .ToLookup(curve => curve.Values.All(value => value.Meaning.Vanishes) && Math.Abs(curve.Worst.Error) < Negligible);
        foreach (Curve curve in curves[false])
        {
            rows.Row(curve.Coefficient.Symbol, curve.Values.Length, Signed(curve.Worst.Error), Ka(curve.Worst), Short(curve.RmsError));
        }

        rows.End();
        if (curves[true].Any())
        {
            ComparedValue worst = curves[true].MaxBy(curve => Math.Abs(curve.Worst.Error))!.Worst;
            text.WriteLine(Invariant($"{curves[true].Count()} more are 0 by symmetry; their largest error is {Describe(worst)}."));
        }

        string[] findings = [.. Limits(comparison), .. Findings(comparison)];
        WriteLines(text, findings.Length == 0 ? [] : findings.Prepend(""));
        if (refinement is not null)
        {
            WriteRefinement(text, refinement);
        }
    }

    /// <summary>What was read, with what values, and what was left out.</summary>
    public static IEnumerable<string> Circumstances(Comparison comparison)
    {
        double[] frequencies = [.. comparison.Values.Select(value => value.Ka).Distinct().Order()];
        yield return Invariant(
            $"{comparison.Run.Source} ({comparison.Run.Title}): compared {comparison.Values.Count} values at {frequencies.Length} frequencies, ")
            + $"from Ka = {Cell.Format(frequencies[0], "G4")} to {Cell.Format(frequencies[^1], "G4")}.";
        yield return $"Using: {string.Join("; ", comparison.Conditions.Statements())}.";
        foreach (string leftOut in comparison.Observations.LeftOut.Describe())
        {
            yield return $"Not compared: {leftOut}.";
        }

        if (comparison.Observations.LimitsAreDeep)
        {
            yield return "The limit rows hold deep-water values, as HAMS's do at any depth, and are judged as such.";
        }

        if (comparison.Run is { Forces.Count: 0, ForceFile.Source: string file })
        {
            yield return $"--forces would also compare the exciting forces in {file}.";
        }

        if (comparison.LoadError > 1e-6)
        {
            yield return $"A load is not smooth, so its exact values may be off by {Cell.Format(Cell.Bound(comparison.LoadError))}.";
        }

        foreach (string note in comparison.Run.Notes)
        {
            yield return note;
        }
    }

    /// <summary>The usual causes that the errors point to.</summary>
    public static IEnumerable<string> Findings(Comparison comparison)
    {
        if (comparison.Verdict is { } verdict)
        {
            yield return verdict.Text;
        }

        // Under a wrong setting, or for another body, a jump in the error says nothing about the solver.
        bool irregular = false, hasLid = comparison.Run.HasLid;
        Curve[] curves = Array.FindAll(comparison.MainCurves, curve => curve.Values[0].Meaning.Weights is null);
        foreach (Curve curve in curves)
        {
            double first = Spikes.FirstIrregular(curve.Values[0]);
            Spike[] spikes = [.. Spikes.Find(curve).Where(spike => spike.Peak.Ka < (comparison.Verdict?.SpikesEnd ?? double.PositiveInfinity))];
            foreach (Spike spike in spikes.Take(SpikesShown))
            {
                string kind = !spike.IsIrregular ? "below any irregular frequency of this mode, so check that row"
                    : hasLid ? "the solver has gone wrong there, although the run has a lid"
                    : spike.IsAtFirst
                        ? Invariant($"the first irregular frequency in {(first == Spikes.FirstInHeave ? "heave" : "surge")}, near {first}")
                    : "probably a higher irregular frequency";
                irregular |= spike.IsIrregular;
                yield return $"Spike of {Describe(spike.Peak)}: {kind}.";
            }

            if (spikes.Length > SpikesShown)
            {
                yield return Invariant($"{spikes.Length - SpikesShown} more in {curve.Coefficient}, up to Ka = {Ka(spikes[^1].Peak)}.");
            }
        }

        if (irregular && curves.Any(Spikes.BeginLate) && !curves.SelectMany(Spikes.Find).Any(spike => spike.IsAtFirst))
        {
            yield return "The first irregular frequency is gone and later ones remain, as when a lid is set too deep or is too coarse; raise or refine it.";
        }
        else if (irregular && !hasLid)
        {
            yield return "Irregular frequencies belong to the boundary integral equation, not to the flow; a lid on the waterplane removes them.";
        }
    }

    public static string Describe(ComparedValue value) => $"{Signed(value.Error)} in {value.Coefficient} at Ka = {Ka(value)}";

    private static IEnumerable<string> Limits(Comparison comparison) =>
        from curve in comparison.MainCurves
        from value in curve.Values
        where value.Ka is 0 or double.PositiveInfinity && value.Coefficient.Quantity == Quantity.AddedMass
        select $"Limit: error {Describe(value)} ({Cell.Format(value.Computed, "G6")} against {Cell.Format(value.Exact, "G6")}).";

    private static void WriteRefinement(TextWriter text, Refinement refinement)
    {
        foreach ((Comparison comparison, _) in refinement.Meshes[..^1])
        {
            WriteLines(text, Circumstances(comparison).Concat(comparison.Verdict is { } verdict ? [verdict.Text] : []).Prepend(""));
        }

        text.WriteLine("\nConvergence with the panel size h ∝ 1/√panels: the RMS error on each mesh, the median observed order, and the");
        text.WriteLine("extrapolated value at the lowest frequency with a believable order. --format csv has every frequency.");
        RowWriter rows = RowWriter.Create(
            OutputFormat.Table,
            text,
            ["coefficient", .. refinement.Meshes.Select(mesh => Invariant($"{mesh.Panels} panels")), "order", "at Ka", "extrapolated", "exact"]);
        IGrouping<string, RefinedValue>[] curves =
            [.. refinement.Values.Where(value => !value.Finest.Meaning.Vanishes).GroupBy(value => value.Finest.Coefficient.Symbol)];
        foreach (IGrouping<string, RefinedValue> values in curves)
        {
            RefinedValue? shown = values.FirstOrDefault(value => value.Order is not null);
            Cell[] trend = shown is null ? new Cell[4] :
            [
                Cell.Format(Statistics.Median(values.Select(value => value.Order).OfType<double>()), "F2"), Ka(shown.Finest),
                Cell.Format(shown.Extrapolated!.Value, "G7"), Cell.Format(shown.Finest.Exact, "G7"),
            ];
            Cell Rms(int mesh) => Short(Statistics.Rms(values.Select(value => value.Meshes[mesh].Error)));
            rows.Row([values.Key, .. Enumerable.Range(0, refinement.Meshes.Length).Select(Rms), .. trend]);
        }

        rows.End();
        double order = refinement.ErrorOrder(curves.Where(values => values.All(value => value.Order is null)).SelectMany(values => values));
        if (double.IsFinite(order))
        {
            text.WriteLine(
                "Where there is no order, the values follow no believable power of h yet and are not extrapolated; finer meshes may.");
            text.WriteLine($"Between the two finest meshes, their errors go as h^{Cell.Format(order, "F1")}.");
        }
    }

    private static void WriteLines(TextWriter text, IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            text.WriteLine(Terminal.Printable(line));
        }
    }

    private static string Ka(ComparedValue value) => Cell.Format(value.Ka, "G4");

    private static string Short(double value) => Cell.Format(value, Math.Abs(value) < 10 ? "G2" : "G4");

    private static string Signed(double value) => (value > 0 ? "+" : "") + Short(value);
}
