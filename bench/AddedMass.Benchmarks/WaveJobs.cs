using System.Numerics;

namespace AddedMass.Benchmarks;

/// <summary>The jobs at finite frequency that <see cref="RatiosCommand"/> times, on one thread.</summary>
internal static class WaveJobs
{
    private const int Points = 100_000;

    private static readonly ExecutionOptions One = ExecutionOptions.SingleThreaded;
    private static readonly double[] Frequencies = [.. Enumerable.Range(1, 400).Select(i => i / 40.0)];

    public static Action Sweep(double depth) => () => Waves.SolveAtDepth(Frequencies, depth, One);

    /// <summary>So many times up to τ = 40, with the planning timed.</summary>
    public static Action Transients(int times) => () =>
    {
        var transient = new Transient(options: One);
        for (int i = 1; i <= times; i++)
        {
            transient.Evaluate(40.0 * i / times);
        }
    };

    /// <summary>The frequencies of <see cref="Sweep"/> from a plan, shuffled.</summary>
    public static Action Lookups(bool spans, double depth = double.PositiveInfinity)
    {
        var plan = new WavePlan(Frequencies[0], Frequencies[^1], depth);
        double[] ka = [.. Frequencies];
        new Random(1).Shuffle(ka);
        var responses = new WaveResponse[ka.Length];
        return spans ? () => plan.Evaluate(ka, responses) : OneByOne;

        void OneByOne()
        {
            for (int i = 0; i < ka.Length; i++)
            {
                responses[i] = plan.Evaluate(ka[i]);
            }
        }
    }

    /// <summary>The potential and velocity at random points of the water in a box, at the low limit and at a frequency.</summary>
    public static (Action, Action, double) Flow(Mode mode, double ka, double depth, double extent)
    {
        var random = new Random(1);
        double[] x = new double[Points], y = new double[Points], z = new double[Points];
        for (int i = 0; i < Points; i += FlowField.CheckPoint(x[i], y[i], z[i]) is null ? 1 : 0)
        {
            (x[i], y[i], z[i]) =
                (extent * ((2 * random.NextDouble()) - 1), extent * ((2 * random.NextDouble()) - 1),
                    -Math.Min(depth, extent) * random.NextDouble());
        }

        (FlowField limit, WaveField waves) = (new(mode, FrequencyLimit.Low), new(mode, ka, depth));
        double[][] real = [.. Enumerable.Range(0, 4).Select(_ => new double[Points])];
        Complex[][] complex = [.. real.Select(_ => new Complex[Points])];
        return (
            () => limit.Evaluate(x, y, z, real[0], real[1], real[2], real[3], One),
            () => waves.Evaluate(x, y, z, complex[0], complex[1], complex[2], complex[3], One),
            1);
    }
}
