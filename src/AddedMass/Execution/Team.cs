using System.Diagnostics;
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

    /// <summary>
    /// The pool takes tens of microseconds to wake a thread, which is a whole stage of a transform. So a helper that is done spins
    /// this long for the next team, unless the pool has other work.
    /// </summary>
    private static readonly long LingerTicks = Stopwatch.Frequency / 10_000;

    private static int _waiting, _lingering;

    /// <summary>What the helpers that linger watch.</summary>
    private static volatile Invitation? _latest;

    /// <summary>Callers' code sees on a helper what it would see on the calling thread.</summary>
    private readonly ExecutionContext? _flow = ExecutionContext.Capture();


    /// <summary>The tasks taken from the front, and in the upper half those from the back.</summary>
    private long _taken;
    private volatile bool _stopped;
    private int _joined;
    private int _working;
    private ExceptionDispatchInfo? _failure;

    public void Run(int threads)
    {
        Invitation invitation = _latest = new() { Team = this, Seats = threads - 1 };
        try
        {
            for (int i = 1 + Volatile.Read(ref _lingering); i < threads && Volatile.Read(ref _waiting) < MaxWaiting; i++)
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

    protected bool TryTake(bool last, out int task)
    {
        // A task that is taken is also run, for later ones may wait for it.
        long taken = _stopped ? uint.MaxValue : Interlocked.Add(ref _taken, last ? 1L << 32 : 1), front = (uint)taken, back = taken >> 32;
        task = (int)(last ? tasks - back : front - 1);
        if (front + back > tasks)
        {
            return false;
        }

        context.Cancellation.ThrowIfCancellationRequested();
        return true;
    }

    protected void Finish(int worker)
    {
        if (worker == 0)
        {
            long taken = Volatile.Read(ref _taken);
            context.Report((double)Math.Min(tasks, (uint)taken + (taken >> 32)) / tasks);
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

        // Counted before the caller can go on, so that its next team does not ask the pool for another helper.
        Interlocked.Increment(ref _lingering);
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
        _stopped = true;
        Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(exception), null);
    }

    /// <summary>What waits in the pool's queue. It is emptied when the call ends, so that it keeps none of the call's memory.</summary>
    private sealed class Invitation : IThreadPoolWorkItem
    {
        public volatile Team? Team;
        public int Seats;

        public void Execute()
        {
            Interlocked.Decrement(ref _waiting);
            if (!TryHelp(lingers: false))
            {
                Interlocked.Increment(ref _lingering);
            }

            for (long end = Stopwatch.GetTimestamp() + LingerTicks; Stopwatch.GetTimestamp() < end && ThreadPool.PendingWorkItemCount == 0;)
            {
                for (int spin = 0; spin < 20 && _latest is not { Seats: > 0, Team: not null }; spin++)
                {
                    Thread.SpinWait(1);
                }

                end = _latest!.TryHelp(lingers: true) ? Stopwatch.GetTimestamp() + LingerTicks : end;
            }

            Interlocked.Decrement(ref _lingering);

            // A team may have counted on this helper just as it left.
            if (_latest is { Seats: > 0, Team: not null } missed && Volatile.Read(ref _waiting) == 0)
            {
                Interlocked.Increment(ref _waiting);
                ThreadPool.UnsafeQueueUserWorkItem(missed, preferLocal: false);
            }
        }

        /// <summary>Not inlined, so that no frame which lingers holds the team.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        private bool TryHelp(bool lingers)
        {
            if (Team is not { } team || Seats <= 0 || Interlocked.Decrement(ref Seats) < 0)
            {
                return false;
            }

            Interlocked.Add(ref _lingering, lingers ? -1 : 0);
            team.Help();
            return true;
        }
    }
}
