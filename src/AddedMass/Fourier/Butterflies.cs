namespace AddedMass;

/// <summary>Where a pass applies its twiddle factors.</summary>
internal interface ITwiddling
{
    static abstract bool Before { get; }

    static abstract bool After { get; }
}

/// <summary>The DFT of a few elements, in place.</summary>
internal unsafe interface IButterfly
{
    static abstract int Radix { get; }

    /// <param name="a">The first element.</param>
    /// <param name="stride">To the next, in bytes.</param>
    /// <param name="w">The cosine and the sine for each element but the first.</param>
    static abstract void Run<T, TW>(byte* a, nint stride, double* w)
        where T : unmanaged, ILanes<T>
        where TW : struct, ITwiddling;
}

/// <remarks>Real and imaginary parts are separate variables: with a complex type the compiler runs out of locals and stops inlining.</remarks>
internal static unsafe class Butterflies
{
    [MethodImpl(Jit.Inline)]
    private static void Get<T, TW>(byte* at, double* w, out T re, out T im)
        where T : unmanaged, ILanes<T>
        where TW : struct, ITwiddling
    {
        re = *(T*)at;
        im = ((T*)at)[1];
        if (TW.Before)
        {
            T.Turn(ref re, ref im, w);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Put<T, TW>(byte* at, double* w, T re, T im)
        where T : unmanaged, ILanes<T>
        where TW : struct, ITwiddling
    {
        if (TW.After)
        {
            T.Turn(ref re, ref im, w);
        }

        *(T*)at = re;
        ((T*)at)[1] = im;
    }

    /// <summary>Decimation in frequency.</summary>
    internal readonly struct TwiddleAfter : ITwiddling
    {
        public static bool Before => false;

        public static bool After => true;
    }

    /// <summary>Decimation in time.</summary>
    internal readonly struct TwiddleBefore : ITwiddling
    {
        public static bool Before => true;

        public static bool After => false;
    }

    internal readonly struct NoTwiddle : ITwiddling
    {
        public static bool Before => false;

        public static bool After => false;
    }

    internal readonly struct Two : IButterfly
    {
        public static int Radix => 2;

        [MethodImpl(Jit.Inline)]
        public static void Run<T, TW>(byte* a, nint stride, double* w)
            where T : unmanaged, ILanes<T>
            where TW : struct, ITwiddling
        {
            Get<T, NoTwiddle>(a, w, out T r0, out T i0);
            Get<T, TW>(a + stride, w, out T r1, out T i1);
            Put<T, NoTwiddle>(a, w, r0 + r1, i0 + i1);
            Put<T, TW>(a + stride, w, r0 - r1, i0 - i1);
        }
    }

    internal readonly struct Three : IButterfly
    {
        public static int Radix => 3;

        [MethodImpl(Jit.Inline)]
        public static void Run<T, TW>(byte* a, nint stride, double* w)
            where T : unmanaged, ILanes<T>
            where TW : struct, ITwiddling
        {
            Get<T, NoTwiddle>(a, w, out T r0, out T i0);
            Get<T, TW>(a + stride, w, out T r1, out T i1);
            Get<T, TW>(a + (2 * stride), w + 2, out T r2, out T i2);
            T sumRe = r1 + r2, sumIm = i1 + i2, turnRe = i1 - i2, turnIm = r2 - r1, half = -0.5, sin60 = 0.8660254037844386;
            T re = T.MultiplyAdd(half, sumRe, r0), im = T.MultiplyAdd(half, sumIm, i0);
            Put<T, NoTwiddle>(a, w, r0 + sumRe, i0 + sumIm);
            Put<T, TW>(a + stride, w, T.MultiplyAdd(sin60, turnRe, re), T.MultiplyAdd(sin60, turnIm, im));
            Put<T, TW>(a + (2 * stride), w + 2, T.MultiplyAddNegated(sin60, turnRe, re), T.MultiplyAddNegated(sin60, turnIm, im));
        }
    }

    internal readonly struct Four : IButterfly
    {
        public static int Radix => 4;

        [MethodImpl(Jit.Inline)]
        public static void Run<T, TW>(byte* a, nint stride, double* w)
            where T : unmanaged, ILanes<T>
            where TW : struct, ITwiddling
        {
            byte* b = a + stride;
            Get<T, NoTwiddle>(a, w, out T r0, out T i0);
            Get<T, TW>(a + (2 * stride), w + 2, out T r2, out T i2);
            T evenRe = r0 + r2, evenIm = i0 + i2, stepRe = r0 - r2, stepIm = i0 - i2;
            Get<T, TW>(b, w, out T r1, out T i1);
            Get<T, TW>(b + (2 * stride), w + 4, out T r3, out T i3);
            T oddRe = r1 + r3, oddIm = i1 + i3, turnRe = i1 - i3, turnIm = r3 - r1;
            Put<T, NoTwiddle>(a, w, evenRe + oddRe, evenIm + oddIm);
            Put<T, TW>(b, w, stepRe + turnRe, stepIm + turnIm);
            Put<T, TW>(a + (2 * stride), w + 2, evenRe - oddRe, evenIm - oddIm);
            Put<T, TW>(b + (2 * stride), w + 4, stepRe - turnRe, stepIm - turnIm);
        }
    }

    internal readonly struct Five : IButterfly
    {
        public static int Radix => 5;

        [MethodImpl(Jit.Inline)]
        public static void Run<T, TW>(byte* a, nint stride, double* w)
            where T : unmanaged, ILanes<T>
            where TW : struct, ITwiddling
        {
            T cos72 = 0.30901699437494745, cos144 = -0.8090169943749475, sin72 = 0.9510565162951535, ratio = 0.6180339887498949;
            Get<T, NoTwiddle>(a, w, out T r0, out T i0);
            Get<T, TW>(a + stride, w, out T r1, out T i1);
            Get<T, TW>(a + (4 * stride), w + 6, out T r4, out T i4);
            T nearRe = r1 + r4, nearIm = i1 + i4, nearTurnRe = i1 - i4, nearTurnIm = r4 - r1;
            Get<T, TW>(a + (2 * stride), w + 2, out T r2, out T i2);
            Get<T, TW>(a + (3 * stride), w + 4, out T r3, out T i3);
            T farRe = r2 + r3, farIm = i2 + i3, farTurnRe = i2 - i3, farTurnIm = r3 - r2;
            Put<T, NoTwiddle>(a, w, r0 + nearRe + farRe, i0 + nearIm + farIm);
            T re = T.MultiplyAdd(cos144, farRe, T.MultiplyAdd(cos72, nearRe, r0)), turnRe = T.MultiplyAdd(ratio, farTurnRe, nearTurnRe);
            T im = T.MultiplyAdd(cos144, farIm, T.MultiplyAdd(cos72, nearIm, i0)), turnIm = T.MultiplyAdd(ratio, farTurnIm, nearTurnIm);
            Put<T, TW>(a + stride, w, T.MultiplyAdd(sin72, turnRe, re), T.MultiplyAdd(sin72, turnIm, im));
            Put<T, TW>(a + (4 * stride), w + 6, T.MultiplyAddNegated(sin72, turnRe, re), T.MultiplyAddNegated(sin72, turnIm, im));
            (re, turnRe) = (T.MultiplyAdd(cos72, farRe, T.MultiplyAdd(cos144, nearRe, r0)), T.MultiplyAddNegated(ratio, nearTurnRe, farTurnRe));
            (im, turnIm) = (T.MultiplyAdd(cos72, farIm, T.MultiplyAdd(cos144, nearIm, i0)), T.MultiplyAddNegated(ratio, nearTurnIm, farTurnIm));
            Put<T, TW>(a + (2 * stride), w + 2, T.MultiplyAddNegated(sin72, turnRe, re), T.MultiplyAddNegated(sin72, turnIm, im));
            Put<T, TW>(a + (3 * stride), w + 4, T.MultiplyAdd(sin72, turnRe, re), T.MultiplyAdd(sin72, turnIm, im));
        }
    }

    internal readonly struct Eight : IButterfly
    {
        public static int Radix => 8;

        [MethodImpl(Jit.Inline)]
        public static void Run<T, TW>(byte* a, nint stride, double* w)
            where T : unmanaged, ILanes<T>
            where TW : struct, ITwiddling
        {
            // Two transforms of length 4, of the even and of the odd elements.
            byte* b = a + stride, c = b + (2 * stride);
            Get<T, NoTwiddle>(a, w, out T pr, out T pi);
            Get<T, TW>(a + (4 * stride), w + 6, out T qr, out T qi);
            T sr = pr + qr, si = pi + qi, dr = pr - qr, di = pi - qi;
            Get<T, TW>(a + (2 * stride), w + 2, out pr, out pi);
            Get<T, TW>(c + (3 * stride), w + 10, out qr, out qi);
            T tr = pr + qr, ti = pi + qi, ur = pi - qi, ui = qr - pr;
            T e0r = sr + tr, e0i = si + ti, e2r = sr - tr, e2i = si - ti, e1r = dr + ur, e1i = di + ui, e3r = dr - ur, e3i = di - ui;
            Get<T, TW>(b, w, out pr, out pi);
            Get<T, TW>(b + (4 * stride), w + 8, out qr, out qi);
            sr = pr + qr;
            si = pi + qi;
            dr = pr - qr;
            di = pi - qi;
            Get<T, TW>(c, w + 4, out pr, out pi);
            Get<T, TW>(c + (4 * stride), w + 12, out qr, out qi);
            tr = pr + qr;
            ti = pi + qi;
            ur = pi - qi;
            ui = qr - pr;
            pr = sr + tr;
            pi = si + ti;
            Put<T, NoTwiddle>(a, w, e0r + pr, e0i + pi);
            Put<T, TW>(a + (4 * stride), w + 6, e0r - pr, e0i - pi);
            pr = si - ti;
            pi = tr - sr;
            Put<T, TW>(a + (2 * stride), w + 2, e2r + pr, e2i + pi);
            Put<T, TW>(c + (3 * stride), w + 10, e2r - pr, e2i - pi);

            // The odd eighth roots of unity are 1 ∓ i times a real factor.
            T root = 0.7071067811865476;
            qr = dr + ur;
            qi = di + ui;
            pr = qr + qi;
            pi = qi - qr;
            Put<T, TW>(b, w, T.MultiplyAdd(root, pr, e1r), T.MultiplyAdd(root, pi, e1i));
            Put<T, TW>(b + (4 * stride), w + 8, T.MultiplyAddNegated(root, pr, e1r), T.MultiplyAddNegated(root, pi, e1i));
            qr = dr - ur;
            qi = di - ui;
            pr = qr - qi;
            pi = qi + qr;
            Put<T, TW>(c, w + 4, T.MultiplyAddNegated(root, pr, e3r), T.MultiplyAddNegated(root, pi, e3i));
            Put<T, TW>(c + (4 * stride), w + 12, T.MultiplyAdd(root, pr, e3r), T.MultiplyAdd(root, pi, e3i));
        }
    }
}
