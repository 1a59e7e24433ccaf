namespace AddedMass;

/// <summary>Adds one tile's share of the sums of a single column, or of whole fields, through every round of its awakening.</summary>
internal static unsafe class ColumnSweep
{
    /// <summary>Sweeps the rings of one round.</summary>
    internal interface IRound
    {
        void AddTo<T>(in Wakes wakes, double* sums)
            where T : unmanaged, ILanes<T>;
    }

    [MethodImpl(Jit.Loop)]
    public static void AddTo<T, TRound>(ref TRound round, in StepTable table, in Rings rings, int tile, bool fine, Span<double> sums)
        where T : unmanaged, ILanes<T>
        where TRound : struct, IRound, allows ref struct
    {
        var awakening = new Awakening<T>(stackalloc double[Awakening.Size], table, rings, tile);
        Wakes wakes = awakening.Next(fine);
        if (!wakes.HasMore)
        {
            round.AddTo<T>(wakes, Arena.Address(sums));
            return;
        }

        // A tile adds to the sums once, or their bits would depend on whether threads give it a buffer of its own.
        using var scratch = new Scratch();
        Span<double> own = scratch.Take(sums.Length);
        own.Clear();
        for (round.AddTo<T>(wakes, Arena.Address(own)); wakes.HasMore;)
        {
            round.AddTo<T>(wakes = awakening.Next(fine), Arena.Address(own));
        }

        System.Numerics.Tensors.TensorPrimitives.Add(sums, own, sums);
    }
}
