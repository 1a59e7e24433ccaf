namespace AddedMass.Verification;

/// <summary>
/// Flat triangles with their vertices on a hemisphere or on its waterplane, anticlockwise as seen from outside the body.
/// </summary>
/// <remarks>
/// There are n rings at equal steps from the axis, and ring i has 4i vertices, which gives 4n² panels with no angle below
/// atan(2/π), or 32°. Every n is the same pattern, so the error of a solver is a series in 1/n.
/// </remarks>
internal sealed class HemisphereMesh
{
    public const int LeastPanels = 4, MostPanels = 250_000;

    private HemisphereMesh(List<double[]> vertices, List<int[]> panels) => (Vertices, Panels) = (vertices, panels);

    public List<double[]> Vertices { get; }

    /// <summary>The indices of each panel's vertices, from 0.</summary>
    public List<int[]> Panels { get; }

    /// <summary>The wetted surface, with the count of panels that is nearest to the one asked for.</summary>
    public static HemisphereMesh Hull(int panels, double radius) =>
        Create(panels, downwards: true, share => (radius * double.SinPi(share / 2), -radius * double.CosPi(share / 2)));

    /// <summary>The waterplane, with as many panels. It meets the hull edge to edge.</summary>
    public static HemisphereMesh Lid(int panels, double radius) => Create(panels, downwards: false, share => (radius * share, 0));

    /// <summary>The same, facing the other way.</summary>
    public HemisphereMesh Reversed() => new(Vertices, [.. Panels.Select(panel => (int[])[panel[0], panel[2], panel[1]])]);

    public HemisphereMesh Join(HemisphereMesh? other) => other is null
        ? this
        : new([.. Vertices, .. other.Vertices],
            [.. Panels, .. other.Panels.Select(panel => Array.ConvertAll(panel, vertex => vertex + Vertices.Count))]);

    private static HemisphereMesh Create(int panels, bool downwards, Func<double, (double Axial, double Z)> profile)
    {
        int rings = (int)Math.Sqrt(panels / 4.0);
        rings += 4 * (rings + 1) * (rings + 1) - panels <= panels - (4 * rings * rings) ? 1 : 0;
        var mesh = new HemisphereMesh([[0, 0, profile(0).Z]], []);
        static int Index(int ring, int place) => ring == 0 ? 0 : 1 + (2 * ring * (ring - 1)) + (place % (4 * ring));
        void Add(int first, int second, int third) => mesh.Panels.Add(downwards ? [first, third, second] : [first, second, third]);
        for (int ring = 1; ring <= rings; ring++)
        {
            (double axial, double z) = profile((double)ring / rings);
            for (int place = 0; place < 4 * ring; place++)
            {
                // Adding 0 turns −0 into 0. The ring inside has one vertex fewer in each quarter.
                (double sin, double cos) = double.SinCosPi(place / (2.0 * ring));
                mesh.Vertices.Add([(axial * cos) + 0, (axial * sin) + 0, z + 0]);
                int inner = place - (place / ring);
                Add(Index(ring - 1, inner), Index(ring, place), Index(ring, place + 1));
                if (place % ring < ring - 1)
                {
                    Add(Index(ring - 1, inner), Index(ring, place + 1), Index(ring - 1, inner + 1));
                }
            }
        }

        return mesh;
    }
}
