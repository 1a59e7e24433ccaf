using System.Text;
using System.Text.RegularExpressions;

namespace AddedMass.Verification;

/// <summary>Reads a WAMIT run from its .out, or from its .1 with what the .pot, .cfg and .gdf say.</summary>
internal static partial class WamitFolder
{
    public static SolverRun? Read(string folder, RunFiles files)
    {
        // Batch systems name their logs .out too.
        string[] listings = Array.FindAll(
            RunFiles.Find(folder, "*.out"), path =>
                WamitOutReader.Recognizes([.. Encoding.Latin1.GetString(files.Bytes(path)).Split('\n', 40).Select(text => new Line(0, text))]));
        if ((SolverFile.Only(folder, listings) ?? SolverFile.Only(folder, RunFiles.Find(folder, "*.1"))) is not { } results)
        {
            return null;
        }

        // WAMIT reads the files that fnames.wam lists, and no others of those kinds.
        string[] listed = [.. RunFiles.Find(folder, "fnames.wam").SelectMany(files.Lines).Select(line => line.Text.Trim())];
        string[] Listed(string extension) =>
            [.. listed.Where(name => name.EndsWith(extension, StringComparison.OrdinalIgnoreCase)).SelectMany(name => RunFiles.Named(folder, name))];
        string? Input(string extension) => Listed(extension).FirstOrDefault()
            ?? RunFiles.Beside(results, extension) ?? (RunFiles.Find(folder, "*" + extension) is [string only] ? only : null);
        SolverRun run = SolverFile.ReadFile(results, files);
        string? geometry = Input(".gdf");
        if (Input(".pot") is { } control)
        {
            List<Line> lines = files.Lines(control);
            int body = lines.FindIndex(Math.Min(2, lines.Count), line => MeshName().IsMatch(line.Text));
            if (body > 0 && MeshFacts.Numbers(lines[body - 1]) is [> 1 and double bodies, ..])
            {
                throw OtherFiles.SeveralBodies(control, Invariant($"NBODY is {bodies}"));
            }

            geometry = body < 0 ? geometry : MeshName().Match(lines[body].Text).Groups[1].Value is var name
                && RunFiles.Named(folder, name) is [string found, ..] ? found : Path.Join(folder, name);
            string[] configurations = listed.Length > 0 ? Listed(".cfg") : (RunFiles.Beside(control, ".cfg") ?? Input(".cfg")) is { } own
                ? [own] : [];
            run = listings.Length > 0 ? run : WithControl(
                run, lines, body, control, [.. configurations.Concat(RunFiles.Find(folder, "config.wam")).SelectMany(files.Lines)]);
        }

        return geometry is null ? run : WithGeometry(run, geometry, files);
    }

    /// <summary>
    /// Finds the .3 or .2 beside a result. If they have its periods, they replace the tables of a .out, whose phases are in
    /// whole degrees.
    /// </summary>
    public static SolverRun AddForces(SolverRun run, RunFiles files)
    {
        if (RunFiles.Beside(run.Source, ".3", ".2") is not { } path || path == run.Source)
        {
            return run;
        }

        ForceFile beside = WamitReader.Forces(path, files);
        bool same = run.ForceFile is not { } own
            || (files.WithForces && (own.Read(), beside.Read()) is var (coarse, fine) && coarse.Count == fine.Count
                && Math.Abs((coarse[0].Frequency / fine[0].Frequency) - 1) < 1e-5);
        return same ? run with { ForceFile = beside } : run;
    }

    private static SolverRun WithControl(SolverRun run, List<Line> lines, int body, string source, List<Line> configuration)
    {
        double depth = lines.Count > 1 && MeshFacts.Numbers(lines[1]) is [double value, ..]
            ? value
            : throw InputException.At(source, 2, "the line must give the depth, HBOT.");
        double[] place = body > 0 && body + 1 < lines.Count ? MeshFacts.Numbers(lines[body + 1]) : [];
        string? code = configuration.Select(line => OutputUnit().Match(line.Text).Groups[1].Value).FirstOrDefault(text => text != "");
        run = run with
        {
            Depth = depth > 0 ? depth : double.PositiveInfinity,
            Dimensional = false,
            LimitRows = LimitRows.Wamit,
            FrequencyUnit =
                code switch { "2" => FrequencyUnit.Omega, "3" => FrequencyUnit.KL, "4" => FrequencyUnit.FiniteKL, _ => FrequencyUnit.Period },
        };

        // The sphere is taken to lie on the body's own vertical axis.
        return place is [double x, double y, double z, double yaw, ..]
            ? run with { Center = (0, 0, z), Position = (x, y), WaveOrigin = (-x, -y), Yaw = yaw }
            : run;
    }

    /// <summary>After a title: ULEN and GRAV, the two planes of symmetry, the number of panels, and four vertices for each.</summary>
    private static SolverRun WithGeometry(SolverRun run, string path, RunFiles files)
    {
        (double x, double y, double z) = run.Center ?? default;
        MeshFacts mesh = MeshFacts.Read(path, files, rows =>
        {
            run = rows is [_, [> 0 and double length, > 0 and double gravity, ..], ..]
                ? run with { LengthScale = run.LengthScale ?? length, Gravity = run.Gravity ?? gravity }
                : run;
            double[] values = [.. rows.Skip(4).SelectMany(row => row)];
            return rows is [_, _, [double first, double second, ..], [double count], ..] && values.Length == 12 * count
                ? ([.. values.Chunk(3).Select(vertex => (double[])[vertex[0] + x, vertex[1] + y, vertex[2] + z]).Chunk(4)],
                    (first == 0 ? 1 : 2) * (second == 0 ? 1 : 2))
                : null;
        });
        return run.With(mesh with { Panels = run.Panels ?? mesh.Panels });
    }

    [GeneratedRegex(@"^\s*['""]?([^!'""\s][^'""]*?\.gdf)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex MeshName();

    [GeneratedRegex(@"^\s*IPEROUT\s*=\s*([1-4])\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex OutputUnit();
}
