using System.CommandLine;

namespace AddedMass.Cli;

/// <summary>Frequencies as they were given, by one option, and as Ka and in rad/s.</summary>
internal sealed record Frequencies(Option<string> Option, double[] Given, double[] Ka, double[] Omega);

/// <summary>--ka, --omega, --period and --wavenumber, of which one is given.</summary>
internal sealed class FrequencySettings
{
    public FrequencySettings(Command command) => Array.ForEach(All, command.Add);

    public Option<string> Ka { get; } = Setting.Text("--ka", "LIST", "Values of Ka = ω²R/g, such as 0.1,0.5,inf or the range 0:10:0.1.");

    public Option<string> Omega { get; } = Setting.Text("--omega", "LIST", "Frequencies in rad/s; needs --radius.");

    public Option<string> Period { get; } = Setting.Text("--period", "LIST", "Periods in s; needs --radius.");

    public Option<string> Wavenumber { get; } = Setting.Text("--wavenumber", "LIST", "Wavenumbers in 1/R, or in rad/m with --radius.");

    public Option<string>[] All => [Ka, Omega, Period, Wavenumber];

    /// <summary>Reads the list. The depth is in radii.</summary>
    public Frequencies Read(ParseResult parsed, double? radius, double gravity, double depth)
    {
        Option<string> option = parsed.OneOf("the frequencies", All);
        bool timed = option == Omega || option == Period;
        double length = radius ?? (timed ? throw new InputException($"{option.Name} needs --radius.") : 1), scale = length / gravity;
        double[] given = NumberList.Parse(option.Name, parsed.GetRequiredValue(option));
        double[] omega = Array.ConvertAll(given, value => option == Period ? 2 * Math.PI / value : value);
        double[] ka = Array.ConvertAll(omega, value => timed ? value * value * scale
            : option == Wavenumber && value != 0 ? value * length * Math.Tanh(value * length * depth)
            : value);
        for (int i = 0; i < ka.Length; i++)
        {
            if (given[i] < 0 || !Waves.IsInRange(ka[i]))
            {
                string allowed = option == Ka
                    ? "from 1e-6 to 100, or 0 or inf"
                    : $"positive and give a Ka from 1e-6 to 100, not {Cell.Format(ka[i], "G4")}; or 0 or inf";
                throw Setting.Wrong(option.Name, Cell.Format(given[i]), allowed + " for the limits");
            }
        }

        return new(option, given, ka, timed ? omega : Array.ConvertAll(ka, value => Math.Sqrt(value / scale)));
    }
}
