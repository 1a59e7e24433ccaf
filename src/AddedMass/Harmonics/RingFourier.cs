namespace AddedMass;

/// <summary>
/// Real Fourier transforms in longitude, with one ring in each lane. Even and odd samples are the real and imaginary
/// parts of a complex transform of half the length. A work buffer holds <see cref="Longitudes"/> vectors.
/// </summary>
internal sealed unsafe class RingFourier
{
    private readonly LaneFft _fft;
    private readonly int _half;
    private readonly (double Sin, double Cos)[] _turns;

    public RingFourier(int longitudes)
    {
        Longitudes = longitudes;
        _half = longitudes / 2;
        _fft = new LaneFft(_half);
        _turns = new (double, double)[_half];
        for (int m = 0; m < _half; m++)
        {
            _turns[m] = double.SinCosPi((double)m / _half);
        }
    }

    public int Longitudes { get; }

    /// <summary>The doubles in a work buffer.</summary>
    public long WorkSize => (long)Longitudes * Lanes.MaxCount;

    /// <summary>The fewest longitudes that resolve an order. A multiple of 4, so that the grid has the symmetry of the axes.</summary>
    public static int LongitudesFor(int maxOrder) => 2 * LaneFft.GoodLength(maxOrder + 1);

    /// <summary>Transforms <paramref name="rows"/> rings of samples, <paramref name="stride"/> apart. Further lanes are zero.</summary>
    [MethodImpl(Jit.Loop)]
    public void Analyze<T>(double* samples, nint stride, int rows, T* work)
        where T : unmanaged, ILanes<T>
    {
        int j = 0;
        for (; rows >= T.Count && j + T.Count <= Longitudes; j += T.Count)
        {
            T.Transpose(samples + j, stride, (double*)(work + j), T.Count);
        }

        for (; j < Longitudes; j++)
        {
            work[j] = 0.0;
            for (int row = 0; row < Math.Min(rows, T.Count); row++)
            {
                ((double*)(work + j))[row] = samples[(row * stride) + j];
            }
        }

        _fft.Transform(work);
    }

    /// <summary>After <see cref="Analyze"/>: twice the sums of f cos mλ and f sin mλ, with λ = 0 at the first sample.</summary>
    [MethodImpl(Jit.Inline)]
    public void GetOrder<T>(T* work, int order, out T cosine, out T sine)
        where T : unmanaged, ILanes<T>
    {
        T* z = work + (2 * _fft.Positions[order]), mirror = work + (2 * _fft.Positions[order == 0 ? 0 : _half - order]);
        T c = _turns[order].Cos, s = _turns[order].Sin, re = mirror[0] - z[0], im = z[1] + mirror[1];
        cosine = T.MultiplyAdd(im, c, T.MultiplyAdd(re, s, z[0] + mirror[0]));
        sine = T.MultiplyAdd(im, s, mirror[1] - z[1]) - (re * c);
    }

    /// <summary>After <see cref="Analyze"/>: twice the alternating sum of the samples.</summary>
    [MethodImpl(Jit.Inline)]
    public T GetNyquist<T>(T* work)
        where T : unmanaged, ILanes<T> => (work[2 * _fft.Positions[0]] - work[(2 * _fft.Positions[0]) + 1]) * 2.0;

    /// <summary>Before <see cref="Synthesize"/>: adds 2(cosine × cos mλ + sine × sin mλ) to a buffer that began as zero.</summary>
    [MethodImpl(Jit.Inline)]
    public void AddOrder<T>(T* work, int order, T cosine, T sine)
        where T : unmanaged, ILanes<T>
    {
        // Frequencies are stored negated, which turns the forward transform into the inverse one.
        T* z = work + (2 * (order == 0 ? 0 : _half - order)), mirror = work + (2 * order);
        T c = _turns[order].Cos, s = _turns[order].Sin;
        T re = (sine * c) - (cosine * s), im = T.MultiplyAdd(cosine, c, sine * s);
        z[0] += cosine + re;
        z[1] += im - sine;
        mirror[0] += cosine - re;
        mirror[1] += im + sine;
    }

    /// <summary>Transforms the orders in the buffer, and writes <paramref name="rows"/> rings of samples.</summary>
    [MethodImpl(Jit.Loop)]
    public void Synthesize<T>(T* work, double* samples, nint stride, int rows)
        where T : unmanaged, ILanes<T>
    {
        _fft.Transform(work);
        T* square = stackalloc T[Lanes.MaxCount];
        int[] positions = _fft.Positions;
        int j = 0;
        for (; T.Count > 1 && rows >= T.Count && j + T.Count <= Longitudes; j += T.Count)
        {
            for (int i = 0; i < T.Count; i += 2)
            {
                T* pair = work + (2 * positions[(j + i) >> 1]);
                square[i] = pair[0];
                square[i + 1] = pair[1];
            }

            T.Transpose((double*)square, T.Count, samples + j, stride);
        }

        for (; j < Longitudes; j++)
        {
            var column = (double*)(work + (2 * positions[j >> 1]) + (j & 1));
            for (int row = 0; row < Math.Min(rows, T.Count); row++)
            {
                samples[(row * stride) + j] = column[row];
            }
        }
    }
}
