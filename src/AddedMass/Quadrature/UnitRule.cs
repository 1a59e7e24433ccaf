using System.Collections.Concurrent;

namespace AddedMass;

/// <summary>Small Gauss–Legendre rules on [0, 1] for the panels of an integral. Each is computed once, and must not be written to.</summary>
internal static class UnitRule
{
    private static readonly ConcurrentDictionary<int, (double[] Nodes, double[] Weights)> Rules = new();

    public static (double[] Nodes, double[] Weights) Of(int size) => Rules.GetOrAdd(size, Create);

    private static (double[], double[]) Create(int size)
    {
        double[] nodes = new double[size], weights = new double[size];
        GaussLegendre.Compute(0, 1, nodes, weights, options: ExecutionOptions.SingleThreaded);
        return (nodes, weights);
    }
}
