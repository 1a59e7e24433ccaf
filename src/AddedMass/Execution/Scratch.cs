using System.Runtime.InteropServices;

namespace AddedMass;

/// <summary>Uninitialised, aligned doubles for the length of one call. They never reach the garbage collector.</summary>
internal readonly unsafe ref struct Scratch
{
    public Scratch(long length)
    {
        MemoryBudget.Require(length, 0, "The computation");
        Start = (double*)NativeMemory.AlignedAlloc((nuint)(length * sizeof(double)), Lanes.MaxCount * sizeof(double));
    }

    public double* Start { get; }

    public void Dispose()
    {
        if (Start != null)
        {
            NativeMemory.AlignedFree(Start);
        }
    }
}
