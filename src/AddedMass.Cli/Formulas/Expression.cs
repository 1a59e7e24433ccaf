namespace AddedMass.Cli;

/// <summary>A parsed formula. Parts with no variable are already folded into constants.</summary>
internal abstract record Expression
{
    public static Expression Apply(Operation operation, params Expression[] arguments)
    {
        if (Array.TrueForAll(arguments, argument => argument is Constant))
        {
            double[] values = [.. arguments.Select(argument => ((Constant)argument).Value), 0, 0];
            operation.Apply(values.AsSpan(0, 1), values.AsSpan(1, 1), values.AsSpan(2, 1));
            return new Constant(values[0]);
        }

        return new Application(operation, arguments);
    }
}

internal sealed record Constant(double Value) : Expression;

/// <summary>x, y or z, for an axis of 0, 1 or 2.</summary>
internal sealed record Coordinate(int Axis) : Expression;

internal sealed record Application(Operation Operation, Expression[] Arguments) : Expression;
