namespace AddedMass;

/// <summary>Sweeps tiles with <see cref="AnalysisLoop{T}"/>, into rows whose sums start after a lead.</summary>
internal readonly unsafe struct FieldSweep(
    Rings rings, StepTable table, Columns columns, int steps, int row, int lead, CancellationToken cancellation) : ITileSweep, ColumnSweep.IRound
{
    /// <summary>The most fields that share a recurrence. Beyond this there is little left to gain.</summary>
    public const int MaxFields = 8;

    /// <summary>For a sweep on one thread, the memory of its loop. Otherwise each tile takes its own.</summary>
    public double* Memory { get; init; }

    /// <summary>Likewise, or null.</summary>
    public Lookahead* Ahead { get; init; }

    public void AddTo<T>(double* sums, int tile)
        where T : unmanaged, ILanes<T>
    {
        FieldSweep round = this;
        cancellation.ThrowIfCancellationRequested();
        ColumnSweep.AddTo<T, FieldSweep>(ref round, table, rings, tile, fine: true, new(sums, 2 * columns.Fields * row));
    }

    [MethodImpl(Jit.Loop)]
    public void AddTo<T>(in Wakes wakes, double* sums)
        where T : unmanaged, ILanes<T>
    {
        using var scratch = new Scratch();
        Lookahead none = default;
        double* memory = Memory is null ? Arena.Address(scratch.Take(AnalysisLoop.Size(rings.Count, columns.Fields))) : Memory;
        AnalysisLoop<T>.Run(wakes, columns, steps, sums + lead, row, (T*)memory, ref Ahead is null ? ref none : ref *Ahead);
    }
}
