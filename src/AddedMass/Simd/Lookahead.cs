namespace AddedMass;

/// <summary>Memory that the next piece of work will need, to be fetched a little at a time behind the arithmetic of this one.</summary>
internal unsafe struct Lookahead
{
    private const int MaxRanges = 24;

    private Ranges _ranges;
    private int _count;
    private int _next;
    private nint _lines;
    private nint _pace;

    public readonly bool IsBusy => _count > 0;

    /// <summary>Adds runs of so many doubles. It is a hint, so they need not exist, and are dropped if there are too many.</summary>
    [MethodImpl(Jit.Inline)]
    public void Add(double* start, nint length, nint runs = 1, nint stride = 0)
    {
        if (_count < MaxRanges && runs > 0 && length > 0)
        {
            nint lines = (length + Lanes.MaxCount - 1) >> 3;
            _ranges[_count++] = new() { Start = start, Lines = lines, Runs = runs, Stride = stride };
            _lines += lines * runs;
        }
    }

    /// <summary>Spreads the memory over about so many calls of <see cref="Fetch"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public void Pace(nint calls) => _pace = (nint)((uint)_lines / (uint)Math.Max(1, calls)) + 1;

    [MethodImpl(Jit.Inline)]
    public void Fetch()
    {
        if (_next < _count)
        {
            FetchSome();
        }
    }

    [MethodImpl(Jit.Loop)]
    private void FetchSome()
    {
        for (nint left = _pace; left > 0 && _next < _count;)
        {
            ref Range range = ref _ranges[_next];
            nint lines = range.Runs > 1 ? range.Lines : Math.Min(left, range.Lines);
            double* at = range.Start;
            for (double* end = at + (lines * Lanes.MaxCount); at < end; at += Lanes.MaxCount)
            {
                Cache.Prefetch(at);
            }

            left -= lines;
            if (range.Runs > 1)
            {
                range.Start += range.Stride;
                range.Runs--;
            }
            else
            {
                range.Start = at;
                _next += (range.Lines -= lines) == 0 ? 1 : 0;
            }
        }
    }

    private struct Range
    {
        public double* Start;
        public nint Lines, Runs, Stride;
    }

    [InlineArray(MaxRanges)]
    private struct Ranges
    {
        private Range _first;
    }
}
