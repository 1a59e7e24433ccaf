using System.CommandLine;

namespace AddedMass.Cli;

internal sealed class TransientCommand : ToolCommand
{
    private static readonly string[] Columns =
        ["time", "surge_response", "heave_response", "heave_decay", "error_estimate", "surge_response_kg_s2", "heave_response_kg_s2"];

    private readonly Option<string> _time, _depth, _radius, _gravity, _density, _plot;

    public TransientCommand()
        : base("transient", "The impulse responses in surge and heave, and the free decay in heave.")
    {
        _time = Has(Setting.Text("--time", "LIST", "Times in √(R/g), or in s with --radius, such as 0:40:0.1.", required: true));
        _depth = Has(Shared.Depth());
        _radius = Has(Shared.Radius());
        _gravity = Has(Shared.Gravity());
        _density = Has(Setting.Text("--density", "RHO", "The density of the water in kg/m³, for columns in kg/s²; needs --radius."));
        _plot = Has(Shared.Plot("the curves up to the last time"));
    }

    protected override void Run(Call call)
    {
        double? radius = call.Parsed.Positive(_radius), density = Shared.ReadDensity(call, _density, radius);
        double gravity = Shared.ReadGravity(call, _gravity, radius), rate = radius is { } length ? Math.Sqrt(gravity / length) : 1;
        double depth = call.Parsed.Depth(_depth, radius) ?? double.PositiveInfinity;
        double[] times = NumberList.Parse(_time.Name, call.Parsed.GetRequiredValue(_time));
        if (Array.FindIndex(times, time => time * rate is not (>= 0 and <= Transient.MaxTime)) is >= 0 and int wrong)
        {
            throw Setting.Wrong(_time.Name, Cell.Format(times[wrong]), $"from 0 to {Cell.Format(Transient.MaxTime / rate, "G3")}");
        }

        Stream? plot = call.CreatePlot(_plot);
        var transient = new Transient(depth, call.Execution(0, 1));
        if (plot is not null)
        {
            double[] along = [.. Enumerable.Range(0, 1001).Select(i => Math.Max(times.Max(), 1 / rate) * i / 1000)];
            TransientResponse[] curves = Array.ConvertAll(along, time => transient.Evaluate(Math.Min(Transient.MaxTime, time * rate)));
            CurvePlot.Write(
                plot, $"Floating hemisphere {Figure.InWater(depth)}", radius is null ? "t √(g/R)" : "time, s", along,
                new("impulse response L'", [("surge", i => curves[i].SurgeResponse), ("heave", i => curves[i].HeaveResponse)]),
                new("height / initial height", [("free decay in heave", i => curves[i].HeaveDecay)]));
        }

        double stiffness = Hemisphere.DisplacedMass(radius ?? 1, density ?? 1) * rate * rate;
        RowWriter rows = call.Rows(density is null ? Columns[..^2] : Columns);
        foreach (double time in times)
        {
            (double surge, double heave, double decay, double error) = transient.Evaluate(time * rate);
            rows.Row(time, surge, heave, decay, Cell.Bound(error), stiffness * surge, stiffness * heave);
        }
    }
}
