using System.CommandLine;

namespace AddedMass.Cli;

internal sealed class WavesCommand : ToolCommand
{
    private static readonly string[] Columns =
        ["ka", "a11", "b11", "a33", "b33", "error_estimate", "x1", "x1_phase", "x3", "x3_phase",
            "omega", "period", "a11_kg", "b11_kg_s", "a33_kg", "b33_kg_s"];

    private readonly FrequencySettings _frequencies;
    private readonly Option<string> _depth, _radius, _gravity, _density, _plot;

    public WavesCommand()
        : base("waves", "Added mass, damping and exciting force at any frequency and depth.")
    {
        _frequencies = new(this);
        _depth = Has(Setting.Text("--depth", "D", "The depth of the water in radii, or in m with --radius. Default: deep."));
        _radius = Has(Shared.Radius());
        _gravity = Has(Shared.Gravity());
        _density = Has(Setting.Text("--density", "RHO", "The density of the water in kg/m³, for columns in kg and kg/s; needs --radius."));
        _plot = Has(Shared.Plot("added mass and damping against Ka"));
    }

    protected override void Run(Call call)
    {
        (double? radius, double? gravity, double? density) =
            (call.Parsed.Positive(_radius), call.Parsed.Positive(_gravity), call.Parsed.Positive(_density));
        double? stated = call.Parsed.Depth(_depth, radius);
        double length = radius ?? 1, depth = stated ?? double.PositiveInfinity;
        (Option<string> option, double[] given, double[] ka, double[] omega) =
            _frequencies.Read(call.Parsed, radius, gravity ?? Conditions.DefaultGravity, depth);
        if (radius is null && density is not null)
        {
            throw new InputException($"{_density.Name} needs --radius.");
        }

        if (radius is not null && gravity is null)
        {
            call.Remark(Invariant($"Assumed a gravity of {Conditions.DefaultGravity} m/s²."));
        }

        Stream? plot = call.CreatePlot(_plot);
        WaveResponse[] responses = Waves.SolveAtDepth(ka, depth, call.Execution(0, 1));
        if (plot is not null)
        {
            WavePlot.Write(plot, responses, depth, call.Execution());
        }

        if (responses.Any(response => double.IsInfinity(response.Heave.AddedMass)))
        {
            call.Remark("a33 is inf at Ka = 0: over a bed the displaced water spreads in a plane, so it grows as the logarithm of 1/Ka.");
        }

        int columns = radius is null ? 10 : density is null ? 12 : 16;
        RowWriter rows =
            call.Rows([.. Columns[..columns], .. stated is null && option != _frequencies.Wavenumber ? [] : (string[])["wavenumber"]]);
        double mass = Hemisphere.DisplacedMass(length, density ?? 1);
        for (int i = 0; i < ka.Length; i++)
        {
            // The damping falls faster than ω grows.
            (_, WaveCoefficients surge, WaveCoefficients heave) = responses[i];
            double rate = double.IsFinite(omega[i]) ? mass * omega[i] : 0;
            double error = Cell.Bound(Math.Max(surge.ErrorEstimate, heave.ErrorEstimate));
            Cell[] cells =
            [
                ka[i], surge.AddedMass, surge.Damping, heave.AddedMass, heave.Damping, error,
                surge.ExcitingForce.Magnitude, double.RadiansToDegrees(surge.ExcitingForce.Phase),
                heave.ExcitingForce.Magnitude, double.RadiansToDegrees(heave.ExcitingForce.Phase),
                omega[i], option == _frequencies.Period ? given[i] : 2 * Math.PI / omega[i],
                mass * surge.AddedMass, rate * surge.Damping, mass * heave.AddedMass, rate * heave.Damping,
            ];
            rows.Row([.. cells[..columns], option == _frequencies.Wavenumber ? given[i] : Waves.Wavenumber(ka[i], depth) / length]);
        }
    }
}
