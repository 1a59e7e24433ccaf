namespace AddedMass;

/// <summary>The work of one order, which may itself run in parallel with the context that it is given.</summary>
internal interface IOrderJob
{
    void Run(int order, int worker, in Context context);
}

/// <summary>Spreads many orders over the threads, or takes a few in turn with the threads inside each. The bits are the same.</summary>
internal static class OrderLoop
{
    /// <summary>With this many tasks for each thread, taking them from the longest to the shortest balances the threads.</summary>
    private const int TasksPerThread = 8;

    /// <summary>Neighbouring orders are neighbours in memory, so a thread takes a run of them where there are enough.</summary>
    private const int LongestRun = 16;

    public static void Run<TJob>(TJob job, int firstOrder, int orders, in Context context)
        where TJob : struct, IOrderJob
    {
        int run = Math.Min(LongestRun, orders / (TasksPerThread * context.Threads));
        if (run > 0)
        {
            Workers.Run(new Across<TJob>(job, firstOrder, orders, run, context.Nested), Lanes.CeilingDivide(orders, run), context);
            return;
        }

        for (int i = 0; i < orders; i++)
        {
            job.Run(firstOrder + i, 0, context.Step(i, orders));
        }

        context.Report(1);
    }

    private readonly struct Across<TJob>(TJob job, int firstOrder, int orders, int run, Context nested) : IJob
        where TJob : struct, IOrderJob
    {
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            for (int i = task * run; i < Math.Min(orders, (task + 1) * run); i++)
            {
                job.Run(firstOrder + i, worker, nested);
            }
        }
    }
}
