namespace AddedMass.Verification;

/// <summary>Finds the results, the input and the mesh of a Nemoh run.</summary>
internal static class NemohFolder
{
    public const string Results = "RadiationCoefficients.tec";

    public static SolverRun? Read(string folder, RunFiles files)
    {
        // A case that was shipped with Results and run on Linux has results too.
        string[] found = RunFiles.Find(folder, Results) is { Length: > 0 } here ? here : RunFiles.Find(folder, "Results", Results);
        SolverRun? run = found.Reverse().MaxBy(path => File.GetLastWriteTimeUtc(Paths.Resolve(path))) is { } newest
            ? SolverFile.ReadFile(newest, files)
            : null;
        return found.Length < 2 ? run
            : run! with { Notes = [$"The folder also has {found.First(path => path != run.Source)}, which is not newer and was not read."] };
    }

    /// <summary>The Nemoh.cal in the folder of a result file or in the one above.</summary>
    public static NemohCal? Input(string path, RunFiles files) =>
        ((string[])[RunFiles.Parent(path), RunFiles.Parent(RunFiles.Parent(path))])
            .SelectMany(folder => RunFiles.Find(folder, "Nemoh.cal")).FirstOrDefault() is { } input
            ? NemohCal.Parse(files.Lines(input), input)
            : null;

    /// <summary>Adds what the mesh says, and the exciting forces.</summary>
    public static SolverRun Complete(SolverRun run, NemohCal? input, RunFiles files)
    {
        string? meshPath = input is null ? null : RunFiles.Named(RunFiles.Parent(input.Source), input.Mesh).FirstOrDefault();
        MeshFacts mesh = MeshFacts.Read(meshPath, files, rows => ParseMesh(rows, input!.Panels));
        string? forces = RunFiles.Find(RunFiles.Parent(run.Source), "ExcitationForce.tec").FirstOrDefault();
        Motion[] columns = [.. run.Entries.TakeWhile(entry => entry.Line == run.Entries[0].Line).Select(entry => entry.Force)];
        return run.With(mesh) with
        {
            ForceFile = forces is null
                ? null
                : new(forces, () => NemohReader.ReadForces(files.Content(forces), forces, columns, run.FrequencyUnit)),
        };
    }

    /// <summary>A line whose second number marks a half mesh, the nodes, a line of zeros, and the panels.</summary>
    private static (double[][][], int)? ParseMesh(List<double[]> rows, int count)
    {
        double[][] nodes = [.. rows.Skip(1).TakeWhile(row => row is [not 0, ..])];
        double[][] panels = [.. rows.Skip(nodes.Length + 2).TakeWhile(row => row is [not 0, ..]).Take(count)];
        return rows is [[_, double half, ..], ..] && panels.Length == count && MeshFacts.Connect(panels, nodes) is { } connected
            ? (connected, half == 1 ? 2 : 1)
            : null;
    }
}
