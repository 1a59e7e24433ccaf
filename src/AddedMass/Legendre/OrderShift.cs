namespace AddedMass;

/// <summary>
/// Rewrites series of the orders m + 2, m + 4, …, m + 14 as series of order m, so that eight orders share one recurrence,
/// and takes sums the other way.
/// </summary>
/// <remarks>
/// A function of order m + 2 is one of order m with the same degree and parity, and both sets are orthonormal. So the change is
/// a chain of plane rotations, which is stable (Slevinsky, 2019). With j = n − m − 2 and A(j)² = (j + 1)(j + 2), the rotation at
/// degree n has the sine A(j)/A(j + 2m + 2) and the cosine √((2m + 2)(2n + 1))/A(j + 2m + 2).
/// Each order has a lane, and rows are indexed by n − m, so a chain replaces each entry in place.
/// </remarks>
internal sealed unsafe class OrderShift
{
    public const int Orders = Lanes.MaxCount;

    /// <summary>The degrees that go through all the chains while they are in the first-level cache.</summary>
    private const int Chunk = 64;

    /// <summary>The lowest degrees of a chain are below its order, and index the tables from this far before their start.</summary>
    private const int Lead = 2 * Orders;

    /// <summary>A(j), 1/A(j) and √(2j + 1).</summary>
    private readonly double[] _roots, _inverses, _odd;

    public OrderShift(int maxDegree)
    {
        int length = (2 * maxDegree) + (4 * Chunk);
        (_roots, _inverses, _odd) = (new double[length], new double[length], new double[length]);
        for (int j = 0; j + Lead < length; j++)
        {
            _roots[j + Lead] = Math.Sqrt((j + 1.0) * (j + 2.0));
            (_inverses[j], _odd[j]) = (1 / _roots[j + Lead], Math.Sqrt((2.0 * j) + 1));
        }
    }

    /// <summary>Turns the coefficients of each order into the factors of the table's p_k, in place.</summary>
    /// <param name="table">The recurrence of order m.</param>
    /// <param name="rows">The cosines and the sines of each order in turn, with zeros below that order and beyond its last degree.</param>
    /// <param name="row">To the next row.</param>
    /// <param name="length">The entries of a row, a multiple of <see cref="Lanes.MaxCount"/>.</param>
    [MethodImpl(Jit.Loop)]
    public void Lower<T>(in StepTable table, double* rows, nint row, int length)
        where T : unmanaged, ILanes<T>
    {
        double* memory = stackalloc double[(((2 * Chunk) + (4 * Orders) + 1) * Lanes.MaxCount) + (2 * Chunk)];
        T* x = (T*)AlignedArray.Align(memory), carries = x + (2 * Chunk);
        double* angles = (double*)(carries + (4 * Orders));
        for (int lane = 0; lane < Orders; lane += T.Count, rows += 2 * row * T.Count)
        {
            new Span<T>(carries, 4 * Orders).Clear();
            for (int first = (length - 1) / Chunk * Chunk; first >= 0; first -= Chunk)
            {
                int count = Math.Min(Chunk, length - first);
                Gather(rows + first, row, x, count);
                for (int level = lane + T.Count - 1; level > 0; level--)
                {
                    FillAngles<T>(table.Order, level, first, angles);
                    Down(x, angles, Math.Max(0, (2 * level) - first), count, carries + (4 * level),
                        T.Above(T.Indices + lane, level - 0.5), first == 0);
                }

                ToFactors(x, table.Same + first, table.Above + first, count, carries);
                Scatter(x, rows + first, row, count);
            }
        }
    }

    /// <summary>The transpose of <see cref="Lower"/>: from sums with the p_k to the coefficients of each order.</summary>
    [MethodImpl(Jit.Loop)]
    public void Raise<T>(in StepTable table, double* rows, nint row, int length)
        where T : unmanaged, ILanes<T>
    {
        double* memory = stackalloc double[(((2 * Chunk) + (4 * Orders) + 1) * Lanes.MaxCount) + (2 * Chunk)];
        T* x = (T*)AlignedArray.Align(memory), carries = x + (2 * Chunk);
        double* angles = (double*)(carries + (4 * Orders));
        for (int lane = 0; lane < Orders; lane += T.Count, rows += 2 * row * T.Count)
        {
            new Span<T>(carries, 4).Clear();
            for (int first = 0; first < length; first += Chunk)
            {
                int count = Math.Min(Chunk, length - first);
                Gather(rows + first, row, x, count);
                ToCoefficients(x, table.Same + first, table.Above + first, count, carries);
                for (int level = 1; level < lane + T.Count; level++)
                {
                    FillAngles<T>(table.Order, level, first, angles);
                    Up(x, angles, Math.Max(0, (2 * level) - first), count, carries + (4 * level),
                        T.Above(T.Indices + lane, level - 0.5), first == 0);
                }

                Scatter(x, rows + first, row, count);
            }
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void Gather<T>(double* rows, nint row, T* x, nint count)
        where T : unmanaged, ILanes<T>
    {
        for (nint i = 0; i < 2 * count; i += T.Count)
        {
            nint part = i >= count ? 1 : 0, at = i - (part * count);
            T.Transpose(rows + (part * row) + at, 2 * row, (double*)(x + (2 * at) + part), 2 * T.Count);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void Scatter<T>(T* x, double* rows, nint row, nint count)
        where T : unmanaged, ILanes<T>
    {
        for (nint i = 0; i < 2 * count; i += T.Count)
        {
            nint part = i >= count ? 1 : 0, at = i - (part * count);
            T.Transpose((double*)(x + (2 * at) + part), 2 * T.Count, rows + (part * row) + at, 2 * row);
        }
    }

    /// <summary>One chain of each parity and part, downwards, in the lanes of a mask. What it carries out are the two new degrees.</summary>
    [MethodImpl(Jit.Loop)]
    private static void Down<T>(T* x, double* angles, nint from, nint to, T* carries, T mask, bool last)
        where T : unmanaged, ILanes<T>
    {
        T t0 = carries[0], t1 = carries[1], t2 = carries[2], t3 = carries[3];
        T* at = x + (2 * to) - 4;
        for (double* angle = angles + to - 2; angle >= angles + from; angle -= 2, at -= 4)
        {
            T cosine = angle[0], sine = angle[Chunk];
            Rotate(at, cosine, sine, mask, ref t0);
            Rotate(at + 1, cosine, sine, mask, ref t1);
            cosine = angle[1];
            sine = angle[Chunk + 1];
            Rotate(at + 2, cosine, sine, mask, ref t2);
            Rotate(at + 3, cosine, sine, mask, ref t3);
        }

        Keep(carries, t0, t1, t2, t3);
        for (int i = 0; last && i < 4; i++)
        {
            at[i] = T.Select(mask, carries[i], at[i]);
        }
    }

    /// <summary>The same upwards; the rotation is its own transpose.</summary>
    [MethodImpl(Jit.Loop)]
    private static void Up<T>(T* x, double* angles, nint from, nint to, T* carries, T mask, bool first)
        where T : unmanaged, ILanes<T>
    {
        T* at = x + (2 * from), start = first ? at - 4 : carries;
        T t0 = start[0], t1 = start[1], t2 = start[2], t3 = start[3];
        for (double* angle = angles + from; angle < angles + to; angle += 2, at += 4)
        {
            T cosine = angle[0], sine = angle[Chunk];
            Rotate(at, cosine, sine, mask, ref t0);
            Rotate(at + 1, cosine, sine, mask, ref t1);
            cosine = angle[1];
            sine = angle[Chunk + 1];
            Rotate(at + 2, cosine, sine, mask, ref t2);
            Rotate(at + 3, cosine, sine, mask, ref t3);
        }

        Keep(carries, t0, t1, t2, t3);
    }

    [MethodImpl(Jit.Inline)]
    private static void Rotate<T>(T* at, T cosine, T sine, T mask, ref T carry)
        where T : unmanaged, ILanes<T>
    {
        T value = *at;
        *at = T.Select(mask, T.MultiplyAddNegated(sine, value, cosine * carry), value);
        carry = T.MultiplyAdd(sine, carry, cosine * value);
    }

    [MethodImpl(Jit.Inline)]
    private static void Keep<T>(T* carries, T t0, T t1, T t2, T t3)
        where T : unmanaged, ILanes<T>
    {
        carries[0] = t0;
        carries[1] = t1;
        carries[2] = t2;
        carries[3] = t3;
    }

    [MethodImpl(Jit.Loop)]
    private static void ToFactors<T>(T* x, double* same, double* above, nint count, T* carries)
        where T : unmanaged, ILanes<T>
    {
        T t0 = carries[0], t1 = carries[1];
        for (nint i = count - 2; i >= 0; i -= 2)
        {
            T* at = x + (2 * i);
            T cosine = at[0], sine = at[1], own = same[i], next = above[i], odd = same[i + 1];
            Keep(at, T.MultiplyAdd(own, cosine, next * t0), T.MultiplyAdd(own, sine, next * t1), odd * at[2], odd * at[3]);
            (t0, t1) = (cosine, sine);
        }

        (carries[0], carries[1]) = (t0, t1);
    }

    [MethodImpl(Jit.Loop)]
    private static void ToCoefficients<T>(T* x, double* same, double* above, nint count, T* carries)
        where T : unmanaged, ILanes<T>
    {
        T t0 = carries[0], t1 = carries[1];
        for (nint i = 0; i < count; i += 2)
        {
            T* at = x + (2 * i);
            T cosine = at[0], sine = at[1], own = same[i], next = above[i], odd = same[i + 1];
            Keep(at, T.MultiplyAdd(own, cosine, t0), T.MultiplyAdd(own, sine, t1), odd * at[2], odd * at[3]);
            (t0, t1) = (next * cosine, next * sine);
        }

        (carries[0], carries[1]) = (t0, t1);
    }

    /// <summary>The cosines of a chunk of the chain from order m + 2 × level to the one below, and then its sines.</summary>
    [MethodImpl(Jit.Loop)]
    private void FillAngles<T>(int order, int level, int first, double* angles)
        where T : unmanaged, ILanes<T>
    {
        int m = order + (2 * level) - 2, j = first - (2 * level);
        T factor = Math.Sqrt((2.0 * m) + 2);
        fixed (double* roots = &_roots[Lead + j], inverses = &_inverses[j + (2 * m) + 2], odd = &_odd[order + first])
        {
            for (nint i = 0; i < Chunk; i += T.Count)
            {
                T inverse = T.Load(inverses + i);
                T.Store(T.Load(odd + i) * factor * inverse, angles + i);
                T.Store(T.Load(roots + i) * inverse, angles + Chunk + i);
            }
        }
    }
}
