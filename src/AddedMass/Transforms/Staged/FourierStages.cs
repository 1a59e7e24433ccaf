namespace AddedMass;

/// <summary>
/// The transforms in longitude. A northern ring and its mirror image are the real and the imaginary part of one complex
/// sequence. A task takes <see cref="Lanes.MaxCount"/> such pairs of one field.
/// </summary>
internal static unsafe class FourierStages
{
    public static int Tasks(SphereTables tables, int fields) => Lanes.CeilingDivide(tables.Grid.Rings.Count, Lanes.MaxCount) * fields;

    public static double* Work(ref Arena arena, SphereTables tables) => Arena.Address(arena.Take(2L * Lanes.MaxCount * tables.Fft.Capacity));

    /// <summary>Whether the amplitudes are too many to stay in the second-level cache.</summary>
    [MethodImpl(Jit.Inline)]
    private static bool IsFar(SphereTables tables, in AmplitudeBuffer amplitudes) =>
        (long)tables.Grid.Rings.Count * tables.Fft.Length * amplitudes.Fields >= 1 << 16;

    /// <summary>From samples to weighted amplitudes.</summary>
    internal readonly struct Analysis(RingSource source, SphereTables tables, AmplitudeBuffer amplitudes, Workspace workspace) : IJob
    {
        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            Rings rings = tables.Grid.Rings;
            Arena arena = workspace.Of(worker);
            var work = (T*)Work(ref arena, tables);
            double* scratch = Arena.Address(arena.Take(tables.Grid.SampleSize));
            (int field, int slot) = Math.DivRem(task, Tasks(tables, 1));
            for (int ring = slot * Lanes.MaxCount; ring < Math.Min((slot + 1) * Lanes.MaxCount, rings.Count); ring += T.Count)
            {
                int rows = Math.Min(rings.Count - ring, T.Count);
                RingSpectrum.FromRings(tables.Shape, source, field, ring, rows, scratch, work);
                T weight = T.Load(rings.Weight + ring) * (0.25 / tables.Fft.Length);
                if (!double.IsFinite(Combine(work, field, ring, weight, weight * tables.OddFactor<T>(ring))))
                {
                    source.Verify(field, ring, rows, scratch);
                }
            }
        }

        /// <summary>Stores the amplitudes, and returns a sum of squares, which a NaN, infinite or huge sample makes non-finite.</summary>
        [MethodImpl(Jit.Loop)]
        private double Combine<T>(T* work, int field, int ring, T weight, T oddWeight)
            where T : unmanaged, ILanes<T>
        {
            nint end = Math.Min(amplitudes.FirstOrder + amplitudes.Orders, tables.LastOrder(ring) + 1), length = tables.Fft.Length;
            T squares = (work[0] * work[0]) + (work[1] * work[1]);
            nint nextPage = IsFar(tables, amplitudes) ? amplitudes.NextPage : 0;
            fixed (int* positions = tables.Fft.Positions)
            {
                for (nint order = amplitudes.FirstOrder; order < end;)
                {
                    Columns columns = amplitudes.Of((int)order);
                    double* slot = columns.At(ring) + (field * columns.FieldStride);
                    for (nint stop = Math.Min(end, (order | (AmplitudeBuffer.OrderBlock - 1)) + 1); order < stop; order++, slot += Columns.Slot)
                    {
                        if (nextPage != 0)
                        {
                            Columns.Prefetch(slot + nextPage);
                        }

                        T* z = work + (2 * (nint)positions[order]), mirror = work + (2 * (nint)positions[order == 0 ? 0 : length - order]);
                        RingSpectrum.Read(
                            z, mirror, weight, oddWeight, out T evenCosine, out T oddCosine, out T evenSine, out T oddSine, ref squares);
                        Columns.Store(slot, evenCosine, oddCosine, evenSine, oddSine);
                    }
                }
            }

            return T.Sum(squares);
        }
    }

    /// <summary>From amplitudes to samples.</summary>
    internal readonly struct Synthesis(SphereTables tables, AmplitudeBuffer amplitudes, SampleRows samples, bool overSine, Workspace workspace)
        : IJob
    {
        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            Rings rings = tables.Grid.Rings;
            Arena arena = workspace.Of(worker);
            var work = (T*)Work(ref arena, tables);
            (int field, int slot) = Math.DivRem(task, Tasks(tables, 1));
            int end = Math.Min((slot + 1) * Lanes.MaxCount, rings.Count);
            for (int ring = slot * Lanes.MaxCount; ring < end; ring += T.Count)
            {
                T factor = overSine ? 0.5 / T.Load(rings.Sine + ring) : 0.5;
                Split(work, field, ring, factor, factor * tables.OddFactor<T>(ring));
                RingSpectrum.ToRings(tables.Fft, work, samples, field, ring, end - ring);
            }
        }

        [MethodImpl(Jit.Loop)]
        private void Split<T>(T* work, int field, int ring, T factor, T oddFactor)
            where T : unmanaged, ILanes<T>
        {
            nint first = amplitudes.FirstOrder, end = Math.Min(first + amplitudes.Orders, tables.LastOrder(ring) + 1),
                length = tables.Fft.Length;

            // On a grid with few longitudes several orders fall on one frequency, and are added.
            bool turns = tables.Shape.Turns.Length > 0, adds = first > 0 || (2 * end) - 1 > length || turns;
            T* pair = stackalloc T[4];
            nint nextPage = IsFar(tables, amplitudes) ? amplitudes.NextPage : 0;
            fixed (int* positions = tables.Fft.Positions)
            {
                for (nint k = adds ? 0 : end, stop = adds ? length : length - end + 1; k < stop; k++)
                {
                    work[2 * (nint)positions[k]] = work[(2 * (nint)positions[k]) + 1] = 0.0;
                }

                for (nint order = first; order < end;)
                {
                    Columns columns = amplitudes.Of((int)order);
                    double* slot = columns.At(ring) + (field * columns.FieldStride);
                    for (nint stop = Math.Min(end, (order | (AmplitudeBuffer.OrderBlock - 1)) + 1); order < stop; order++, slot += Columns.Slot)
                    {
                        if (nextPage != 0)
                        {
                            Columns.Prefetch(slot + nextPage);
                        }

                        T cosine = T.Load(slot), oddCosine = T.Load(slot + Columns.OddCosine);
                        T sine = T.Load(slot + Columns.EvenSine), oddSine = T.Load(slot + Columns.OddSine);
                        if (order == 0)
                        {
                            // It is its own negative, and its sines have no effect.
                            RingSpectrum.Write(work, work, factor * 2.0, oddFactor * 2.0, cosine, cosine, oddCosine, oddCosine);
                            continue;
                        }

                        nint k = order < length ? order : order % length;
                        T* z = work + (2 * (nint)positions[k]), mirror = work + (2 * (nint)positions[k == 0 ? 0 : length - k]);
                        RingSpectrum.Write(
                            adds ? pair : z, adds ? pair + 2 : mirror, factor, oddFactor,
                            cosine - sine, cosine + sine, oddCosine - oddSine, oddCosine + oddSine);
                        if (adds)
                        {
                            RingSpectrum.Turn(pair, pair + 2, turns ? tables.Shape.Turns[order] : (0, 1));
                            (z[0], z[1]) = (z[0] + pair[0], z[1] + pair[1]);
                            (mirror[0], mirror[1]) = (mirror[0] + pair[2], mirror[1] + pair[3]);
                        }
                    }
                }
            }
        }
    }
}
