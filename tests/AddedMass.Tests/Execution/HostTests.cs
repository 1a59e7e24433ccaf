using System.Runtime.CompilerServices;

namespace AddedMass.Tests;

/// <summary>The library inside another program. These tests block the thread pool, so they run alone.</summary>
[CollectionDefinition(nameof(HostTests), DisableParallelization = true)]
[Collection(nameof(HostTests))]
public class HostTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);
    private static readonly Context Two = new(new() { Threads = 2 });

    [Fact]
    public void AHelperSeesTheCallersContextAndLeavesNoneBehind()
    {
        var local = new AsyncLocal<int> { Value = 7 };
        int[] seen = new int[2];
        using var both = new Barrier(2);
        Workers.Run(
            new Job((_, worker) =>
            {
                Assert.True(both.SignalAndWait(Patience));
                (seen[worker], local.Value) = (local.Value, local.Value + worker);
            }),
            2,
            Two);
        Assert.Equal([7, 7, 7], [.. seen, local.Value]);
    }

    [Fact]
    public void HelpersThatWaitInABlockedPoolKeepNoMemory()
    {
        using var release = new ManualResetEventSlim();
        Task[] blockers = [.. Enumerable.Range(0, 500).Select(_ => Task.Factory.StartNew(
            () => release.Wait(Patience), CancellationToken.None, TaskCreationOptions.PreferFairness, TaskScheduler.Default))];
        WeakReference coefficients = Analyze();
        GC.Collect();
        bool alive = coefficients.IsAlive;
        release.Set();
        Assert.True(SpinWait.SpinUntil(() => blockers.All(task => task.IsCompleted), Patience));
        Assert.False(alive);
    }

    [Property]
    public void TasksTakenFromBothEndsEachRunOnce(PositiveInt tasks, PositiveInt threads)
    {
        int[] runs = new int[tasks.Get];
        Workers.Share(new Job((task, _) => Interlocked.Increment(ref runs[task])), tasks.Get, new(new() { Threads = 1 + (threads.Get % 5) }));
        Assert.All(runs, count => Assert.Equal(1, count));
    }

    [Fact]
    public void AnInterruptedCallWaitsForItsHelpers()
    {
        using var both = new Barrier(2);
        (bool helperLeft, bool leftFirst, Exception thrown) = (false, false, null);
        Thread caller = null;
        void Work(int task, int worker)
        {
            both.SignalAndWait(Patience);
            if (worker > 0)
            {
                Thread.Sleep(100);
                caller.Interrupt();
                Thread.Sleep(500);
                helperLeft = true;
            }
        }

        caller = new Thread(() => (thrown, leftFirst) = (Record.Exception(() => Workers.Run(new Job(Work), 2, Two)), helperLeft));
        caller.Start();
        Assert.True(caller.Join(Patience));
        Assert.IsType<ThreadInterruptedException>(thrown);
        Assert.True(leftFirst);
    }

    [Fact]
    public async Task ATileThatFailsReleasesTheWorkersThatWaitForIt() =>
        await Assert.ThrowsAsync<ThreadInterruptedException>(() => Task.Run(SumFailingTiles).WaitAsync(Patience));

    [Theory]
    [InlineData(int.MaxValue, 512, 1 << 22)]
    [InlineData(int.MaxValue - 56, 256, 1 << 23)]
    [InlineData(int.MaxValue, int.MaxValue, 1)]
    [InlineData(0, 8, 0)]
    public void TasksAreCountedRightAtTheLongestSpan(int count, int size, int tasks) => Assert.Equal(tasks, Lanes.CeilingDivide(count, size));

    [Fact]
    public void AnArenaRefusesToPassItsEnd()
    {
        Arena arena = new SpherePlan(3).CreateWorkspace().Shared;
        Refuses<InvalidOperationException>("smaller than its use", () => arena.Take(1 << 20));
    }

    private static unsafe void SumFailingTiles()
    {
        double* sums = stackalloc double[8];
        TileSum.Run(default(FailingSweep), 64, sums, 8, 1, Two);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference Analyze()
    {
        var plan = new SpherePlan(300);
        var coefficients = new HarmonicCoefficients(300);
        plan.Analyze(new double[plan.SampleCount], coefficients, options: new() { Threads = 2 });
        return new(coefficients);
    }

    private readonly struct Job(Action<int, int> run) : IJob
    {
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T> => run(task, worker);
    }

    private readonly unsafe struct FailingSweep : ITileSweep
    {
        public void AddTo<T>(double* sums, int tile)
            where T : unmanaged, ILanes<T>
        {
            if (tile == 0)
            {
                Thread.Sleep(300);
                throw new ThreadInterruptedException();
            }
        }
    }
}
