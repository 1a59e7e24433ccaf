namespace AddedMass.Cli;

/// <summary>A parsed formula. Parts with no variable are already folded into constants.</summary>
internal abstract record Expression
{
    public static Expression Apply(Operation operation, Expression first, Expression? second = null)
    {
        if (first is Constant left && second is null or Constant)
        {
            Span<double> value = [left.Value];
            operation.Apply(value, [(second as Constant)?.Value ?? 0]);
            return new Constant(value[0]);
        }

        return new Application(operation, first, second);
    }
}

internal sealed record Constant(double Value) : Expression;

/// <summary>x, y or z, for an axis of 0, 1 or 2.</summary>
internal sealed record Coordinate(int Axis) : Expression;

internal sealed record Application(Operation Operation, Expression First, Expression? Second) : Expression;
