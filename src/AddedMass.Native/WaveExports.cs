namespace AddedMass.Native;

/// <summary>Forces at any frequency and depth.</summary>
internal static unsafe class WaveExports
{
    [UnmanagedCallersOnly(EntryPoint = "addedmass_waves")]
    public static int Solve(double* ka, nuint count, double depth, Response* responses, nuint responseCount, Options* options) => Guard(() =>
    {
        Span<Response> rows = Array(responses, responseCount, Array(ka, count).Length);
        foreach ((int i, (double k, WaveCoefficients a, WaveCoefficients b)) in Waves.SolveAtDepth(Array(ka, count), depth, Options.Read(options)).Index())
        {
            rows[i] = new(
                k, a.AddedMass, a.Damping, b.AddedMass, b.Damping, Math.Max(a.ErrorEstimate, b.ErrorEstimate),
                Polar.Of(a.ExcitingForce), Polar.Of(b.ExcitingForce), Waves.Wavenumber(k, depth));
        }
    });

    internal readonly record struct Polar(double Modulus, double Degrees)
    {
        public static Polar Of(System.Numerics.Complex value) => new(value.Magnitude, double.RadiansToDegrees(value.Phase));
    }

    internal readonly record struct Response(
        double Ka, double A11, double B11, double A33, double B33, double Error, Polar X1, Polar X3, double Wavenumber);
}
