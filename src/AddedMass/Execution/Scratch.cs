using System.Runtime.InteropServices;

namespace AddedMass;

/// <summary>Uninitialised, aligned doubles for the length of one call. They never reach the garbage collector.</summary>
internal readonly unsafe ref struct Scratch(long length)
{
    public double* Start { get; } = (double*)NativeMemory.AlignedAlloc((nuint)(length * sizeof(double)), Lanes.MaxCount * sizeof(double));

    public void Dispose() => NativeMemory.AlignedFree(Start);
}
