namespace AddedMass;

/// <summary>
/// Bluestein's DFT of any length n, in natural order. Since 2jk = j² + k² − (k − j)², it is a convolution with e^(iπj²/n)
/// between two multiplications by the conjugate, and the convolution can have any length from 2n − 1 on.
/// </summary>
internal sealed unsafe class Chirp
{
    private readonly LaneFft _fft;
    private readonly (double Cos, double Sin)[] _chirp;

    /// <summary>The scrambled spectrum of the chirp, over the length of the convolution.</summary>
    private readonly double[] _kernel;

    public Chirp(int length)
    {
        _fft = new(LaneFft.GoodLength((2 * length) - 1));
        _chirp = new (double, double)[length];
        _kernel = new double[2 * Capacity];
        for (int j = 0; j < length; j++)
        {
            (double sine, double cosine) = double.SinCosPi((double)((long)j * j % (2L * length)) / length);
            _chirp[j] = (cosine, sine);
            foreach (int at in (ReadOnlySpan<int>)[j, (Capacity - j) % Capacity])
            {
                (_kernel[2 * at], _kernel[(2 * at) + 1]) = (cosine / Capacity, sine / Capacity);
            }
        }

        fixed (double* kernel = _kernel)
        {
            _fft.Scramble((Lanes64*)kernel);
        }
    }

    public int Capacity => _fft.Length;

    [MethodImpl(Jit.Loop)]
    public void Transform<T>(T* data)
        where T : unmanaged, ILanes<T>
    {
        new Span<T>(data + (2 * _chirp.Length), 2 * (Capacity - _chirp.Length)).Clear();
        for (int j = 0; j < _chirp.Length; j++)
        {
            Turn(data + (2 * j), data[2 * j], data[(2 * j) + 1], _chirp[j].Cos, _chirp[j].Sin);
        }

        // Swapping the real and the imaginary parts, before and after, inverts a transform.
        _fft.Scramble(data);
        for (int k = 0; k < Capacity; k++)
        {
            Turn(data + (2 * k), data[(2 * k) + 1], data[2 * k], _kernel[2 * k], _kernel[(2 * k) + 1]);
        }

        _fft.Unscramble(data);
        for (int k = 0; k < _chirp.Length; k++)
        {
            Turn(data + (2 * k), data[(2 * k) + 1], data[2 * k], _chirp[k].Cos, _chirp[k].Sin);
        }
    }

    /// <summary>Stores the product with cosine − i sine.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Turn<T>(T* at, T re, T im, double cosine, double sine)
        where T : unmanaged, ILanes<T>
    {
        at[0] = T.MultiplyAdd(re, cosine, im * sine);
        at[1] = T.MultiplyAddNegated(re, sine, im * cosine);
    }
}
