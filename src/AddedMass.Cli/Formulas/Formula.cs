using System.Buffers;

namespace AddedMass.Cli;

/// <summary>An expression as a load. It runs as a stack program whose every value is a block of points.</summary>
internal sealed class Formula : ILoad
{
    /// <summary>Long enough to spread the cost of a step, and short enough for the stack to stay in the cache.</summary>
    private const int Block = 512;

    private readonly List<Expression> _program = [];
    private readonly int _depth;

    public Formula(Expression expression)
    {
        // Operands come before their operation, which is the reverse of visiting each node before its operands, last to first.
        var pending = new Stack<(Expression Node, int Height)>([(expression, 1)]);
        while (pending.TryPop(out (Expression Node, int Height) next))
        {
            _program.Add(next.Node);
            _depth = Math.Max(_depth, next.Height);
            foreach ((int i, Expression argument) in ((next.Node as Application)?.Arguments ?? []).Index())
            {
                pending.Push((argument, next.Height + i));
            }
        }

        _program.Reverse();
        if (_depth > 4 * FormulaParser.MaxNesting)
        {
            throw new InputException(
                Invariant($"the formula nests its operations {_depth} deep; it may nest them at most {4 * FormulaParser.MaxNesting} deep."));
        }
    }

    public int Operations => _program.Count(step => step is Application);

    public void Evaluate(ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z, Span<double> values)
    {
        double[] stack = ArrayPool<double>.Shared.Rent((_depth + 2) * Block);
        for (int start = 0; start < x.Length; start += Block)
        {
            int length = Math.Min(Block, x.Length - start), top = -Block;
            foreach (Expression step in _program)
            {
                switch (step)
                {
                    case Constant constant:
                        stack.AsSpan(top += Block, length).Fill(constant.Value);
                        break;
                    case Coordinate { Axis: int axis }:
                        (axis == 0 ? x : axis == 1 ? y : z).Slice(start, length).CopyTo(stack.AsSpan(top += Block));
                        break;
                    case Application { Operation: Operation operation }:
                        top -= (operation.Arity - 1) * Block;
                        operation.Apply(stack.AsSpan(top, length), stack.AsSpan(top + Block, length), stack.AsSpan(top + (2 * Block), length));
                        break;
                }
            }

            stack.AsSpan(0, length).CopyTo(values[start..]);
        }

        ArrayPool<double>.Shared.Return(stack);
    }
}
