using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace AddedMass.Cli;

/// <summary>Panels of curves, one above another, over one axis. Values that are not finite are left out.</summary>
internal static class CurvePlot
{
    /// <summary>With fewer points than this, each is marked.</summary>
    private const int FewPoints = 60;

    public static void Write(Stream stream, string title, string axis, double[] along, params Panel[] panels)
    {
        PlotModel model = Figure.Create(title);
        (model.Legends[0].LegendPlacement, model.Legends[0].LegendPosition) = (LegendPlacement.Outside, LegendPosition.RightTop);
        model.Axes.Add(Figure.Gridded(new LinearAxis(), AxisPosition.Bottom, axis));
        foreach ((int index, (string quantity, var curves)) in panels.Index())
        {
            double top = 1 - ((double)index / panels.Length), bottom = top - (1.0 / panels.Length) + (index + 1 < panels.Length ? 0.05 : 0);
            model.Axes.Add(Figure.Gridded(
                new LinearAxis
                {
                    Key = quantity,
                    StartPosition = bottom,
                    EndPosition = top,
                    MinimumPadding = 0.05,
                    MaximumPadding = 0.05,
                    IntervalLength = 40
                },
                AxisPosition.Left,
                quantity));
            foreach ((int place, (string? name, Func<int, double> value)) in curves.Index())
            {
                // A curve with no name is the one in the same place of the first panel.
                int style = name is null ? place : model.Series.Count;
                model.Series.Add(new LineSeries
                {
                    Title = name is null ? null : Figure.Plain(name, 24),
                    ItemsSource = along.Select((x, i) => new DataPoint(x, value(i))).Where(point => double.IsFinite(point.X + point.Y))
                        .OrderBy(point => point.X).ToArray(),
                    Color = Figure.Color(style),
                    LineStyle = style < 4 ? LineStyle.Solid : LineStyle.Dash,
                    MarkerFill = Figure.Color(style),
                    MarkerType = along.Length < FewPoints ? MarkerType.Circle : MarkerType.None,
                    YAxisKey = quantity,
                });
            }
        }

        Figure.Save(model, stream, 900, 620);
    }

    public sealed record Panel(string Quantity, (string? Name, Func<int, double> Value)[] Curves);
}
