using System.Numerics.Tensors;

namespace AddedMass.Cli;

/// <summary>Applies an operation in place to a span of first arguments.</summary>
internal delegate void Evaluation(Span<double> first, ReadOnlySpan<double> second, ReadOnlySpan<double> third);

/// <summary>An operator or a function.</summary>
/// <param name="Arity">The number of arguments.</param>
/// <param name="Apply">Its values.</param>
/// <param name="Range">Its range, from those of the arguments.</param>
/// <param name="Branch">
/// For one that switches between smooth branches: a number for the branch that it takes over these ranges, or null if it may
/// take several.
/// </param>
internal sealed record Operation(int Arity, Evaluation Apply, Func<Interval[], Interval> Range, Func<Interval[], double?>? Branch = null)
{
    private const double Infinity = double.PositiveInfinity;

    public static Operation Add { get; } = new(2, (a, b, _) => TensorPrimitives.Add(a, b, a), r => r[0] + r[1]);

    public static Operation Subtract { get; } = new(2, (a, b, _) => TensorPrimitives.Subtract(a, b, a), r => r[0] - r[1]);

    public static Operation Multiply { get; } = new(2, (a, b, _) => TensorPrimitives.Multiply(a, b, a), r => r[0] * r[1]);

    public static Operation Divide { get; } = new(2, (a, b, _) => TensorPrimitives.Divide(a, b, a), r => r[0] / r[1]);

    public static Operation Negate { get; } = new(1, (a, _, _) => TensorPrimitives.Negate(a, a), r => -r[0]);

    public static Operation Power { get; } = Each((x, y) => y == 2 ? x * x : Math.Pow(x, y), r => Interval.Power(r[0], r[1]));

    public static Operation Hypot { get; } = Each(double.Hypot, r => Interval.Corners(r[0].Abs, r[1].Abs, double.Hypot));

    /// <summary>A symbol comes before any that starts it.</summary>
    public static (string Symbol, Operation Operation)[] Comparisons { get; } =
    [
        ("<=", Comparison((x, y) => x <= y)), (">=", Comparison((x, y) => x >= y)), ("<", Comparison((x, y) => x < y)),
        (">", Comparison((x, y) => x > y)), ("==", Equality(1)), ("!=", Equality(0)),
    ];

    /// <summary>The vector forms are used where they are as accurate as the scalar ones.</summary>
    public static IReadOnlyDictionary<string, Operation> Functions { get; } =
        new SortedDictionary<string, Operation>(StringComparer.OrdinalIgnoreCase)
        {
            ["abs"] = new(1, (a, _, _) => TensorPrimitives.Abs(a, a), r => r[0].Abs, Side),
            ["sqrt"] = Monotonic(Math.Sqrt, 0) with { Apply = (a, _, _) => TensorPrimitives.Sqrt(a, a) },
            ["exp"] = Monotonic(Math.Exp) with { Apply = (a, _, _) => TensorPrimitives.Exp(a, a) },
            ["floor"] = new(1, (a, _, _) => TensorPrimitives.Floor(a, a), r => r[0].Map(Math.Floor), Stair),
            ["ceil"] = new(1, (a, _, _) => TensorPrimitives.Ceiling(a, a), r => r[0].Map(Math.Ceiling), Stair),
            ["min"] = new(2, (a, b, _) => TensorPrimitives.Min(a, b, a), r => Interval.Corners(r[0], r[1], Math.Min), Side),
            ["max"] = new(2, (a, b, _) => TensorPrimitives.Max(a, b, a), r => Interval.Corners(r[0], r[1], Math.Max), Side),
            ["sign"] = Monotonic(x => x > 0 ? 1 : x < 0 ? -1 : x) with { Branch = Side },
            ["if"] = new(3, Select, r => r[0] == 0 ? r[2] : r[0].Abs.Low > 0 ? r[1] : r[1].Union(r[2])),
            ["sin"] = Monotonic(Math.Sin) with { Range = r => r[0].Wave(Math.Sin, Math.PI / 2) },
            ["cos"] = Monotonic(Math.Cos) with { Range = r => r[0].Wave(Math.Cos, 0) },
            ["tan"] = Monotonic(Math.Tan) with { Range = r => r[0].Holds(Math.PI / 2, Math.PI) ? Interval.All : r[0].Map(Math.Tan) },
            ["asin"] = Monotonic(Math.Asin, -1, 1),
            ["acos"] = Monotonic(Math.Acos, -1, 1),
            ["atan"] = Monotonic(Math.Atan),
            ["sinh"] = Monotonic(Math.Sinh),
            ["cosh"] = Monotonic(Math.Cosh) with { Range = r => r[0].Abs.Map(Math.Cosh) },
            ["tanh"] = Monotonic(Math.Tanh),
            ["asinh"] = Monotonic(Math.Asinh),
            ["acosh"] = Monotonic(Math.Acosh, 1),
            ["atanh"] = Monotonic(Math.Atanh, -1, 1),
            ["log"] = Monotonic(x => Math.Log(x), 0),
            ["ln"] = Monotonic(x => Math.Log(x), 0),
            ["log2"] = Monotonic(Math.Log2, 0),
            ["log10"] = Monotonic(Math.Log10, 0),
            ["cbrt"] = Monotonic(Math.Cbrt),
            ["atan2"] = Each(Math.Atan2, r => Interval.Atan2(r[0], r[1])),
            ["hypot"] = Hypot,
            ["pow"] = Power,
        };

    /// <summary>Whether a smooth result can have finer detail than the arguments have. A wave has it everywhere, where sampling sees it.</summary>
    public bool CanMakeLayers(Expression[] arguments) => this == Divide ? arguments[1] is not Constant
        : !((Operation[])[Add, Subtract, Multiply, Negate, Functions["if"], Functions["sin"], Functions["cos"]]).Contains(this)
            && !Comparisons.Any(comparison => comparison.Operation == this);

    /// <summary>The sign of the argument, or of the first minus the second.</summary>
    private static double? Side(Interval[] r) => (r.Length == 1 ? r[0] : r[0] - r[1]) switch
    {
        { IsEmpty: true } => double.NaN,
        { Low: >= 0 } => 1,
        { High: <= 0 } => -1,
        _ => null,
    };

    private static double? Stair(Interval[] r) => r[0].High > Math.Floor(r[0].Low) + 1 ? null : Math.Floor(r[0].Low);

    /// <summary>The branch that is not taken may be NaN.</summary>
    private static void Select(Span<double> condition, ReadOnlySpan<double> then, ReadOnlySpan<double> otherwise)
    {
        for (int i = 0; i < condition.Length; i++)
        {
            condition[i] = double.IsNaN(condition[i]) ? double.NaN : condition[i] != 0 ? then[i] : otherwise[i];
        }
    }

    private static double Truth(double x, double y, bool holds) => double.IsNaN(x) || double.IsNaN(y) ? double.NaN : holds ? 1 : 0;

    private static Operation Comparison(Func<double, double, bool> holds)
    {
        double Value(double x, double y) => Truth(x, y, holds(x, y));
        return Each(Value, r => Interval.Corners(r[0], r[1], Value)) with { Branch = Side };
    }

    /// <summary>Smooth values are equal everywhere or at isolated points, so this has no switch of its own.</summary>
    private static Operation Equality(double whenEqual) => Each(
        (x, y) => Truth(x, y, x == y == (whenEqual == 1)),
        r => (r[0] - r[1]).Abs switch { { High: 0 } => whenEqual, { Low: > 0 } => 1 - whenEqual, _ => new Interval(0, 1) });

    private static Operation Monotonic(Func<double, double> function, double least = -Infinity, double most = Infinity) => new(
        1,
        (a, _, _) =>
        {
            foreach (ref double value in a)
            {
                value = function(value);
            }
        },
        r => r[0].Within(least, most).Map(function));

    private static Operation Each(Func<double, double, double> function, Func<Interval[], Interval> range) => new(
        2,
        (a, b, _) =>
        {
            for (int i = 0; i < a.Length; i++)
            {
                a[i] = function(a[i], b[i]);
            }
        },
        range);
}
