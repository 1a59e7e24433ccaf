namespace AddedMass;

/// <summary>The work of one order, which may itself run in parallel with the context that it is given.</summary>
internal interface IOrderJob
{
    void Run(int order, int worker, in Context context);
}

/// <summary>Spreads many orders over the threads, or takes a few in turn with the threads inside each. The bits are the same.</summary>
internal static class OrderLoop
{
    /// <summary>With this many orders for each thread, taking them from the longest to the shortest balances the threads.</summary>
    private const int OrdersPerThread = 8;

    public static void Run<TJob>(TJob job, int firstOrder, int orders, in Context context)
        where TJob : struct, IOrderJob
    {
        if (orders >= OrdersPerThread * context.Threads)
        {
            Workers.Run(new Across<TJob>(job, firstOrder, context.Nested), orders, context);
            return;
        }

        for (int i = 0; i < orders; i++)
        {
            job.Run(firstOrder + i, 0, context.Step(i, orders));
        }

        context.Report(1);
    }

    private readonly struct Across<TJob>(TJob job, int firstOrder, Context nested) : IJob
        where TJob : struct, IOrderJob
    {
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T> => job.Run(firstOrder + task, worker, nested);
    }
}
