namespace AddedMass;

/// <summary>
/// The real Fourier analysis of rings that have no mirror image, with one ring in each lane. Even and odd samples are the real and imaginary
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
        RowLanes.Gather(samples, stride, rows, Longitudes, work, 1);
        _fft.Scramble(work);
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
}
