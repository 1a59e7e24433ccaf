using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>Gauss–Legendre rules in O(n) time. A rule of n nodes integrates polynomials of degree 2n − 1 exactly.</summary>
/// <remarks>
/// Nodes descend: index 0 is nearest +1, and its angle θ = acos(node) is the smallest. With ε = 2⁻⁵², nodes on [−1, 1]
/// are within 2ε absolute, angles within 4ε relative and weights within 8ε relative. The rule is exactly symmetric.
/// </remarks>
public static unsafe class GaussLegendre
{
    /// <summary>The largest number of nodes.</summary>
    public const int MaxSize = 100_000_000;

    /// <summary>Computes the rule on [−1, 1] with as many nodes as <paramref name="nodes"/> has elements.</summary>
    /// <param name="nodes">Receives the nodes.</param>
    /// <param name="weights">Receives the weights.</param>
    /// <param name="angles">Receives the angles in radians, unless it is empty.</param>
    /// <param name="options">How to run.</param>
    /// <exception cref="ArgumentException">The size is out of range, or a span is short or overlaps another.</exception>
    public static void Compute(
        Span<double> nodes, Span<double> weights, Span<double> angles = default, ExecutionOptions options = default) =>
        Compute(-1, 1, nodes, weights, angles, options);

    /// <summary>Computes the rule on an interval. Nodes keep their relative accuracy next to an end that is 0.</summary>
    /// <param name="lower">The start of the interval.</param>
    /// <param name="upper">The end of the interval, next to node 0. If it is below <paramref name="lower"/> the weights are negative.</param>
    /// <param name="nodes">Receives the nodes; its length is the size of the rule.</param>
    /// <param name="weights">Receives the weights.</param>
    /// <param name="angles">Receives the angles of the rule on [−1, 1], unless it is empty.</param>
    /// <param name="options">How to run.</param>
    /// <exception cref="ArgumentException">An end is not finite, the size is out of range, or a span is short or overlaps another.</exception>
    public static void Compute(
        double lower,
        double upper,
        Span<double> nodes,
        Span<double> weights,
        Span<double> angles = default,
        ExecutionOptions options = default) =>
        Fill(nodes.Length, 0, lower, upper, nodes, weights, angles, new Context(options));

    /// <summary>Computes consecutive nodes of a rule on [−1, 1], with the same bits as in the whole rule, for streaming.</summary>
    /// <param name="size">The number of nodes in the whole rule.</param>
    /// <param name="first">The zero-based index of the first node to compute.</param>
    /// <param name="nodes">Receives the nodes; its length is the number to compute.</param>
    /// <param name="weights">Receives the weights.</param>
    /// <param name="angles">Receives the angles, unless it is empty.</param>
    /// <param name="options">How to run.</param>
    /// <exception cref="ArgumentException">The range lies outside the rule, or a span is short or overlaps another.</exception>
    public static void ComputeRange(
        int size, int first, Span<double> nodes, Span<double> weights, Span<double> angles = default, ExecutionOptions options = default) =>
        Fill(size, first, -1, 1, nodes, weights, angles, new Context(options));

    /// <summary>Σ weights[i] × samples[i]. Blocks are added with compensation, so the error does not grow with the length.</summary>
    /// <exception cref="ArgumentException">The lengths differ, or a value is not finite.</exception>
    /// <exception cref="OverflowException">The sum is too large for a double.</exception>
    public static double Integrate(ReadOnlySpan<double> weights, ReadOnlySpan<double> samples)
    {
        Require.Length(samples, weights.Length);
        DoubleDouble sum = 0;
        for (int i = 0, count; i < weights.Length; i += count)
        {
            count = Math.Min(NodeBlock.Capacity, weights.Length - i);
            sum += TensorPrimitives.Dot(weights.Slice(i, count), samples.Slice(i, count));
        }

        if (!double.IsFinite(sum.High))
        {
            Require.AllFinite(weights);
            Require.AllFinite(samples);
        }

        return Representable(sum);
    }

    /// <summary>Integrates a function with a rule of <paramref name="size"/> nodes, on the calling thread and in constant memory.</summary>
    /// <exception cref="ArgumentException">The size is out of range, or an end or a value of the function is not finite.</exception>
    /// <exception cref="OverflowException">The integral is too large for a double.</exception>
    public static double Integrate(Func<double, double> function, double lower, double upper, int size, ExecutionOptions options = default)
    {
        ArgumentNullException.ThrowIfNull(function);
        Require.InRange(size, 1, MaxSize);
        var context = new Context(options);
        Span<double> nodes = stackalloc double[NodeBlock.Capacity], weights = stackalloc double[NodeBlock.Capacity];
        DoubleDouble sum = 0;
        for (int first = 0; first < size; first += nodes.Length)
        {
            int count = Math.Min(nodes.Length, size - first);
            Fill(size, first, lower, upper, nodes[..count], weights, [], context.Nested);
            for (int i = 0; i < count; i++)
            {
                double value = function(nodes[i]);
                sum += double.IsFinite(value)
                    ? weights[i] * value
                    : throw new ArgumentException(
                        Invariant($"The function is {value} at {nodes[i]}; it must be finite."), nameof(function));
            }

            context.Report((double)(first + count) / size);
        }

        return Representable(sum);
    }

    private static double Representable(DoubleDouble sum) =>
        double.IsFinite(sum.High) ? sum.High : throw new OverflowException("The integral is too large for a double.");

    private static void Fill(
        int size, int first, double lower, double upper, Span<double> nodes, Span<double> weights, Span<double> angles, in Context context)
    {
        Require.InRange(size, 1, MaxSize);
        Require.InRange(nodes.Length, 0, size);
        Require.InRange(first, 0, size - nodes.Length);
        Require.Finite(lower);
        Require.Finite(upper);
        Require.Finite(upper - lower);
        weights = Require.Room(weights, nodes.Length);
        angles = Require.RoomOrEmpty(angles, nodes.Length);
        Require.Apart(nodes, weights);
        Require.Apart(nodes, angles);
        Require.Apart(weights, angles);
        fixed (double* x = nodes, w = weights, theta = angles)
        {
            var job = new RuleWriter(size, first, nodes.Length, lower, upper, x, w, theta, context.Width);
            Workers.Run(job, job.Tasks, context.For(40.0 * nodes.Length));
        }
    }
}
