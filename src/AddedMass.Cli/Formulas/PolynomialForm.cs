namespace AddedMass.Cli;

/// <summary>Multiplies an expression out, for the exact route.</summary>
internal static class PolynomialForm
{
    /// <summary>The polynomial, if there is one and multiplying out costs it no digits, as it would cost (2z + 1)^20.</summary>
    public static Polynomial? IfFaithful(Expression expression)
    {
        if (TryOf(expression) is not { } polynomial)
        {
            return null;
        }

        double[] z = [.. Enumerable.Range(0, 64).Select(i => -(i + 0.5) / 64)], written = new double[z.Length], expanded = new double[z.Length];
        double[] x = [.. z.Select((height, i) => Math.Sqrt(1 - (height * height)) * Math.Cos(2.4 * i))];
        double[] y = [.. z.Select((height, i) => Math.Sqrt(1 - (height * height)) * Math.Sin(2.4 * i))];
        new Formula(expression).Evaluate(x, y, z, written);
        polynomial.Evaluate(x, y, z, expanded);
        return written.Zip(expanded, (a, b) => Math.Abs(a - b)).Max() < 2e-15 * written.Max(Math.Abs) ? polynomial : null;
    }

    /// <summary>As <see cref="Of"/>, with null also for a degree or a coefficient beyond those of a polynomial load.</summary>
    public static Polynomial? TryOf(Expression expression)
    {
        try
        {
            return Of(expression);
        }
        catch (ArgumentOutOfRangeException)
        {
            return null;
        }
    }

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
