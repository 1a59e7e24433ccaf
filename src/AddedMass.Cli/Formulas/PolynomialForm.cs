namespace AddedMass.Cli;

/// <summary>Multiplies an expression out, for the exact route.</summary>
internal static class PolynomialForm
{
    /// <summary>The polynomial, or null if the expression is none. The length of a formula bounds the recursion.</summary>
    public static Polynomial? Of(Expression expression)
    {
        if (expression is not Application(Operation operation, [Expression first, .. var rest]))
        {
            return expression is Coordinate { Axis: int axis }
                ? (axis == 0 ? Polynomial.X : axis == 1 ? Polynomial.Y : Polynomial.Z)
                : ((Constant)expression).Value;
        }

        if (Of(first) is not { } left)
        {
            return null;
        }

        return rest.FirstOrDefault() switch
        {
            null => operation == Operation.Negate ? -left : null,
            Constant { Value: double divisor } when operation == Operation.Divide => left * (1 / divisor),
            Constant { Value: >= 0 and <= Polynomial.MaxDegree and double power } when operation == Operation.Power
                && double.IsInteger(power) =>
                left.Pow((int)power),
            Expression second => Of(second) is not { } right ? null
                : operation == Operation.Add ? left + right
                : operation == Operation.Subtract ? left - right
                : operation == Operation.Multiply ? left * right
                : null,
        };
    }
}
