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
    internal struct Analysis<TSource>(TSource source, SphereTables tables, AmplitudeBuffer amplitudes, Workspace workspace) : IJob
        where TSource : struct, IRingSource
    {
        private TSource _source = source;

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
                RingSource.Transform(ref _source, tables.Fft, field, ring, rows, scratch, work);
                T weight = T.Load(rings.Weight + ring) * (0.25 / tables.Fft.Length);
                if (!double.IsFinite(Combine(work, field, ring, weight, weight * tables.OddFactor<T>(ring))))
                {
                    RingSource.Verify(ref _source, field, ring, rows, scratch);
                }
            }
        }

        /// <summary>Stores the amplitudes, and returns a sum of squares, which a NaN, infinite or huge sample makes non-finite.</summary>
        [MethodImpl(Jit.Loop)]
        private readonly double Combine<T>(T* work, int field, int ring, T weight, T oddWeight)
            where T : unmanaged, ILanes<T>
        {
            nint end = Math.Min(amplitudes.FirstOrder + amplitudes.Orders, tables.LastOrder(ring) + 1), length = tables.Fft.Length;
            T squares = work[0] * work[0], others = work[1] * work[1];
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
                        T northCosine = z[0] + mirror[0], southSine = z[0] - mirror[0],
                            southCosine = z[1] + mirror[1], northSine = mirror[1] - z[1];
                        T.Store((northCosine + southCosine) * weight, slot);
                        T.Store((northSine + southSine) * weight, slot + Columns.EvenSine);
                        T.Store((northCosine - southCosine) * oddWeight, slot + Columns.OddCosine);
                        T.Store((northSine - southSine) * oddWeight, slot + Columns.OddSine);
                        squares = T.MultiplyAdd(northCosine, northSine, squares);
                        others = T.MultiplyAdd(southCosine, southSine, others);
                    }
                }
            }

            return T.Sum(squares + others);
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
                tables.Fft.Unscramble(work);
                samples.Scatter(work, field, ring, end - ring);
            }
        }

        [MethodImpl(Jit.Loop)]
        private void Split<T>(T* work, int field, int ring, T factor, T oddFactor)
            where T : unmanaged, ILanes<T>
        {
            nint first = amplitudes.FirstOrder, end = Math.Min(first + amplitudes.Orders, tables.LastOrder(ring) + 1),
                length = tables.Fft.Length;

            // On a grid with few longitudes several orders fall on one frequency, and are added.
            bool adds = first > 0 || (2 * end) - 1 > length;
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

                        T cosine = T.Load(slot) * factor, sine = T.Load(slot + Columns.EvenSine) * factor;
                        T oddCosine = T.Load(slot + Columns.OddCosine), oddSine = T.Load(slot + Columns.OddSine);
                        T northCosine = T.MultiplyAdd(oddCosine, oddFactor, cosine),
                            southCosine = T.MultiplyAddNegated(oddCosine, oddFactor, cosine);
                        T northSine = T.MultiplyAdd(oddSine, oddFactor, sine), southSine = T.MultiplyAddNegated(oddSine, oddFactor, sine);
                        if (order == 0)
                        {
                            (work[0], work[1]) = (northCosine + northCosine, southCosine + southCosine);
                        }
                        else if (adds)
                        {
                            T* z = work + (2 * (nint)positions[order % length]),
                                mirror = work + (2 * (nint)positions[(length - (order % length)) % length]);
                            z[0] += northCosine - southSine;
                            z[1] += southCosine + northSine;
                            mirror[0] += northCosine + southSine;
                            mirror[1] += southCosine - northSine;
                        }
                        else
                        {
                            T* z = work + (2 * (nint)positions[order]), mirror = work + (2 * (nint)positions[length - order]);
                            z[0] = northCosine - southSine;
                            z[1] = southCosine + northSine;
                            mirror[0] = northCosine + southSine;
                            mirror[1] = southCosine - northSine;
                        }
                    }
                }
            }
        }
    }
}
