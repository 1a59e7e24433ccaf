using System.Numerics;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace AddedMass.Cli;

/// <summary>The potential in the plane y = 0, as colours and contours, and the waves above it.</summary>
internal static class FieldPlot
{
    private const int Down = 101, Contours = 10;

    /// <summary>The plotting area, in pixels.</summary>
    private const int Width = 730, WavesHeight = 170;

    public static void Write(Stream stream, FlowField field, string title, ExecutionOptions options)
    {
        var plane = new Plane(3, 3, 201);
        double[] values = new double[plane.X.Length];
        field.Evaluate(plane.X, new double[values.Length], plane.Z, values, options: options);
        Figure.Save(Draw(plane, values, title, "potential", 1), stream, Width + 170, 470);
    }

    /// <summary>Shows about three wavelengths on each side, where that leaves the body large enough to see.</summary>
    public static void Write(Stream stream, WaveField field, string name, double ka, double depth, ExecutionOptions options)
    {
        bool waves = ka is > 0 and < double.PositiveInfinity;
        double extent = waves ? Math.Min(20, 1.2 + (6 * Math.PI / Waves.Wavenumber(ka, depth))) : 3;
        var plane = new Plane(extent, Math.Min(depth, Math.Clamp(extent / 2, 1.3, extent)), 401);
        var values = new Complex[plane.X.Length];
        field.Evaluate(plane.X, new double[values.Length], plane.Z, values, options: options);

        // A shallow strip is drawn no lower than its axes need, so there the depth is stretched.
        double height = Math.Max(170, Width * -plane.Zs[0] / (2 * extent)), total = height + (waves ? WavesHeight : 0);
        string title = $"Potential of {name} at Ka = {Cell.Format(ka, "G4")} {Figure.InWater(depth)}";
        PlotModel model = Draw(plane, Array.ConvertAll(values, value => value.Real), title, "real part", height / total);
        if (waves)
        {
            var axis = new LinearAxis
            {
                Key = "waves",
                StartPosition = (height + 20) / total,
                MinimumPadding = 0.1,
                MaximumPadding = 0.6,
                IntervalLength = 35
            };
            model.Axes.Add(Figure.Gridded(axis, AxisPosition.Left, "elevation / motion"));
            model.Legends[0].LegendOrientation = OxyPlot.Legends.LegendOrientation.Horizontal;
            foreach (int part in (int[])[0, 1])
            {
                DataPoint At(double x, Complex value) =>
                    Math.Abs(x) < 1 ? DataPoint.Undefined : new(x, ka * (part == 0 ? value.Real : value.Imaginary));
                model.Series.Add(new LineSeries
                {
                    Title = part == 0 ? "real part" : "imaginary part",
                    ItemsSource = plane.Xs.Select((x, i) => At(x, values[(i * Down) + Down - 1])).ToArray(),
                    Color = Figure.Color(2 + part),
                    YAxisKey = axis.Key,
                });
            }
        }

        Figure.Save(model, stream, Width + 170, (int)total + 105);
    }

    /// <summary>Draws the map in a share of the height, from the bottom.</summary>
    private static PlotModel Draw(Plane plane, double[] values, string title, string quantity, double share)
    {
        double[,] grid = new double[plane.Xs.Length, Down];
        Buffer.BlockCopy(values, 0, grid, 0, values.Length * sizeof(double));

        // A plane on which the potential vanishes shows its rounding errors unless the scale has a floor.
        double peak = Math.Max(1e-12, values.Max(Math.Abs)), extent = plane.Xs[^1], bottom = plane.Zs[0];
        PlotModel model = Figure.Create(title + ", y = 0");
        model.PlotMargins = new OxyThickness(60, 10, 110, 50);
        model.Axes.Add(new LinearAxis { Position = AxisPosition.Bottom, Title = "x / R", Minimum = -extent, Maximum = extent });
        model.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Left,
                Title = "z / R",
                Minimum = bottom,
                Maximum = 0,
                AxisTitleDistance = 12,
                EndPosition = share
            });
        model.Axes.Add(Figure.Colors(quantity, peak, share));
        model.Series.Add(new HeatMapSeries { X0 = -extent, X1 = extent, Y0 = bottom, Y1 = 0, Data = grid });
        model.Series.Add(new ContourSeries
        {
            ColumnCoordinates = plane.Xs,
            RowCoordinates = plane.Zs,
            Data = grid,
            ContourLevels =
                [.. Enumerable.Range(1 - Contours, (2 * Contours) - 1).Where(level => level != 0).Select(level => peak * level / Contours)],
            Color = OxyColor.FromRgb(90, 90, 90),
            StrokeThickness = 0.7,
            LabelStep = int.MaxValue,
            LabelFormatString = ";;",
            LabelBackground = OxyColors.Transparent,
        });

        model.Annotations.Add(Figure.Body(halfTurns: 1));
        return model;
    }

    /// <summary>A grid in the plane. Its points inside the body are moved onto it, so that colours and contours run up to the outline.</summary>
    private sealed class Plane
    {
        public Plane(double extent, double depth, int across)
        {
            Xs = [.. Enumerable.Range(0, across).Select(i => extent * ((2.0 * i / (across - 1)) - 1))];
            Zs = [.. Enumerable.Range(0, Down).Select(j => depth * (((double)j / (Down - 1)) - 1))];
            (X, Z) = (new double[across * Down], new double[across * Down]);
            for (int k = 0; k < X.Length; k++)
            {
                double radius = Math.Min(1, double.Hypot(Xs[k / Down], Zs[k % Down]));
                (X[k], Z[k]) = radius == 0 ? (0, -1) : (Xs[k / Down] / radius, Zs[k % Down] / radius);
            }
        }

        public double[] Xs { get; }

        public double[] Zs { get; }

        /// <summary>The points, column by column.</summary>
        public double[] X { get; }

        public double[] Z { get; }
    }
}
