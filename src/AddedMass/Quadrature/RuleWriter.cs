using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>Computes the northern nodes that a range of a rule needs, and writes them and their mirror images to an interval.</summary>
internal readonly unsafe struct RuleWriter(
    int size, int first, int count, double lower, double upper, double* nodes, double* weights, double* angles, VectorWidth width) : IJob
{
    /// <summary>Long enough that threads seldom write to the same page.</summary>
    private const int NodesPerTask = 16 * NodeBlock.Capacity;

    public int Tasks => count == 0 ? 0 : Lanes.CeilingDivide(NorthernEnd - NorthernStart, NodesPerTask);

    private int NorthernStart => Math.Min(first, size - first - count);

    private int NorthernEnd => Math.Min(NodeBlock.NorthernCount(size), Math.Min(first + count, size - first));

    public void Run<T>(int task, int worker)
        where T : unmanaged, ILanes<T>
    {
        NodeBlock block;
        int start = NorthernStart + (task * NodesPerTask), end = Math.Min(start + NodesPerTask, NorthernEnd);
        for (; start < end; start += NodeBlock.Capacity)
        {
            int stop = Math.Min(start + NodeBlock.Capacity, end);
            NodeBlock.Fill(&block, size, start, stop - start, width);

            // The south goes first, so that the middle node, which is its own mirror image, ends as +0.
            Write(&block, start, Math.Max(start, size - first - count), Math.Min(stop, size - first), mirrored: true);
            Write(&block, start, Math.Max(start, first), Math.Min(stop, first + count), mirrored: false);
        }
    }

    private void Write(NodeBlock* block, int blockStart, int from, int to, bool mirrored)
    {
        if (to <= from)
        {
            return;
        }

        int length = to - from, source = from - blockStart, target = (mirrored ? size - to : from) - first;
        double sign = mirrored ? -1 : 1, extent = upper - lower;
        Span<double> x = new(nodes + target, length), w = new(weights + target, length);
        Span<double> theta = angles == null ? [] : new(angles + target, length);
        TensorPrimitives.Multiply(new Span<double>(block->Weight + source, length), extent / 2, w);
        if (lower == -upper)
        {
            TensorPrimitives.Multiply(new Span<double>(block->Cosine + source, length), sign * upper, x);
        }
        else
        {
            TensorPrimitives.Multiply(new Span<double>(block->Haversine + source, length), -sign * extent, x);
            TensorPrimitives.Add(x, mirrored ? lower : upper, x);
        }

        new Span<double>(block->Angle + source, theta.Length).CopyTo(theta);
        if (mirrored)
        {
            TensorPrimitives.Subtract(Math.PI, theta, theta);
            x.Reverse();
            w.Reverse();
            theta.Reverse();
        }
    }
}
