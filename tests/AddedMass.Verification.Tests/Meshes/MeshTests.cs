using System.Numerics;

namespace AddedMass.Verification.Tests;

public class MeshTests
{
    [Property(MaxTest = 30, EndSize = 3000)]
    public void AMeshIsClosedWellShapedAndFacesTheWater(PositiveInt size)
    {
        int panels = size.Get + 35;
        HemisphereMesh hull = HemisphereMesh.Hull(panels, 2), whole = hull.Join(HemisphereMesh.Lid(panels, 2));
        Assert.InRange(hull.Panels.Count, panels - (2 * Math.Sqrt(panels)), panels + (2 * Math.Sqrt(panels)) + 1);
        Assert.All(hull.Vertices, vertex => Near.Equal([4, 0], [vertex.Sum(value => value * value), Math.Max(0, vertex[2])], 1e-14));
        Vector3[][] corners = Corners(whole);
        Assert.All(corners, (c, i) =>
        {
            Assert.True(Vector3.Dot(Normal(c), i < hull.Panels.Count ? c[0] : Vector3.UnitZ) > 0);
            Assert.All([0, 1, 2], k =>
                Assert.InRange(Vector3.Dot(Vector3.Normalize(c[(k + 1) % 3] - c[k]), Vector3.Normalize(c[(k + 2) % 3] - c[k])),
                    -0.2, Math.Cos(32 * Math.PI / 180)));
        });

        // Every edge is run once in each direction.
        HashSet<(Vector3 From, Vector3 To)> edges = [.. corners.SelectMany(c => c.Select((from, k) => (from, c[(k + 1) % 3])))];
        Assert.Equal(3 * corners.Length, edges.Count);
        Assert.All(edges, edge => Assert.Contains((edge.To, edge.From), edges));
    }

    [Fact]
    public void AreaAndVolumeConvergeAtTheSecondOrder()
    {
        double[][] errors = Array.ConvertAll([400, 1600], panels => Corners(HemisphereMesh.Hull(panels, 1)) is var corners
            ? (double[])[1 - (corners.Sum(c => (double)Normal(c).Length()) / (4 * Math.PI)),
                1 - (corners.Sum(c => (double)Vector3.Dot(Normal(c), c[0])) / (4 * Math.PI))]
            : []);
        Assert.All(errors[0], error => Assert.InRange(error, 0, 0.02));
        Near.Equal([4, 4], [errors[0][0] / errors[1][0], errors[0][1] / errors[1][1]], 0.05);
    }

    private static Vector3[][] Corners(HemisphereMesh mesh) =>
        [.. mesh.Panels.Select(panel => Array.ConvertAll(panel, i => new Vector3(Array.ConvertAll(mesh.Vertices[i], value => (float)value))))];

    /// <summary>As long as twice the area.</summary>
    private static Vector3 Normal(Vector3[] corners) => Vector3.Cross(corners[1] - corners[0], corners[2] - corners[0]);
}
