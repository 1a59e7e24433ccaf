namespace AddedMass;

/// <summary>The work of a run of orders within one page. Each may itself run in parallel, with the context that it is given.</summary>
internal interface IOrderJob
{
    void Run<T>(int firstOrder, int endOrder, int worker, in Context context)
        where T : unmanaged, ILanes<T>;
}

/// <summary>Spreads many orders over the threads, or takes a few in turn with the threads inside each. The bits are the same.</summary>
internal static class OrderLoop
{
    /// <summary>
    /// Neighbouring orders are neighbours in memory and may share a recurrence, so they are taken in aligned runs of this many.
    /// </summary>
    public const int Page = 16;

    /// <summary>With this many tasks for each thread, taking them from the longest to the shortest balances the threads.</summary>
    private const int TasksPerThread = 8;

    /// <param name="job">The work.</param>
    /// <param name="firstOrder">The first order.</param>
    /// <param name="orders">Their number.</param>
    /// <param name="wholePages">Whether cutting a page would repeat work.</param>
    /// <param name="context">How to run.</param>
    public static void Run<TJob>(TJob job, int firstOrder, int orders, bool wholePages, in Context context)
        where TJob : struct, IOrderJob
    {
        int share = orders / (TasksPerThread * context.Threads);
        int run = wholePages || context.Threads == 1 ? Page : Math.Min(Page, 1 << int.Log2(share));
        int start = firstOrder & -run, tasks = Lanes.CeilingDivide(firstOrder + orders - start, run);
        if (context.Threads == 1 ? orders >= Page : share > 0 && tasks >= 2 * context.Threads)
        {
            Workers.Run(new Across<TJob>(job, start, firstOrder, firstOrder + orders, run, context.Nested), tasks, context);
            return;
        }

        for (int order = firstOrder, end; order < firstOrder + orders; order = end)
        {
            end = wholePages && order >= Page ? Math.Min(firstOrder + orders, (order | (Page - 1)) + 1) : order + 1;
            Context step = context.Part((double)(order - firstOrder) / orders, (double)(end - firstOrder) / orders);
            var one = new Across<TJob>(job, order, order, end, Page, step);
            context.Cancellation.ThrowIfCancellationRequested();
            Workers.RunTask(ref one, context.Width);
        }

        context.Report(1);
    }

    private readonly struct Across<TJob>(TJob job, int start, int firstOrder, int endOrder, int run, Context nested) : IJob
        where TJob : struct, IOrderJob
    {
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T> =>
            job.Run<T>(Math.Max(firstOrder, start + (task * run)), Math.Min(endOrder, start + ((task + 1) * run)), worker, nested);
    }
}
