using System.Runtime.InteropServices;

namespace AddedMass.Benchmarks;

/// <summary>The GNU Scientific Library.</summary>
internal static unsafe class Gsl
{
    private static readonly nint Function = Find();

    public static string? Missing => Function != 0 ? null : "GSL is not installed. On Debian or Ubuntu: sudo apt-get install libgsl-dev";

    public static void SphericalLegendre(int maxDegree, int order, double cosine, Span<double> values)
    {
        fixed (double* start = values)
        {
            int status = ((delegate* unmanaged<int, int, double, double*, int>)Function)(maxDegree, order, cosine, start);
            if (status != 0)
            {
                throw new InvalidOperationException($"GSL returned status {status}.");
            }
        }
    }

    private static nint Find() =>
        NativeLibrary.TryLoad("libgsl.so", out nint library)
            && NativeLibrary.TryGetExport(library, "gsl_sf_legendre_sphPlm_array", out nint function)
            ? function
            : 0;
}
