namespace AddedMass;

/// <summary>What is made from the system of each of several orders.</summary>
internal interface IOrderWork<TResult>
{
    TResult Run<T>(int index, MultipoleSystem system, in Context context)
        where T : unmanaged, ILanes<T>;
}

/// <summary>Sets up the systems of some orders at one frequency, and works on them in parallel.</summary>
internal static class OrderSweep
{
    public static TResult[] Run<TResult>(WaveBand band, in Water water, int[] orders, IOrderWork<TResult> work, in Context context)
    {
        var results = new TResult[orders.Length];
        Workers.Run(new Job<TResult>(band.At(water, context.Width), orders, work, results, context.Nested), orders.Length, context);
        return results;
    }

    /// <summary>Eliminates each order with its loads.</summary>
    public static OrderSolution[] Solve(WaveBand band, in Water water, int[] orders, OrderLoad[][] loads, bool smooth, in Context context) =>
        Run(band, water, orders, new Eliminating(loads, smooth), context);

    private readonly struct Job<TResult>(WaveBand.Frequency frequency, int[] orders, IOrderWork<TResult> work, TResult[] results, Context context)
        : IJob
    {
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T> => results[task] = work.Run<T>(task, frequency.System<T>(orders[task], context), context);
    }

    private sealed class Eliminating(OrderLoad[][] loads, bool smooth) : IOrderWork<OrderSolution>
    {
        public OrderSolution Run<T>(int index, MultipoleSystem system, in Context context)
            where T : unmanaged, ILanes<T> => OrderSolution.Solve<T>(system, loads[index], smooth, context);
    }
}
