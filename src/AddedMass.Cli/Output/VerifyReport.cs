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
        text.WriteLine("\nErrors are computed − exact, in A′ = A/(⅔πρR³) and B′ = B/(⅔πρR³ω), with one more R for each rotation.");
        RowWriter rows = RowWriter.Create(OutputFormat.Table, text, ["coefficient", "values", "largest error", "at Ka", "RMS error"]);
        ILookup<bool, Curve> curves = comparison.Curves.ToLookup(curve => curve.Vanishes && Math.Abs(curve.Worst.Error) < Negligible);
        foreach (Curve curve in curves[false])
        {
            rows.Row(curve.Coefficient.ToString(), curve.Values.Length, Signed(curve.Worst.Error), Ka(curve.Worst), Short(curve.RmsError));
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
        string format =
            comparison.Run.Format switch { SolverFormat.Wamit => "WAMIT .1", SolverFormat.Nemoh => "Nemoh", _ => "plain table" };
        double[] frequencies = [.. comparison.Values.Select(value => value.Ka).Distinct().Order()];
        yield return Invariant($"{comparison.Run.Source} ({format}): compared {comparison.Values.Length} values at {frequencies.Length} frequencies, ")
            + $"from Ka = {Cell.Format(frequencies[0], "G4")} to {Cell.Format(frequencies[^1], "G4")}.";
        yield return $"Using: {string.Join("; ", comparison.Conditions.Statements())}.";
        foreach (string leftOut in comparison.Observations.DescribeLeftOut())
        {
            yield return $"Not compared: {leftOut}.";
        }
    }

    /// <summary>The usual causes that the errors point to.</summary>
    public static IEnumerable<string> Findings(Comparison comparison)
    {
        if (comparison.Cause is { } cause)
        {
            yield return cause;
        }

        bool irregular = false;
        foreach (Curve curve in comparison.MainCurves)
        {
            double first = Spikes.FirstIrregular(curve);
            bool IsAtFirst(ComparedValue spike) => Math.Abs((spike.Ka / first) - 1) < 0.06;

            // Under a wrong setting the frequencies may be wrong too, and only a spike where one belongs means anything.
            ComparedValue[] spikes = [.. Spikes.Find(curve).Where(spike => comparison.Cause is null || IsAtFirst(spike))];
            foreach (ComparedValue spike in spikes.Take(SpikesShown))
            {
                string kind = IsAtFirst(spike)
                    ? Invariant($"the first irregular frequency in {(first == Spikes.FirstInHeave ? "heave" : "surge")}, near {first}")
                    : spike.Ka > first ? "probably a higher irregular frequency"
                    : "below any irregular frequency of this mode, so check that row";
                irregular |= IsAtFirst(spike) || spike.Ka > first;
                yield return $"Spike of {Describe(spike)}: {kind}.";
            }

            if (spikes.Length > SpikesShown)
            {
                yield return Invariant($"{spikes.Length - SpikesShown} more in {curve.Coefficient}, up to Ka = {Ka(spikes[^1])}.");
            }
        }

        if (irregular)
        {
            yield return "Irregular frequencies belong to the boundary integral equation, not to the flow; a lid on the waterplane removes them.";
        }
    }

    public static string Describe(ComparedValue value) => $"{Signed(value.Error)} in {value.Coefficient} at Ka = {Ka(value)}";

    private static IEnumerable<string> Limits(Comparison comparison) =>
        from curve in comparison.MainCurves
        from value in curve.Values
        where value.Ka is 0 or double.PositiveInfinity && !value.Coefficient.IsDamping
        select $"Limit: error {Describe(value)} ({Cell.Format(value.Computed, "G6")} against {Cell.Format(value.Exact, "G6")}).";

    private static void WriteRefinement(TextWriter text, Refinement refinement)
    {
        foreach ((Comparison comparison, _) in refinement.Meshes[..^1])
        {
            WriteLines(text, Circumstances(comparison).Concat(comparison.Cause is { } cause ? [cause] : []).Prepend(""));
        }

        text.WriteLine("\nConvergence with the panel size h ∝ 1/√panels: the RMS error on each mesh, the median observed order, and the");
        text.WriteLine("extrapolated value at the lowest frequency that converges steadily. --format csv has every frequency.");
        RowWriter rows = RowWriter.Create(
            OutputFormat.Table,
            text,
            ["coefficient", .. refinement.Meshes.Select(mesh => Invariant($"{mesh.Panels} panels")), "order", "at Ka", "extrapolated", "exact"]);
        foreach (IGrouping<Coefficient, RefinedValue> values in refinement.Values.GroupBy(value => value.Finest.Coefficient))
        {
            if (!values.First().Finest.Observation.Vanishes)
            {
                RefinedValue? shown = values.FirstOrDefault(value => value.Order is not null);
                Cell[] trend = shown is null ? new Cell[4] :
                [
                    Cell.Format(Statistics.Median(values.Select(value => value.Order).OfType<double>()), "F2"), Ka(shown.Finest),
                    Cell.Format(shown.Extrapolated!.Value, "G7"), Cell.Format(shown.Finest.Exact, "G7"),
                ];
                Cell Rms(int mesh) => Short(Statistics.Rms(values.Select(value => value.Meshes[mesh].Error)));
                rows.Row([values.Key.ToString(), .. Enumerable.Range(0, refinement.Meshes.Length).Select(Rms), .. trend]);
            }
        }

        rows.End();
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
