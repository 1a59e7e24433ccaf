namespace AddedMass;

/// <summary>The Fourier stage of a batch: between the samples of a pair of rings in every field, and their spectrum.</summary>
internal static unsafe class BatchRings
{
    [MethodImpl(Jit.Loop)]
    private static void Scatter<T>(in BatchLayout layout, int ring, int* positions)
        where T : unmanaged, ILanes<T>
    {
        double* north = layout.Samples.Row(0, ring, south: false), south = layout.Samples.Row(0, ring, south: true);
        nint stride = layout.Samples.FieldStride, length = layout.Fft.Length;
        T* sequence = layout.Spectrum<T>(ring);
        T cosine = layout.Rings.Cosine[ring];
        for (nint j = 0; j < length; j = RowLanes.Next<T>(north, j, length))
        {
            var source = new Elements<T>(sequence, positions + j, cosine);
            var sink = new Rows<T>(north + j, south + j, stride);
            T.Transpose(ref source, ref sink);
        }
    }

    /// <summary>The reverse of <see cref="Scatter"/>. Returns a sum of squares, which a NaN, infinite or huge sample makes non-finite.</summary>
    [MethodImpl(Jit.Loop)]
    private static double Gather<T>(in BatchLayout layout, int ring, int* positions)
        where T : unmanaged, ILanes<T>
    {
        T* sequence = layout.Spectrum<T>(ring);
        double* north = layout.Samples.Row(0, ring, south: false), south = layout.Samples.Row(0, ring, south: true);
        nint stride = layout.Samples.FieldStride, length = layout.Fft.Length;
        T cosine = layout.Rings.Cosine[ring], squares = 0.0;
        for (nint j = 0; j < length; j = RowLanes.Next<T>(north, j, length))
        {
            var source = new Rows<T>(north + j, south + j, stride);
            var sink = new Elements<T>(sequence, positions + j, cosine);
            T.Transpose(ref source, ref sink);
            squares += source.Squares;
        }

        return T.Sum(squares);
    }

    internal readonly struct Synthesis(BatchLayout layout) : IJob
    {
        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            LaneFft fft = layout.Fft;

            fixed (int* positions = fft.Positions)
            {
                for ((int ring, int end) = layout.RingsOf(task); ring < end; ring++)
                {
                    T* spectrum = layout.Spectrum<T>(ring);
                    int first = layout.FirstOrder, last = layout.LastOrderOn(ring);
                    Clear(spectrum, 0, first);
                    Clear(spectrum, last + 1, fft.Length - last);
                    Clear(spectrum, fft.Length - first + 1, fft.Length);
                    RingSpectrum.Turn(layout.Shape, spectrum, scrambled: false);
                    fft.Scramble(spectrum);
                    Scatter<T>(layout, ring, positions);
                }
            }
        }

        [MethodImpl(Jit.Inline)]
        private static void Clear<T>(T* spectrum, nint from, nint to)
            where T : unmanaged, ILanes<T>
        {
            for (; from < to; from++)
            {
                spectrum[2 * from] = spectrum[(2 * from) + 1] = 0.0;
            }
        }
    }

    internal readonly struct Analysis(BatchLayout layout) : IJob
    {
        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            LaneFft fft = layout.Fft;
            (int ring, int end) = layout.RingsOf(task);
            fixed (int* positions = fft.Positions)
            {
                for (; ring < end; ring++)
                {
                    bool usable = double.IsFinite(Gather<T>(layout, ring, positions));
                    for (int field = 0; !usable && field < T.Count; field++)
                    {
                        new RingSource(layout.Samples).Verify(field, ring, 1, null);
                    }

                    fft.Unscramble(layout.Spectrum<T>(ring));
                    RingSpectrum.Turn(layout.Shape, layout.Spectrum<T>(ring), scrambled: false);
                }
            }

            // The rings that fill the last vector have no weight, but must be numbers.
            new Span<double>(layout.Spectrum<T>(end), (int)((Lanes.Pad(end) - end) * layout.SpectrumSize)).Clear();
        }
    }

    /// <summary>Some longitudes of a northern and a southern ring, by field.</summary>
    [method: MethodImpl(Jit.Inline)]
    private struct Rows<T>(double* north, double* south, nint stride) : ISquareSource<T>, ISquareSink<T>
        where T : unmanaged, ILanes<T>
    {
        public T Squares;

        [MethodImpl(Jit.Inline)]
        public void Load(int row, out T first, out T second)
        {
            first = *(T*)(north + (row * stride));
            second = *(T*)(south + (row * stride));
            Squares = T.MultiplyAdd(first, first, T.MultiplyAdd(second, second, Squares));
        }

        [MethodImpl(Jit.Inline)]
        public readonly void Store(int row, T first, T second)
        {
            *(T*)(south + (row * stride)) = second;
            *(T*)(north + (row * stride)) = first;
        }
    }

    /// <summary>The same by longitude, as the scrambled sequence holds them.</summary>
    [method: MethodImpl(Jit.Inline)]
    private readonly struct Elements<T>(T* sequence, int* positions, T cosine) : ISquareSource<T>, ISquareSink<T>
        where T : unmanaged, ILanes<T>
    {
        [MethodImpl(Jit.Inline)]
        public void Load(int row, out T first, out T second)
        {
            T* at = sequence + (2 * (nint)positions[row]);
            T even = at[0], odd = at[1];
            first = T.MultiplyAdd(cosine, odd, even);
            second = T.MultiplyAddNegated(cosine, odd, even);
        }

        [MethodImpl(Jit.Inline)]
        public void Store(int row, T first, T second)
        {
            T* at = sequence + (2 * (nint)positions[row]);
            at[0] = first + second;
            at[1] = (first - second) * cosine;
        }
    }
}
