using System.Runtime.Intrinsics;

namespace AddedMass;

/// <summary>The two stages of an analysis: samples to weighted Fourier amplitudes, and those to coefficients.</summary>
internal static unsafe class SphereAnalysis
{
    /// <summary>A task transforms <see cref="Lanes.MaxCount"/> northern rings and their mirror images.</summary>
    internal struct FourierStage<TSource>(TSource source, RingGrid grid, AmplitudeBuffer amplitudes, Workspace workspace) : IJob
        where TSource : struct, IRingSource
    {
        private TSource _source = source;

        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            RingFourier fourier = grid.Fourier;
            Rings rings = grid.Rings;
            double* memory = Arena.Address(workspace.Of(worker).Take(0)), scratch = memory + (2 * fourier.WorkSize);
            T* north = (T*)memory, south = (T*)(memory + fourier.WorkSize);
            for (int ring = task * Lanes.MaxCount; ring < (task + 1) * Lanes.MaxCount; ring += T.Count)
            {
                int rows = Math.Clamp(rings.Count - ring, 0, T.Count);
                Transform(ring, rows, south: false, scratch, north);
                Transform(ring, rows, south: true, scratch, south);
                T weight = T.Load(rings.Weight + ring) / (4.0 * fourier.Longitudes);
                if (!double.IsFinite(Combine(fourier, north, south, ring, weight, T.Load(rings.Cosine + ring))))
                {
                    _source.Verify(ring, rows, south: false, scratch);
                    _source.Verify(ring, rows, south: true, scratch);
                }
            }
        }

        private void Transform<T>(int ring, int rows, bool south, double* scratch, T* work)
            where T : unmanaged, ILanes<T>
        {
            nint stride = 0;
            double* samples = rows == 0 ? null : _source.Rows(ring, rows, south, scratch, out stride);
            grid.Fourier.Analyze(samples, stride, rows, work);
        }

        /// <summary>Stores the amplitudes, and returns a sum of their squares, which a NaN, infinite or huge sample makes non-finite.</summary>
        [MethodImpl(Jit.Loop)]
        private readonly double Combine<T>(RingFourier fourier, T* north, T* south, int ring, T weight, T cosine)
            where T : unmanaged, ILanes<T>
        {
            AmplitudeBuffer buffer = amplitudes;
            long offset = buffer.Offset(ring);
            T oddWeight = weight * cosine, squares = 0.0;
            for (int order = buffer.FirstOrder; order < buffer.FirstOrder + buffer.Orders; order++)
            {
                fourier.GetOrder(north, order, out T northCosine, out T northSine);
                fourier.GetOrder(south, order, out T southCosine, out T southSine);
                double* slot = buffer.Of(order) + offset;
                AmplitudeBuffer.Prefetch(slot + buffer.NextPage);
                T.Store((northCosine + southCosine) * weight, slot);
                T.Store((northSine + southSine) * weight, slot + AmplitudeBuffer.EvenSine);
                T.Store((northCosine - southCosine) * oddWeight, slot + AmplitudeBuffer.OddCosine);
                T.Store((northSine - southSine) * oddWeight, slot + AmplitudeBuffer.OddSine);
                T size = T.Abs(northCosine) + T.Abs(northSine) + (T.Abs(southCosine) + T.Abs(southSine));
                squares = T.MultiplyAdd(size, size, squares);
            }

            return T.Sum(squares);
        }
    }

    internal readonly struct LegendreStage(
        Rings rings, StepTables tables, AmplitudeBuffer amplitudes, HarmonicCoefficients coefficients, Workspace workspace) : IOrderJob
    {
        [MethodImpl(Jit.Loop)]
        public void Run(int order, int worker, in Context context)
        {
            Arena arena = workspace.Of(worker);
            StepTable table = tables.Get(order, arena.Take(tables.ScratchSize), context.Width);
            double* sums = Arena.Address(arena.Take(4 * table.PaddedSteps));
            fixed (double* a = coefficients.Cosine(order), b = coefficients.Sine(order))
            {
                var sweep = new AnalysisSweep(rings, table, amplitudes, a, b, context.Cancellation);
                TileSum.Run(
                    sweep, new Tiling(rings.Count).Count, sums, 4 * table.PaddedSteps, context.For(6.0 * table.Steps * rings.Count));
                ToCoefficients(table.Same, table.Before, table.Scale, sums, a, b, coefficients.MaxDegree - order + 1);
            }
        }

        [MethodImpl(Jit.Loop)]
        private static void ToCoefficients(double* same, double* before, double* scale, double* sums, double* a, double* b, nint count)
        {
            Vector128<double> last = default;
            for (nint k = 0; 2 * k < count; k++, sums += 4)
            {
                Vector128<double> current = Vector128.Load(sums), even = (current * same[k]) + (last * before[k]);
                last = current;
                (a[2 * k], b[2 * k]) = (even[0], even[1]);
                if ((2 * k) + 1 < count)
                {
                    (a[(2 * k) + 1], b[(2 * k) + 1]) = (scale[k] * sums[2], scale[k] * sums[3]);
                }
            }
        }
    }

    private readonly struct AnalysisSweep(
        Rings rings, StepTable table, AmplitudeBuffer amplitudes, double* a, double* b, CancellationToken cancellation)
        : ITileSweep
    {
        [MethodImpl(Jit.Loop)]
        public void AddTo<T>(double* sums, int tile)
            where T : unmanaged, ILanes<T>
        {
            double* memory = stackalloc double[Sweep<T>.StackDoubles];
            var sweep = new Sweep<T>(memory, table, rings, tile, null);
            double* slots = amplitudes.Of(table.Order), next = amplitudes.Of(table.Order + 1);
            int ring = sweep.FirstRing;
            for (RingState<T>* state = sweep.First; state < sweep.End; state++, ring += T.Count)
            {
                double* slot = slots + amplitudes.Offset(ring);
                state->EvenCosine = T.Load(slot);
                state->EvenSine = T.Load(slot + AmplitudeBuffer.EvenSine);
                state->OddCosine = T.Load(slot + AmplitudeBuffer.OddCosine);
                state->OddSine = T.Load(slot + AmplitudeBuffer.OddSine);
            }

            // The next order's amplitudes, and what turns the sums into coefficients, arrive a little at a time.
            double* ahead = next + amplitudes.Offset(sweep.FirstRing & -Lanes.MaxCount), last = next + amplitudes.Offset(ring);
            int pace = Lanes.CeilingDivide(ring - sweep.FirstRing, table.Steps);
            for (int k = 0; k < table.Steps && sweep.First < sweep.End; k += StepTable.Group)
            {
                ahead = amplitudes.Prefetch(ahead, last, pace);
                table.PrefetchFactors(k);
                Cache.PrefetchTwoLines(a + (2 * k));
                Cache.PrefetchTwoLines(b + (2 * k));
                cancellation.ThrowIfCancellationRequested();
                SweepLoops<T>.Analyze(sweep.Prepare(k), sweep.End, sweep.Slope + k, sweep.Offset + k, sums + (4 * k));
            }
        }
    }
}
