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
            double* memory = workspace.Of(worker), factors = memory + tables.ScratchSize;
            StepTable table = tables.Get(order, memory, context.Width);
            Span<double> a = coefficients.Cosine(order), b = coefficients.Sine(order);
            double* same = table.Same, before = table.Before, scale = table.Scale, c = factors;

            // The halves undo the doubling in the Fourier stage.
            double cosineFactor = 0.5, sineFactor = order == 0 ? 0 : 0.5;
            for (int k = 0, i = 0; i < a.Length; k++, i += 2, c += 4)
            {
                bool odd = i + 1 < a.Length, next = i + 2 < a.Length;
                c[0] = cosineFactor * ((same[k] * a[i]) + (next ? before[k + 1] * a[i + 2] : 0));
                c[1] = sineFactor * ((same[k] * b[i]) + (next ? before[k + 1] * b[i + 2] : 0));
                c[2] = odd ? cosineFactor * scale[k] * a[i + 1] : 0;
                c[3] = odd ? sineFactor * scale[k] * b[i + 1] : 0;
            }

            new Span<double>(c, 4 * (table.PaddedSteps - table.Steps)).Clear();
            var sweep = new SynthesisSweep(rings, table, factors, amplitudes, context.Cancellation);
            Workers.Run(sweep, new Tiling(rings.Count).Count, context.For(6.0 * table.Steps * rings.Count));
        }
    }

    /// <summary>A task transforms <see cref="Lanes.MaxCount"/> northern rings and their mirror images.</summary>
    internal readonly struct FourierStage(RingGrid grid, AmplitudeBuffer amplitudes, double* samples, int totalRows, Workspace workspace) : IJob
    {
        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            RingFourier fourier = grid.Fourier;
            int width = fourier.Longitudes, end = Math.Min((task + 1) * Lanes.MaxCount, grid.Rings.Count);
            T* north = (T*)workspace.Of(worker), south = north + width;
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
            for (int order = buffer.FirstOrder; order < buffer.FirstOrder + buffer.Orders; order++)
            {
                double* slot = buffer.At(order, ring);
                T evenCosine = T.Load(slot), evenSine = T.Load(slot + AmplitudeBuffer.EvenSine);
                T oddCosine = T.Load(slot + AmplitudeBuffer.OddCosine) * cosine, oddSine = T.Load(slot + AmplitudeBuffer.OddSine) * cosine;
                fourier.AddOrder(north, order, evenCosine + oddCosine, evenSine + oddSine);
                fourier.AddOrder(south, order, evenCosine - oddCosine, evenSine - oddSine);
            }
        }
    }

    private readonly struct SynthesisSweep(Rings rings, StepTable table, double* factors, AmplitudeBuffer amplitudes, CancellationToken cancellation)
        : IJob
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

            for (int k = 0; k < table.Steps && sweep.First < sweep.End; k += StepTable.Group)
            {
                cancellation.ThrowIfCancellationRequested();
                SweepLoops<T>.Synthesize(sweep.Prepare(k), sweep.End, sweep.Slope + k, sweep.Offset + k, factors + (4 * k));
            }

            RingState<T> negligible = default;
            RingState<T>* next = sweep.First;
            for (int ring = new Tiling(rings.Count).Start(task); ring < sweep.FirstRing || next < sweep.End; ring += T.Count)
            {
                RingState<T>* state = ring < sweep.FirstRing ? &negligible : next++;
                double* slot = amplitudes.At(table.Order, ring);
                T.Store(state->EvenCosine, slot);
                T.Store(state->EvenSine, slot + AmplitudeBuffer.EvenSine);
                T.Store(state->OddCosine, slot + AmplitudeBuffer.OddCosine);
                T.Store(state->OddSine, slot + AmplitudeBuffer.OddSine);
            }
        }
    }
}
