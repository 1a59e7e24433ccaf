namespace AddedMass.Verification;

/// <summary>
/// Reads BEMIO's .h5, which holds any solver's values converted for WEC-Sim: A/ρ, B/(ρω) and X/(ρg), as [force][motion or heading]
/// [frequency], with the time factor exp(+iωt). Rotations are about the centre of gravity.
/// </summary>
internal sealed class BemioReader(Dataset dataset, string source)
{
    private const string Parameters = "simulation_parameters/", Body = "body1/properties/", Values = "body1/hydro_coeffs/";

    public static bool Recognizes(Dataset dataset) => dataset.Has("simulation_parameters") || dataset.Has("body1");

    public static SolverRun Read(Dataset dataset, string source) => new BemioReader(dataset, source).Read();

    private SolverRun Read()
    {
        if (dataset.Has("body2"))
        {
            throw OtherFiles.SeveralBodies(source, "it has a body2");
        }

        double[] omega = Required(Parameters + "w").Numbers(), cg = Numbers(Body + "cg", 3), cb = Numbers(Body + "cb", 3);
        int modes = Required(Values + "added_mass/all").Shape.FirstOrDefault(), count = omega.Length;
        double[] mass = Numbers(Values + "added_mass/all", modes, modes, count),
            damping = Numbers(Values + "radiation_damping/all", modes, modes, count);
        if (dataset.Find(Parameters + "scaled")?.Numbers() is [not 0] || !cg.Concat(cb).All(value => Math.Abs(value) < 1e15))
        {
            throw new InputException($"{source} must have 0 for scaled, and a point each for cg and cb, as BEMIO writes them.");
        }

        // BEMIO estimates its value at infinite frequency where the solver gave none, so that is not compared.
        SolverEntry Entry(int at) => new(
            (at % count) + 1, omega[at % count], Motion.Standard((at / count / modes) + 1), Motion.Standard((at / count % modes) + 1), mass[at],
                damping[at]);
        return new(source, SolverFormat.Bemio, "BEMIO .h5", [.. Enumerable.Range(0, mass.Length).Select(Entry)])
        {
            ForceFile = dataset.Has(Values + "excitation/re") ? new(source, () => Forces(modes, omega)) : null,
            FrequencyUnit = FrequencyUnit.Omega,
            Dimensional = false,
            LengthScale = 1,
            Gravity = Numbers(Parameters + "g", 1) is [> 1e-15 and < 1e15 and double gravity] ? gravity : null,
            Depth = Depth(),
            Center = (cg[0] - cb[0], cg[1] - cb[1], cg[2]),
            Position = (cb[0], cb[1]),
            WaveOrigin = (-cb[0], -cb[1]),
        };
    }

    /// <summary>Deep water is a number, or the word "infinite".</summary>
    private double? Depth() => dataset.Find(Parameters + "water_depth") switch
    {
        null => null,
        { IsText: true } => double.PositiveInfinity,
        var depth => depth.Numbers() is [> 0 and double metres] ? metres : double.PositiveInfinity,
    };

    private List<ForceEntry> Forces(int modes, double[] omega)
    {
        double[] headings = Required(Parameters + "wave_dir").Numbers();
        int[] shape = [modes, headings.Length, omega.Length];
        return
        [
            .. Numbers(Values + "excitation/re", shape).Zip(Numbers(Values + "excitation/im", shape)).Select((value, at) => new ForceEntry(
                (at % omega.Length) + 1, omega[at % omega.Length], headings[at / omega.Length % headings.Length],
                Motion.Standard((at / omega.Length / headings.Length) + 1), new(value.First, value.Second))),
        ];
    }

    private Variable Required(string name) => dataset.Find(name) ?? throw new InputException($"{source} is BEMIO's .h5, but has no {name}.");

    /// <summary>MATLAB adds dimensions of length 1, which do not matter.</summary>
    private double[] Numbers(string name, params int[] shape) =>
        Required(name) is var found && found.Shape.Where(length => length != 1).SequenceEqual(shape.Where(length => length != 1))
            ? found.Numbers()
            : throw new InputException($"{source}: {name} has the shape {string.Join(" × ", found.Shape)}; it must be {string.Join(" × ", shape)}.");
}
