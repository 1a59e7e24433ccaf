using System.CommandLine;
using System.Numerics;

namespace AddedMass.Cli;

internal sealed class WavesCommand : ToolCommand
{
    private static readonly string[] Columns =
        ["ka", "a11", "b11", "a33", "b33", "error_estimate", "x1", "x1_phase", "x3", "x3_phase",
            "omega", "period", "a11_kg", "b11_kg_s", "a33_kg", "b33_kg_s"];

    private static readonly string[] MotionColumns =
        ["surge", "surge_phase", "heave", "heave_phase", "pitch", "pitch_phase", "drift_fixed", "drift_floating",
            "pitch_rad_m", "drift_fixed_n_m2", "drift_floating_n_m2"];

    private readonly FrequencySettings _frequencies;
    private readonly Option<string> _depth, _radius, _gravity, _density, _centerOfGravity, _gyration, _plot;
    private readonly Option<bool> _motion;

    public WavesCommand()
        : base("waves", "Added mass, damping and exciting force at any frequency and depth.")
    {
        _frequencies = new(this);
        _depth = Has(Shared.Depth());
        _radius = Has(Shared.Radius());
        _gravity = Has(Shared.Gravity());
        _density = Has(Setting.Text("--density", "RHO", "The density of the water in kg/m³, for columns in kg and kg/s; needs --radius."));
        _motion = Has(Setting.Flag("--motion", "Add the motion of the floating body, and the mean drift force."));
        _centerOfGravity =
            Has(Setting.Text("--center-of-gravity", "Z", "Its height above the centre of the sphere, at most 0, in radii or in m. Default: 0."));
        _gyration = Has(
            Setting.Text("--gyration", "S", "The radius of gyration in pitch about that point, in radii or in m. Default: half the radius."));
        _plot = Has(Shared.Plot("added mass and damping against Ka, or with --motion the motion and drift"));
    }

    protected override void Run(Call call)
    {
        double? radius = call.Parsed.Positive(_radius), density = Shared.ReadDensity(call, _density, radius);
        double gravity = Shared.ReadGravity(call, _gravity, radius);
        double? stated = call.Parsed.Depth(_depth, radius);
        double length = radius ?? 1, depth = stated ?? double.PositiveInfinity;
        (Option<string> option, double[] given, double[] ka, double[] omega) =
            _frequencies.Read(call.Parsed, radius, gravity, depth);
        Func<double, ExecutionOptions, FloatingResponse>? floating = ReadMotion(call, length, depth);
        Stream? plot = call.CreatePlot(_plot);
        WaveResponse[] responses = Waves.SolveAtDepth(ka, depth, call.Execution(0, 1));
        FloatingResponse[] motions = [.. ka.Select((value, i) => floating?.Invoke(value, call.Execution(i, ka.Length)) ?? default)];
        if (plot is not null && floating is not null)
        {
            WavePlot.Write(plot, ka, motions, depth, value => floating(value, call.Execution()));
        }
        else if (plot is not null)
        {
            WavePlot.Write(plot, responses, depth, call.Execution());
        }

        if (responses.Any(response => double.IsInfinity(response.Heave.AddedMass)))
        {
            call.Remark("a33 is inf at Ka = 0: over a bed the displaced water spreads in a plane, so it grows as the logarithm of 1/Ka.");
        }

        int columns = radius is null ? 10 : density is null ? 12 : 16;
        int wavenumbers = stated is null && option != _frequencies.Wavenumber ? 0 : 1;
        int further = floating is null ? 0 : radius is null ? 8 : density is null ? 9 : 11;
        RowWriter rows = call.Rows([.. Columns[..columns], .. Enumerable.Repeat("wavenumber", wavenumbers), .. MotionColumns[..further]]);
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
                .. Polar(surge.ExcitingForce), .. Polar(heave.ExcitingForce),
                omega[i], option == _frequencies.Period ? given[i] : 2 * Math.PI / omega[i],
                mass * surge.AddedMass, rate * surge.Damping, mass * heave.AddedMass, rate * heave.Damping,
            ];
            Cell wavenumber = option == _frequencies.Wavenumber ? given[i] : Waves.Wavenumber(ka[i], depth) / length;
            (Complex along, Complex up, Complex pitch, double held, double free) = motions[i];
            double weight = (density ?? 1) * gravity * length;
            rows.Row([
                .. cells[..columns], .. Enumerable.Repeat(wavenumber, wavenumbers), .. Polar(along), .. Polar(up), .. Polar(pitch), held, free,
                pitch.Magnitude / length, weight * held, weight * free]);
        }
    }

    private static Cell[] Polar(Complex value) => [value.Magnitude, double.RadiansToDegrees(value.Phase)];

    /// <summary>The motion at a frequency, or null if it is not asked for.</summary>
    private Func<double, ExecutionOptions, FloatingResponse>? ReadMotion(Call call, double radius, double depth)
    {
        double? height = call.Parsed.Number(_centerOfGravity, -10 * radius, 0) / radius,
            gyration = call.Parsed.Number(_gyration, 0, 10 * radius) / radius;
        if (height < 0 && gyration is null)
        {
            call.Remark("Assumed a radius of gyration of half the radius.");
        }

        return call.Parsed.GetValue(_motion) ? (ka, options) =>
            new Sea(ka, depth).Motion(Math.Max(-10, height ?? 0), Math.Min(10, gyration ?? 0.5), options)
            : (height ?? gyration) is null ? null
            : throw new InputException($"{_centerOfGravity.Name} and {_gyration.Name} need {_motion.Name}.");
    }
}
