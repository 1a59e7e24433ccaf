using System.Numerics;

namespace AddedMass;

/// <summary>
/// The wave source beyond <see cref="SourceSeries.Radius"/>, in lengths times K, as a line of sources down the axis:
/// F = −∫ e^−s/d ds, where d² = (Y − s)² + X². Near the axis the line passes below the zeros of d. From X =
/// <see cref="Outer"/> on it is real, and lacks the wave πi e^−Y H₀(X).
/// </summary>
internal static unsafe class SourceLine
{
    public const double Outer = 4;

    private const double Digits = 35;

    /// <summary>Keeps the fourth power of a depth in range. The source is nothing there.</summary>
    private const double Deepest = 1e60;

    /// <summary>The real and imaginary parts of each node and then of its weight.</summary>
    private static readonly double[] Straight = Create(0, Digits), Bent = Create(0, new(0, -2 * Outer), new(Digits, -2 * Outer));

    /// <summary>Writes the real and imaginary parts of the integrals of d^−1 and d^−3, or for a dipole of d^−3 and d^−5.</summary>
    [MethodImpl(Jit.Loop)]
    public static void SumOuter<T>(T xSquared, T y, bool dipole, double* sums)
        where T : unmanaged, ILanes<T>
    {
        T lower = 0.0, higher = 0.0;
        double[] path = Straight;
        for (int j = 0; j < path.Length; j += 4)
        {
            T along = y - path[j], inverse = 1.0 / T.MultiplyAdd(along, along, xSquared), term = T.Sqrt(inverse) * path[j + 2];
            term = dipole ? term * inverse : term;
            lower += term;
            higher = T.MultiplyAdd(term, inverse, higher);
        }

        Store(lower, 0.0, higher, 0.0, sums);
    }

    /// <summary>The same near the axis.</summary>
    [MethodImpl(Jit.Loop)]
    public static void SumInner<T>(T xSquared, T y, bool dipole, double* sums)
        where T : unmanaged, ILanes<T>
    {
        T lowerRe = 0.0, lowerIm = 0.0, higherRe = 0.0, higherIm = 0.0;
        double[] path = Bent;
        y = T.IfGreater(y, Deepest, Deepest, y);
        for (int j = 0; j < path.Length; j += 4)
        {
            // Of the two values of d, the continuous one lies on the side of Y − s.
            T along = y - path[j], across = -path[j + 1];
            Bessel.InverseRoot(T.MultiplyAdd(along, along, xSquared) - (across * across), (along + along) * across, out T re, out T im);
            T sign = T.IfGreater(im * across, re * along, -1.0, 1.0), squareRe = (re * re) - (im * im), squareIm = (re + re) * im;
            Multiply(ref re, ref im, sign * path[j + 2], sign * path[j + 3]);
            if (dipole)
            {
                Multiply(ref re, ref im, squareRe, squareIm);
            }

            lowerRe += re;
            lowerIm += im;
            Multiply(ref re, ref im, squareRe, squareIm);
            higherRe += re;
            higherIm += im;
        }

        Store(lowerRe, lowerIm, higherRe, higherIm, sums);
    }

    private static double[] Create(params ReadOnlySpan<Complex> corners)
    {
        // The zeros of d stay Outer away, and a panel needs fewer nodes the less of e^−s it holds.
        var contour = new Contour();
        for (int i = 1; i < corners.Length; i++)
        {
            int panels = (int)Math.Ceiling((corners[i] - corners[i - 1]).Magnitude / (2 * Outer));
            Complex step = (corners[i] - corners[i - 1]) / panels;
            for (Complex from = corners[i - 1]; panels-- > 0; from += step)
            {
                contour.AddPanel(from, from + step, (int)((Digits - from.Real) / (2 * Math.Asinh(2 * Outer / step.Magnitude))) + 1);
            }
        }

        return
        [
            .. from point in contour.Points
               let weight = point.Weight * Complex.Exp(-point.Node)
               from part in (double[])[point.Node.Real, point.Node.Imaginary, weight.Real, weight.Imaginary]
               select part,
        ];
    }

    [MethodImpl(Jit.Inline)]
    private static void Multiply<T>(ref T re, ref T im, T byRe, T byIm)
        where T : unmanaged, ILanes<T>
    {
        T real = T.MultiplyAddNegated(im, byIm, re * byRe);
        im = T.MultiplyAdd(re, byIm, im * byRe);
        re = real;
    }

    [MethodImpl(Jit.Inline)]
    private static void Store<T>(T a, T b, T c, T d, double* sums)
        where T : unmanaged, ILanes<T>
    {
        T.Store(a, sums);
        T.Store(b, sums + T.Count);
        T.Store(c, sums + (2 * T.Count));
        T.Store(d, sums + (3 * T.Count));
    }
}
