namespace AddedMass;

/// <summary>Moves rows of samples to and from the lanes of a work buffer, a square at a time.</summary>
internal static unsafe class RowLanes
{
    /// <summary>Lanes beyond the rows become 0.</summary>
    /// <param name="samples">The first row.</param>
    /// <param name="stride">To the next row.</param>
    /// <param name="rows">The number of rows, of which one for each lane is taken.</param>
    /// <param name="length">The samples in a row.</param>
    /// <param name="work">Receives sample j at j × <paramref name="spacing"/>.</param>
    /// <param name="spacing">In vectors.</param>
    [MethodImpl(Jit.Loop)]
    public static void Gather<T>(double* samples, nint stride, int rows, nint length, T* work, nint spacing)
        where T : unmanaged, ILanes<T>
    {
        if (length < T.Count)
        {
            for (nint j = 0; j < length * T.Count; j++)
            {
                ((double*)(work + (j / T.Count * spacing)))[j % T.Count] = j % T.Count < rows
                    ? samples[(j % T.Count * stride) + (j / T.Count)]
                    : 0;
            }

            return;
        }

        Square<T> square;
        for (nint j = 0; j < length; j = Next<T>(samples, j, length))
        {
            if (rows >= T.Count)
            {
                T.Transpose(samples + j, stride, (double*)(work + (j * spacing)), spacing * T.Count);
                continue;
            }

            for (int row = 0; row < T.Count; row++)
            {
                ((T*)&square)[row] = row < rows ? T.Load(samples + (row * stride) + j) : 0.0;
            }

            T.Transpose((double*)&square, T.Count, (double*)(work + (j * spacing)), spacing * T.Count);
        }
    }

    /// <summary>The reverse of <see cref="Gather"/>, from every second vector.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Scatter<T>(T* work, double* samples, nint stride, int rows, nint length)
        where T : unmanaged, ILanes<T>
    {
        if (length < T.Count)
        {
            for (nint j = 0; j < length * Math.Min(rows, T.Count); j++)
            {
                samples[(j / length * stride) + (j % length)] = ((double*)(work + (2 * (j % length))))[j / length];
            }

            return;
        }

        Square<T> square;
        for (nint j = 0; j < length; j = Next<T>(samples, j, length))
        {
            if (rows >= T.Count)
            {
                T.Transpose((double*)(work + (2 * j)), 2 * T.Count, samples + j, stride);
                continue;
            }

            T.Transpose((double*)(work + (2 * j)), 2 * T.Count, (double*)&square, T.Count);
            for (int row = 0; row < rows; row++)
            {
                T.Store(((T*)&square)[row], samples + (row * stride) + j);
            }
        }
    }

    /// <summary>The first and the last square overlap their neighbours, so that the others are aligned in the first row.</summary>
    [MethodImpl(Jit.Inline)]
    public static nint Next<T>(double* samples, nint j, nint length)
        where T : unmanaged, ILanes<T>
    {
        nint next = j + T.Count - (((nint)(samples + j) >> 3) & (T.Count - 1)), last = length - T.Count;
        return j == last ? length : next < last ? next : last;
    }

    [InlineArray(Lanes.MaxCount)]
    private struct Square<T>
    {
        private T _row;
    }
}
