namespace AddedMass;

/// <summary>Evaluates a law over a run of steps. A coefficient has the same bits in whichever run it lies.</summary>
internal readonly unsafe struct LawWriter<TLaw>(TLaw law, int firstStep, int steps, double* potential) : IJob
    where TLaw : struct, ILaw
{
    private const int StepsPerTask = 1 << 14;

    public static void Write(in TLaw law, int firstStep, Span<double> potential, in Context context)
    {
        int steps = Lanes.CeilingDivide(potential.Length, 2);
        fixed (double* start = potential)
        {
            Workers.Run(
                new LawWriter<TLaw>(law, firstStep, steps, start), Lanes.CeilingDivide(steps, StepsPerTask), context.For(100.0 * steps));
        }
    }

    [MethodImpl(Jit.Loop)]
    public void Run<T>(int task, int worker)
        where T : unmanaged, ILanes<T>
    {
        TLaw own = law;
        int first = task * StepsPerTask, end = Math.Min(first + StepsPerTask, steps);
        for (int i = first; i < end; i += T.Count)
        {
            T step = T.Indices + (firstStep + i), n = T.MultiplyAdd(step, 2.0, own.Order + (int)own.Parity);
            T size = T.Sqrt(Equator.Square(step, n, own.Order, own.Parity)) * own.Response(n) / (n + 1.0);
            for (int lane = 0; lane < Math.Min(T.Count, end - i); lane++)
            {
                // Adding 0 turns −0 into 0.
                potential[2L * (i + lane)] = (((double*)&size)[lane] * ((2 * ((firstStep + i + lane) & 1)) - 1)) + 0;
            }
        }
    }
}
