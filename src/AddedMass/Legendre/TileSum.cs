using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>Sweeps one tile of rings and adds its share to a vector of sums.</summary>
internal unsafe interface ITileSweep
{
    void AddTo<T>(double* sums, int tile)
        where T : unmanaged, ILanes<T>;
}

/// <summary>
/// Sums one order over its tiles in parallel. Each worker sweeps a tile into a buffer of its own and then waits for its
/// turn to add it, so the additions are those of one thread, in the same order, and memory does not grow with the tiles.
/// </summary>
internal static unsafe class TileSum
{
    /// <summary>Caps the buffers of all workers together, in doubles (256 MB).</summary>
    private const long MaxBufferDoubles = 1 << 25;

    /// <summary>
    /// Over many tiles the roundings of the additions build up. They matter only in the first sums, which are the
    /// large ones, so those are carried in double-double.
    /// </summary>
    private const int MostPlainTiles = 8, CarriedSums = 32;

    /// <summary>Overwrites <paramref name="length"/> sums.</summary>
    public static void Run<TSweep>(TSweep sweep, int tiles, double* sums, int length, in Context context)
        where TSweep : struct, ITileSweep
    {
        new Span<double>(sums, length).Clear();
        int carried = tiles > MostPlainTiles ? Math.Min(length, CarriedSums) : 0, turn = 0;
        DoubleDouble* carry = stackalloc DoubleDouble[CarriedSums];
        new Span<DoubleDouble>(carry, carried).Clear();
        int threads = (int)Math.Min(Math.Min(context.Threads, tiles), Math.Max(2, MaxBufferDoubles / length));
        using Scratch buffers = threads > 1 ? new((long)threads * length) : default;
        Workers.Run(
            new Job<TSweep>(sweep, sums, length, carry, carried, buffers.Start, &turn, context.Cancellation),
            tiles,
            context with { Threads = threads });
        for (int i = 0; i < carried; i++)
        {
            sums[i] = carry[i].High;
        }
    }

    private readonly struct Job<TSweep>(
        TSweep sweep, double* sums, int length, DoubleDouble* carry, int carried, double* buffers, int* turn, CancellationToken cancellation) : IJob
        where TSweep : struct, ITileSweep
    {
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            if (buffers == null)
            {
                sweep.AddTo<T>(sums, task);
            }
            else
            {
                double* own = buffers + ((long)worker * length);
                Span<double> share = new(own, length), total = new(sums, length);
                share.Clear();
                sweep.AddTo<T>(own, task);
                for (SpinWait wait = default; Volatile.Read(ref *turn) != task; wait.SpinOnce(Workers.SpinsBeforeSleep))
                {
                    // A sweep fails only by cancellation, so this is the one way that a turn can fail to come.
                    cancellation.ThrowIfCancellationRequested();
                }

                TensorPrimitives.Add(total, share, total);
            }

            for (int i = 0; i < carried; i++)
            {
                (carry[i], sums[i]) = (carry[i] + sums[i], 0);
            }

            Volatile.Write(ref *turn, task + 1);
        }
    }
}
