using System.Globalization;

namespace AddedMass.Verification;

/// <summary>The lines of a mesh in each solver's format. Where a panel has four corners, a triangle repeats one.</summary>
internal static class MeshFormats
{
    public static string Number(double value) => value.ToString("0.000000000000E+00", CultureInfo.InvariantCulture);

    public static IEnumerable<string> Gdf(HemisphereMesh mesh, double gravity) =>
        ((string[])["Floating hemisphere, with the origin at its centre", Invariant($"1.0 {gravity:0.0##############} ULEN GRAV"),
            "0 0 ISX ISY", Invariant($"{mesh.Panels.Count}")])
        .Concat(mesh.Panels.SelectMany(panel => panel.Append(panel[2])).Select(vertex => Point(mesh.Vertices[vertex])));

    public static IEnumerable<string> Stl(HemisphereMesh mesh) => mesh.Panels.SelectMany(panel =>
    {
        double[][] corners = Array.ConvertAll(panel, vertex => mesh.Vertices[vertex]);
        double Edge(int corner, int axis) => corners[corner][axis % 3] - corners[0][axis % 3];
        double[] normal =
            [.. Enumerable.Range(0, 3).Select(axis => (Edge(1, axis + 1) * Edge(2, axis + 2)) - (Edge(1, axis + 2) * Edge(2, axis + 1)))];
        double length = Math.Sqrt(normal.Sum(value => value * value));
        return (string[])
        [
            $"facet normal {Point(Array.ConvertAll(normal, value => (value / length) + 0))}", " outer loop",
            .. corners.Select(corner => $"  vertex {Point(corner)}"), " endloop", "endfacet",
        ];
    }).Prepend("solid hemisphere").Append("endsolid hemisphere");

    public static IEnumerable<string> Nemoh(HemisphereMesh mesh) =>
        Nodes(mesh).Prepend("2 0").Append("0 0. 0. 0.").Concat(mesh.Panels.Select(panel => Corners(panel.Append(panel[0])))).Append("0 0 0 0");

    /// <summary>HAMS skips the lines of text by count.</summary>
    public static IEnumerable<string> Hams(HemisphereMesh mesh, string title) =>
        ((string[])[title, "", "# Panels, nodes, and symmetry in x and y",
            Invariant($"{mesh.Panels.Count} {mesh.Vertices.Count} 0 0"), "", "# Nodes"])
        .Concat(Nodes(mesh))
        .Concat(["# End of the nodes", "", "# Panels"])
        .Concat(mesh.Panels.Select((panel, index) => Invariant($"{index + 1} 3 {Corners(panel)}")))
        .Append("# End of the panels");

    private static IEnumerable<string> Nodes(HemisphereMesh mesh) =>
        mesh.Vertices.Select((vertex, index) => Invariant($"{index + 1} {Point(vertex)}"));

    private static string Point(double[] coordinates) => string.Join(' ', coordinates.Select(Number));

    private static string Corners(IEnumerable<int> panel) => string.Join(' ', panel.Select(vertex => Invariant($"{vertex + 1}")));
}
