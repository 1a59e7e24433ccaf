namespace AddedMass.Cli;

internal sealed class LimitsCommand : ToolCommand
{
    /// <summary>With the values printed by Storti and D'Elía, and by Hulme (1982), which are shown for comparison only.</summary>
    private static readonly Case[] Cases =
    [
        new(Mode.Surge, FrequencyLimit.Low, 0.5, 0.5),
        new(Mode.Surge, FrequencyLimit.High, 0.14231, 0.273239),
        new(Mode.Heave, FrequencyLimit.Low, 0.83093, 0.830951),
        new(Mode.Heave, FrequencyLimit.High, 0.5, 0.5),
    ];

    private readonly SeriesSettings _series;
    private readonly SizeSettings _size;

    public LimitsCommand()
        : base("limits", "Added mass in surge and heave at the low and the high frequency limit.")
    {
        _series = new(this, degreeIsRequired: false);
        _size = new(this);
    }

    public static void WarmUp() => Hemisphere.AddedMass(Mode.Surge, FrequencyLimit.High, default, ExecutionOptions.SingleThreaded);

    protected override void Run(Call call)
    {
        SeriesOptions series = _series.Read(call.Parsed);
        (double Radius, double Density)? size = _size.Read(call);
        var results = new AddedMassResult[Cases.Length];
        for (int i = 0; i < Cases.Length; i++)
        {
            results[i] = Hemisphere.AddedMass(Cases[i].Mode, Cases[i].Limit, series, call.Execution(i, Cases.Length));
        }

        string[] columns =
            ["mode", "limit", "degree", "partial_sum", "value", "error_estimate", "closed_form", "paper", "hulme", "added_mass_kg"];
        RowWriter rows = call.Rows(size is null ? columns[..^1] : columns);
        for (int i = 0; i < Cases.Length; i++)
        {
            (Mode mode, FrequencyLimit limit, double paper, double hulme) = Cases[i];
            AddedMassResult result = results[i];
            rows.Row(
                mode.ToString(), limit.Name(), result.Degree, result.PartialSum, result.Value, Cell.Bound(result.ErrorEstimate),
                Hemisphere.ClosedForm(mode, limit), paper, hulme,
                size is var (radius, density) ? result.InKilograms(radius, density).Value : default(Cell));
        }

        if (call.Format == OutputFormat.Table)
        {
            call.Remark("Values are A/(⅔πρR³).");
            call.Remark("The paper's surge value 0.14231 is wrong. Its formulas have slips, such as a load without sin θ, but they do not reproduce that value.");
        }
    }

    private sealed record Case(Mode Mode, FrequencyLimit Limit, double Paper, double Hulme);
}
