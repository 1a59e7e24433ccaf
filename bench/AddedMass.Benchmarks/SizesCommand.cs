using AddedMass.Benchmarks.Suites;

namespace AddedMass.Benchmarks;

/// <summary>
/// Times the calls that have no peer, and prints CSV: small sizes, planning, growth with the degree, the two routes, and waves.
/// </summary>
internal static class SizesCommand
{
    public static void Run()
    {
        Console.WriteLine("case,size,threads,seconds,megabytes");
        foreach (int degree in (int[])[16, 64, 256])
        {
            var calls = new HotLoopBenchmarks { Degree = degree };
            calls.Setup();
            Print("rule", degree, 1, calls.Rule);
            Print("recurrence", degree, 1, calls.Recurrence);
            Print("analysis", degree, 1, calls.Analysis);
            Print("synthesis", degree, 1, calls.Synthesis);
            Print("sampled-load", degree, 1, () => calls.SampledLoad());
            Print("field", degree, 1, () => calls.Field());
        }

        List<SpherePlan> plans = [];
        foreach (int degree in (int[])[31, 63, 127, 255, 511, 1023])
        {
            // The memory is what a plan keeps.
            long before = GC.GetTotalMemory(forceFullCollection: true);
            plans.Add(new SpherePlan(degree));
            double megabytes = (GC.GetTotalMemory(forceFullCollection: true) - before) / 1e6;
            Print("planning", plans[^1].MaxDegree, 1, () => _ = new SpherePlan(degree), megabytes);
        }

        foreach (int degree in (int[])[400, 4000])
        {
            long before = GC.GetTotalAllocatedBytes(precise: true);
            var plan = new SpherePlan(degree);
            (Workspace workspace, HarmonicCoefficients series, double[] samples) =
                (plan.CreateWorkspace(), new(degree), new double[plan.SampleCount]);
            double megabytes = (GC.GetTotalAllocatedBytes(precise: true) - before) / 1e6;
            samples.AsSpan().Fill(1);
            Print("analysis", degree, 1, () => plan.Analyze(samples, series, workspace, ExecutionOptions.SingleThreaded), megabytes);
        }

        foreach (Mode mode in (Mode[])[Mode.Surge, Mode.Heave])
        {
            var routes = new RouteBenchmarks { Mode = mode };
            Print($"{mode}-quadrature", RouteBenchmarks.QuadratureDegree, 1, () => routes.Quadrature());
            Print($"{mode}-exact", RouteBenchmarks.ExactDegree, 1, () => routes.Exact());
        }

        var waves = new WaveBenchmarks { Threads = 2 };
        Print("waves", WaveBenchmarks.Count, 2, () => waves.Sweep());
        Print("wave-plan-to-ka", 10, 1, () => _ = new WavePlan(0.01, 10, options: ExecutionOptions.SingleThreaded));
        Print("wave-field-at-ka", 1, 1, () => _ = new WaveField(Mode.Heave, 1, 2));
        Print("wave-field-at-ka", 100, 1, () => _ = new WaveField(Mode.Heave, 100, 2));
    }

    private static void Print(string name, int size, int threads, Action action, double? megabytes = null) =>
        Console.WriteLine($"{name},{size},{threads},{Timing.InTurn(action)[0]:G3},{megabytes:G3}");
}
