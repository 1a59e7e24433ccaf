using System.Runtime.ExceptionServices;

namespace AddedMass;

/// <summary>
/// A caller and its helpers from the thread pool. The caller waits only for helpers that have joined, so a busy pool costs
/// speed and never blocks. It never leaves before they have, because they write to its memory.
/// </summary>
internal abstract class Team(int tasks, Context context)
{
    /// <summary>Bounds the invitations that pile up behind a blocked pool.</summary>
    private const int MaxWaiting = 4 * ExecutionOptions.MaxThreads;

    private static int _waiting;

    /// <summary>Callers' code sees on a helper what it would see on the calling thread.</summary>
    private readonly ExecutionContext? _flow = ExecutionContext.Capture();

    private long _taken;
    private int _joined;
    private int _working;
    private ExceptionDispatchInfo? _failure;

    public void Run(int threads)
    {
        var invitation = new Invitation { Team = this };
        try
        {
            for (int i = 1; i < threads && Volatile.Read(ref _waiting) < MaxWaiting; i++)
            {
                Interlocked.Increment(ref _waiting);
                ThreadPool.UnsafeQueueUserWorkItem(invitation, preferLocal: false);
            }
        }
        catch (Exception exception)
        {
            Fail(exception);
        }

        Work(0);
        invitation.Team = null;
        for (SpinWait wait = default; Volatile.Read(ref _working) != 0;)
        {
            try
            {
                wait.SpinOnce(Workers.SpinsBeforeSleep);
            }
            catch (ThreadInterruptedException exception)
            {
                Fail(exception);
            }
        }

        _failure?.Throw();
    }

    /// <summary>Runs tasks for as long as <see cref="TryTake"/> gives any.</summary>
    protected abstract void RunTasks(int worker, VectorWidth width);

    protected bool TryTake(out int task)
    {
        task = (int)Math.Min(Interlocked.Increment(ref _taken) - 1, tasks);
        if (task < tasks)
        {
            context.Cancellation.ThrowIfCancellationRequested();
        }

        return task < tasks;
    }

    protected void Finish(int task, int worker)
    {
        if (worker == 0)
        {
            context.Report((task + 1.0) / tasks);
        }
    }

    private void Help()
    {
        Interlocked.Increment(ref _working);
        if (_flow is null)
        {
            Join();
        }
        else
        {
            ExecutionContext.Run(_flow, static team => ((Team)team!).Join(), this);
        }

        Interlocked.Decrement(ref _working);
    }

    private void Join() => Work(Interlocked.Increment(ref _joined));

    private void Work(int worker)
    {
        try
        {
            RunTasks(worker, context.Width);
        }
        catch (Exception exception)
        {
            Fail(exception);
        }
    }

    private void Fail(Exception exception)
    {
        Interlocked.Exchange(ref _taken, tasks);
        Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(exception), null);
    }

    /// <summary>What waits in the pool's queue. It is emptied when the call ends, so that it keeps none of the call's memory.</summary>
    private sealed class Invitation : IThreadPoolWorkItem
    {
        public volatile Team? Team;

        public void Execute()
        {
            Interlocked.Decrement(ref _waiting);
            Team?.Help();
        }
    }
}
