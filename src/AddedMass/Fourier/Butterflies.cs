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

    /// <summary>Four by four, for neighbouring elements and without twiddles. It is too large to be inlined.</summary>
    internal readonly struct Sixteen : IButterfly
    {
        public static int Radix => 16;

        [MethodImpl(Jit.Loop)]
        public static void Run<T, TW>(byte* a, nint stride, double* w)
            where T : unmanaged, ILanes<T>
            where TW : struct, ITwiddling
        {
            var x = (T*)a;
            Column(x, out T ar0, out T ai0, out T ar1, out T ai1, out T ar2, out T ai2, out T ar3, out T ai3);
            Column(x + 4, out T cr0, out T ci0, out T cr1, out T ci1, out T cr2, out T ci2, out T cr3, out T ci3);

            // Eight values wait in places that are now free. The compiler would put them on the stack, across cache lines.
            x[0] = ar0 + cr0;
            x[1] = ai0 + ci0;
            x[8] = ar0 - cr0;
            x[9] = ai0 - ci0;
            x[4] = ar2 + ci2;
            x[5] = ai2 - cr2;
            x[12] = ar2 - ci2;
            x[13] = ai2 + cr2;
            Column(x + 2, out T br0, out T bi0, out T br1, out T bi1, out T br2, out T bi2, out T br3, out T bi3);
            Column(x + 6, out T dr0, out T di0, out T dr1, out T di1, out T dr2, out T di2, out T dr3, out T di3);
            Finish(x, 1.0, x[0], x[1], br0 + dr0, bi0 + di0);
            Finish(x + 8, 1.0, x[8], x[9], bi0 - di0, dr0 - br0);

            T root = 0.7071067811865476, re = br2 + bi2, im = bi2 - br2, oddRe = di2 - dr2, oddIm = dr2 + di2;
            Finish(x + 4, root, x[4], x[5], re + oddRe, im - oddIm);
            Finish(x + 12, root, x[12], x[13], im + oddIm, oddRe - re);

            // Each odd sixteenth root of unity is cos π/8 times a number with the parts ±1 and ±tan π/8.
            T cosine = 0.9238795325112867, tangent = 0.41421356237309503, u = cr1 + ci1, v = ci1 - cr1;
            re = T.MultiplyAdd(tangent, bi1, br1);
            im = T.MultiplyAddNegated(tangent, br1, bi1);
            oddRe = T.MultiplyAdd(tangent, dr1, di1);
            oddIm = T.MultiplyAddNegated(tangent, di1, dr1);
            Finish(x + 2, cosine, T.MultiplyAdd(root, u, ar1), T.MultiplyAdd(root, v, ai1), re + oddRe, im - oddIm);
            Finish(x + 10, cosine, T.MultiplyAddNegated(root, u, ar1), T.MultiplyAddNegated(root, v, ai1), im + oddIm, oddRe - re);

            re = T.MultiplyAdd(tangent, br3, bi3);
            im = T.MultiplyAddNegated(tangent, bi3, br3);
            oddRe = T.MultiplyAdd(tangent, di3, dr3);
            oddIm = T.MultiplyAddNegated(tangent, dr3, di3);
            u = ci3 - cr3;
            v = cr3 + ci3;
            Finish(x + 6, cosine, T.MultiplyAdd(root, u, ar3), T.MultiplyAddNegated(root, v, ai3), re - oddRe, -(im + oddIm));
            Finish(x + 14, cosine, T.MultiplyAddNegated(root, u, ar3), T.MultiplyAdd(root, v, ai3), oddIm - im, -(re + oddRe));
        }

        /// <summary>Writes an element and the one eight later.</summary>
        [MethodImpl(Jit.Inline)]
        private static void Finish<T>(T* x, T factor, T re, T im, T oddRe, T oddIm)
            where T : unmanaged, ILanes<T>
        {
            x[0] = T.MultiplyAdd(factor, oddRe, re);
            x[1] = T.MultiplyAdd(factor, oddIm, im);
            x[16] = T.MultiplyAddNegated(factor, oddRe, re);
            x[17] = T.MultiplyAddNegated(factor, oddIm, im);
        }

        /// <summary>The transform of every fourth element.</summary>
        [MethodImpl(Jit.Inline)]
        private static void Column<T>(T* x, out T r0, out T i0, out T r1, out T i1, out T r2, out T i2, out T r3, out T i3)
            where T : unmanaged, ILanes<T>
        {
            T p = x[0], q = x[16], even = p + q, stepRe = p - q;
            p = x[8];
            q = x[24];
            T odd = p + q, turnIm = q - p;
            r0 = even + odd;
            r2 = even - odd;
            p = x[1];
            q = x[17];
            even = p + q;
            T stepIm = p - q;
            p = x[9];
            q = x[25];
            odd = p + q;
            p -= q;
            i0 = even + odd;
            i2 = even - odd;
            r1 = stepRe + p;
            r3 = stepRe - p;
            i1 = stepIm + turnIm;
            i3 = stepIm - turnIm;
        }
    }
}
