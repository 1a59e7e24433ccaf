// The kernels keep tens of kilobytes of state on the stack and write it before they read it.
[module: SkipLocalsInit]

namespace AddedMass;

/// <summary>The two instructions to the compiler that vector code needs.</summary>
internal static class Jit
{
    /// <summary>For lane operations and the small steps built from them.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// For loops. They are optimised on the first call, because unoptimised code calls every lane operation,
    /// and they stay out of line so that each has all the registers and its own inlining budget.
    /// </summary>
    public const MethodImplOptions Loop = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
