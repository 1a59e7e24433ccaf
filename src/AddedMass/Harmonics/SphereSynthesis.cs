using System.Runtime.Intrinsics;

namespace AddedMass;

/// <summary>The two stages of a synthesis: coefficients to Fourier amplitudes, and those to samples.</summary>
internal static unsafe class SphereSynthesis
{
    internal readonly struct LegendreStage(
        Rings rings, StepTables tables, AmplitudeBuffer amplitudes, HarmonicCoefficients coefficients, Workspace workspace) : IOrderJob
    {
        [MethodImpl(Jit.Loop)]
        public void Run(int order, int worker, in Context context)
        {
            Arena arena = workspace.Of(worker);
            StepTable table = tables.Get(order, arena.Take(tables.ScratchSize), context.Width);
            double* factors = Arena.Address(arena.Take(4 * table.PaddedSteps));
            new Span<double>(factors + (4 * table.Steps), 4 * (table.PaddedSteps - table.Steps)).Clear();
            int count = coefficients.MaxDegree - order + 1;
            fixed (double* a = coefficients.Cosine(order), b = coefficients.Sine(order))
            {
                if (!ToFactors(table, a, b, count, factors))
                {
                    coefficients.RequireFinite(nameof(coefficients));
                }

                var sweep = new SynthesisSweep(rings, table, factors, amplitudes, a + count, b + count, context.Cancellation);
                Workers.Run(sweep, new Tiling(rings.Count).Count, context.For(6.0 * table.Steps * rings.Count));
            }
        }

        /// <summary>The four factors of each p_k. Returns false if one is not finite.</summary>
        [MethodImpl(Jit.Loop)]
        private static bool ToFactors(in StepTable table, double* a, double* b, nint count, double* factors)
        {
            // The halves undo the doubling in the Fourier stage.
            double* same = table.Same, before = table.Before, scale = table.Scale;
            Vector128<double> half = Vector128.Create(0.5, table.Order == 0 ? 0 : 0.5), above = default, total = default;
            for (nint k = table.Steps - 1; k >= 0; k--)
            {
                Vector128<double> even = Vector128.Create(a[2 * k], b[2 * k]) * half;
                Vector128<double> odd = (2 * k) + 1 < count ? Vector128.Create(a[(2 * k) + 1], b[(2 * k) + 1]) * half : default;
                ((even * same[k]) + above).Store(factors + (4 * k));
                (odd * scale[k]).Store(factors + (4 * k) + 2);
                above = even * before[k];
                total += even + odd;
            }

            return double.IsFinite(Vector128.Sum(total));
        }
    }

    /// <summary>A task transforms <see cref="Lanes.MaxCount"/> northern rings and their mirror images.</summary>
    internal readonly struct FourierStage(RingGrid grid, AmplitudeBuffer amplitudes, double* samples, int totalRows, Workspace workspace)
        : IJob
    {
        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            RingFourier fourier = grid.Fourier;
            int width = fourier.Longitudes, end = Math.Min((task + 1) * Lanes.MaxCount, grid.Rings.Count);
            T* north = (T*)Arena.Address(workspace.Of(worker).Take(2 * fourier.WorkSize)), south = north + width;
            for (int ring = task * Lanes.MaxCount; ring < end; ring += T.Count)
            {
                new Span<T>(north, 2 * width).Clear();
                Split(fourier, north, south, ring, T.Load(grid.Rings.Cosine + ring));
                fourier.Synthesize(south, samples + ((long)(totalRows - 1 - ring) * width), -width, end - ring);
                fourier.Synthesize(north, samples + ((long)ring * width), width, end - ring);
            }
        }

        [MethodImpl(Jit.Loop)]
        private void Split<T>(RingFourier fourier, T* north, T* south, int ring, T cosine)
            where T : unmanaged, ILanes<T>
        {
            AmplitudeBuffer buffer = amplitudes;
            long offset = buffer.Offset(ring);
            for (int order = buffer.FirstOrder; order < buffer.FirstOrder + buffer.Orders; order++)
            {
                double* slot = buffer.Of(order) + offset;
                AmplitudeBuffer.Prefetch(slot + buffer.NextPage);
                T evenCosine = T.Load(slot), evenSine = T.Load(slot + AmplitudeBuffer.EvenSine);
                T oddCosine = T.Load(slot + AmplitudeBuffer.OddCosine) * cosine, oddSine = T.Load(slot + AmplitudeBuffer.OddSine) * cosine;
                fourier.AddOrder(north, order, evenCosine + oddCosine, evenSine + oddSine);
                fourier.AddOrder(south, order, evenCosine - oddCosine, evenSine - oddSine);
            }
        }
    }

    private readonly struct SynthesisSweep(
        Rings rings, StepTable table, double* factors, AmplitudeBuffer amplitudes, double* nextA, double* nextB, CancellationToken cancellation) : IJob
    {
        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            double* memory = stackalloc double[Sweep<T>.StackDoubles];
            var sweep = new Sweep<T>(memory, table, rings, task, null);
            for (RingState<T>* state = sweep.First; state < sweep.End; state++)
            {
                state->EvenCosine = state->EvenSine = state->OddCosine = state->OddSine = 0.0;
            }

            // The slots for the results, and the next order's coefficients and table, arrive a little at a time.
            var tiling = new Tiling(rings.Count);
            int first = tiling.Start(task), end = tiling.Start(task + 1);
            int pace = Lanes.CeilingDivide(end - first, table.Steps);
            double* slots = amplitudes.Of(table.Order), ahead = slots + amplitudes.Offset(first), last = slots + amplitudes.Offset(end);
            for (int k = 0; k < table.Steps && sweep.First < sweep.End; k += StepTable.Group)
            {
                ahead = amplitudes.Prefetch(ahead, last, pace);
                table.Following.PrefetchFactors(k);
                Cache.PrefetchTwoLines(nextA + (2 * k));
                Cache.PrefetchTwoLines(nextB + (2 * k));
                cancellation.ThrowIfCancellationRequested();
                SweepLoops<T>.Synthesize(sweep.Prepare(k), sweep.End, sweep.Slope + k, sweep.Offset + k, factors + (4 * k));
            }

            RingState<T> negligible = default;
            RingState<T>* next = sweep.First;
            for (int ring = first; ring < end; ring += T.Count)
            {
                RingState<T>* state = ring < sweep.FirstRing ? &negligible : next++;
                double* slot = slots + amplitudes.Offset(ring);
                T.Store(state->EvenCosine, slot);
                T.Store(state->EvenSine, slot + AmplitudeBuffer.EvenSine);
                T.Store(state->OddCosine, slot + AmplitudeBuffer.OddCosine);
                T.Store(state->OddSine, slot + AmplitudeBuffer.OddSine);
            }
        }
    }
}
