using System.Collections.Concurrent;
using System.Numerics;

namespace AddedMass;

/// <summary>A path in the complex plane, as Gauss–Legendre nodes on straight panels.</summary>
internal sealed class Contour
{
    private static readonly ConcurrentDictionary<int, (double[] Nodes, double[] Weights)> Rules = new();

    public List<(Complex Node, Complex Weight)> Points { get; } = [];

    public void AddPanel(Complex from, Complex to, int nodes)
    {
        (double[] positions, double[] weights) = Rules.GetOrAdd(nodes, CreateRule);
        for (int i = 0; i < nodes; i++)
        {
            Points.Add((from + ((to - from) * positions[i]), (to - from) * weights[i]));
        }
    }

    /// <summary>The rule of so many nodes on [0, 1].</summary>
    private static (double[], double[]) CreateRule(int size)
    {
        double[] nodes = new double[size], weights = new double[size];
        GaussLegendre.Compute(0, 1, nodes, weights, options: ExecutionOptions.SingleThreaded);
        return (nodes, weights);
    }
}
