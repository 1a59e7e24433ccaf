namespace AddedMass;

/// <summary>
/// Uninitialised doubles at a fixed address on a cache-line boundary, for plans and workspaces.
/// The owner must stay reachable while <see cref="Start"/> is in use.
/// </summary>
internal readonly unsafe struct AlignedArray(long length)
{
    private const int Alignment = Lanes.MaxCount * sizeof(double);

    private readonly double[]? _array = GC.AllocateUninitializedArray<double>(checked((int)(length + Lanes.MaxCount)), pinned: true);

    public long Length { get; } = length;

    public double* Start => _array is null ? null : Align(Unsafe.AsPointer(ref _array[0]));

    public Span<double> Span => new(Start, (int)Length);

    /// <summary>Rounds up to a cache line, which skips fewer than <see cref="Lanes.MaxCount"/> doubles.</summary>
    [MethodImpl(Jit.Inline)]
    public static double* Align(void* address) => (double*)(((nint)address + Alignment - 1) & -Alignment);
}
