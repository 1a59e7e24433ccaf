using System.CommandLine;

namespace AddedMass.Cli;

internal sealed class MeshCommand : ToolCommand
{
    private readonly Option<string> _target, _panels, _radius, _output, _depth, _center, _gravity, _density;
    private readonly Option<bool> _lid;
    private readonly FrequencySettings _frequencies;

    public MeshCommand()
        : base("mesh", "Write a mesh of the hemisphere, or a whole case that a solver runs as it is.", printsRows: false)
    {
        _target = Has(
            Setting.Text(
                "--for", "wamit|nemoh|hams|stl|capytaine", "A .gdf file, an STL file, or a folder for Nemoh 3, HAMS or Capytaine.", required: true));
        _panels = Has(
            Setting.Text("--panels", "N", "About this many panels on the hull: the nearest of 4n², such as 100, 400 or 900.", required: true));
        _radius = Has(Shared.Radius(required: true));
        _output = Has(Setting.Text("--output", "PATH", "The file, or a new or empty folder.", required: true));
        _lid = Has(Setting.Flag("--lid", "Add the waterplane, which removes irregular frequencies."));
        _depth = Has(Setting.Text("--depth", "D", "The depth of the water in m. Default: deep."));
        _center = Has(Shared.Center());
        _frequencies = new(this);
        _gravity = Has(Shared.Gravity());
        _density = Has(Shared.Density());
    }

    private enum Target
    {
        Wamit,
        Nemoh,
        Hams,
        Stl,
        Capytaine,
    }

    protected override void Run(Call call)
    {
        ParseResult parsed = call.Parsed;
        var target = (Target)parsed.Choice(_target)!.Value;
        RefuseUnused(parsed, target);
        int panels = parsed.Integer(_panels, HemisphereMesh.LeastPanels, HemisphereMesh.MostPanels)!.Value;
        double radius = parsed.Positive(_radius)!.Value, gravity = parsed.Positive(_gravity) ?? Conditions.DefaultGravity;
        HemisphereMesh hull = HemisphereMesh.Hull(panels, radius);
        HemisphereMesh? lid = parsed.GetValue(_lid) ? HemisphereMesh.Lid(panels, radius) : null;
        string path = parsed.GetRequiredValue(_output),
            count = Invariant($"{hull.Panels.Count} panels{(lid is null ? "" : ", and as many on the lid,")}");
        if (target is Target.Wamit or Target.Stl)
        {
            call.WriteTo(path);
            foreach (string line in target == Target.Stl ? MeshFormats.Stl(hull.Join(lid)) : MeshFormats.Gdf(hull.Join(lid), gravity))
            {
                call.Text.WriteLine(line);
            }

            call.Remark($"Wrote {count} to '{path}'.{(target == Target.Wamit && lid is not null ? " WAMIT needs IRR=1 for the lid." : "")}");
            if (lid is not null)
            {
                call.Warn("a solver that takes this lid as part of the hull, as Capytaine does, gets heave wrong; --for capytaine keeps them apart.");
            }

            return;
        }

        double depth = parsed.Depth(_depth, radius) ?? double.PositiveInfinity;
        var solverCase = new SolverCase(
            hull, lid, radius, Statistics.Simplest(depth * radius, 1e-15 * Math.Min(depth * radius, 1e30)), parsed.Point(_center) ?? default);

        // By default, ten frequencies at equal steps in ω, up to well below the first irregular one.
        double[] roots = [.. Enumerable.Range(2, 10).Select(i => i / 8.0)];
        Frequencies? given = _frequencies.All.Any(option => parsed.GetValue(option) is not null)
            ? _frequencies.Read(parsed, radius, gravity, depth)
            : null;
        double[] omega = given?.Omega ?? Array.ConvertAll(roots, root => root * Math.Sqrt(gravity / radius));
        double[] finite = [.. omega.Where(value => value is > 0 and < double.PositiveInfinity).Distinct()];
        if (finite.Length == 0 || (target == Target.Nemoh && omega.Except(finite).Any()))
        {
            throw Setting.Wrong(
                given!.Option.Name, parsed.GetRequiredValue(given.Option), target == Target.Nemoh
                    ? "without 0 and inf, for Nemoh has no limits"
                    : "a list with a frequency between the limits");
        }

        if (target == Target.Capytaine && double.IsFinite(depth) && omega.Contains(0))
        {
            throw Setting.Wrong(given!.Option.Name, parsed.GetRequiredValue(given.Option), "without 0, for Capytaine has no such limit over a bed");
        }

        (CaseFile[] files, string run) = target switch
        {
            Target.Hams => (solverCase.Hams(finite, limits: given is null || omega.Except(finite).Any()), "hams"),
            Target.Nemoh => (Nemoh(call, solverCase, gravity, finite), "preProc, solver and postProc"),
            _ => (solverCase.Capytaine(parsed.Positive(_density) ?? Conditions.DefaultDensity, gravity, [.. omega.Distinct()]), "'python solve.py'"),
        };
        OutputFolder.Write(path, files);
        call.Remark(Invariant(
            $"Wrote {count} and {finite.Length} frequencies to '{path}'. Run {run} there, and then 'addedmass verify' on the folder."));
    }

    private static bool IsEven(double[] values) =>
        values.Select((value, i) => Math.Abs((double.Lerp(values[0], values[^1], i / Math.Max(1, values.Length - 1.0)) / value) - 1))
            .Max() < 1e-9;

    private CaseFile[] Nemoh(Call call, SolverCase solverCase, double gravity, double[] omega)
    {
        Array.Sort(omega);
        double[] periods = Array.ConvertAll(omega, value => 2 * Math.PI / value), values = !IsEven(omega) && IsEven(periods) ? periods : omega;
        if (!IsEven(values))
        {
            call.Warn(Invariant(
                $"Nemoh takes only equal steps in frequency or period, so it gets {omega.Length} frequencies at equal steps from {omega[0]:G4} to {omega[^1]:G4} rad/s."));
        }

        double Short(double value) => Statistics.Simplest(value, 1e-12 * value);
        return solverCase.Nemoh(call.Parsed.Positive(_density)
            ?? Conditions.DefaultDensity, gravity, values == periods, values.Length, Short(values[0]), Short(values[^1]));
    }

    /// <summary>An option that the format has no place for must not seem to have been applied.</summary>
    private void RefuseUnused(ParseResult parsed, Target target)
    {
        (Option<string>[] unused, string reason) = target switch
        {
            Target.Nemoh or Target.Capytaine => ((Option<string>[])[], ""),
            Target.Hams => ([_gravity, _density], "HAMS has 9.80665 m/s² and 1025 kg/m³ built in"),
            _ => ([_depth, _center, _density, .. _frequencies.All, .. target == Target.Stl ? (Option<string>[])[_gravity] : []],
                "that file holds only the mesh"),
        };
        if (Array.Find(unused, option => parsed.GetValue(option) is not null) is { } found)
        {
            throw new InputException($"{found.Name} does not apply to --for {parsed.GetValue(_target)}: {reason}.");
        }
    }
}
