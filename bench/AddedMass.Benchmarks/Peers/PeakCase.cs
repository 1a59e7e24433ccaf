using System.Runtime.CompilerServices;

namespace AddedMass.Benchmarks;

/// <summary>
/// An inner loop on one full tile, against as many bare multiply-adds at the same width. A step of the projection counts as
/// three, though its sum is a plain addition; a step of the analysis is six true multiply-adds.
/// </summary>
internal sealed unsafe class PeakCase : PeerCase
{
    private const int Steps = 4096;

    /// <summary>The second of four full tiles.</summary>
    private const int Tile = 1, RingCount = 4 * Tiling.MaxRings;

    private readonly AlignedArray _rings = new(Rings.Size(RingCount)), _table = new(StepTable.Size(Steps, bothParities: false));
    private readonly AlignedArray _sums = new((4 * Steps) + 1);
    private readonly VectorWidth _width;
    private Job _job;

    public PeakCase(bool analysis, ExecutionOptions options)
    {
        _width = options.EffectiveWidth;
        Rings rings = Rings.Create(RingRule.General, RingCount, _rings.Span, new Context(options));
        var table = new StepTable(_table.Span, 0, Parity.Even, Steps);
        table.Fill(bothParities: false, _width);
        _job = new Job(analysis, rings, table, _sums.Start);
    }

    public override void Ours() => Workers.RunTask(ref _job, _width, task: 0);

    public override void Peer() => Workers.RunTask(ref _job, _width, task: 1);

    /// <summary>The bare loop has no result to share, so the last sum is checked against the point recurrence instead.</summary>
    public override string? Disagreement()
    {
        int first = new Tiling(RingCount).Start(Tile);
        double[] angles = new double[Tiling.MaxRings], values = new double[Tiling.MaxRings];
        for (int i = 0; i < angles.Length; i++)
        {
            angles[i] = Math.Acos(_job.Rings.Cosine[first + i]);
        }

        AssociatedLegendre.Evaluate(2 * (Steps - 1), 0, angles, values);
        double expected = GaussLegendre.Integrate(new ReadOnlySpan<double>(_job.Rings.Weight + first, values.Length), values);
        return Compare("sums", [_job.Sums[(_job.Analysis ? 2 : 1) * (Steps - 1)] * _job.Table.Scale[Steps - 1]], [expected], 1e-12);
    }

    private readonly struct Job(bool analysis, Rings rings, StepTable table, double* sums) : IJob
    {
        public bool Analysis => analysis;

        public Rings Rings => rings;

        public StepTable Table => table;

        public double* Sums => sums;

        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            if (task == 0)
            {
                Sweep<T>();
            }
            else
            {
                sums[4 * Steps] = Bare<T>((analysis ? 6 : 3) * Steps * Tiling.MaxRings / T.Count, 0.5, 0.25);
            }
        }

        /// <summary>Twelve independent chains keep every multiply-add unit busy, in 14 registers.</summary>
        [MethodImpl(Jit.Loop)]
        private static double Bare<T>(int count, double left, double right)
            where T : unmanaged, ILanes<T>
        {
            T x = left, y = right, a = 1.0, b = 2.0, c = 3.0, d = 4.0, e = 5.0, f = 6.0, g = 7.0, h = 8.0, i = 9.0, j = 10.0, k = 11.0, l = 12.0;
            for (; count > 0; count -= 12)
            {
                (a, b, c) = (T.MultiplyAdd(x, y, a), T.MultiplyAdd(x, y, b), T.MultiplyAdd(x, y, c));
                (d, e, f) = (T.MultiplyAdd(x, y, d), T.MultiplyAdd(x, y, e), T.MultiplyAdd(x, y, f));
                (g, h, i) = (T.MultiplyAdd(x, y, g), T.MultiplyAdd(x, y, h), T.MultiplyAdd(x, y, i));
                (j, k, l) = (T.MultiplyAdd(x, y, j), T.MultiplyAdd(x, y, k), T.MultiplyAdd(x, y, l));
            }

            return T.Sum(a + b + c + d + e + f + g + h + i + j + k + l);
        }

        [MethodImpl(Jit.Loop)]
        private void Sweep<T>()
            where T : unmanaged, ILanes<T>
        {
            new Span<double>(sums, 4 * Steps).Clear();
            Wakes wakes = new Awakening<T>(stackalloc double[Awakening.Size], table, rings, Tile).Next();
            if (!analysis)
            {
                ProjectionLoop<T>.Run(wakes, rings.Weight, Steps, sums, default);
                return;
            }

            // With a stride of one line, the first column of each slot is the weights.
            double* memory = stackalloc double[AnalysisLoop.Size(RingCount, 1) + Lanes.MaxCount];
            Lookahead none = default;
            AnalysisLoop<T>.Run(
                wakes, new(rings.Weight, Lanes.MaxCount, 0, 1), Steps, sums, 2 * Steps, (T*)AlignedArray.Align(memory), ref none);
        }
    }
}
