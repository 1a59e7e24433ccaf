namespace AddedMass;

/// <summary>
/// Ranges of memory for an inner loop to prefetch, a line or two in each turn. Bursts of prefetches stall when the lines come
/// from far away; at this pace they do not. They are hints, so a loop may run past the end of a range.
/// </summary>
internal unsafe struct Trickle
{
    private const int MaxRanges = 8;

    private Ranges _ranges;
    private int _count, _next;

    /// <summary>The next line. The loop moves it on.</summary>
    public double* At;

    private double* _end;

    [MethodImpl(Jit.Inline)]
    public void Add(double* start, long length)
    {
        if (_count < MaxRanges)
        {
            _ranges[_count++] = ((nint)start, (nint)(start + length));
        }
    }

    /// <summary>Goes to the next range if this one is done, and says whether there is anything left.</summary>
    [MethodImpl(Jit.Inline)]
    public bool Refill()
    {
        if (At >= _end && _next < _count)
        {
            At = (double*)_ranges[_next].Start;
            _end = (double*)_ranges[_next++].End;
        }

        return At < _end;
    }

    [InlineArray(MaxRanges)]
    private struct Ranges
    {
        private (nint Start, nint End) _first;
    }
}
