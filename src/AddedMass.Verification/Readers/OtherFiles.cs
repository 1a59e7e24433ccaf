using System.Text;

namespace AddedMass.Verification;

/// <summary>Knows the files of solvers that hold something other than added mass and damping, and what to give instead.</summary>
internal static class OtherFiles
{
    /// <summary>The refusal for a file that could not be read, if it is a known one.</summary>
    public static string? Describe(string path, byte[] bytes)
    {
        string name = Path.GetFileName(path).ToUpperInvariant(), stem = Path.GetFileNameWithoutExtension(path);
        string start = Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, 20_000));
        (string, string) Wamit(string what, string flag = "") => ($"WAMIT's or HAMS's {what}", $"{stem}.1 or {stem}.out{flag}");
        (string What, string Instead)? known = Path.GetExtension(name) switch
        {
            ".2" or ".3" => Wamit("exciting forces", ", with --forces to compare these too"),
            ".2FK" or ".2SC" or ".3FK" or ".3SC" => Wamit("parts of the exciting forces"),
            ".4" => Wamit("motions"),
            ".5P" or ".6P" or ".5" or ".6" => Wamit("pressures"),
            ".7" or ".8" or ".9" or ".9C" => Wamit("mean drift forces"),
            ".12D" or ".12S" => Wamit("second-order forces"),
            ".HST" or ".MMX" => Wamit("hydrostatics"),
            ".POT" or ".FRC" or ".CFG" or ".WAM" or ".P2F" or ".GDF" => ("a WAMIT input or mesh", "the run's folder, or its .1 or .out"),
            ".PNL" or ".RAO" => ("a HAMS mesh or a table in HydroStar's format", "the run's folder, or Output/Wamit_format/*.1"),
            ".TXT" when ((string[])["OAMASS", "ODAMPING", "OEXFOR"]).Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal)) =>
                ("one of HAMS's own tables", "the run's folder, or Output/Wamit_format/*.1"),
            ".LIS" or ".PAC" or ".VAC" or ".RES" or ".HYD" or ".QTF" => ("AQWA's listing or database", $"{stem}.AH1"),
            ".DAT" when name is "CA.DAT" or "CM.DAT" or "FE.DAT" or "FORCES.DAT" or "RAO.DAT" =>
                ("another of Nemoh's results", NemohFolder.Results),
            not ".AH1" when start.Contains("AQWA-LINE", StringComparison.Ordinal) && !start.StartsWith('*') =>
                ("AQWA's listing", "the run's .AH1"),
            _ => null,
        };
        return known is var (what, instead) ? Refusal(path, what, instead) : null;
    }

    public static string Refusal(string source, string what, string instead) =>
        $"{source} holds {what}, not added mass and damping; give {instead}.";

    public static InputException SeveralBodies(string source, string evidence) =>
        new($"{source} is a run of several bodies ({evidence}); give a run of one hemisphere alone.");
}
