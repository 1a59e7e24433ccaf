namespace AddedMass;

/// <summary>
/// A complex FFT, in place, of as many sequences as there are lanes, so it needs no shuffles. An element is a vector of
/// real parts followed by a vector of imaginary parts. The length is 2^a 3^b, and the output is left in digit-reversed order.
/// </summary>
internal sealed unsafe class LaneFft
{
    /// <summary>Blocks of up to this many elements fit in the first-level cache and are finished pass by pass.</summary>
    private const int CacheLength = 256;

    private readonly int _length;
    private readonly double[] _roots;

    public LaneFft(int length)
    {
        _length = length;
        _roots = new double[2 * length];
        Positions = new int[length];
        for (int k = 0; k < length; k++)
        {
            (_roots[(2 * k) + 1], _roots[2 * k]) = double.SinCosPi(2.0 * k / length);
            for (int n = length, rest = k; n > 1;)
            {
                int radix = Radix(n);
                n /= radix;
                Positions[k] += rest % radix * n;
                rest /= radix;
            }
        }
    }

    /// <summary>Where each frequency lies in the output.</summary>
    public int[] Positions { get; }

    /// <summary>The smallest even length of at least <paramref name="least"/>.</summary>
    public static int GoodLength(int least)
    {
        long best = long.MaxValue;
        for (long threes = 2; threes < best; threes *= 3)
        {
            long length = threes;
            while (length < least)
            {
                length *= 2;
            }

            best = Math.Min(best, length);
        }

        return (int)best;
    }

    /// <summary>X_k = Σ x_j e^(−2πi jk/n).</summary>
    public void Transform<T>(T* data)
        where T : unmanaged, ILanes<T>
    {
        fixed (double* roots = _roots)
        {
            Transform(data, _length, roots);
        }
    }

    private static int Radix(int n) => n % 3 == 0 ? 3 : n % 4 == 0 ? 4 : 2;

    [MethodImpl(Jit.Loop)]
    private static void Pass4<T>(T* data, int total, int n, double* roots, nint rootStep)
        where T : unmanaged, ILanes<T>
    {
        nint part = n / 2;
        for (T* block = data, end = data + (2 * total); block < end; block += 2 * n)
        {
            nint root = 0;
            for (T* a = block; a < block + part; a += 2, root += rootStep)
            {
                T* b = a + part, c = b + part, d = c + part;
                T sumRe = a[0] + c[0], sumIm = a[1] + c[1], differenceRe = a[0] - c[0], differenceIm = a[1] - c[1];
                T oddSumRe = b[0] + d[0], oddSumIm = b[1] + d[1], turnedRe = b[1] - d[1], turnedIm = d[0] - b[0];
                a[0] = sumRe + oddSumRe;
                a[1] = sumIm + oddSumIm;
                Twiddle(b, differenceRe + turnedRe, differenceIm + turnedIm, roots, root);
                Twiddle(c, sumRe - oddSumRe, sumIm - oddSumIm, roots, 2 * root);
                Twiddle(d, differenceRe - turnedRe, differenceIm - turnedIm, roots, 3 * root);
            }
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void Pass3<T>(T* data, int total, int n, double* roots, nint rootStep)
        where T : unmanaged, ILanes<T>
    {
        nint part = 2 * n / 3;
        T height = Math.Sqrt(3) / 2;
        for (T* block = data, end = data + (2 * total); block < end; block += 2 * n)
        {
            nint root = 0;
            for (T* a = block; a < block + part; a += 2, root += rootStep)
            {
                T* b = a + part, c = b + part;
                T sumRe = b[0] + c[0], sumIm = b[1] + c[1], turnedRe = (b[1] - c[1]) * height, turnedIm = (c[0] - b[0]) * height;
                T middleRe = T.MultiplyAdd(sumRe, -0.5, a[0]), middleIm = T.MultiplyAdd(sumIm, -0.5, a[1]);
                a[0] += sumRe;
                a[1] += sumIm;
                Twiddle(b, middleRe + turnedRe, middleIm + turnedIm, roots, root);
                Twiddle(c, middleRe - turnedRe, middleIm - turnedIm, roots, 2 * root);
            }
        }
    }

    /// <summary>Radix 2 comes only last, where it has no twiddle factors.</summary>
    [MethodImpl(Jit.Loop)]
    private static void Pass2<T>(T* data, int total)
        where T : unmanaged, ILanes<T>
    {
        for (T* a = data, end = data + (2 * total); a < end; a += 4)
        {
            T re = a[0], im = a[1];
            a[0] = re + a[2];
            a[1] = im + a[3];
            a[2] = re - a[2];
            a[3] = im - a[3];
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Twiddle<T>(T* destination, T re, T im, double* roots, nint root)
        where T : unmanaged, ILanes<T>
    {
        T cosine = roots[root], sine = roots[root + 1];
        destination[0] = T.MultiplyAdd(re, cosine, im * sine);
        destination[1] = (im * cosine) - (re * sine);
    }

    [MethodImpl(Jit.Loop)]
    private void Transform<T>(T* data, int total, double* roots)
        where T : unmanaged, ILanes<T>
    {
        for (int n = total; n > 1;)
        {
            int radix = Radix(n);
            if (radix == 4)
            {
                Pass4(data, total, n, roots, 2 * (_length / n));
            }
            else if (radix == 3)
            {
                Pass3(data, total, n, roots, 2 * (_length / n));
            }
            else
            {
                Pass2(data, total);
            }

            n /= radix;
            if (total > CacheLength)
            {
                for (int block = 0; block < radix; block++)
                {
                    Transform(data + (2 * block * n), n, roots);
                }

                return;
            }
        }
    }
}
