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
            double* memory = workspace.Of(worker), scratch = memory + (2 * fourier.WorkSize);
            T* north = (T*)memory, south = (T*)(memory + fourier.WorkSize);
            for (int ring = task * Lanes.MaxCount; ring < (task + 1) * Lanes.MaxCount; ring += T.Count)
            {
                int rows = Math.Clamp(rings.Count - ring, 0, T.Count);
                Transform(ring, rows, south: false, scratch, north);
                Transform(ring, rows, south: true, scratch, south);
                Combine(fourier, north, south, ring, T.Load(rings.Weight + ring) / (4.0 * fourier.Longitudes), T.Load(rings.Cosine + ring));
            }
        }

        private void Transform<T>(int ring, int rows, bool south, double* scratch, T* work)
            where T : unmanaged, ILanes<T>
        {
            nint stride = 0;
            double* samples = rows == 0 ? null : _source.Rows(ring, rows, south, scratch, out stride);
            grid.Fourier.Analyze(samples, stride, rows, work);
        }

        [MethodImpl(Jit.Loop)]
        private readonly void Combine<T>(RingFourier fourier, T* north, T* south, int ring, T weight, T cosine)
            where T : unmanaged, ILanes<T>
        {
            AmplitudeBuffer buffer = amplitudes;
            T oddWeight = weight * cosine;
            for (int order = buffer.FirstOrder; order < buffer.FirstOrder + buffer.Orders; order++)
            {
                fourier.GetOrder(north, order, out T northCosine, out T northSine);
                fourier.GetOrder(south, order, out T southCosine, out T southSine);
                double* slot = buffer.At(order, ring);
                T.Store((northCosine + southCosine) * weight, slot);
                T.Store((northSine + southSine) * weight, slot + AmplitudeBuffer.EvenSine);
                T.Store((northCosine - southCosine) * oddWeight, slot + AmplitudeBuffer.OddCosine);
                T.Store((northSine - southSine) * oddWeight, slot + AmplitudeBuffer.OddSine);
            }
        }
    }

    internal readonly struct LegendreStage(
        Rings rings, StepTables tables, AmplitudeBuffer amplitudes, HarmonicCoefficients coefficients, Workspace workspace) : IOrderJob
    {
        [MethodImpl(Jit.Loop)]
        public void Run(int order, int worker, in Context context)
        {
            double* memory = workspace.Of(worker), sums = memory + tables.ScratchSize;
            StepTable table = tables.Get(order, memory, context.Width);
            var sweep = new AnalysisSweep(rings, table, amplitudes, context.Cancellation);
            TileSum.Run(sweep, new Tiling(rings.Count).Count, sums, 4 * table.PaddedSteps, context.For(6.0 * table.Steps * rings.Count));

            Span<double> a = coefficients.Cosine(order), b = coefficients.Sine(order);
            double* same = table.Same, before = table.Before, scale = table.Scale;
            double lastCosine = 0, lastSine = 0;
            for (int k = 0, i = 0; i < a.Length; k++, i += 2, sums += 4)
            {
                a[i] = (same[k] * sums[0]) + (before[k] * lastCosine);
                b[i] = (same[k] * sums[1]) + (before[k] * lastSine);
                (lastCosine, lastSine) = (sums[0], sums[1]);
                if (i + 1 < a.Length)
                {
                    a[i + 1] = scale[k] * sums[2];
                    b[i + 1] = scale[k] * sums[3];
                }
            }
        }
    }

    private readonly struct AnalysisSweep(Rings rings, StepTable table, AmplitudeBuffer amplitudes, CancellationToken cancellation) : ITileSweep
    {
        [MethodImpl(Jit.Loop)]
        public void AddTo<T>(double* sums, int tile)
            where T : unmanaged, ILanes<T>
        {
            double* memory = stackalloc double[Sweep<T>.StackDoubles];
            var sweep = new Sweep<T>(memory, table, rings, tile, null);
            int ring = sweep.FirstRing;
            for (RingState<T>* state = sweep.First; state < sweep.End; state++, ring += T.Count)
            {
                double* slot = amplitudes.At(table.Order, ring);
                state->EvenCosine = T.Load(slot);
                state->EvenSine = T.Load(slot + AmplitudeBuffer.EvenSine);
                state->OddCosine = T.Load(slot + AmplitudeBuffer.OddCosine);
                state->OddSine = T.Load(slot + AmplitudeBuffer.OddSine);
            }

            for (int k = 0; k < table.Steps && sweep.First < sweep.End; k += StepTable.Group)
            {
                cancellation.ThrowIfCancellationRequested();
                SweepLoops<T>.Analyze(sweep.Prepare(k), sweep.End, sweep.Slope + k, sweep.Offset + k, sums + (4 * k));
            }
        }
    }
}
