namespace AddedMass.Benchmarks;

/// <summary>
/// All degrees and orders at one point, for each of 20 points spread evenly over the sphere, against a plain scalar loop with
/// precomputed coefficients or against GSL.
/// </summary>
internal sealed unsafe class PointCase : PeerCase
{
    private static readonly double[] Cosines = [.. Enumerable.Range(0, 20).Select(i => (i - 9.5) / 10)];

    private readonly LegendrePlan _plan;
    private readonly bool _gsl, _slopes;
    private readonly double[] _ours, _ourSlopes, _peer, _peerSlopes, _a, _b, _c, _diagonal;

    public PointCase(int degree, bool gsl, bool slopes)
    {
        (_gsl, _slopes, _plan) = (gsl, slopes, new(degree, Normalization.Schmidt));
        int count = _plan.Count;
        (_ours, _ourSlopes, _peer, _peerSlopes) =
            (new double[count], new double[slopes ? count : 0], new double[count + (2 * degree) + 2], new double[count]);
        (_a, _b, _c, _diagonal) = (new double[count], new double[count], new double[count], new double[degree + 2]);
        for (int m = 0, k = 0; m <= degree; m++)
        {
            _diagonal[m] = m == 0 ? 1 : Math.Sqrt(((2.0 * m) + 1) / ((2 * m) + 2));
            for (int n = m + 1; n <= degree; n++, k++)
            {
                _c[k] = Math.Sqrt((n * n) - (m * m));
                (_a[k], _b[k]) = (((2 * n) - 1) / _c[k], Math.Sqrt(((n - 1) * (n - 1)) - (m * m)) / _c[k]);
            }
        }
    }

    public override void Ours()
    {
        foreach (double cosine in Cosines)
        {
            _plan.EvaluateAtCosine(cosine, _ours, _ourSlopes);
        }
    }

    public override void Peer()
    {
        foreach (double cosine in Cosines)
        {
            if (_gsl)
            {
                Gsl.SchmidtArray(_plan.MaxDegree, cosine, _peer);
            }
            else
            {
                Loop(cosine);
            }
        }
    }

    public override string? Disagreement() =>
        Compare("values", _ours, _peer.AsSpan(0, _ours.Length), 1e-12)
        ?? (_slopes ? Compare("derivatives", _ourSlopes, _peerSlopes, 1e-12 * _plan.MaxDegree) : null);

    /// <summary>Order by order, with no bounds checks.</summary>
    [System.Runtime.CompilerServices.MethodImpl(Jit.Loop)]
    private void Loop(double cosine)
    {
        double sine = Math.Sqrt((1 - cosine) * (1 + cosine)), overSine = 1 / sine, sectoral = 1;
        fixed (double* values = _peer, slopes = _peerSlopes, a = _a, b = _b, c = _c, diagonal = _diagonal)
        {
            bool withSlopes = _slopes;
            for (nint m = 0, k = 0, last = _plan.MaxDegree; m <= last; sectoral *= diagonal[m++] * sine)
            {
                nint at = m * (m + 3) / 2;
                double previous = 0, current = values[at] = sectoral, degree = m;
                slopes[at] = degree * cosine * current * overSine;
                for (nint n = m + 1; n <= last; n++, k++)
                {
                    (previous, current) = (current, Math.FusedMultiplyAdd(a[k] * cosine, current, -b[k] * previous));
                    values[at += n] = current;
                    if (withSlopes)
                    {
                        slopes[at] = ((++degree * cosine * current) - (c[k] * previous)) * overSine;
                    }
                }
            }
        }
    }
}
