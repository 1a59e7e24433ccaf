namespace AddedMass;

/// <summary>Streams the terms 3 h_n h′_n / (n + 1) of two exact laws of one order, in constant memory for each task.</summary>
internal readonly struct ExactTerms(ExactLaw first, ExactLaw second, bool same, int fromStep, int toStep, double[] sums) : IJob
{
    private const int StepsPerTask = 1 << 16;

    /// <summary>A lane restarts from the closed form after this many steps, which bounds the drift of its running product.</summary>
    private const int MaxRun = 256;

    /// <summary>The sum over the steps j in [from, to), where n = m + parity + 2j.</summary>
    public static double Sum(ExactLaw first, ExactLaw second, bool same, int fromStep, int toStep, in Context context)
    {
        double[] sums = new double[Lanes.CeilingDivide(toStep - fromStep, StepsPerTask)];
        Workers.Run(new ExactTerms(first, second, same, fromStep, toStep, sums), sums.Length, context.For(30.0 * (toStep - fromStep)));
        return 3 * Ladder.Total(sums);
    }

    public void Run<T>(int task, int worker)
        where T : unmanaged, ILanes<T>
    {
        int step = fromStep + (task * StepsPerTask), end = Math.Min(step + StepsPerTask, toStep);
        DoubleDouble total = 0;
        while (end - step >= T.Count)
        {
            int run = Math.Min(MaxRun, (end - step) / T.Count);
            total += Walk<T>(step, run);
            step += run * T.Count;
        }

        sums[task] = (total + Walk<Lanes64>(step, end - step)).High;
    }

    /// <summary>Each lane takes its own run of steps, carrying E_n²/(n + 1) by its rational ratio, which needs no root.</summary>
    [MethodImpl(Jit.Loop)]
    private double Walk<T>(int start, int run)
        where T : unmanaged, ILanes<T>
    {
        ExactLaw left = first, right = second;
        T step = T.MultiplyAdd(T.Indices, run, start), n = T.MultiplyAdd(step, 2.0, left.FirstDegree), sum = 0.0;
        T weight = Equator.Square(step, n, left.Order, left.Parity) / (n + 1.0), minusOrderSquared = -(double)left.Order * left.Order;
        T upperShift = 1 + (int)left.Parity, lowerShift = 2 - (int)left.Parity;
        for (int i = 0; i < run; i++, n += 2.0)
        {
            T response = left.Response(n), upper = n + upperShift, lower = n + lowerShift;
            sum = T.MultiplyAdd(weight * response, same ? response : right.Response(n), sum);
            weight *= (n + 2.5) * (n + 1.0) * T.MultiplyAdd(upper, upper, minusOrderSquared)
                / ((n + 0.5) * (n + 3.0) * T.MultiplyAdd(lower, lower, minusOrderSquared));
        }

        return T.Sum(sum);
    }
}
