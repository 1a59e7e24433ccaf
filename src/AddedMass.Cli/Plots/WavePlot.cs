using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace AddedMass.Cli;

/// <summary>Added mass and damping against Ka: the exact curves with points on them. Ka = ∞ has no place on the axis.</summary>
internal static class WavePlot
{
    private const int CurvePoints = 160;

    /// <summary>More points than this would hide the curve, and only repeat it.</summary>
    private const int MaxMarkers = 60;

    private const string Values = "values", Errors = "errors";

    public static void Write(Stream stream, WaveResponse[] responses, double depth, ExecutionOptions options)
    {
        WaveResponse[] finite = [.. responses.Where(response => double.IsFinite(response.Ka))];
        (PlotModel model, WaveResponse[] exact) =
            Start($"Floating hemisphere {Figure.InWater(depth)}", finite.Select(response => response.Ka), depth, 0, options);
        Meaning[] curves =
        [
            .. from quantity in (Quantity[])[Quantity.AddedMass, Quantity.Damping]
               from mode in (int[])[1, 3]
               select new Meaning(new(quantity, mode, mode), depth, SurgeShare: mode == 1 ? 1 : 0, HeaveShare: mode == 3 ? 1 : 0),
        ];
        for (int i = 0; i < curves.Length; i++)
        {
            Meaning curve = curves[i];
            model.Series.Add(Exact(curve, exact, i));
            model.Series.Add(
                Markers(
                    finite.Length > MaxMarkers ? [] : finite.Select(response => new DataPoint(response.Ka, curve.Exact(response))),
                    i,
                    Values));
        }

        Figure.Save(model, stream, 820, 500);
    }

    /// <summary>The motion and drift at the given frequencies, and at more of those where the curves bend and are quickly solved.</summary>
    public static void Write(Stream stream, double[] ka, FloatingResponse[] given, double depth, Func<double, FloatingResponse> solve)
    {
        (double lowest, double highest) = (Math.Min(10, ka.Min()), Math.Min(10, ka.Max()));
        double[] more = [.. Enumerable.Range(1, highest > lowest ? CurvePoints : 0).Select(i => double.Lerp(lowest, highest, (double)i / CurvePoints))
            .Where(Waves.IsInRange)];
        FloatingResponse[] all = [.. given, .. more.Select(solve)];
        CurvePlot.Write(
            stream, $"Floating hemisphere {Figure.InWater(depth)}", "Ka", [.. ka, .. more],
            new("motion / amplitude",
                [("surge", i => all[i].Surge.Magnitude), ("heave", i => all[i].Heave.Magnitude), ("pitch × R", i => all[i].Pitch.Magnitude)]),
            new("drift force / ρgRA²", [("held still", i => all[i].DriftFixed), ("floating", i => all[i].DriftFloating)]));
    }

    public static void Write(Stream stream, Comparison comparison, ExecutionOptions options)
    {
        string title = $"{Path.GetFileName(comparison.Run.Source)} (points) and the exact hemisphere (lines)";
        (PlotModel model, WaveResponse[] exact) =
            Start(title, comparison.Values.Select(value => value.Ka).Where(double.IsFinite), comparison.Conditions.DepthInRadii, 0.4, options);
        model.Axes.Add(Figure.Gridded(
            new LinearAxis { Key = Errors, EndPosition = 0.35, MinimumPadding = 0.08, MaximumPadding = 0.08, IntervalLength = 35 },
            AxisPosition.Left,
            "computed - exact"));
        foreach ((int i, Curve curve) in comparison.MainCurves.Index())
        {
            ComparedValue[] values = [.. curve.Values.Where(value => double.IsFinite(value.Ka))];
            model.Series.Add(Exact(curve.Values[0].Meaning, exact, i));
            model.Series.Add(Markers(values.Select(value => new DataPoint(value.Ka, value.Computed)), i, Values));
            LineSeries errors = Markers(values.Select(value => new DataPoint(value.Ka, value.Error)), i, Errors);
            (errors.LineStyle, errors.StrokeThickness) = (LineStyle.Solid, 0.7);
            model.Series.Add(errors);
        }

        Figure.Save(model, stream, 900, 720);
    }

    private static (PlotModel Model, WaveResponse[] Exact) Start(
        string title, IEnumerable<double> frequencies, double depth, double bottom, ExecutionOptions options)
    {
        double highest = Math.Max(0.1, frequencies.Where(ka => ka > 0).DefaultIfEmpty(10).Max());
        PlotModel model = Figure.Create(title);
        model.Axes.Add(Figure.Gridded(new LinearAxis { Minimum = 0, Maximum = 1.02 * highest }, AxisPosition.Bottom, "Ka"));
        model.Axes.Add(Figure.Gridded(
            new LinearAxis { Key = Values, StartPosition = bottom, MinimumPadding = 0.04, MaximumPadding = 0.04 },
            AxisPosition.Left,
            "added mass A' and damping B'"));

        // The curves change fastest at low frequencies.
        return (model, Waves.SolveAtDepth(
            [.. Enumerable.Range(0, CurvePoints + 1).Select(i => highest * Math.Pow((double)i / CurvePoints, 2))], depth, options));
    }

    private static LineSeries Exact(Meaning curve, WaveResponse[] exact, int color) => new()
    {
        Title = curve.Coefficient.ToString().Replace('′', '\''),
        ItemsSource = Finite(exact.Select(response => new DataPoint(response.Ka, curve.Exact(response)))),
        Color = Figure.Color(color),
        StrokeThickness = 1.4,
        YAxisKey = Values,
    };

    private static DataPoint[] Finite(IEnumerable<DataPoint> points) => [.. points.Where(point => double.IsFinite(point.Y))];

    private static LineSeries Markers(IEnumerable<DataPoint> points, int color, string axis) => new()
    {
        ItemsSource = Finite(points),
        LineStyle = LineStyle.None,
        Color = Figure.Color(color),
        MarkerFill = Figure.Color(color),
        MarkerType = MarkerType.Circle,
        MarkerSize = 2,
        YAxisKey = axis,
    };
}
