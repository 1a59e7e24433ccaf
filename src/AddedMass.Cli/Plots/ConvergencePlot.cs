using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace AddedMass.Cli;

/// <summary>Error against degree on logarithmic axes.</summary>
internal static class ConvergencePlot
{
    public static void Write(Stream stream, IReadOnlyList<ConvergenceStep> steps, string title)
    {
        ConvergenceStep last = steps[^1];
        double limit = last.PartialSum + last.Error, rounding = Math.BitIncrement(Math.Abs(limit)) - Math.Abs(limit);
        double? order = steps.LastOrDefault(step => step.Order is not null).Order;
        DataPoint[] sums =
        [
            .. from step in steps
               where step.Degree > 0 && step.Error > 0 && (step.Order is not null || step.Error > 100 * rounding)
               select new DataPoint(step.Degree, step.Error),
        ];
        DataPoint[] extrapolated =
        [
            .. from step in steps
               where step.Degree > 0 && step.Extrapolated != step.PartialSum
               select new DataPoint(step.Degree, Math.Max(rounding, Math.Abs(step.Extrapolated - limit))),
        ];

        PlotModel model = Figure.Create(title);
        model.Subtitle = sums.Length == 0 && last.Degree > 0 ? "The series ends: every partial sum is exact to rounding." : null;
        double[] errors = [.. sums.Concat(extrapolated).Select(point => Math.Log10(point.Y)).DefaultIfEmpty(-16)];
        model.Axes.Add(Figure.Gridded(
            new LogarithmicAxis { Minimum = 1, Maximum = Math.Max(10, 1.5 * last.Degree), StringFormat = "0", IntervalLength = 100 },
            AxisPosition.Bottom,
            "degree N"));
        model.Axes.Add(Figure.Gridded(
            new LogarithmicAxis
            {
                Minimum = Math.Pow(10, Math.Floor(errors.Min() - 0.3)),
                Maximum = Math.Pow(10, Math.Ceiling(errors.Max() + 0.3)),
                StringFormat = "0e0",
                IntervalLength = 40,
                MinorTickSize = 0,
            },
            AxisPosition.Left,
            "error"));
        model.Series.Add(
            Curve(order is null ? "partial sum" : Invariant($"partial sum, observed order {order:F2}"), sums, 0, MarkerType.Circle));
        model.Series.Add(Curve("extrapolated, down to rounding", extrapolated, 1, MarkerType.Diamond));
        Figure.Save(model, stream, 760, 480);
    }

    private static LineSeries Curve(string title, DataPoint[] points, int color, MarkerType marker) => new()
    {
        Title = points.Length == 0 ? null : title,
        ItemsSource = points,
        Color = Figure.Color(color),
        MarkerFill = Figure.Color(color),
        MarkerType = marker,
        MarkerSize = 3.5,
    };
}
