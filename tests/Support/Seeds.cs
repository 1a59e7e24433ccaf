// Every property replays the same cases on every run.
[assembly: Properties(Replay = "20261218,7654321", MaxTest = 40, EndSize = 200, QuietOnSuccess = true)]

namespace AddedMass.Testing;

internal static class Seeds
{
    public static double Between(this Random random, double least, double most) => least + ((most - least) * random.NextDouble());

    public static double[] Values(this Random random, int count, double least = -1, double most = 1) =>
        [.. Enumerable.Range(0, count).Select(_ => random.Between(least, most))];
}
