using System.Numerics;

namespace AddedMass.Verification;

/// <summary>Reads Capytaine's dataset, in SI units. Dimensions are found by name, and one of a single value may have been dropped.</summary>
internal sealed class CapytaineReader(Dataset dataset, string source)
{
    private const string Radiating = "radiating_dof", Influenced = "influenced_dof", Direction = "wave_direction", Parts = "complex";

    /// <summary>In order of preference: the first three need no depth.</summary>
    private static readonly (string Name, FrequencyUnit Unit)[] Frequencies =
    [
        ("omega", FrequencyUnit.Omega), ("period", FrequencyUnit.Period), ("freq", FrequencyUnit.Hz),
        ("wavenumber", FrequencyUnit.FiniteWavenumber), ("wavelength", FrequencyUnit.Wavelength),
    ];

    private readonly List<string> _names = [];

    public static SolverRun Read(Dataset dataset, string source) => new CapytaineReader(dataset, source).Read();

    /// <summary>Capytaine names the degrees of freedom of several bodies as body__Heave. No mode may stand twice.</summary>
    public static void RequireOneOfEach(string[] names, string source)
    {
        string[] bodies =
            [.. names.Where(name => name.Contains("__", StringComparison.Ordinal))
                .Select(name => name[..name.LastIndexOf("__", StringComparison.Ordinal)]).Distinct()];
        if (bodies.Length > 1)
        {
            throw OtherFiles.SeveralBodies(source, $"{InputException.Quote(bodies[0])} and {InputException.Quote(bodies[1])}");
        }

        if (names.GroupBy(name => Motion.Named(name)).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw new InputException(
                Invariant($"{source} has the mode {InputException.Quote(repeated.First())} {repeated.Count()} times; each may stand once."));
        }
    }

    private SolverRun Read()
    {
        Variable masses = dataset.Find("added_mass")
            ?? throw new InputException($"{source} has no variable added_mass; give Capytaine's dataset of a run with radiation problems.");
        if (dataset.Find("forward_speed")?.Numbers().FirstOrDefault(speed => speed != 0) is { } speed and not 0)
        {
            throw new InputException(Invariant($"{source} is a run with a forward speed of {speed} m/s; give a run at rest."));
        }

        (double? density, double? gravity, double? depth) = (Scalar("rho"), Scalar("g"), Scalar("water_depth"));
        (string name, FrequencyUnit unit) = Array.Find(Frequencies, known => dataset.Find(known.Name) is { Dimensions.Length: < 2 });
        Variable axis = name is null
            ? throw new InputException($"{source} has no coordinate omega, period, freq, wavenumber or wavelength.")
            : dataset.Find(name)!;
        double[] frequencies = axis.Shape is [> RunFiles.MaxFrequencies and int count]
            ? throw new InputException(Invariant($"{source} has {count} frequencies; the limit is {RunFiles.MaxFrequencies}."))
            : axis.Numbers();
        Motion[] motions = Motions(Radiating), forces = Motions(Influenced);
        (string, int)[] axes =
            [(axis.Dimensions.FirstOrDefault(name), frequencies.Length), (Influenced, forces.Length), (Radiating, motions.Length)];
        double[] mass = Arrange(masses, axes);
        double[]? damping = dataset.Find("radiation_damping") is { } variable ? Arrange(variable, axes) : null;
        SolverEntry Entry(int at)
        {
            int row = at / (forces.Length * motions.Length);
            double? lost = IsLimit(frequencies[row]) && double.IsNaN(damping?[at] ?? 0) ? null : damping?[at];
            return new(row + 1, frequencies[row], forces[at / motions.Length % forces.Length], motions[at % motions.Length], mass[at], lost);
        }

        // The centre of buoyancy marks the axis of the sphere. Within a twentieth of its depth, that is the mesh's doing.
        (double X, double Y) position = Point("center_of_buoyancy") is var (xb, yb, zb) && double.Hypot(xb, yb) > -0.05 * zb
            ? (Statistics.Simplest(xb, -1e-6 * zb), Statistics.Simplest(yb, -1e-6 * zb))
            : default;
        bool hasForces = dataset.Has("excitation_force") || dataset.Has("diffraction_force");
        return new(source, SolverFormat.Capytaine, "Capytaine NetCDF", [.. Enumerable.Range(0, mass.Length).Select(Entry)])
        {
            ForceFile = hasForces ? new(source, () => Forces(axes[0], frequencies, forces)) : null,
            FrequencyUnit = unit,
            Dimensional = true,
            Density = density,
            Gravity = gravity,
            Depth = depth,
            Panels = (int?)Scalar("nb_faces"),
            Center = Point("rotation_center") is var (x, y, z) ? (x - position.X, y - position.Y, z) : null,
            Position = position,
            WaveOrigin = (-position.X, -position.Y),
            Draught = dataset.Find("draught")?.Numbers() is [> 0 and double draught] ? draught : null,
            IsByCapytaine = true,

            // The script of 'addedmass mesh' adds these.
            Radius = Scalar("sphere_radius"),
            HasLid = dataset.Find("has_lid")?.Numbers() is [1],
        };
    }

    private static bool IsLimit(double frequency) => frequency is 0 or double.PositiveInfinity;

    private List<ForceEntry> Forces((string, int) axis, double[] frequencies, Motion[] forces)
    {
        double[] headings = Required(Direction).Numbers();
        (string, int)[] axes = [axis, (Direction, headings.Length), (Influenced, forces.Length), (Parts, 2)];
        int real = dataset.Find(Parts)?.Texts() is ["im", _] ? 1 : 0;
        double[] values = dataset.Find("excitation_force") is { } whole
            ? Arrange(whole, axes)
            : [.. Arrange(Required("diffraction_force"), axes)
                .Zip(Arrange(Required("Froude_Krylov_force"), axes), (first, second) => first + second)];
        return
        [
            .. from at in Enumerable.Range(0, values.Length / 2)
               let row = at / (headings.Length * forces.Length)
               let value = new Complex(values[(2 * at) + real], values[(2 * at) + 1 - real])
               select new ForceEntry(
                   row + 1, frequencies[row], Math.Round(double.RadiansToDegrees(headings[at / forces.Length % headings.Length]), 9),
                   forces[at % forces.Length], value),
        ];
    }

    private (double X, double Y, double Z)? Point(string name) =>
        dataset.Find(name)?.Numbers() is [double x, double y, double z] && Math.Abs(x) + Math.Abs(y) + Math.Abs(z) < 1e15 ? (x, y, z) : null;

    private Variable Required(string name) => dataset.Find(name) ?? throw new InputException($"{source} has no variable {name}.");

    private Motion[] Motions(string dimension)
    {
        string[] names = Required(dimension).Texts();
        RequireOneOfEach(names, source);

        // A mode of the user's own has one number, whether it moves or feels a force.
        _names.AddRange([.. names.Except(_names)]);
        return Array.ConvertAll(names, name => Motion.Named(name, _names.IndexOf(name)));
    }

    private double? Scalar(string name) => dataset.Find(name)?.Numbers() switch
    {
        null => null,
        [double value] => value is > 1e-15 and < 1e15 || (name == "water_depth" && value > 1e15)
            ? value
            : throw new InputException(Invariant($"{source}: {name} is {value}; it must be a number above 0.")),
        double[] values => throw Sweep(name, values.Length),
    };

    private InputException Sweep(string name, int count) => name.StartsWith("body", StringComparison.Ordinal)
        ? OtherFiles.SeveralBodies(source, Invariant($"{name} has {count} values"))
        : new(Invariant($"{source} has {count} values of {name}; give a dataset with one, as from dataset.isel({name}=0)."));

    /// <summary>The values of a variable in the order of some dimensions, the last running fastest.</summary>
    private double[] Arrange(Variable variable, (string Name, int Length)[] axes)
    {
        if (variable.Dimensions.Zip(variable.Shape)
            .FirstOrDefault(own => own.Second != 1 && axes.All(axis => axis.Name != own.First)) is (string other, int count))
        {
            throw Sweep(other, count);
        }

        int[] positions = Array.ConvertAll(axes, axis => Array.IndexOf(variable.Dimensions, axis.Name));
        if (axes.Zip(positions).Any(pair => pair.First.Length != (pair.Second < 0 ? 1 : variable.Shape[pair.Second]))
            || axes.Aggregate(1.0, (size, axis) => size * axis.Length) != variable.Shape.Aggregate(1.0, (size, length) => size * length))
        {
            throw new InputException(
                $"{source}: {variable.Name} must have the dimensions {string.Join(", ", axes.Select(axis => axis.Name))}, as long as their coordinates.");
        }

        int[] strides = Array.ConvertAll(positions, position => variable.Shape.Skip(position + 1).Aggregate(1, (size, length) => size * length));
        double[] values = variable.Numbers(), arranged = new double[values.Length];
        for (int at = 0; at < arranged.Length; at++)
        {
            int offset = 0;
            for (int axis = axes.Length - 1, rest = at; axis >= 0; rest /= axes[axis--].Length)
            {
                offset += rest % axes[axis].Length * strides[axis];
            }

            arranged[at] = values[offset];
        }

        return arranged;
    }
}
