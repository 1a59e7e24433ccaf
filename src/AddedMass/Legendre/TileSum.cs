using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>Sweeps one tile of rings and adds its share to a vector of sums.</summary>
internal unsafe interface ITileSweep
{
    void AddTo<T>(double* sums, int tile)
        where T : unmanaged, ILanes<T>;
}

/// <summary>
/// Sums one order over its tiles in parallel. Tiles are swept into a few buffers that are reused in rotation, and are added
/// strictly in order, so the additions are those of one thread and memory does not grow with the tiles.
/// </summary>
internal static unsafe class TileSum
{
    /// <summary>Caps the buffers of all workers together, in doubles (256 MB).</summary>
    private const long MaxBufferDoubles = 1 << 25;

    /// <summary>
    /// Over many tiles the roundings of the additions build up. They matter only in the first sums, which are the
    /// large ones, so those are carried in double-double.
    /// </summary>
    private const int MostPlainTiles = 8, CarriedSums = 40;

    /// <summary>With a second buffer, a thread on a faster core goes on to another tile instead of waiting for a slower one.</summary>
    private const int BuffersPerThread = 2;

    /// <summary>Overwrites some rows of sums.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Run<TSweep>(TSweep sweep, int tiles, double* sums, int row, int rows, in Context context)
        where TSweep : struct, ITileSweep
    {
        int length = row * rows, carried = tiles > MostPlainTiles ? Math.Min(row, CarriedSums) : 0;
        new Span<double>(sums, length).Clear();
        DoubleDouble* carry = stackalloc DoubleDouble[rows * carried];
        new Span<DoubleDouble>(carry, rows * carried).Clear();
        int buffers = (int)Math.Min(Math.Min(BuffersPerThread * context.Threads, tiles), Math.Max(2, MaxBufferDoubles / length));
        int threads = Math.Min(context.Threads, buffers);
        using var scratch = new Scratch();
        Queue? queue = threads > 1 ? new(Arena.Address(scratch.Take((long)buffers * length)), buffers, length, context.Cancellation) : null;
        Workers.Run(new Job<TSweep>(sweep, sums, row, rows, carry, carried, queue), tiles, context with { Threads = threads });
        for (int i = 0; i < rows * carried; i++)
        {
            sums[(i / carried * row) + (i % carried)] = carry[i].High;
        }
    }

    private readonly struct Job<TSweep>(TSweep sweep, double* sums, int row, int rows, DoubleDouble* carry, int carried, Queue? queue) : IJob
        where TSweep : struct, ITileSweep
    {
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            if (queue is null)
            {
                sweep.AddTo<T>(sums, task);
                Carry();
                return;
            }

            try
            {
                if (queue.TryTake(task, out double* buffer))
                {
                    sweep.AddTo<T>(buffer, task);
                    lock (queue.Gate)
                    {
                        for (queue.Finish(task); queue.TryAddNext(sums);)
                        {
                            Carry();
                        }
                    }
                }
            }
            catch
            {
                queue.Abandon();
                throw;
            }
        }

        private void Carry()
        {
            for (int i = 0; i < rows * carried; i++)
            {
                ref double sum = ref sums[(i / carried * row) + (i % carried)];
                (carry[i], sum) = (carry[i] + sum, 0);
            }
        }
    }

    /// <summary>The buffers of the tiles that are being swept, or that wait for an earlier one to be added.</summary>
    private sealed class Queue(double* memory, int buffers, int length, CancellationToken cancellation)
    {
        private readonly bool[] _finished = new bool[buffers];
        private int _added;
        private volatile bool _abandoned;

        /// <summary>Guards <see cref="Finish"/> and <see cref="TryAddNext"/>.</summary>
        public Lock Gate { get; } = new();

        /// <summary>Gives the tile's buffer, cleared, once the tile that had it before has been added. False if it never will be.</summary>
        public bool TryTake(int tile, out double* buffer)
        {
            buffer = Buffer(tile);
            for (SpinWait wait = default; tile >= Volatile.Read(ref _added) + buffers; wait.SpinOnce(Workers.SpinsBeforeSleep))
            {
                // A tile that was taken just as the call was cancelled is never started.
                cancellation.ThrowIfCancellationRequested();
                if (_abandoned)
                {
                    return false;
                }
            }

            new Span<double>(buffer, length).Clear();
            return true;
        }

        /// <summary>Releases the workers that wait for a tile which failed.</summary>
        public void Abandon() => _abandoned = true;

        public void Finish(int tile) => _finished[tile % buffers] = true;

        public bool TryAddNext(double* sums)
        {
            if (!_finished[_added % buffers])
            {
                return false;
            }

            var total = new Span<double>(sums, length);
            TensorPrimitives.Add(total, new Span<double>(Buffer(_added), length), total);
            _finished[_added % buffers] = false;
            Volatile.Write(ref _added, _added + 1);
            return true;
        }

        private double* Buffer(int tile) => memory + ((long)(tile % buffers) * length);
    }
}
