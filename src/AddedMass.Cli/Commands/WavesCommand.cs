using System.CommandLine;

namespace AddedMass.Cli;

internal sealed class WavesCommand : ToolCommand
{
    private static readonly string[] Columns =
        ["ka", "a11", "b11", "a33", "b33", "error_estimate", "x1", "x1_phase", "x3", "x3_phase", "omega", "period", "a11_kg", "b11_kg_s", "a33_kg", "b33_kg_s"];

    private readonly Option<string> _ka, _omega, _period, _wavenumber, _depth, _radius, _gravity, _density, _plot;

    public WavesCommand()
        : base("waves", "Added mass, damping and exciting force at any frequency and depth.")
    {
        _ka = Has(Setting.Text("--ka", "LIST", "Values of Ka = ω²R/g, such as 0.1,0.5,inf or the range 0:10:0.1."));
        _omega = Has(Setting.Text("--omega", "LIST", "Frequencies in rad/s; needs --radius."));
        _period = Has(Setting.Text("--period", "LIST", "Periods in s; needs --radius."));
        _wavenumber = Has(Setting.Text("--wavenumber", "LIST", "Wavenumbers in 1/R, or in rad/m with --radius."));
        _depth = Has(Setting.Text("--depth", "D", "The depth of the water in radii, or in m with --radius. Default: deep."));
        _radius = Has(Shared.Radius());
        _gravity = Has(Shared.Gravity());
        _density = Has(Setting.Text("--density", "RHO", "The density of the water in kg/m³, for columns in kg and kg/s; needs --radius."));
        _plot = Has(Shared.Plot("added mass and damping against Ka"));
    }

    protected override void Run(Call call)
    {
        Option<string> option = call.Parsed.OneOf("the frequencies", _ka, _omega, _period, _wavenumber);
        (double? radius, double? gravity, double? density) =
            (call.Parsed.Positive(_radius), call.Parsed.Positive(_gravity), call.Parsed.Positive(_density));
        if (radius is null && (option == _omega || option == _period || density is not null))
        {
            throw new InputException($"{(option == _omega || option == _period ? option : _density).Name} needs --radius.");
        }

        if (radius is not null && gravity is null)
        {
            call.Remark(Invariant($"Assumed a gravity of {Conditions.DefaultGravity} m/s²."));
        }

        double scale = (radius ?? 1) / (gravity ?? Conditions.DefaultGravity);
        double[] given = NumberList.Parse(option.Name, call.Parsed.GetRequiredValue(option));
        double? stated = call.Parsed.Depth(_depth, radius);
        double length = radius ?? 1, depth = stated ?? double.PositiveInfinity;
        double[] ka = Array.ConvertAll(given, value => option == _ka ? value
            : option == _wavenumber ? (value == 0 ? 0 : value * length * Math.Tanh(value * length * depth))
            : Math.Pow(option == _omega ? value : 2 * Math.PI / value, 2) * scale);
        double[] omega = option == _omega ? given
            : option == _period ? Array.ConvertAll(given, value => 2 * Math.PI / value)
            : Array.ConvertAll(ka, value => Math.Sqrt(value / scale));
        for (int i = 0; i < ka.Length; i++)
        {
            if (given[i] < 0 || !Waves.IsInRange(ka[i]))
            {
                string allowed = option == _ka
                    ? "from 1e-6 to 100, or 0 or inf"
                    : $"positive and give a Ka from 1e-6 to 100, not {Cell.Format(ka[i], "G4")}; or 0 or inf";
                throw Setting.Wrong(option.Name, Cell.Format(given[i]), allowed + " for the limits");
            }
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
        RowWriter rows = call.Rows([.. Columns[..columns], .. stated is null && option != _wavenumber ? [] : (string[])["wavenumber"]]);
        double mass = Hemisphere.DisplacedMass(radius ?? 1, density ?? 1);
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
                omega[i], option == _period ? given[i] : 2 * Math.PI / omega[i],
                mass * surge.AddedMass, rate * surge.Damping, mass * heave.AddedMass, rate * heave.Damping,
            ];
            rows.Row([.. cells[..columns], option == _wavenumber ? given[i] : Waves.Wavenumber(ka[i], depth) / length]);
        }
    }
}
