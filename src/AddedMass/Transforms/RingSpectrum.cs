namespace AddedMass;

/// <summary>
/// The way into and out of a spectrum. A ring and its mirror image share one complex FFT, so an order m has four numbers there: the
/// real and the imaginary part at frequency m, and at −m. They are mixtures of its four columns: the cosine and the sine of the part
/// that is even about the equator, and those of the odd part.
/// </summary>
internal static unsafe class RingSpectrum
{
    /// <summary>The scrambled spectrum of a vector's rings, of which some may be missing, and their mirror images.</summary>
    [MethodImpl(Jit.Inline)]
    public static void FromRings<T>(RouteShape shape, in RingSource source, int field, int ring, int rows, double* scratch, T* spectrum)
        where T : unmanaged, ILanes<T>
    {
        for (int half = 0; half < 2; half++)
        {
            double* samples = source.Rows(field, ring, rows, south: half == 1, scratch, out nint stride);
            RowLanes.Gather(samples, stride, rows, shape.Fft.Length, spectrum + half, 2);
        }

        shape.Fft.Scramble(spectrum);
        Turn(shape, spectrum, scrambled: true);
    }

    /// <summary>The reverse, but for the <see cref="Turn{T}(RouteShape, T*, bool)"/>. A ring on the equator is written twice.</summary>
    [MethodImpl(Jit.Inline)]
    public static void ToRings<T>(LaneFft fft, T* spectrum, in SampleRows samples, int field, int ring, int rows)
        where T : unmanaged, ILanes<T>
    {
        fft.Unscramble(spectrum);
        RowLanes.Scatter(spectrum + 1, samples.Row(field, ring, south: true), -fft.Length, rows, fft.Length);
        RowLanes.Scatter(spectrum, samples.Row(field, ring, south: false), fft.Length, rows, fft.Length);
    }

    /// <summary>The columns of an order, times a factor for each parity. A NaN, infinite or huge sample makes the squares non-finite.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Read<T>(
        T* z, T* mirror, T even, T odd, out T evenCosine, out T oddCosine, out T evenSine, out T oddSine, ref T squares)
        where T : unmanaged, ILanes<T>
    {
        T re = z[0], im = z[1], mirrorRe = mirror[0], mirrorIm = mirror[1];
        T less = re + mirrorIm, more = im + mirrorRe, oddMore = re - mirrorIm, oddLess = mirrorRe - im;
        evenCosine = (less + more) * even;
        oddCosine = (oddLess + oddMore) * odd;
        evenSine = (less - more) * even;
        oddSine = (oddLess - oddMore) * odd;
        squares += T.MultiplyAdd(re, re, im * im);
    }

    /// <summary>The transpose of <see cref="Read"/>, from the cosine less the sine, and the cosine plus the sine, of each parity.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Write<T>(T* z, T* mirror, T even, T odd, T less, T more, T oddLess, T oddMore)
        where T : unmanaged, ILanes<T>
    {
        less *= even;
        more *= even;
        z[0] = T.MultiplyAdd(odd, oddMore, less);
        z[1] = T.MultiplyAddNegated(odd, oddLess, more);
        mirror[0] = T.MultiplyAdd(odd, oddLess, more);
        mirror[1] = T.MultiplyAddNegated(odd, oddMore, less);
    }

    /// <summary>Goes between longitude 0 and the grid's first one, λ₀. Either way, frequency m is multiplied by exp(−imλ₀).</summary>
    [MethodImpl(Jit.Inline)]
    public static void Turn<T>(RouteShape shape, T* spectrum, bool scrambled)
        where T : unmanaged, ILanes<T>
    {
        for (int order = 1, other = shape.Fft.Length - 1; order < shape.Turns.Length; order++, other--)
        {
            (int z, int mirror) = scrambled ? (shape.Fft.Positions[order], shape.Fft.Positions[other]) : (order, other);
            Turn(spectrum + (2 * z), spectrum + (2 * mirror), shape.Turns[order]);
        }
    }

    [MethodImpl(Jit.Inline)]
    public static void Turn<T>(T* z, T* mirror, (double Sin, double Cos) turn)
        where T : unmanaged, ILanes<T>
    {
        T sine = turn.Sin, cosine = turn.Cos;
        (z[0], z[1]) = ((z[0] * cosine) + (z[1] * sine), (z[1] * cosine) - (z[0] * sine));
        (mirror[0], mirror[1]) = ((mirror[0] * cosine) - (mirror[1] * sine), (mirror[1] * cosine) + (mirror[0] * sine));
    }
}
