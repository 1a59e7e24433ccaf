namespace AddedMass;

/// <summary>
/// The eight values of a response over at most a doubling of Ka, as Chebyshev series on equal pieces. So short a range keeps
/// the relative accuracy of values that fall as a power of Ka.
/// </summary>
internal sealed unsafe class WaveOctave
{
    public const int Values = 8;

    private const int Terms = 16, MostHalvings = 4;

    /// <summary>Pieces are halved until their last two terms are below this, or below the error of their samples.</summary>
    private const double Tolerance = 2e-11;

    /// <summary>The phase of the force turns by a radian for each unit of Ka, and the terms follow this many.</summary>
    private const double WidestPiece = 5;

    private readonly double _from, _density;
    private readonly double[] _terms, _errors;

    public WaveOctave(double from, double to, double depth, in Context context)
    {
        _from = from;
        for (int pieces = 1 + (int)((to - from) / WidestPiece), attempt = 0; ; pieces *= 2, attempt++)
        {
            double width = (to - from) / pieces;
            double[] ka =
                [.. Enumerable.Range(0, pieces * Terms).Select(i => from + (width * ((i / Terms) + ((1 + Cosine(1, i % Terms)) / 2))))];
            WaveResponse[] samples = Waves.Solve(ka, depth, attempt == 0 ? context : context.Silent);
            (_density, _terms, _errors) = (to > from ? 1 / width : 0, new double[ka.Length * Values], new double[pieces]);
            if (Enumerable.Range(0, pieces).Count(piece => Fit(piece, samples.AsSpan(piece * Terms, Terms))) == pieces
                || attempt == MostHalvings)
            {
                return;
            }
        }
    }

    /// <summary>Writes the values, and returns the error estimate.</summary>
    [MethodImpl(Jit.Inline)]
    public double Evaluate<T>(double ka, double* values)
        where T : unmanaged, ILanes<T>
    {
        double place = (ka - _from) * _density;
        int piece = Math.Min(double.ConvertToIntegerNative<int>(place), _errors.Length - 1);
        T x = (2 * (place - piece)) - 1, twice = x + x;
        fixed (double* terms = &_terms[piece * Terms * Values])
        {
            for (int lane = 0; lane < Values; lane += T.Count)
            {
                T next = 0.0, last = T.Load(terms + ((Terms - 1) * Values) + lane);
                for (int n = Terms - 2; n > 0; n -= 2)
                {
                    next = T.MultiplyAdd(twice, last, T.Load(terms + (n * Values) + lane) - next);
                    last = T.MultiplyAdd(twice, next, T.Load(terms + ((n - 1) * Values) + lane) - last);
                }

                T.Store(T.MultiplyAdd(x, last, T.Load(terms + lane) - next), values + lane);
            }
        }

        return _errors[piece];
    }

    private static double Cosine(int degree, int node) => double.CosPi(degree * (node + 0.5) / Terms);

    /// <summary>Whether the series of a piece has converged.</summary>
    private bool Fit(int piece, ReadOnlySpan<WaveResponse> samples)
    {
        Span<double> terms = _terms.AsSpan(piece * Terms * Values, Terms * Values);
        double sampled = 0, tail = 0;
        for (int node = 0; node < Terms; node++)
        {
            (_, WaveCoefficients a, WaveCoefficients b) = samples[node];
            ReadOnlySpan<double> values =
            [
                a.AddedMass, a.Damping, a.ExcitingForce.Real, a.ExcitingForce.Imaginary,
                b.AddedMass, b.Damping, b.ExcitingForce.Real, b.ExcitingForce.Imaginary,
            ];
            sampled = Math.Max(sampled, Math.Max(a.ErrorEstimate, b.ErrorEstimate));
            for (int i = 0; i < terms.Length; i++)
            {
                terms[i] += values[i % Values] * Cosine(i / Values, node) * (i < Values ? 1 : 2) / Terms;
            }
        }

        foreach (double term in terms[^(2 * Values)..])
        {
            tail = Math.Max(tail, Math.Abs(term));
        }

        _errors[piece] = sampled + (2 * tail);
        return !(tail > Math.Max(Tolerance, sampled / 4));
    }
}
