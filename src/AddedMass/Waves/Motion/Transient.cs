namespace AddedMass;

/// <summary>The hemisphere at one time τ = t √(g/R).</summary>
/// <param name="SurgeResponse">
/// The impulse response L′ = (2/π) ∫ ω B′ cos ωτ dω, with ω² = Ka. The water's force on a body of displaced mass M that moves at
/// the speed U is −M (A′(∞) dU/dt + (g/R) ∫ L′ U dt′), where L′ is taken at the time since t′.
/// </param>
/// <param name="HeaveResponse">The same in heave.</param>
/// <param name="HeaveDecay">The height of the floating body over that from which it was released at rest.</param>
/// <param name="ErrorEstimate">An estimate of the absolute error of each.</param>
public readonly record struct TransientResponse(double SurgeResponse, double HeaveResponse, double HeaveDecay, double ErrorEstimate);

/// <summary>The impulse responses and the free decay at one depth, within 1e-6, as cosine transforms of the damping.</summary>
/// <remarks>It solves some hundreds of frequencies once; a time then takes microseconds. It is immutable and can be shared between threads.</remarks>
public sealed class Transient
{
    /// <summary>The latest time.</summary>
    public const double MaxTime = 1e9;

    /// <summary>A panel is halved until its error is below this.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>The short waves are taken up to this many doublings of ω, which leaves out 3e-10.</summary>
    private const int TailPanels = 13;

    private readonly List<CosinePanel> _panels = [];
    private readonly double _error;

    /// <summary>Solves for a depth in radii, from <see cref="Waves.MinDepth"/> to +∞.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The depth is out of range.</exception>
    public Transient(double depth = double.PositiveInfinity, ExecutionOptions options = default)
    {
        var context = new Context(options);
        double highest = Math.Sqrt(Waves.MaxKa);
        List<WaveResponse> solved = [];
        double[] corners = [0, .. Enumerable.Range(0, 7).Select(i => Math.ScaleB(1, (2 * i) - 12)), 1.5, 2.5, 5, 7, highest];
        for (var open = new Queue<(double From, double To)>(corners.Zip(corners.Skip(1))); open.TryDequeue(out var panel);)
        {
            // Below the lowest frequency the damping is a constant over a bed, and otherwise too small to matter.
            double[] omega = CosinePanel.Points(panel.From, panel.To);
            WaveResponse[] at =
                Waves.Solve(Array.ConvertAll(omega, each => Math.Max(Waves.MinKa, each * each)), Waves.RequireDepth(depth), context.Silent);
            CosinePanel made = Panel(panel.From, panel.To, (_, i) => at[i].Surge.Damping, (_, i) => at[i].Heave.Damping, (ka, i) =>
                1.5 * at[i].Heave.Damping / (Math.Pow(1.5 - (ka * (1 + at[i].Heave.AddedMass)), 2) + Math.Pow(ka * at[i].Heave.Damping, 2)));
            solved.AddRange(at);
            if (made.Error > Tolerance && panel.To - panel.From > panel.To / 64)
            {
                open.Enqueue(panel with { To = (panel.From + panel.To) / 2 });
                open.Enqueue(panel with { From = (panel.From + panel.To) / 2 });
                continue;
            }

            _panels.Add(made);
            _error += made.Error
                + ((panel.To - panel.From) * panel.To * at.Max(each => Math.Max(each.Surge.ErrorEstimate, each.Heave.ErrorEstimate)));
        }

        // The waterline alone sets the leading term of surge, at any depth. The error of a fit is taken as its change from a shorter one.
        WaveResponse[] last = [.. solved.Where(each => each.Ka > Waves.MaxKa / 4)];
        Func<double, double> Surge(int terms) => ShortWaves.Fit([.. last.Select(each => (each.Ka, each.Surge.Damping))], 2, 3, terms);
        Func<double, double> Heave(int terms) => ShortWaves.Fit([.. last.Select(each => (each.Ka, each.Heave.Damping))], 4, null, terms);
        Func<double, double>[] fits = [Surge(3), Surge(2), Heave(2), Heave(1)];
        double[] changes = [0];
        for (double from = highest; from < Math.ScaleB(highest, TailPanels); from *= 2)
        {
            _panels.Add(Panel(from, 2 * from, (ka, _) => fits[0](ka), (ka, _) => fits[2](ka)));
            Panel(from, 2 * from, (ka, _) => Math.Abs(fits[0](ka) - fits[1](ka)) + Math.Abs(fits[2](ka) - fits[3](ka))).AddTo(0, changes);
        }

        _error += changes[0] + Tolerance;
        context.Report(1);
    }

    /// <summary>The values at a time τ, from 0 to <see cref="MaxTime"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The time is out of range.</exception>
    public TransientResponse Evaluate(double time)
    {
        if (time is not (>= 0 and <= MaxTime))
        {
            throw Require.OutOfRange(nameof(time), time, "from 0 to 1e9");
        }

        Span<double> sums = [0, 0, 0];
        foreach (CosinePanel panel in _panels)
        {
            panel.AddTo(time, sums);
        }

        return new(sums[0], sums[1], sums[2], _error);
    }

    /// <summary>2ω/π times some functions of Ka and of the index of the point.</summary>
    private static CosinePanel Panel(double from, double to, params Func<double, int, double>[] functions) => new(
        from, to, functions.Select(
            function => CosinePanel.Points(from, to).Select((omega, i) => 2 / Math.PI * omega * function(omega * omega, i)).ToArray()));
}
