namespace AddedMass.Native;

/// <summary>Gauss–Legendre rules and Legendre functions.</summary>
internal static unsafe class LegendreExports
{
    private const int AtCosines = 1, CondonShortley = 2, AllDegrees = 4;

    private delegate void Computation(
        int degree, int order, ReadOnlySpan<double> points, Span<double> values, Span<double> derivatives,
        Normalization normalization, bool condonShortley, ExecutionOptions options);

    [UnmanagedCallersOnly(EntryPoint = "addedmass_gauss")]
    public static int Gauss(double* nodes, double* weights, nuint count, Options* options) =>
        Guard(() => GaussLegendre.Compute(Array(nodes, count), Array(weights, count), options: Options.Read(options)));

    [UnmanagedCallersOnly(EntryPoint = "addedmass_legendre")]
    public static int Legendre(
        int degree, int order, Normalization normalization, int flags, double* points, nuint pointCount,
        double* values, double* derivatives, nuint count, Options* options) => Guard(() =>
    {
        Require.InRange(order, -Require.InRange(degree, 0, AssociatedLegendre.MaxDegree), degree);
        Computation compute = (Require.InRange(flags, 0, 7) & ~CondonShortley) switch
        {
            AllDegrees | AtCosines => AssociatedLegendre.TableAtCosines,
            AllDegrees => AssociatedLegendre.Table,
            AtCosines => AssociatedLegendre.EvaluateAtCosines,
            _ => AssociatedLegendre.Evaluate,
        };
        long rows = (flags & AllDegrees) == 0 ? 1 : degree - Math.Abs(order) + 1;
        compute(
            degree, order, Array(points, pointCount), Array(values, count, rows * (long)pointCount),
            derivatives is null ? [] : Array(derivatives, count), normalization, (flags & CondonShortley) != 0, Options.Read(options));
    });
}
