using System.Runtime.InteropServices;

namespace AddedMass;

/// <summary>An arena for the length of one call, which grows with each span. Its memory never reaches the garbage collector.</summary>
internal unsafe ref struct Scratch
{
    /// <summary>Each block starts with a cache line that holds the address of the block before.</summary>
    private double* _last;
    private long _total;

    /// <summary>Uninitialised doubles on a cache line.</summary>
    public Span<double> Take(long count)
    {
        MemoryBudget.Require(_total += count, count, "The computation");
        var block = (double*)NativeMemory.AlignedAlloc((nuint)((count + Lanes.MaxCount) * sizeof(double)), Lanes.MaxCount * sizeof(double));
        *(double**)block = _last;
        _last = block;
        return new(block + Lanes.MaxCount, (int)count);
    }

    public void Dispose()
    {
        while (_last != null)
        {
            double* block = _last;
            _last = *(double**)block;
            NativeMemory.AlignedFree(block);
        }
    }
}
