namespace AddedMass;

/// <summary>
/// Where some recurrences start on each ring: the first step k at which they matter, and p_{k−1} and p_k there. A route that has
/// this table skips the search by <see cref="Awakening{T}"/> in every call.
/// </summary>
/// <remarks>
/// Eight rings have a cache line of p_{k−1} and then one of p_k. The table lies by ring or by recurrence, whichever its route's
/// outer loop takes, so that the inner loop reads it in sequence.
/// </remarks>
internal sealed unsafe class StartTable
{
    /// <summary>The start on a ring where a recurrence never matters.</summary>
    public const int Never = 1 << 24;

    public const int StateSize = 2 * Lanes.MaxCount;

    private readonly AlignedArray _starts, _states;
    private readonly int _count, _rings;
    private readonly bool _byRing;

    private StartTable(int rings, int count, bool byRing)
    {
        (_count, _rings, _byRing) = (count, Lanes.Pad(rings), byRing);
        (_starts, _states) = (new(_rings * count / 2), new(2L * _rings * count));
        _states.Span.Clear();
        new Span<int>(_starts.Start, _rings * count).Fill(Never);
    }

    /// <summary>Null if the rings are so far apart for the degree that the lanes of a vector cannot start together.</summary>
    /// <param name="rings">The rings.</param>
    /// <param name="recurrences">The order of each and its steps. The first is the longest.</param>
    /// <param name="byRing">The layout.</param>
    /// <param name="keep">Is shown the steps of each recurrence, to keep in the route's own layout.</param>
    public static StartTable? Create(in Rings rings, (int Order, int Steps)[] recurrences, bool byRing, Action<int, StepTable> keep)
    {
        var filler = new Filler(new(rings.Count, recurrences.Length, byRing), rings, recurrences, keep);
        Workers.RunTask(ref filler, default(ExecutionOptions).EffectiveWidth);
        return filler.Filled;
    }

    [MethodImpl(Jit.Inline)]
    public int* Start(int recurrence, int ring) => (int*)_starts.Start + (_byRing ? (ring * _count) + recurrence : (recurrence * _rings) + ring);

    [MethodImpl(Jit.Inline)]
    public double* State(int recurrence, int ring)
    {
        int line = ring & -Lanes.MaxCount;
        return _states.Start + (_byRing ? (2 * line * _count) + (StateSize * recurrence) : 2 * ((recurrence * _rings) + line)) + (ring - line);
    }

    private struct Filler(StartTable table, Rings rings, (int Order, int Steps)[] recurrences, Action<int, StepTable> keep) : IJob
    {
        public StartTable? Filled { get; private set; }

        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            using var scratch = new Scratch();
            Span<double> search = scratch.Take(Awakening.Size), memory = scratch.Take(StepTable.Size(recurrences[0].Steps, bothParities: true));
            for (int i = 0, tiles = new Tiling(rings.Count).Count; i < recurrences.Length; i++)
            {
                var steps = new StepTable(memory, recurrences[i].Order, Parity.Odd, recurrences[i].Steps);
                steps.Fill(bothParities: true, (VectorWidth)(64 * T.Count));
                keep(i, steps);
                for (int tile = 0; tile < tiles; tile++)
                {
                    Wakes wakes = new Awakening<T>(search, steps, rings, tile).Next(fine: true);
                    if (wakes.HasMore)
                    {
                        return;
                    }

                    for (int mark = 0; mark < wakes.Count; mark++)
                    {
                        (int step, int ring) = wakes.Marks[mark];
                        T.Store(((T*)wakes.Values)[2 * mark], table.State(i, ring));
                        T.Store(((T*)wakes.Values)[(2 * mark) + 1], table.State(i, ring) + Lanes.MaxCount);

                        // A call may ask for narrower vectors, which begin at any of these rings.
                        for (int lane = 0; lane < T.Count; lane++)
                        {
                            *table.Start(i, ring + lane) = step;
                        }
                    }
                }
            }

            Filled = table;
        }
    }
}
