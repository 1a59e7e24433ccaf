using System.CommandLine;

namespace AddedMass.Cli;

internal sealed class ConvergeCommand : ToolCommand
{
    private readonly LoadSettings _load;
    private readonly SeriesSettings _series;
    private readonly Option<string> _plot;

    public ConvergeCommand()
        : base("converge", "A convergence study: partial sums, their error, the observed order and the extrapolated value.")
    {
        _load = new(this);
        _series = new(this, degreeIsRequired: true);
        _plot = Has(Shared.Plot("the error against the degree"));
    }

    protected override void Run(Call call)
    {
        SeriesOptions series = _series.Read(call.Parsed);
        FrequencyLimit limit = _load.Limit(call.Parsed);
        NamedLoad load = _load.One(call.Parsed, series.Method);
        Stream? plot = call.CreatePlot(_plot);
        IReadOnlyList<ConvergenceStep> steps =
            Hemisphere.Convergence(load.Load, limit, series.Degree!.Value, series.Method, call.Execution(0, 1));
        LoadSettings.Warn(call, load, "its sums carry an error from the grid that the error column leaves out");
        if (steps.FirstOrDefault(step => step.IsLostInRounding) is { IsLostInRounding: true } lost)
        {
            call.Warn(Invariant(
                $"from degree {lost.Degree} the terms sink into rounding or the grid's error, so order is left empty{SeriesSettings.Advice(series)}."));
        }

        if (plot is not null)
        {
            ConvergencePlot.Write(plot, steps, $"Added mass of {load.Name} at the {limit.Name()} limit");
        }

        RowWriter rows = call.Rows("degree", "partial_sum", "error", "order", "extrapolated");
        foreach (ConvergenceStep step in steps)
        {
            rows.Row(step.Degree, step.PartialSum, step.Error, step.Order, step.Extrapolated);
        }
    }
}
