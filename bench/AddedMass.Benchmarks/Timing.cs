using System.Diagnostics;

namespace AddedMass.Benchmarks;

/// <summary>Best-of-many timing. Noise on a shared machine only ever adds time, so the least is the steadiest figure.</summary>
internal static class Timing
{
    private const int MostRounds = 8, LeastRounds = 2;
    private const double SecondsPerTurn = 0.1;

    /// <summary>No round beyond the least starts after this long, which bounds the whole run on a slower machine.</summary>
    private static readonly TimeSpan Budget = TimeSpan.FromSeconds(12);

    /// <summary>Warms the actions up, then runs them in turn for several rounds, and returns each one's least time in seconds.</summary>
    public static double[] InTurn(params Action[] actions)
    {
        double[] best = [.. actions.Select(_ => double.PositiveInfinity)];
        long start = Stopwatch.GetTimestamp();
        for (int round = 0; round <= LeastRounds || (round <= MostRounds && Stopwatch.GetElapsedTime(start) < Budget); round++)
        {
            for (int i = 0; i < actions.Length; i++)
            {
                // Lets the idle threads of the last action stop spinning.
                Thread.Sleep(20);
                double seconds = Turn(actions[i]);
                best[i] = round == 0 ? best[i] : Math.Min(best[i], seconds);
            }
        }

        return best;
    }

    /// <summary>For ratios near 1: each action's time over the first one's, as the median of many short turns side by side.</summary>
    public static double[] OverFirst(params Action[] actions)
    {
        Array.ForEach(actions, action => Turn(action, 0.05));
        double[][] rounds = [.. Enumerable.Range(0, 21).Select(_ => Array.ConvertAll(actions, action => Turn(action, 0.005)))];
        return [.. actions.Select((_, i) => rounds.Select(round => round[i] / round[0]).Order().ElementAt(rounds.Length / 2))];
    }

    public static double Turn(Action action, double seconds = SecondsPerTurn)
    {
        double best = double.PositiveInfinity;
        long start = Stopwatch.GetTimestamp(), now = start;
        while (now - start < seconds * Stopwatch.Frequency)
        {
            long before = now;
            action();
            now = Stopwatch.GetTimestamp();
            best = Math.Min(best, (double)(now - before) / Stopwatch.Frequency);
        }

        return best;
    }
}
