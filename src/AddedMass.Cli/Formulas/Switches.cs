namespace AddedMass.Cli;

/// <summary>
/// Finds where a formula switches from one smooth branch to another, from the expression and not from samples. Interval
/// arithmetic shows that a box holds no switch, so a band of any width is seen. Thin <see cref="Layers"/> count as switches too.
/// </summary>
internal sealed class Switches
{
    /// <summary>A root that cannot be confined to this width is not placed.</summary>
    private const double Placed = 1e-13;

    private readonly HashSet<double> _heights = [], _layers = [];

    /// <summary>The operations on intervals that are left to spend: a fraction of a second.</summary>
    private int _budget = 2_000_000;

    private bool _unplaced;

    /// <summary>The formula as a load that declares its breaks.</summary>
    public static ILoad Declare(Expression expression)
    {
        var formula = new Formula(expression);
        var switches = new Switches();
        switches.Visit(expression, switched: false);
        double[] heights =
            [.. switches._heights, .. switches._layers.Where(layer => !switches._heights.Any(height => Math.Abs(height - layer) < Placed))];
        bool many = heights.Length > PiecewiseLoad.MaxBreaks;
        return new PiecewiseLoad(formula, many ? [] : heights, switches._unplaced || many) { Operations = formula.Operations };
    }

    /// <summary>Whether a polynomial is the same on every meridian. One that is not differs between these, but for a miracle.</summary>
    private static bool IsRound(Expression expression)
    {
        Polynomial? polynomial = PolynomialForm.TryOf(expression);
        double[] angles = [0.3, 1.4, 2.9, 4.1], values = [double.NaN, 0, 0, 0];
        polynomial?.Evaluate(
            [.. angles.Select(angle => 0.8 * Math.Cos(angle))], [.. angles.Select(angle => 0.8 * Math.Sin(angle))],
                [-0.6, -0.6, -0.6, -0.6], values);
        return values.Max() - values.Min() <= 1e-15 * values.Max(Math.Abs);
    }

    /// <summary>
    /// Places the switches of an expression. If it is switched on, also says whether it depends on the latitude alone.
    /// The length of a formula bounds the recursion.
    /// </summary>
    private bool Visit(Expression expression, bool switched)
    {
        if (expression is not Application(Operation operation, Expression[] arguments) application)
        {
            return expression is not Coordinate { Axis: < 2 };
        }

        bool round = true;
        foreach (Expression argument in arguments)
        {
            round &= Visit(argument, switched || operation.Branch is not null);
        }

        round = round
            || (operation == Operation.Hypot && arguments is [Coordinate { Axis: int a }, Coordinate { Axis: int b }] && a + b == 1)
            || (switched && (operation == Operation.Add || operation == Operation.Subtract)
                && (_budget -= 20_000) > 1_000_000 && IsRound(expression));
        if (operation.Branch is not null)
        {
            _unplaced |= !(round ? FindRoots(application) : KeepsOneBranch(application));
        }

        else if (round && !_unplaced && operation.CanMakeLayers(arguments))
        {
            List<double>? layers = Layers.Find(z => _budget < 0 ? null : Range(application, Point(z, 0)));
            _layers.UnionWith(layers ?? []);
            _unplaced = layers is null;
        }

        return round;
    }

    /// <summary>Walks one meridian from the bottom up, and records each change of branch.</summary>
    private bool FindRoots(Application node)
    {
        var pending = new Stack<Interval>([new(-1, 0)]);
        (double branch, double end) = (double.NaN, -1);
        while (pending.TryPop(out Interval z))
        {
            if (_budget < 0 || z.Low - end > Placed)
            {
                return false;
            }

            if (Branch(node, z, 0) is { } found)
            {
                if (Math.Abs(found - branch) > 0)
                {
                    _heights.Add((end + z.Low) / 2);
                }

                (branch, end) = (found, z.High);
            }
            else if (z.High - z.Low > 1e-17 && z.Middle > z.Low && z.Middle < z.High)
            {
                pending.Push(z with { Low = z.Middle });
                pending.Push(z with { High = z.Middle });
            }
        }

        return true;
    }

    /// <summary>Whether a switch that depends on the longitude is never thrown on the wetted half.</summary>
    private bool KeepsOneBranch(Application node)
    {
        var pending = new Queue<(Interval Z, Interval Longitude)>([(new(-1, 0), new(0, 2 * Math.PI))]);
        double branch = double.NaN;
        for (int boxes = 0; pending.TryDequeue(out (Interval Z, Interval Longitude) box); boxes++)
        {
            (Interval z, Interval longitude) = box;
            double? found = Branch(node, z, longitude);
            if (_budget < 0 || boxes > 5000 || Math.Abs((found ?? branch) - branch) > 0)
            {
                return false;
            }

            branch = found is { } known && !double.IsNaN(known) ? known : branch;
            foreach (Interval half in found is null ? [z with { Low = z.Middle }, z with { High = z.Middle }] : (Interval[])[])
            {
                pending.Enqueue((half, longitude with { Low = longitude.Middle }));
                pending.Enqueue((half, longitude with { High = longitude.Middle }));
            }
        }

        return true;
    }

    private static Interval[] Point(Interval z, Interval longitude)
    {
        Interval sine = z.Map(height => Math.Sqrt((1 - height) * (1 + height)));
        return [sine * longitude.Wave(Math.Cos, 0), sine * longitude.Wave(Math.Sin, Math.PI / 2), z];
    }

    private double? Branch(Application node, Interval z, Interval longitude)
    {
        Interval[] point = Point(z, longitude);
        return node.Operation.Branch!(Array.ConvertAll(node.Arguments, argument => Range(argument, point)));
    }

    private Interval Range(Expression expression, Interval[] point)
    {
        _budget--;
        return expression is Application application
            ? application.Operation.Range(Array.ConvertAll(application.Arguments, argument => Range(argument, point)))
            : expression is Coordinate coordinate ? point[coordinate.Axis]
            : ((Constant)expression).Value;
    }
}
