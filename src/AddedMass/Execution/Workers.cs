using System.Runtime.ExceptionServices;

namespace AddedMass;

/// <summary>Numbered tasks, written over a lane type. No result may depend on the worker that runs a task.</summary>
internal interface IJob
{
    /// <summary>Runs one task. No two running tasks have the same worker, so it may index scratch memory.</summary>
    void Run<T>(int task, int worker)
        where T : unmanaged, ILanes<T>;
}

/// <summary>Runs a job at the chosen width on the chosen threads, with cancellation and progress.</summary>
internal static class Workers
{
    /// <summary>Spins before a wait starts to sleep. A sleep lasts a millisecond, which is a whole job at moderate degrees.</summary>
    public const int SpinsBeforeSleep = 20_000;

    /// <summary>Runs every task. Tasks start in ascending order. With one thread nothing is allocated.</summary>
    public static void Run<TJob>(TJob job, int tasks, in Context context)
        where TJob : struct, IJob
    {
        int threads = Math.Min(context.Threads, tasks);
        if (threads > 1)
        {
            new Team<TJob>(job, tasks, context).Run(threads);
        }
        else
        {
            for (int task = 0; task < tasks; task++)
            {
                context.Cancellation.ThrowIfCancellationRequested();
                context.Report((double)task / tasks);
                RunTask(ref job, context.Width, task, 0);
            }
        }

        context.Report(1);
    }

    /// <summary>Runs one task on the calling thread.</summary>
    public static void RunTask<TJob>(ref TJob job, VectorWidth width, int task = 0, int worker = 0)
        where TJob : struct, IJob
    {
        switch (width)
        {
            case VectorWidth.Bits512:
                job.Run<Lanes512>(task, worker);
                break;
            case VectorWidth.Bits256:
                job.Run<Lanes256>(task, worker);
                break;
            case VectorWidth.Bits128:
                job.Run<Lanes128>(task, worker);
                break;
            default:
                job.Run<Lanes64>(task, worker);
                break;
        }
    }

    /// <summary>
    /// The caller and its helpers from the thread pool. The caller waits only for helpers that have joined,
    /// so a busy pool costs speed and never blocks.
    /// </summary>
    private sealed class Team<TJob>(TJob job, int tasks, Context context) : IThreadPoolWorkItem
        where TJob : struct, IJob
    {
        private int _taken;
        private int _joined;
        private int _working;
        private ExceptionDispatchInfo? _failure;

        public void Run(int threads)
        {
            for (int i = 1; i < threads; i++)
            {
                ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
            }

            Work(0);
            for (SpinWait wait = default; Volatile.Read(ref _working) != 0;)
            {
                wait.SpinOnce(SpinsBeforeSleep);
            }

            _failure?.Throw();
        }

        public void Execute()
        {
            Interlocked.Increment(ref _working);
            Work(Interlocked.Increment(ref _joined));
            Interlocked.Decrement(ref _working);
        }

        private void Work(int worker)
        {
            try
            {
                TJob own = job;
                for (int task; (task = Interlocked.Increment(ref _taken) - 1) < tasks;)
                {
                    context.Cancellation.ThrowIfCancellationRequested();
                    RunTask(ref own, context.Width, task, worker);
                    if (worker == 0)
                    {
                        context.Report((task + 1.0) / tasks);
                    }
                }
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(exception), null);
                Interlocked.Exchange(ref _taken, tasks);
            }
        }
    }
}
