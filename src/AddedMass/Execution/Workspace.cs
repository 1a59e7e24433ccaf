namespace AddedMass;

/// <summary>
/// The scratch memory of a plan's calls. A plan can be shared between threads; a workspace serves one call at a time.
/// As a plan creates it, it is large enough for a call on one thread, and it grows once for more threads.
/// </summary>
public sealed unsafe class Workspace
{
    private AlignedArray _shared;
    private AlignedArray _workers;
    private int _busy;

    internal Workspace()
    {
    }

    /// <summary>Memory that all workers of a call see.</summary>
    internal Arena Shared => new(_shared.Start, _shared.Length);

    private long PerWorker { get; set; }

    internal Arena Of(int worker) => new(_workers.Start + (worker * PerWorker), PerWorker);

    /// <summary>Takes the workspace for one call, with at least so many doubles. Dispose the result to give it back.</summary>
    internal Lease Take(long shared, long perWorker, int workers)
    {
        if (Interlocked.Exchange(ref _busy, 1) != 0)
        {
            throw new InvalidOperationException("The workspace is in use by another call; give each thread its own.");
        }

        var lease = new Lease(this);
        try
        {
            PerWorker = (perWorker + Lanes.MaxCount - 1) & -Lanes.MaxCount;
            long total = PerWorker * workers;
            if (_shared.Length < shared || _workers.Length < total)
            {
                MemoryBudget.Require(shared + total, Math.Max(shared, total), "The workspace");
                _shared = _shared.Length < shared ? new(shared) : _shared;
                _workers = _workers.Length < total ? new(total) : _workers;
            }

            return lease;
        }
        catch
        {
            lease.Dispose();
            throw;
        }
    }

    /// <summary>Holds the workspace, and so keeps its memory alive, until the end of a call.</summary>
    internal readonly struct Lease(Workspace workspace) : IDisposable
    {
        public void Dispose() => Volatile.Write(ref workspace._busy, 0);
    }
}
