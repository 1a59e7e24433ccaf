namespace AddedMass;

/// <summary>Resolved execution options, with the share of the whole progress that the current step stands for.</summary>
internal readonly struct Context
{
    /// <summary>Multiply-adds that repay the waking of one more thread.</summary>
    private const double WorkPerThread = 1e6;

    public Context(in ExecutionOptions options)
    {
        Threads = options.Threads == 0 ? Environment.ProcessorCount : options.Threads;
        Width = options.EffectiveWidth;
        Cancellation = options.CancellationToken;
        Progress = options.Progress;
        To = 1;
    }

    public int Threads { get; init; }

    public VectorWidth Width { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>For work inside a task: one thread and no progress.</summary>
    public Context Nested => this with { Threads = 1, Progress = null };

    /// <summary>For steps too short to show.</summary>
    public Context Silent => this with { Progress = null };

    private IProgress<double>? Progress { get; init; }

    private double From { get; init; }

    private double To { get; init; }

    public Context Part(double from, double to) => this with { From = At(from), To = At(to) };

    public Context Step(int index, int count) => Part((double)index / count, (index + 1.0) / count);

    /// <summary>Limits the threads to what a job of so many multiply-adds can use.</summary>
    public Context For(double work) => this with { Threads = (int)Math.Clamp(work / WorkPerThread, 1, Threads) };

    public void Report(double fraction) => Progress?.Report(At(fraction));

    private double At(double fraction) => fraction >= 1 ? To : Math.Min(To, From + ((To - From) * fraction));
}
