namespace AddedMass.Verification;

/// <summary>What a run's mesh says: its wetted panels, with mirror images and without a lid, and its radius if it is a sphere's.</summary>
internal sealed record MeshFacts(int? Panels = null, double? Radius = null, bool HasLid = false, string? Fault = null)
{
    /// <summary>Meshes are printed with as few as five digits.</summary>
    private const double Tolerance = 2e-4;

    /// <summary>The facts of a file, or why it cannot be read as a mesh: the results stand without it.</summary>
    public static MeshFacts Read(string? path, RunFiles files, Func<List<double[]>, (double[][][] Panels, int Copies)?> parse)
    {
        try
        {
            return path is null ? new()
                : parse([.. files.Lines(path).Select(Numbers)]) is var (panels, copies) ? Of(panels, copies)
                : new(Fault: $"{path} is not laid out as this solver's meshes are.");
        }
        catch (Exception error) when (error is InputException { IsFatal: false } or IOException)
        {
            return new(Fault: error is IOException ? $"cannot read '{path}': {error.Message}" : error.Message);
        }
    }

    /// <summary>The numbers that a line starts with.</summary>
    public static double[] Numbers(Line line) =>
    [
        .. FortranRow.Words(line.Text.Replace(',', ' '))
            .Select(word => Verification.Numbers.TryParse(word, out double value) ? value : double.NaN)
            .TakeWhile(double.IsFinite),
    ];

    /// <summary>Panels from rows of node numbers, which count from 1, and rows of a node's number and coordinates.</summary>
    public static double[][][]? Connect(IEnumerable<double[]> panels, double[][] nodes) =>
        nodes.All(node => node.Length >= 4) && panels.All(panel => panel.Length >= 3 && panel.All(node => node >= 1 && node <= nodes.Length))
            ? [.. panels.Select(panel => Array.ConvertAll(panel, node => nodes[(int)node - 1][1..4]))]
            : null;

    private static MeshFacts Of(double[][][] panels, int copies)
    {
        double draught = panels.SelectMany(panel => panel).Select(vertex => -vertex[2]).DefaultIfEmpty().Max();
        double[][][] wetted = Array.FindAll(panels, panel => panel.Any(vertex => -vertex[2] > 1e-3 * draught));
        double[] distances = [.. wetted.SelectMany(panel => panel).Select(vertex => Math.Sqrt(vertex.Sum(value => value * value)))];
        if (draught <= 0)
        {
            return new();
        }

        // The digits that the vertices agree on.
        double mean = distances.Average(), spread = distances.Max() - distances.Min();
        return new(wetted.Length * copies, spread < Tolerance * mean && mean is > 1e-30 and < 1e30
            ? Statistics.Simplest(mean, Math.Max(spread / 2, 1e-9 * mean)) : null, wetted.Length < panels.Length);
    }
}
