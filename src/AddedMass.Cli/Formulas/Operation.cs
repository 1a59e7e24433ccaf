using System.Numerics.Tensors;

namespace AddedMass.Cli;

/// <summary>An operator or a function, applied in place to a span of first arguments.</summary>
internal sealed record Operation(int Arity, Action<Span<double>, ReadOnlySpan<double>> Apply)
{
    public static Operation Add { get; } = new(2, (a, b) => TensorPrimitives.Add(a, b, a));

    public static Operation Subtract { get; } = new(2, (a, b) => TensorPrimitives.Subtract(a, b, a));

    public static Operation Multiply { get; } = new(2, (a, b) => TensorPrimitives.Multiply(a, b, a));

    public static Operation Divide { get; } = new(2, (a, b) => TensorPrimitives.Divide(a, b, a));

    public static Operation Negate { get; } = new(1, (a, _) => TensorPrimitives.Negate(a, a));

    public static Operation Power { get; } = Each((x, y) => y == 2 ? x * x : Math.Pow(x, y));

    /// <summary>The vector forms are used where they are as accurate as the scalar ones.</summary>
    public static IReadOnlyDictionary<string, Operation> Functions { get; } =
        new SortedDictionary<string, Operation>(StringComparer.OrdinalIgnoreCase)
        {
            ["abs"] = new(1, (a, _) => TensorPrimitives.Abs(a, a)),
            ["sqrt"] = new(1, (a, _) => TensorPrimitives.Sqrt(a, a)),
            ["exp"] = new(1, (a, _) => TensorPrimitives.Exp(a, a)),
            ["floor"] = new(1, (a, _) => TensorPrimitives.Floor(a, a)),
            ["ceil"] = new(1, (a, _) => TensorPrimitives.Ceiling(a, a)),
            ["min"] = new(2, (a, b) => TensorPrimitives.Min(a, b, a)),
            ["max"] = new(2, (a, b) => TensorPrimitives.Max(a, b, a)),
            ["sign"] = Each(x => x > 0 ? 1 : x < 0 ? -1 : x),
            ["sin"] = Each(Math.Sin),
            ["cos"] = Each(Math.Cos),
            ["tan"] = Each(Math.Tan),
            ["asin"] = Each(Math.Asin),
            ["acos"] = Each(Math.Acos),
            ["atan"] = Each(Math.Atan),
            ["sinh"] = Each(Math.Sinh),
            ["cosh"] = Each(Math.Cosh),
            ["tanh"] = Each(Math.Tanh),
            ["asinh"] = Each(Math.Asinh),
            ["acosh"] = Each(Math.Acosh),
            ["atanh"] = Each(Math.Atanh),
            ["log"] = Each(x => Math.Log(x)),
            ["ln"] = Each(x => Math.Log(x)),
            ["log2"] = Each(Math.Log2),
            ["log10"] = Each(Math.Log10),
            ["cbrt"] = Each(Math.Cbrt),
            ["atan2"] = Each(Math.Atan2),
            ["hypot"] = Each(double.Hypot),
            ["pow"] = Power,
        };

    private static Operation Each(Func<double, double> function) => new(1, (a, _) =>
    {
        foreach (ref double value in a)
        {
            value = function(value);
        }
    });

    private static Operation Each(Func<double, double, double> function) => new(2, (a, b) =>
    {
        for (int i = 0; i < a.Length; i++)
        {
            a[i] = function(a[i], b[i]);
        }
    });
}
