using System.Collections.Concurrent;
using System.Numerics;

namespace AddedMass;

/// <summary>A path in the complex plane, as Gauss–Legendre nodes on straight panels.</summary>
internal sealed class Contour
{
    private static readonly ConcurrentDictionary<int, (double[] Nodes, double[] Weights)> Rules = new();

    public List<(Complex Node, Complex Weight)> Points { get; } = [];

    /// <summary>The rule of so many nodes on [0, 1].</summary>
    public static (double[] Nodes, double[] Weights) Rule(int nodes) => Rules.GetOrAdd(nodes, CreateRule);

    public void AddPanel(Complex from, Complex to, int nodes)
    {
        (double[] positions, double[] weights) = Rule(nodes);
        for (int i = 0; i < nodes; i++)
        {
            Points.Add((from + ((to - from) * positions[i]), (to - from) * weights[i]));
        }
    }

    private static (double[], double[]) CreateRule(int size)
    {
        double[] nodes = new double[size], weights = new double[size];
        GaussLegendre.Compute(0, 1, nodes, weights, options: ExecutionOptions.SingleThreaded);
        return (nodes, weights);
    }
}
