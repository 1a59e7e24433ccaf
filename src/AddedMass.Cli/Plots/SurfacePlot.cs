using System.Numerics;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace AddedMass.Cli;

/// <summary>The diffracted wave seen from above, at the instant when an undisturbed crest would pass the centre.</summary>
internal static class SurfacePlot
{
    private const int Across = 161, Pixels = 560;

    public static void Write(Stream stream, WaveField field, Sea sea, double heading, ExecutionOptions options)
    {
        double extent = Math.Min(20, 1.5 + (4 * Math.PI / Waves.Wavenumber(sea.Ka, sea.Depth)));
        double[] x = new double[Across * Across], y = new double[x.Length];
        for (int i = 0; i < x.Length; i++)
        {
            // Points inside the body are moved onto the waterline, so that the colours run up to it.
            Complex at = extent * new Complex((2.0 * (i / Across) / (Across - 1)) - 1, (2.0 * (i % Across) / (Across - 1)) - 1);
            at = Complex.FromPolarCoordinates(Math.Max(1, at.Magnitude), at.Phase);
            (x[i], y[i]) = (at.Real, at.Imaginary);
        }

        var values = new Complex[x.Length];
        field.Evaluate(x, y, new double[x.Length], values, options: options);
        double[,] grid = new double[Across, Across];
        Buffer.BlockCopy(Array.ConvertAll(values, value => value.Real), 0, grid, 0, x.Length * sizeof(double));

        PlotModel model = Figure.Create(
            $"Wave at Ka = {Cell.Format(sea.Ka, "G4")} {Figure.InWater(sea.Depth)}, heading {Cell.Format(heading, "G4")}°");
        model.PlotMargins = new OxyThickness(60, 10, 110, 50);
        model.Axes.Add(new LinearAxis { Position = AxisPosition.Bottom, Title = "x / R", Minimum = -extent, Maximum = extent });
        model.Axes.Add(new LinearAxis { Position = AxisPosition.Left, Title = "y / R", Minimum = -extent, Maximum = extent, AxisTitleDistance = 12 });
        model.Axes.Add(Figure.Colors("elevation / amplitude", values.Max(value => Math.Abs(value.Real)), 1));
        model.Series.Add(new HeatMapSeries { X0 = -extent, X1 = extent, Y0 = -extent, Y1 = extent, Data = grid });
        model.Annotations.Add(Figure.Body(halfTurns: 2));
        Figure.Save(model, stream, Pixels + 202, Pixels + 116);
    }
}
