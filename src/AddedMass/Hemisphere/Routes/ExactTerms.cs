namespace AddedMass;

/// <summary>Streams the terms 3 h_n h′_n / (n + 1) of two exact parts of one order, in constant memory for each task.</summary>
internal readonly struct ExactTerms(ExactPart first, ExactPart second, int fromStep, int toStep, double[] sums) : IJob
{
    private const int StepsPerTask = 1 << 16;

    /// <summary>A lane restarts from the closed form after this many steps, which bounds the drift of its running product.</summary>
    private const int MaxRun = 256;

    /// <summary>The sum over the steps j in [from, to), where n = m + parity + 2j.</summary>
    public static double Sum(ExactPart first, ExactPart second, int fromStep, int toStep, in Context context)
    {
        // The first steps hold the polynomial's own harmonics, and lie below the range of the asymptotic form.
        int headEnd = Math.Clamp(CentralBinomial.FirstAsymptotic, fromStep, Math.Max(fromStep, toStep));
        DoubleDouble total = 0;
        for (int step = fromStep; step < headEnd; step++)
        {
            int degree = first.FirstDegree + (2 * step);
            total += 3 * first.Coefficient(degree) * second.Coefficient(degree) / (degree + 1);
        }

        if (headEnd < toStep && first.IsInfinite && second.IsInfinite)
        {
            double[] sums = new double[Lanes.CeilingDivide(toStep - headEnd, StepsPerTask)];
            Workers.Run(new ExactTerms(first, second, headEnd, toStep, sums), sums.Length, context.For(30.0 * (toStep - headEnd)));
            total += 3 * Ladder.Total(sums);
        }

        return total.High;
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
        ExactPart left = first, right = second;
        T step = T.MultiplyAdd(T.Indices, run, start), n = T.MultiplyAdd(step, 2.0, left.FirstDegree), sum = 0.0;
        T weight = Equator.Square(step, n, left.Order, left.Parity) / (n + 1.0), minusOrderSquared = -(double)left.Order * left.Order;
        T upperShift = 1 + (int)left.Parity, lowerShift = 2 - (int)left.Parity;
        for (int i = 0; i < run; i++, n += 2.0)
        {
            T response = left.Response(n), upper = n + upperShift, lower = n + lowerShift;
            sum = T.MultiplyAdd(weight * response, left == right ? response : right.Response(n), sum);
            weight *= (n + 2.5) * (n + 1.0) * T.MultiplyAdd(upper, upper, minusOrderSquared)
                / ((n + 0.5) * (n + 3.0) * T.MultiplyAdd(lower, lower, minusOrderSquared));
        }

        return T.Sum(sum);
    }
}
