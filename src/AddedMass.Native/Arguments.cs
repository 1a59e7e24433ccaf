namespace AddedMass.Native;

// The structures that callers fill, field for field as in addedmass.h.

internal readonly unsafe record struct Options(int Threads, nint Token)
{
    public static ExecutionOptions Read(Options* options) => options is null ? default : new()
    {
        Threads = options->Threads,
        CancellationToken = options->Token == 0 ? default : Handles.Get<CancellationTokenSource>(options->Token, "token").Token,
    };
}

internal readonly unsafe record struct Series(int Degree, int Method, double Tolerance)
{
    public static SeriesOptions Read(Series* series) => series is null ? default : new()
    {
        Degree = series->Degree == -1 ? null : series->Degree,
        Method = MethodOf(series->Method),
        Tolerance = series->Tolerance == 0 ? null : series->Tolerance,
    };

    public static SeriesMethod MethodOf(int method) => Require.InRange(method, 0, 2) == 0 ? SeriesMethod.Auto : (SeriesMethod)(method - 1);
}

internal readonly record struct Term(double Coefficient, int X, int Y, int Z);

internal readonly unsafe record struct Load(
    int Motion, nint Function, nint Data, nint Breaks, nuint BreakCount, int HasOtherBreaks, nint Terms, nuint TermCount)
{
    public static ILoad Read(Load* load) => One(load).ToLoad();

    public static ILoad[] Read(Load* loads, nuint count) => [.. Array(loads, count).ToArray().Select(load => load.ToLoad())];

    /// <summary>The centre of rotation, which only the rigid body has.</summary>
    public static (double, double, double) Center(double* center, nuint count, nuint loads) =>
        Array(center, count, count == 0 || loads > 0 ? 0 : 3) is [double x, double y, double z] ? (x, y, z) : default;

    public static void WarnOf(LoadKind kind, string? ifRough) => Warn(kind switch
    {
        LoadKind.Zero => "the load is 0 at every sample; if it is not 0 everywhere, it is too narrow to be seen.",
        LoadKind.Rough when ifRough is not null => $"the load is not smooth, so {ifRough}.",
        _ => null,
    });

    private ILoad ToLoad() => (Motion, Function, TermCount) switch
    {
        (not 0, 0, 0) => Require.InRange(Motion, 1, 3, "mode") switch { 1 => Mode.Surge, 2 => Mode.Sway, _ => Mode.Heave },
        (0, not 0, 0) => new PiecewiseLoad(
            new Callback(Function, Data), Array((double*)Breaks, BreakCount, name: "breaks"), HasOtherBreaks != 0),
        (0, 0, > 0) => Array((Term*)Terms, TermCount, name: "terms").ToArray().Aggregate(
            (Polynomial)0,
            (sum, term) => sum + (term.Coefficient * Polynomial.X.Pow(term.X) * Polynomial.Y.Pow(term.Y) * Polynomial.Z.Pow(term.Z))),
        _ => throw new ArgumentException("A load must have exactly one of a mode, a function and terms."),
    };

    internal sealed class FailedException(int status) : Exception(Invariant($"The load's function returned {status}."));

    private sealed class Callback(nint function, nint data) : ILoad
    {
        public void Evaluate(ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z, Span<double> values)
        {
            // A value that the function leaves out is then refused.
            values.Fill(double.NaN);
            fixed (double* px = x, py = y, pz = z, results = values)
            {
                var call = (delegate* unmanaged<nint, nuint, double*, double*, double*, double*, int>)function;
                if (call(data, (nuint)x.Length, px, py, pz, results) is not 0 and int status)
                {
                    throw new FailedException(status);
                }
            }
        }
    }
}
