namespace AddedMass;

/// <summary>
/// The complex DFT X_k = Σ x_j e^(−2πi jk/n), in place, of as many sequences as there are lanes, so it needs no shuffles.
/// An element is a vector of real parts followed by a vector of imaginary parts. One side is in natural order and the other in
/// that of <see cref="Positions"/>, which saves a pass.
/// </summary>
internal sealed unsafe class LaneFft
{
    /// <summary>Blocks of up to this many bytes fit in the first-level cache and are finished pass by pass.</summary>
    private const int CacheBytes = 32 << 10;

    /// <summary>Each pass cuts blocks of its length by its radix.</summary>
    private readonly (int Length, int Radix, int FirstTwiddle)[] _passes = [];
    private readonly double[] _twiddles = [];

    /// <summary>For a length with a prime factor above 5.</summary>
    private readonly Chirp? _chirp;

    public LaneFft(int length)
    {
        Length = length;
        Positions = new int[length];
        var passes = new List<(int Length, int Radix, int FirstTwiddle)>();
        int n = length, twiddles = 0;
        for (int radix; (radix = Radix(n)) > 1; twiddles += 2 * (n - (n / radix)), n /= radix)
        {
            passes.Add((n, radix, twiddles));
        }

        if (n > 1)
        {
            _chirp = new(length);
            Positions = [.. Enumerable.Range(0, length)];
            return;
        }

        (_passes, _twiddles) = ([.. passes], new double[twiddles]);
        foreach ((int block, int radix, int first) in _passes)
        {
            for (int j = 0, at = first; j < block / radix; j++)
            {
                for (int r = 1; r < radix; r++, at += 2)
                {
                    (_twiddles[at + 1], _twiddles[at]) = double.SinCosPi(2.0 * j * r / block);
                }
            }

            for (int k = 0; k < length; k++)
            {
                Positions[k] += k / (length / block) % radix * (block / radix);
            }
        }
    }

    public int Length { get; }

    /// <summary>The elements that a buffer must have room for.</summary>
    public int Capacity => _chirp?.Capacity ?? Length;

    /// <summary>Where each index lies on the scrambled side.</summary>
    public int[] Positions { get; }

    /// <summary>The smallest even length 2^a 3^b of at least <paramref name="least"/>.</summary>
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

    /// <summary>From natural order to scrambled.</summary>
    [MethodImpl(Jit.Inline)]
    public void Scramble<T>(T* data)
        where T : unmanaged, ILanes<T> => Transform<T, Butterflies.TwiddleAfter>(data, 0);

    /// <summary>From scrambled order to natural.</summary>
    [MethodImpl(Jit.Inline)]
    public void Unscramble<T>(T* data)
        where T : unmanaged, ILanes<T> => Transform<T, Butterflies.TwiddleBefore>(data, 0);

    /// <summary>1 if there is none. Beside the passes of 8, a power of two has at most one of 4 first or one of 16 last.</summary>
    private static int Radix(int n) =>
        n % 5 == 0 ? 5 : n % 3 == 0 ? 3 : n % 2 != 0 ? 1 : n % 4 != 0 ? 2 : n == 16 ? 16 : int.Log2(n) % 3 < 2 && n % 8 == 0 ? 8 : 4;

    [MethodImpl(Jit.Loop)]
    private static void Pass<T, TButterfly, TTwiddling>(byte* data, nint total, nint length, double* twiddles)
        where T : unmanaged, ILanes<T>
        where TButterfly : struct, IButterfly
        where TTwiddling : struct, ITwiddling
    {
        nint element = 2 * sizeof(T), stride = (nint)((nuint)length / (nuint)TButterfly.Radix) * element;
        byte* end = data + (total * element);
        if (!TTwiddling.Before && !TTwiddling.After)
        {
            for (; data < end; data += TButterfly.Radix * element)
            {
                TButterfly.Run<T, TTwiddling>(data, 2 * sizeof(T), null);
            }

            return;
        }

        for (; data < end; data += length * element)
        {
            double* w = twiddles;
            for (byte* a = data, stop = data + stride; a < stop; a += element, w += 2 * (TButterfly.Radix - 1))
            {
                TButterfly.Run<T, TTwiddling>(a, stride, w);
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Pass<T, TTwiddling>(T* data, int total, int length, int radix, double* twiddles)
        where T : unmanaged, ILanes<T>
        where TTwiddling : struct, ITwiddling
    {
        switch (radix)
        {
            case 16:
                Pass<T, Butterflies.Sixteen, Butterflies.NoTwiddle>((byte*)data, total, length, null);
                break;
            case 8:
                Pass<T, Butterflies.Eight, TTwiddling>((byte*)data, total, length, twiddles);
                break;
            case 5:
                Pass<T, Butterflies.Five, TTwiddling>((byte*)data, total, length, twiddles);
                break;
            case 4:
                Pass<T, Butterflies.Four, TTwiddling>((byte*)data, total, length, twiddles);
                break;
            case 3:
                Pass<T, Butterflies.Three, TTwiddling>((byte*)data, total, length, twiddles);
                break;
            default:
                Pass<T, Butterflies.Two, TTwiddling>((byte*)data, total, length, twiddles);
                break;
        }
    }

    /// <summary>Transforms one block of a pass: depth first while it is too large for the cache.</summary>
    [MethodImpl(Jit.Loop)]
    private void Transform<T, TTwiddling>(T* data, int first)
        where T : unmanaged, ILanes<T>
        where TTwiddling : struct, ITwiddling
    {
        if (_passes.Length == 0)
        {
            _chirp?.Transform(data);
            return;
        }

        int total = _passes[first].Length, count = 2L * total * sizeof(T) > CacheBytes ? 1 : _passes.Length - first;
        int parts = first + count < _passes.Length ? _passes[first].Radix : 0;
        for (int part = 0; TTwiddling.Before && part < parts; part++)
        {
            Transform<T, TTwiddling>(data + (2L * part * _passes[first + 1].Length), first + 1);
        }

        fixed (double* twiddles = _twiddles)
        {
            for (int i = 0; i < count; i++)
            {
                int level = first + (TTwiddling.Before ? count - 1 - i : i);
                (int length, int radix, int firstTwiddle) = _passes[level];
                if (length == radix)
                {
                    Pass<T, Butterflies.NoTwiddle>(data, total, length, radix, null);
                }
                else
                {
                    Pass<T, TTwiddling>(data, total, length, radix, twiddles + firstTwiddle);
                }
            }
        }

        for (int part = 0; TTwiddling.After && part < parts; part++)
        {
            Transform<T, TTwiddling>(data + (2L * part * _passes[first + 1].Length), first + 1);
        }
    }
}
