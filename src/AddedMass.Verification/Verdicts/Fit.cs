namespace AddedMass.Verification;

/// <summary>How well a run fits the hemisphere when it is read with some settings. Errors are in units of A′ and B′.</summary>
internal sealed class Fit
{
    /// <summary>From here on, irregular frequencies may spoil single values.</summary>
    private const double Irregular = 2;

    /// <summary>The error of <see cref="ExactTable"/>, below which no fit is better than another.</summary>
    private const double Floor = 5e-4;

    private readonly ComparedValue[][] _curves;

    /// <summary>Reads a run, and divides its values by a factor that no setting accounts for.</summary>
    public Fit(SolverRun run, Settings settings, ExactTable table, double divisor = 1)
    {
        (Settings, Conditions, Divisor) = (settings, new(run, settings), divisor);
        ComparedValue Compare(ComparedValue value) =>
            value with { Computed = value.Computed / divisor, Exact = value.Meaning.Exact(table.At(value.Ka, value.Meaning.Depth)) };
        Values = Conditions is { DepthInRadii: >= Waves.MinDepth, Radius: > 1e-30 and < 1e30, LengthScale: > 1e-30 and < 1e30 }
            ? [.. new Observations(run, Conditions, table.At).Values.Select(Compare)]
            : [];
        _curves = [.. Values.GroupBy(value => (value.Coefficient, value.IsLimit)).Select(curve => curve.ToArray())];
    }

    public Settings Settings { get; }

    public Conditions Conditions { get; }

    public double Divisor { get; }

    public ComparedValue[] Values { get; }

    /// <summary>Whether no more is left than a coarse mesh leaves.</summary>
    public bool IsConvincing => Typical < 0.04;

    /// <summary>The median error of the worst curve, with the limit rows as curves of their own. No few rows can move it.</summary>
    public double Typical => _curves.Select(Median).DefaultIfEmpty(double.PositiveInfinity).Max();

    /// <summary>The same without the limit rows and curves of only one or two values.</summary>
    public double Bulk => _curves.Where(curve => curve.Length > 2 && !curve[0].IsLimit).Select(Median).DefaultIfEmpty().Max();

    /// <summary>An RMS error that feels every curve and every long wave, and no spike. It ranks readings.</summary>
    public double Detail => _curves.Length == 0 ? double.PositiveInfinity : Floor + Statistics.Rms(_curves.Select(curve =>
    {
        ILookup<bool, ComparedValue> spiky = curve.ToLookup(value => value.Ka > Irregular && !value.IsLimit);
        double usual = Median(spiky[true]);
        return Statistics.Rms(spiky[false].Select(value => value.Misfit).Concat(spiky[true].Select(_ => usual)));
    }));

    /// <summary>The usual ratio of the added masses to the exact ones, or of the dampings if there are none.</summary>
    public double Factor => FactorOf(Values);

    public static double FactorOf(IEnumerable<ComparedValue> values) => Statistics.Median(values.Where(value => Math.Abs(value.Exact) > 0.1)
        .GroupBy(value => value.Coefficient.Quantity).OrderBy(group => group.Key).Take(1)
        .SelectMany(group => group).Select(value => value.Computed / value.Exact));

    public static double Median(IEnumerable<ComparedValue> values) => Statistics.Median(values.Select(value => value.Misfit));
}
