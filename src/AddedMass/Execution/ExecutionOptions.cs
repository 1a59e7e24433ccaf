using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace AddedMass;

/// <summary>How a computation runs. The default uses every core and the widest vectors.</summary>
public readonly record struct ExecutionOptions
{
    /// <summary>The largest value of <see cref="Threads"/>.</summary>
    public const int MaxThreads = 1024;

    /// <summary>Runs on the calling thread alone, and never touches the thread pool.</summary>
    public static ExecutionOptions SingleThreaded => new() { Threads = 1 };

    /// <summary>
    /// The most threads to use, the caller's included; 0 means one for each core. Small jobs use fewer.
    /// Results have the same bits for any value.
    /// </summary>
    public int Threads
    {
        get;
        init => field = Require.InRange(value, 0, MaxThreads, "threads");
    }

    /// <summary>The widest vectors to use. A width that the processor lacks falls back to the widest that it has.</summary>
    public VectorWidth Width
    {
        get;
        init => field = Require.Defined(
            value,
            value is VectorWidth.Widest or VectorWidth.Scalar or VectorWidth.Bits128 or VectorWidth.Bits256 or VectorWidth.Bits512,
            "width");
    }

    /// <summary>Stops the computation with an <see cref="OperationCanceledException"/>; its outputs are then undefined.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>Receives the fraction done, rising from 0 to 1, on the calling thread.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>The width that these options give on this processor.</summary>
    public VectorWidth EffectiveWidth => Width == VectorWidth.Widest || Width > Supported ? Supported : Width;

    // Vector512.IsHardwareAccelerated is false on some processors that run 512-bit multiply-adds at full speed.
    private static VectorWidth Supported =>
        Avx512F.IsSupported ? VectorWidth.Bits512
        : Avx2.IsSupported ? VectorWidth.Bits256
        : Vector128.IsHardwareAccelerated ? VectorWidth.Bits128
        : VectorWidth.Scalar;
}
