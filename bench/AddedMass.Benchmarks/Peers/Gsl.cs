using System.Runtime.InteropServices;

namespace AddedMass.Benchmarks;

/// <summary>The GNU Scientific Library.</summary>
internal static unsafe class Gsl
{
    private static readonly nint Function = Find("gsl_sf_legendre_sphPlm_array"), AllOrders = Find("gsl_sf_legendre_array");

    public static string? Missing => Function != 0 ? null : "GSL is not installed. On Debian or Ubuntu: sudo apt-get install libgsl-dev";

    public static void SphericalLegendre(int maxDegree, int order, double cosine, Span<double> values)
    {
        fixed (double* start = values)
        {
            Check(((delegate* unmanaged<int, int, double, double*, int>)Function)(maxDegree, order, cosine, start));
        }
    }

    /// <summary>The values need room for 2N + 2 more, which GSL uses for its own tables.</summary>
    public static void SchmidtArray(int maxDegree, double cosine, Span<double> values)
    {
        fixed (double* start = values)
        {
            Check(((delegate* unmanaged<int, nuint, double, double*, int>)AllOrders)(0, (nuint)maxDegree, cosine, start));
        }
    }

    private static void Check(int status)
    {
        if (status != 0)
        {
            throw new InvalidOperationException($"GSL returned status {status}.");
        }
    }

    private static nint Find(string name) =>
        NativeLibrary.TryLoad("libgsl.so", out nint library) && NativeLibrary.TryGetExport(library, name, out nint function) ? function : 0;
}
