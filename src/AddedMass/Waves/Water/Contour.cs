using System.Numerics;

namespace AddedMass;

/// <summary>A path in the complex plane, as Gauss–Legendre nodes on straight panels.</summary>
internal sealed class Contour
{
    public List<(Complex Node, Complex Weight)> Points { get; } = [];

    public void AddPanel(Complex from, Complex to, int nodes)
    {
        (double[] positions, double[] weights) = UnitRule.Of(nodes);
        for (int i = 0; i < nodes; i++)
        {
            Points.Add((from + ((to - from) * positions[i]), (to - from) * weights[i]));
        }
    }
}
