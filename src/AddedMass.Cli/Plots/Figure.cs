using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;

namespace AddedMass.Cli;

/// <summary>The look that all plots share.</summary>
internal static class Figure
{
    private const int MaxTitle = 80;

    /// <summary>Colours that people with the common kinds of colour blindness can tell apart.</summary>
    public static OxyColor Color(int index) =>
        OxyColor.Parse((index % 4) switch { 0 => "#0072B2", 1 => "#D55E00", 2 => "#009E73", _ => "#CC79A7" });

    public static string InWater(double depth) => double.IsFinite(depth) ? Invariant($"at a depth of {depth:G4} radii") : "in deep water";

    /// <summary>Users' text, cut to a length. XML has no place for control characters, and OxyPlot reads ^{ and _{ as markup.</summary>
    public static string Plain(string text, int most) => string.Concat(text.Take(most).Select(
        character => char.IsControl(character) || !System.Xml.XmlConvert.IsXmlChar(character) ? ' '
            : character == '{' ? '('
            : character == '}' ? ')'
            : character)) + (text.Length > most ? "..." : "");

    /// <summary>A scale from −peak to peak, over a share of the height from the bottom.</summary>
    public static LinearColorAxis Colors(string quantity, double peak, double share) => new()
    {
        Position = AxisPosition.Right,
        Title = quantity,
        AxisTitleDistance = 12,
        EndPosition = share,
        Minimum = -peak * 1.001,
        Maximum = peak * 1.001,
        Palette = OxyPalette.Interpolate(201, Color(0), OxyColors.White, Color(1)),
    };

    /// <summary>The hemisphere from the side, for one half turn, or from above, for two.</summary>
    public static PolygonAnnotation Body(int halfTurns)
    {
        var body = new PolygonAnnotation { Fill = OxyColor.FromRgb(205, 205, 205), Stroke = OxyColors.Black, StrokeThickness = 1.5 };
        body.Points.AddRange(Enumerable.Range(0, (90 * halfTurns) + 1).Select(i => new DataPoint(double.CosPi(i / 90.0), -double.SinPi(i / 90.0))));
        return body;
    }

    public static PlotModel Create(string title)
    {
        return new()
        {
            Title = Plain(title, MaxTitle),
            TitleFontSize = 15,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = 13,
            Background = OxyColors.White,
            Padding = new OxyThickness(16),
            Legends = { new Legend { LegendPosition = LegendPosition.TopRight, LegendBackground = OxyColor.FromAColor(220, OxyColors.White) } },
        };
    }

    public static TAxis Gridded<TAxis>(TAxis axis, AxisPosition position, string title)
        where TAxis : Axis
    {
        (axis.Position, axis.Title, axis.AxisTitleDistance) = (position, title, 12);
        (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (LineStyle.Solid, OxyColor.FromRgb(228, 228, 228));
        return axis;
    }

    public static void Save(PlotModel model, Stream stream, int width, int height)
    {
        // OxyPlot draws a failure into the picture and carries on; a wrong picture must not pass as a right one.
        using var buffer = new MemoryStream();
        var measurer = new RoomyText(width, height);
        new SvgExporter { Width = width, Height = height, UseVerticalTextAlignmentWorkaround = true, TextMeasurer = measurer }
            .Export(model, buffer);
        if (model.GetLastPlotException() is { } error)
        {
            throw new InputException($"the plot cannot be drawn: {error.Message}");
        }

        stream.Write(buffer.ToArray());
    }

    /// <summary>Legends clip their text, and the viewer chooses the font, so this allows for a wide one.</summary>
    private sealed class RoomyText(int width, int height) : PdfRenderContext(width, height, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(((0.56 * text.Length) + 0.5) * fontSize, 1.2 * fontSize);
    }
}
