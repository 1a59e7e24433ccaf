namespace AddedMass;

/// <summary>
/// Copies sets that start at order 0 to and from tables c[cosine or sine][n][m], as other languages keep them. A set lies by
/// order and a table by degree, so this transposes a triangle, a square of lanes at a time. Entries with m &gt; n are written as 0
/// and never read.
/// </summary>
internal readonly unsafe struct CoefficientTable(HarmonicCoefficients set, double* table, bool writing) : IJob
{
    /// <summary>A task takes so many degrees, whose rows of the table it passes from end to end.</summary>
    private const int Degrees = 16;

    public static void Write(ReadOnlySpan<HarmonicCoefficients> sets, Span<double> tables, in ExecutionOptions options) =>
        Copy(sets, tables, writing: true, new(options));

    public static void Read(ReadOnlySpan<double> tables, ReadOnlySpan<HarmonicCoefficients> sets, in ExecutionOptions options) =>
        Copy(sets, tables, writing: false, new(options));

    [MethodImpl(Jit.Loop)]
    public void Run<T>(int task, int worker)
        where T : unmanaged, ILanes<T>
    {
        nint count = set.MaxDegree + 1, width = set.MaxOrder + 1, first = task * Degrees, end = Math.Min(count, first + Degrees);
        double* square = stackalloc double[Lanes.MaxCount * Lanes.MaxCount];
        for (int part = 0; part < 2; part++)
        {
            fixed (double* start = part == 0 ? set.Cosines : set.Sines)
            {
                // Degree n of order m is at packed[n], and the next order begins count − m − 1 later.
                double* rows = table + (part * count * width), packed = start;
                nint m = 0;
                for (; m + T.Count <= Math.Min(width, first + 1) && end == first + Degrees; m += T.Count)
                {
                    for (nint n = first; n < end; n += T.Count)
                    {
                        Square<T>(packed + n, count - m - 1, rows + (n * width) + m, width, square);
                    }

                    packed += (T.Count * (count - m)) - (T.Count * (T.Count + 1) / 2);
                }

                for (nint n = first; writing && n < end; n++)
                {
                    new Span<double>(rows + (n * width) + m, (int)(width - m)).Clear();
                }

                for (; m < Math.Min(width, end); m++, packed += count - m)
                {
                    for (nint n = Math.Max(first, m); n < end; n++)
                    {
                        double* entry = rows + (n * width) + m;
                        *(writing ? entry : packed + n) = writing ? packed[n] : *entry;
                    }
                }
            }
        }
    }

    private static void Copy(ReadOnlySpan<HarmonicCoefficients> sets, ReadOnlySpan<double> tables, bool writing, in Context context)
    {
        int size = 2 * (sets[0].MaxDegree + 1) * (sets[0].MaxOrder + 1), tasks = Lanes.CeilingDivide(sets[0].MaxDegree + 1, Degrees);
        for (int i = 0; i < sets.Length; i++)
        {
            fixed (double* start = tables.Slice(i * size, size))
            {
                Workers.Run(new CoefficientTable(sets[i], start, writing), tasks, context.For(20.0 * size));
            }
        }
    }

    /// <summary>Each order of the set is one shorter than the last, so its rows are lined up in a square of their own.</summary>
    [MethodImpl(Jit.Inline)]
    private void Square<T>(double* packed, nint length, double* rows, nint width, double* square)
        where T : unmanaged, ILanes<T>
    {
        if (writing)
        {
            for (int i = 0; i < T.Count; packed += length - i++)
            {
                T.Store(T.Load(packed), square + (i * T.Count));
            }

            T.Transpose(square, T.Count, rows, width);
            return;
        }

        T.Transpose(rows, width, square, T.Count);
        for (int i = 0; i < T.Count; packed += length - i++)
        {
            T.Store(T.Load(square + (i * T.Count)), packed);
        }
    }
}
