using System.Runtime.InteropServices;

namespace AddedMass.Benchmarks;

/// <summary>
/// A self-tuned SHTns 3.5 transform on a Gauss grid, in its fastest layout: colatitude contiguous, with padding. Its
/// coefficients are a_nm − i b_nm of our 4π-normalised functions.
/// </summary>
internal sealed unsafe class Shtns : IDisposable
{
    public const string Variable = "ADDEDMASS_SHTNS";

    private const int FourPi = 1, NoPhase = 256 * 4, RealNorm = 256 * 8, ThetaContiguous = 256, ScalarOnly = 256 * 16, AllowPadding = 256 * 256;
    private const double PolarThreshold = 1e-14;

    private readonly nint _library = NativeLibrary.Load(Environment.GetEnvironmentVariable(Variable)!);
    private readonly nint _config, _analyze, _synthesize;
    private readonly int _rings, _longitudes, _paddedRings, _count;
    private readonly double* _samples, _coefficients;

    public Shtns(int degree, int longitudes, int threads)
    {
        int used = ((delegate* unmanaged<int, int>)Export("shtns_use_threads"))(threads);
        if (used != threads)
        {
            throw new InvalidOperationException($"This build of SHTns uses {used} thread, not {threads}; it needs OpenMP.");
        }

        (_rings, _longitudes, _count) = (degree + 1, longitudes, (degree + 1) * (degree + 2));
        (_analyze, _synthesize) = (Export("spat_to_SH"), Export("SH_to_spat"));
        _config = ((delegate* unmanaged<int, int, int, int, nint>)Export("shtns_create"))(degree, degree, 1, FourPi | NoPhase | RealNorm);
        int size = Quietly(() => ((delegate* unmanaged<nint, int, double, int, int, int>)Export("shtns_set_grid"))(
            _config, ThetaContiguous | AllowPadding | ScalarOnly, PolarThreshold, _rings, longitudes));

        // nlat_padded follows six counts and four pointers in the public part of its configuration.
        _paddedRings = *(int*)(_config + 56);
        _samples = (double*)NativeMemory.AlignedAlloc((nuint)(size + 1024L) * sizeof(double), 4096);
        _coefficients = (double*)NativeMemory.AlignedAlloc((nuint)(_count + 1024L) * sizeof(double), 4096);
    }

    public static string? Missing => NativeLibrary.TryLoad(Environment.GetEnvironmentVariable(Variable) ?? "?", out _)
        ? null
        : $"give the path of a shared library of SHTns 3.5 with --shtns or {Variable}.";

    public Span<double> Coefficients => new(_coefficients, _count);

    /// <summary>The samples, ring by ring as ours are.</summary>
    public double[] Samples() =>
        [.. Enumerable.Range(0, _rings * _longitudes).Select(i => _samples[((long)(i % _longitudes) * _paddedRings) + (i / _longitudes)])];

    /// <summary>This may overwrite the samples.</summary>
    public void Analyze() => ((delegate* unmanaged<nint, double*, double*, void>)_analyze)(_config, _samples, _coefficients);

    public void Synthesize() => ((delegate* unmanaged<nint, double*, double*, void>)_synthesize)(_config, _coefficients, _samples);

    public void Dispose()
    {
        ((delegate* unmanaged<nint, void>)Export("shtns_destroy"))(_config);
        NativeMemory.AlignedFree(_samples);
        NativeMemory.AlignedFree(_coefficients);
    }

    private nint Export(string name) => NativeLibrary.GetExport(_library, name);

    /// <summary>Its set-up prints remarks, which would land in our table.</summary>
    private int Quietly(Func<int> action)
    {
        var redirect = (delegate* unmanaged<int, int, int>)Export("dup2");
        int saved = ((delegate* unmanaged<int, int>)Export("dup"))(1);
        redirect(2, 1);
        int result = action();
        ((delegate* unmanaged<nint, int>)Export("fflush"))(0);
        redirect(saved, 1);
        ((delegate* unmanaged<int, int>)Export("close"))(saved);
        return result;
    }
}
