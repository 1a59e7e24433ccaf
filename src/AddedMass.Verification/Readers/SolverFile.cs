namespace AddedMass.Verification;

/// <summary>Opens a solver's results, and tells the format by the contents.</summary>
internal static class SolverFile
{
    /// <summary>Reads a result file, or a run given by its folder, with its exciting forces if they are asked for.</summary>
    public static SolverRun Read(string path, Func<string, Stream> open, bool forces = false)
    {
        var files = new RunFiles(open, forces);
        string name = Path.GetFileName(path).ToUpperInvariant();
        SolverRun run = RunFiles.IsFolder(path) ? ReadFolder(path, files)
            : name == "NEMOH.CAL" || (forces && name == "EXCITATIONFORCE.TEC") ? ReadFolder(RunFiles.Parent(path), files)
            : name == "CONTROLFILE.IN" ? ReadFolder(RunFiles.Parent(RunFiles.Parent(path)), files)
            : ReadFile(path, files);
        return !forces ? run
            : run.ForceFile?.Read() is { Count: > 0 } entries ? run with { Forces = entries }
            : throw new InputException(
                $"--forces is given, but {run.Source} has no exciting forces with it; they must be in the file, or in a .3, a .2 or an ExcitationForce.tec beside it.");
    }

    /// <summary>Reads the contents of one file. Only Nemoh's results need another.</summary>
    public static SolverRun Parse(byte[] bytes, string source, Func<NemohCal?> nemohInput)
    {
        if (Dataset.Open(bytes, source) is { } dataset)
        {
            return BemioReader.Recognizes(dataset) ? BemioReader.Read(dataset, source) : CapytaineReader.Read(dataset, source);
        }

        // The first lines tell the format. The two formats that are written by the million rows are never held as text.
        IEnumerable<Line> lines = RunFiles.Lines(bytes, source), filled = lines.Where(line => !string.IsNullOrWhiteSpace(line.Text));
        List<Line> head = RunFiles.Content(filled.Take(30_000), source);
        return NemohReader.Recognizes(head) ? NemohReader.Read([.. filled], source, nemohInput)
            : WamitOutReader.Recognizes(head) ? WamitOutReader.Read([.. filled], source)
            : AqwaReader.Recognizes(head) ? AqwaReader.Read([.. filled], source)
            : WamitReader.Recognizes(head, source) ? WamitReader.Read(filled, source, Math.Min(RunFiles.MaxLines, bytes.AsSpan().Count((byte)'\n')))
            : PlainTableReader.Read(lines, source);
    }

    public static SolverRun ReadFile(string path, RunFiles files)
    {
        byte[] bytes = files.Bytes(path);
        NemohCal? input = null;
        SolverRun run;
        try
        {
            run = Parse(bytes, path, () => input = NemohFolder.Input(path, files));
        }
        catch (InputException) when (files.WithForces && Path.GetExtension(path) is ".2" or ".3")
        {
            run = RunFiles.Beside(path, ".1") is { } radiation ? ReadFile(radiation, files) : new(path, SolverFormat.Wamit, "WAMIT", []);
            return run with { ForceFile = WamitReader.Forces(path, files) };
        }
        catch (InputException) when (OtherFiles.Describe(path, bytes) is { } refusal)
        {
            throw new InputException(refusal);
        }

        return run.Format switch
        {
            SolverFormat.Nemoh => NemohFolder.Complete(run, input, files),
            SolverFormat.Wamit => WamitFolder.AddForces(run, files),
            _ => run,
        };
    }

    private static SolverRun ReadFolder(string folder, RunFiles files) =>
        NemohFolder.Read(folder, files) ?? HamsFolder.Read(folder, files) ?? WamitFolder.Read(folder, files)
        ?? (Only(folder, [.. RunFiles.Find(folder, "*.nc"), .. RunFiles.Find(folder, "*.AH1")]) is { } path ? ReadFile(path, files) : null)
        ?? (Only(folder, RunFiles.Find(folder, "*.h5")) is { } converted ? ReadFile(converted, files) : null)
        ?? throw new InputException(
            $"'{folder}' has no {NemohFolder.Results} of Nemoh, Output/Wamit_format/*.1 of HAMS, or .out, .1, .nc, .AH1 or .h5 file; run the solver, or name the result file itself.");

    /// <summary>The one result file of a folder, if it has any.</summary>
    public static string? Only(string folder, string[] found) => found.Length < 2
        ? found.FirstOrDefault()
        : throw new InputException(
            $"'{folder}' has several result files, among them {Path.GetFileName(found[0])} and {Path.GetFileName(found[1])}; name the one to verify.");
}
