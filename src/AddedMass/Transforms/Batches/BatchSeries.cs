using Step = AddedMass.OrderTable.Step;

namespace AddedMass;

/// <summary>Goes between the coefficients of one order in each field and the four columns of each p_k, with the fields in the lanes.</summary>
internal static unsafe class BatchSeries
{
    /// <summary>The doubles that the columns of an order take.</summary>
    public static long Size(int degree) => 2L * Lanes.MaxCount * Lanes.Pad(degree + 1);

    /// <summary>Writes the factors of the p_k. It reads a little beyond the order.</summary>
    /// <param name="rows">The cosines and the sines of each field.</param>
    /// <param name="index">Where the order begins in them.</param>
    /// <param name="count">Its degrees.</param>
    /// <param name="sines">1, or 0 if the sines have no effect.</param>
    /// <param name="steps">Its steps.</param>
    /// <param name="factors">By step, the four columns.</param>
    [MethodImpl(Jit.Loop)]
    public static void ToFactors<T>(double** rows, nint index, nint count, double sines, Step* steps, T* factors)
        where T : unmanaged, ILanes<T>
    {
        nint i = (count - 1) & -T.Count;
        T held = T.IfGreater((double)(count - i), T.Indices, 1.0, 0.0);
        Factors<T> sink = default;
        for (; i >= 0; i -= T.Count, held = 1.0)
        {
            var source = new Given<T>(rows, index + i, held, held * sines);
            sink.At = factors + (2 * i);
            sink.Steps = steps + (i >> 1);
            T.Transpose(ref source, ref sink);
        }
    }

    /// <summary>The transpose of <see cref="ToFactors"/>. It may write a little into the next orders, but not from an end on.</summary>
    [MethodImpl(Jit.Loop)]
    public static void ToCoefficients<T>(double** rows, nint index, nint count, nint end, Step* steps, T* sums)
        where T : unmanaged, ILanes<T>
    {
        Sums<T> source = default;
        for (nint i = 0; i < count; i += T.Count)
        {
            var sink = new Wanted<T>(rows, index + i, end - index - i);
            source.At = sums + (2 * i);
            source.Steps = steps + (i >> 1);
            T.Transpose(ref source, ref sink);
        }
    }

    [method: MethodImpl(Jit.Inline)]
    private readonly struct Given<T>(double** rows, nint index, T cosines, T sines) : ISquareSource<T>
        where T : unmanaged, ILanes<T>
    {
        [MethodImpl(Jit.Inline)]
        public void Load(int row, out T first, out T second)
        {
            first = cosines * *(T*)(rows[2 * row] + index);
            second = sines * *(T*)(rows[(2 * row) + 1] + index);
        }
    }

    [method: MethodImpl(Jit.Inline)]
    private readonly struct Wanted<T>(double** rows, nint index, nint room) : ISquareSink<T>
        where T : unmanaged, ILanes<T>
    {
        [MethodImpl(Jit.Inline)]
        public void Store(int row, T first, T second)
        {
            double* cosines = rows[2 * row] + index, sines = rows[(2 * row) + 1] + index;
            if (room >= T.Count)
            {
                *(T*)cosines = first;
                *(T*)sines = second;
            }
            else
            {
                T.StoreFirst(first, cosines, room);
                T.StoreFirst(second, sines, room);
            }
        }
    }

    /// <summary>Takes the cosine and the sine of each degree, from the highest down.</summary>
    private struct Factors<T> : ISquareSink<T>
        where T : unmanaged, ILanes<T>
    {
        public T* At;
        public Step* Steps;
        private T _laterCosine, _laterSine, _oddCosine, _oddSine;

        [MethodImpl(Jit.Inline)]
        public void Store(int row, T first, T second)
        {
            if ((row & 1) == 1)
            {
                _oddCosine = first;
                _oddSine = second;
                return;
            }

            T own = Steps[row >> 1].Even, next = Steps[row >> 1].Above, odd = Steps[row >> 1].Odd;
            T cosine = T.MultiplyAdd(own, first, next * _laterCosine), sine = T.MultiplyAdd(own, second, next * _laterSine);
            _laterCosine = first;
            _laterSine = second;
            At[2 * row] = T.MultiplyAddNegated(odd, _oddSine, cosine);
            At[(2 * row) + 1] = T.MultiplyAdd(odd, _oddCosine, sine);
            At[(2 * row) + 2] = T.MultiplyAdd(odd, _oddSine, cosine);
            At[(2 * row) + 3] = T.MultiplyAdd(odd, _oddCosine, -sine);
        }
    }

    /// <summary>Gives the cosine and the sine of each degree, from the lowest up.</summary>
    private struct Sums<T> : ISquareSource<T>
        where T : unmanaged, ILanes<T>
    {
        public T* At;
        public Step* Steps;
        private T _earlierCosine, _earlierSine, _oddCosine, _oddSine;

        [MethodImpl(Jit.Inline)]
        public void Load(int row, out T first, out T second)
        {
            if ((row & 1) == 1)
            {
                T odd = Steps[row >> 1].Odd;
                first = odd * _oddCosine;
                second = odd * _oddSine;
                return;
            }

            T re = At[2 * row], im = At[(2 * row) + 1], mirrorRe = At[(2 * row) + 2], mirrorIm = At[(2 * row) + 3];
            T own = Steps[row >> 1].Even, next = Steps[row >> 1].Above, cosine = re + mirrorRe, sine = mirrorIm - im;
            _oddCosine = im + mirrorIm;
            _oddSine = re - mirrorRe;
            first = T.MultiplyAdd(own, cosine, _earlierCosine);
            second = T.MultiplyAdd(own, sine, _earlierSine);
            _earlierCosine = next * cosine;
            _earlierSine = next * sine;
        }
    }
}
