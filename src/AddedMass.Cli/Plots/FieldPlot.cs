using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace AddedMass.Cli;

/// <summary>The potential in the plane y = 0, as colours and contours.</summary>
internal static class FieldPlot
{
    private const double Extent = 3;
    private const int Across = 201, Down = 101, Contours = 10;

    public static void Write(Stream stream, FlowField field, string title, ExecutionOptions options)
    {
        double[] xs = [.. Enumerable.Range(0, Across).Select(i => Extent * ((2.0 * i / (Across - 1)) - 1))];
        double[] zs = [.. Enumerable.Range(0, Down).Select(j => Extent * (((double)j / (Down - 1)) - 1))];
        double[,] potential = Sample(field, xs, zs, options);

        // A plane on which the potential vanishes shows its rounding errors unless the scale has a floor.
        double peak = Math.Max(1e-12, potential.Cast<double>().Max(Math.Abs));
        PlotModel model = Figure.Create(title + ", y = 0");
        model.PlotMargins = new OxyThickness(60, 10, 110, 50);
        model.Axes.Add(new LinearAxis { Position = AxisPosition.Bottom, Title = "x / R", Minimum = -Extent, Maximum = Extent });
        model.Axes.Add(
            new LinearAxis { Position = AxisPosition.Left, Title = "z / R", Minimum = -Extent, Maximum = 0, AxisTitleDistance = 12 });
        model.Axes.Add(new LinearColorAxis
        {
            Position = AxisPosition.Right,
            Title = "potential",
            AxisTitleDistance = 12,
            Minimum = -peak * 1.001,
            Maximum = peak * 1.001,
            Palette = OxyPalette.Interpolate(201, Figure.Color(0), OxyColors.White, Figure.Color(1)),
        });
        model.Series.Add(new HeatMapSeries { X0 = -Extent, X1 = Extent, Y0 = -Extent, Y1 = 0, Data = potential });
        model.Series.Add(new ContourSeries
        {
            ColumnCoordinates = xs,
            RowCoordinates = zs,
            Data = potential,
            ContourLevels =
                [.. Enumerable.Range(1 - Contours, (2 * Contours) - 1).Where(level => level != 0).Select(level => peak * level / Contours)],
            Color = OxyColor.FromRgb(90, 90, 90),
            StrokeThickness = 0.7,
            LabelStep = int.MaxValue,
            LabelFormatString = ";;",
            LabelBackground = OxyColors.Transparent,
        });

        var body = new PolygonAnnotation { Fill = OxyColor.FromRgb(205, 205, 205), Stroke = OxyColors.Black, StrokeThickness = 1.5 };
        body.Points.AddRange(Enumerable.Range(0, 91).Select(i => new DataPoint(double.CosPi(i / 90.0), -double.SinPi(i / 90.0))));
        model.Annotations.Add(body);
        Figure.Save(model, stream, 900, 470);
    }

    /// <summary>Points inside the body take the value on its surface, so that colours and contours run up to the outline.</summary>
    private static double[,] Sample(FlowField field, double[] xs, double[] zs, ExecutionOptions options)
    {
        double[] x = new double[Across * Down], z = new double[x.Length], values = new double[x.Length];
        for (int k = 0; k < x.Length; k++)
        {
            double radius = Math.Min(1, double.Hypot(xs[k / Down], zs[k % Down]));
            (x[k], z[k]) = radius == 0 ? (0, -1) : (xs[k / Down] / radius, zs[k % Down] / radius);
        }

        field.Evaluate(x, new double[x.Length], z, values, new double[x.Length], new double[x.Length], new double[x.Length], options);
        double[,] grid = new double[Across, Down];
        Buffer.BlockCopy(values, 0, grid, 0, values.Length * sizeof(double));
        return grid;
    }
}
