namespace AddedMass.Native;

/// <summary>Forces and motions at any frequency and depth, and in time.</summary>
internal static unsafe class WaveExports
{
    [UnmanagedCallersOnly(EntryPoint = "addedmass_waves")]
    public static int Solve(double* ka, nuint count, double depth, Response* responses, nuint responseCount, Options* options) => Guard(() =>
    {
        Span<Response> rows = Array(responses, responseCount, Array(ka, count).Length);
        foreach ((int i, (double k, WaveCoefficients a, WaveCoefficients b)) in Waves.SolveAtDepth(Array(ka, count), depth, Options.Read(options))
            .Index())
        {
            rows[i] = new(
                k, a.AddedMass, a.Damping, b.AddedMass, b.Damping, Math.Max(a.ErrorEstimate, b.ErrorEstimate),
                Polar.Of(a.ExcitingForce), Polar.Of(b.ExcitingForce), Waves.Wavenumber(k, depth));
        }
    });

    [UnmanagedCallersOnly(EntryPoint = "addedmass_wave_matrix")]
    public static int Matrix(
        Load* loads, nuint loadCount, double* center, nuint centerCount, double* ka, nuint count, double depth, double heading,
        WaveCoefficients* entries, nuint entryCount, Options* options) => Guard(() =>
    {
        (ILoad[] given, var point, ExecutionOptions how) =
            (Load.Read(loads, loadCount), Load.Center(center, centerCount, loadCount), Options.Read(options));
        (Sea[] seas, int size) = (Seas(ka, count, depth), given.Length == 0 ? 6 : given.Length);
        Span<WaveCoefficients> rows = Array(entries, entryCount, (long)seas.Length * size * size);
        WaveMatrix[] matrices = given.Length == 0 ? [.. seas.Select(sea => sea.RigidBodyMatrix(point, heading, how))]
            : Sea.Matrices(seas, given, heading, how);
        double worst = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] = matrices[i / size / size][i / size % size, i % size];
            worst = Math.Max(worst, rows[i].ErrorEstimate);
        }

        foreach (ILoad load in given.Where((_, i) => matrices.Length > 0 && matrices[0][i, i].AddedMass == 0))
        {
            Load.WarnOf(LoadProfile.Classify(load, how), ifRough: null);
        }

        Warn(matrices.All(matrix => matrix.Meets()) ? null : Invariant($"the tolerance is not met: the error estimate reaches {worst:0.0e0}."));
    });

    [UnmanagedCallersOnly(EntryPoint = "addedmass_motion")]
    public static int Move(
        double* ka, nuint count, double depth, double height, double gyration, Motion* motions, nuint motionCount, Options* options) => Guard(() =>
    {
        Span<Motion> rows = Array(motions, motionCount, Array(ka, count).Length);
        foreach ((int i, Sea sea) in Seas(ka, count, depth).Index())
        {
            FloatingResponse at = sea.Motion(height, gyration, Options.Read(options));
            rows[i] = new(Polar.Of(at.Surge), Polar.Of(at.Heave), Polar.Of(at.Pitch), at.DriftFixed, at.DriftFloating);
        }
    });

    [UnmanagedCallersOnly(EntryPoint = "addedmass_transient")]
    public static int InTime(double* times, nuint count, double depth, Instant* instants, nuint instantCount, Options* options) => Guard(() =>
    {
        Span<Instant> rows = Array(instants, instantCount, Array(times, count).Length);
        Require.AllInRange(Array(times, count), 0, Transient.MaxTime, name: "time");
        ExecutionOptions how = Options.Read(options);
        var transient = new Transient(depth, how);
        for (int i = 0; i < rows.Length; i++)
        {
            how.CancellationToken.ThrowIfCancellationRequested();
            rows[i] = new(times[i], transient.Evaluate(times[i]));
        }
    });

    private static Sea[] Seas(double* ka, nuint count, double depth) => [.. Array(ka, count).ToArray().Select(value => new Sea(value, depth))];

    internal readonly record struct Motion(Polar Surge, Polar Heave, Polar Pitch, double DriftFixed, double DriftFloating);

    internal readonly record struct Instant(double Time, TransientResponse Response);

    internal readonly record struct Polar(double Modulus, double Degrees)
    {
        public static Polar Of(System.Numerics.Complex value) => new(value.Magnitude, double.RadiansToDegrees(value.Phase));
    }

    internal readonly record struct Response(
        double Ka, double A11, double B11, double A33, double B33, double Error, Polar X1, Polar X3, double Wavenumber);
}
