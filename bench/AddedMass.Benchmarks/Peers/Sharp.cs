using System.Runtime.InteropServices;

namespace AddedMass.Benchmarks;

/// <summary>A libsharp geometry and layout. Its coefficients are complex and orthonormal, with the Condon–Shortley phase.</summary>
internal sealed unsafe partial class Sharp : IDisposable
{
    private const string Library = "libsharp.so.0";
    private const int DoublePrecision = 1 << 4;

    private readonly nint _geometry;
    private readonly nint _layout;
    private readonly int _threads;

    /// <summary>Takes the rings as given, because libsharp's own Gauss grid needs O(N²) time to plan.</summary>
    public Sharp(int maxDegree, int maxOrder, ReadOnlySpan<double> colatitudes, ReadOnlySpan<double> weights, int longitudes, int threads)
    {
        int rings = colatitudes.Length;
        _threads = threads;
        MakeGeometry(
            rings,
            [.. Enumerable.Repeat(longitudes, rings)],
            [.. Enumerable.Range(0, rings).Select(ring => (nint)ring * longitudes)],
            [.. Enumerable.Repeat(1, rings)],
            new double[rings],
            colatitudes,
            [.. weights.ToArray().Select(weight => weight * 2 * Math.PI / longitudes)],
            out _geometry);
        MakeTriangularLayout(maxDegree, maxOrder, 1, out _layout);
    }

    public static string? Missing => NativeLibrary.TryLoad(Library, out _)
        ? null
        : "libsharp is not installed. On Debian or Ubuntu: sudo apt-get install libsharp-dev libgsl-dev";

    public void Analyze(double[] samples, double[] coefficients) => Run(0, coefficients, samples);

    public void Synthesize(double[] coefficients, double[] samples) => Run(1, coefficients, samples);

    public void Dispose()
    {
        DestroyGeometry(_geometry);
        DestroyLayout(_layout);
    }

    [LibraryImport(Library, EntryPoint = "sharp_make_geom_info")]
    private static partial void MakeGeometry(
        int rings, int[] longitudes, nint[] offsets, int[] strides, double[] firstLongitudes, ReadOnlySpan<double> colatitudes,
        double[] weights, out nint geometry);

    [LibraryImport(Library, EntryPoint = "sharp_make_triangular_alm_info")]
    private static partial void MakeTriangularLayout(int maxDegree, int maxOrder, int stride, out nint layout);

    [LibraryImport(Library, EntryPoint = "sharp_execute")]
    private static partial void Execute(
        int job, int spin, double** coefficients, double** samples, nint geometry, nint layout, int flags, nint time, nint operations);

    [LibraryImport(Library, EntryPoint = "sharp_destroy_geom_info")]
    private static partial void DestroyGeometry(nint geometry);

    [LibraryImport(Library, EntryPoint = "sharp_destroy_alm_info")]
    private static partial void DestroyLayout(nint layout);

    [LibraryImport("libgomp.so.1", EntryPoint = "omp_set_num_threads")]
    private static partial void SetThreads(int threads);

    private void Run(int job, double[] coefficients, double[] samples)
    {
        SetThreads(_threads);
        fixed (double* first = coefficients, second = samples)
        {
            double* alm = first, map = second;
            Execute(job, 0, &alm, &map, _geometry, _layout, DoublePrecision, 0, 0);
        }
    }
}
