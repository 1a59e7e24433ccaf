namespace AddedMass.Native;

/// <summary>Added masses, convergence studies and coefficients at the two limits.</summary>
internal static unsafe class LimitExports
{
    [UnmanagedCallersOnly(EntryPoint = "addedmass_added_mass")]
    public static int AddedMass(Load* load, FrequencyLimit limit, Series* series, Result* result, Options* options) =>
        Guard(() => Solve([Load.Read(load)], default, limit, series, Array(result, 1), Options.Read(options)));

    [UnmanagedCallersOnly(EntryPoint = "addedmass_matrix")]
    public static int Matrix(
        Load* loads, nuint count, double* center, nuint centerCount, FrequencyLimit limit, Series* series,
        Result* results, nuint resultCount, Options* options) => Guard(() => Solve(
            Load.Read(loads, count), Load.Center(center, centerCount, count), limit, series,
            Array(results, resultCount, count == 0 ? 36 : (long)(count * count)), Options.Read(options)));

    [UnmanagedCallersOnly(EntryPoint = "addedmass_convergence")]
    public static int Convergence(
        Load* load, FrequencyLimit limit, int degree, int method, Step* steps, nuint room, nuint* count, Options* options) => Guard(() =>
    {
        One(count) = 0;
        Span<Step> rows = Array(steps, room);
        IReadOnlyList<ConvergenceStep> study =
            Hemisphere.Convergence(Load.Read(load), limit, degree, Series.MethodOf(method), Options.Read(options));
        Require.Room(rows, study.Count, nameof(steps));
        foreach (ConvergenceStep step in study)
        {
            rows[(int)(*count)++] = new(step.PartialSum, step.Error, step.Order ?? double.NaN, step.Extrapolated, step.Degree);
        }

        Load.WarnOf(LoadProfile.Classify(Load.Read(load), Options.Read(options)), "its sums carry an error from the grid");
        if (study.FirstOrDefault(step => step.IsLostInRounding) is { IsLostInRounding: true } lost)
        {
            Warn(Invariant($"from degree {lost.Degree} the terms sink into rounding, so they have no order."));
        }
    });

    [UnmanagedCallersOnly(EntryPoint = "addedmass_expansion_create")]
    public static int Expand(Load* load, FrequencyLimit limit, int degree, int maxOrder, int method, nint* expansion, Options* options) =>
        Guard(() => Handles.Create(expansion, () =>
        {
            var series = new PotentialSeries(Load.Read(load), limit, degree, Series.MethodOf(method), maxOrder, Options.Read(options));
            Load.WarnOf(series.Kind, "its coefficients carry an error from the grid");
            if (series.RoundingDegree is { } lost)
            {
                Warn(Invariant(
                    $"from degree {lost} the coefficients sink into rounding or the grid's error: they are below 1000 times their estimates."));
            }

            return series;
        }));

    [UnmanagedCallersOnly(EntryPoint = "addedmass_expansion_window")]
    public static int Window(
        nint expansion, int order, int first, Normalization normalization, double* a, double* b, double* errors, nuint count,
        Options* options) => Guard(() =>
    {
        PotentialSeries series = Handles.Get<PotentialSeries>(expansion);
        series.Fill(order, first, Array(a, count), Array(b, count), normalization, Options.Read(options));
        Require.Apart(Array(a, count), Array(errors, count), nameof(a), nameof(errors));
        Require.Apart(Array(b, count), Array(errors, count), nameof(b), nameof(errors));
        series.FillErrorEstimates(order, first, Array(errors, count), normalization);
        if (normalization == Normalization.None && order > 0)
        {
            double[] normal = new double[2 * count], given = [.. Array(a, count), .. Array(b, count)];
            series.Fill(order, first, normal.AsSpan(0, (int)count), normal.AsSpan((int)count), options: Options.Read(options));
            Warn(!normal.Zip(given).Any(pair => double.IsNormal(pair.First) && !double.IsNormal(pair.Second)) ? null
                : "some unnormalised coefficients are below the range of a double and lose their digits.");
        }
    });

    private static void Solve(
        ILoad[] loads, (double, double, double) center, FrequencyLimit limit, Series* series, Span<Result> results, ExecutionOptions options)
    {
        AddedMassResult[,] matrix = loads.Length == 0
            ? Hemisphere.RigidBodyMatrix(limit, center, Series.Read(series), options)
            : Hemisphere.Matrix(loads, limit, Series.Read(series), options);
        AddedMassResult[] entries = [.. matrix.Cast<AddedMassResult>()];
        entries.Select(Result.Of).ToArray().CopyTo(results);
        foreach (ILoad load in loads.Where((_, i) => matrix[i, i].Value == 0))
        {
            Load.WarnOf(LoadProfile.Classify(load, options), ifRough: null);
        }

        if (entries.Where(entry => !entry.ToleranceMet).ToArray() is [_, ..] missed)
        {
            Warn(Invariant($"the tolerance is not met: the error estimate reaches {missed.Max(entry => entry.ErrorEstimate):0.0e0}."));
        }
    }

    internal readonly record struct Step(double PartialSum, double Error, double Order, double Extrapolated, int Degree);
}

internal readonly record struct Result(double Value, double ErrorEstimate, double PartialSum, int Degree, int ToleranceMet)
{
    public static Result Of(AddedMassResult result) =>
        new(result.Value, result.ErrorEstimate, result.PartialSum, result.Degree, result.ToleranceMet ? 1 : 0);
}
