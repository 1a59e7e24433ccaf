using System.Numerics;

namespace AddedMass;

/// <summary>
/// The results of <see cref="Waves"/> over a range of frequencies at one depth, as piecewise polynomials for hot loops.
/// A lookup allocates nothing. A plan is immutable and can be shared between threads.
/// </summary>
/// <remarks>
/// Added mass, damping and exciting force are within 1e-9 of those of <see cref="Waves.SolveAtDepth(double, double, ExecutionOptions)"/>,
/// and the error estimate includes the interpolation. Planning solves about 16 frequencies for each doubling of Ka, and more
/// beyond Ka = 8.
/// </remarks>
public sealed unsafe class WavePlan
{
    private readonly WaveOctave[] _octaves = [];
    private readonly WaveResponse[] _limits;
    private readonly double _least, _most;
    private readonly VectorWidth _width;

    /// <summary>Solves the frequencies that the range needs.</summary>
    /// <param name="minKa">The lowest frequency. With 0 the plan has the low limit, and all from <see cref="Waves.MinKa"/>.</param>
    /// <param name="maxKa">The highest. With +∞ the plan has the high limit, and all up to <see cref="Waves.MaxKa"/>.</param>
    /// <param name="depth">The depth in radii, from <see cref="Waves.MinDepth"/> up.</param>
    /// <param name="options">How to run the planning. Lookups keep its vector width.</param>
    /// <exception cref="ArgumentOutOfRangeException">A value is out of range.</exception>
    public WavePlan(double minKa, double maxKa, double depth = double.PositiveInfinity, ExecutionOptions options = default)
    {
        (MinKa, MaxKa, Depth) = (Waves.RequireFrequency(minKa), Waves.RequireFrequency(maxKa), Waves.RequireDepth(depth));
        if (maxKa < minKa)
        {
            throw Require.OutOfRange(nameof(maxKa), maxKa, Invariant($"at least minKa, {minKa}"));
        }

        var context = new Context(options);
        (_least, _most, _width) = (Math.Max(minKa, Waves.MinKa), Math.Min(maxKa, Waves.MaxKa), context.Width);
        _limits = Waves.Solve([.. ((double[])[minKa, maxKa]).Where(ka => ka is 0 or double.PositiveInfinity)], depth, context.Silent);
        if (_least <= _most)
        {
            _octaves = new WaveOctave[Math.ILogB(_most) - Math.ILogB(_least) + 1];
            for (int i = 0; i < _octaves.Length; i++)
            {
                double start = Math.ScaleB(1, Math.ILogB(_least) + i);
                _octaves[i] = new(Math.Max(start, _least), Math.Min(2 * start, _most), depth, context.Step(i, _octaves.Length));
            }
        }

        context.Report(1);
    }

    /// <summary>The lowest frequency.</summary>
    public double MinKa { get; }

    /// <summary>The highest frequency.</summary>
    public double MaxKa { get; }

    /// <summary>The depth in radii.</summary>
    public double Depth { get; }

    /// <summary>Looks up one frequency.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The frequency is outside the plan.</exception>
    public WaveResponse Evaluate(double ka)
    {
        WaveResponse response = default;
        Evaluate(new(in ka), new(ref response));
        return response;
    }

    /// <summary>Looks up many frequencies, in any order. The eight values of each fill the lanes of a vector.</summary>
    /// <exception cref="ArgumentException">A frequency is outside the plan, or <paramref name="responses"/> is short. Nothing is written
    /// then.</exception>
    [MethodImpl(Jit.Loop)]
    public void Evaluate(ReadOnlySpan<double> ka, Span<WaveResponse> responses)
    {
        Require.Room(responses, ka.Length);
        foreach (double value in ka)
        {
            if (!(value >= MinKa && value <= MaxKa && Waves.IsInRange(value)))
            {
                throw Outside(value, nameof(ka));
            }
        }

        fixed (double* frequencies = ka)
        fixed (WaveResponse* results = responses)
        {
            var job = new Job(this, frequencies, results, ka.Length);
            Workers.RunTask(ref job, _width);
        }
    }

    private ArgumentOutOfRangeException Outside(double ka, string name) =>
        Require.OutOfRange(name, ka, ka >= MinKa && ka <= MaxKa ? Waves.Range : Invariant($"within the plan, from {MinKa} to {MaxKa}"));

    private readonly struct Job(WavePlan plan, double* ka, WaveResponse* responses, int count) : IJob
    {
        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            double* v = stackalloc double[WaveOctave.Values];
            long first = BitConverter.DoubleToInt64Bits(plan._least) >> 52;
            for (int i = 0; i < count; i++)
            {
                if (ka[i] is 0 or double.PositiveInfinity)
                {
                    responses[i] = plan._limits[ka[i] == 0 ? 0 : ^1];
                    continue;
                }

                double error = plan._octaves[(BitConverter.DoubleToInt64Bits(ka[i]) >> 52) - first].Evaluate<T>(ka[i], v);
                responses[i] = new(ka[i], new(v[0], v[1], new Complex(v[2], v[3]), error), new(v[4], v[5], new Complex(v[6], v[7]), error));
            }
        }
    }
}
