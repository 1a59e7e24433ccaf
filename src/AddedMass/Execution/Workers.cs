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
        where TJob : struct, IJob => Run(job, tasks, fromBothEnds: false, context);

    /// <summary>
    /// As <see cref="Run{TJob}(TJob, int, in Context)"/>, but every second worker starts at the last task. Two threads then get
    /// nearly the same tasks in every stage and every call, and find their memory in their own caches.
    /// </summary>
    public static void Share<TJob>(TJob job, int tasks, in Context context)
        where TJob : struct, IJob => Run(job, tasks, fromBothEnds: true, context);

    private static void Run<TJob>(TJob job, int tasks, bool fromBothEnds, in Context context)
        where TJob : struct, IJob
    {
        int threads = Math.Min(context.Threads, tasks);
        if (threads > 1)
        {
            new JobTeam<TJob>(job, tasks, fromBothEnds, context).Run(threads);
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
    [MethodImpl(Jit.Inline)]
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

    private sealed class JobTeam<TJob>(TJob job, int tasks, bool fromBothEnds, Context context) : Team(tasks, context)
        where TJob : struct, IJob
    {
        protected override void RunTasks(int worker, VectorWidth width)
        {
            for (TJob own = job; TryTake(fromBothEnds && worker % 2 == 1, out int task); Finish(worker))
            {
                RunTask(ref own, width, task, worker);
            }
        }
    }
}
