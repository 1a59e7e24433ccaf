using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>
/// Fits a <see cref="FarLaw"/> to quadrature by least squares, with no allocation. The fit sees every second coefficient
/// from a degree n₀ to 4n₀. It is accepted only if it predicts the others, and all from there to at least 8n₀, to rounding.
/// </summary>
internal static class LawFit
{
    /// <summary>The lowest degree of a quadrature to fit to.</summary>
    public const int LeastDegree = 2048;

    private const int MaxPoints = 256, FittedTerms = 10, MaxVanishing = FarLaw.MaxTerms - FittedTerms;

    /// <summary>The degree that a quadrature needs before a law can be tried for an order.</summary>
    public static int DegreeFor(int order) => Math.Max(LeastDegree, 8 * FirstDegree(order));

    /// <summary>Tries ever higher n₀. The lowest that works is the best, because quadrature loses digits as the degree rises.</summary>
    /// <param name="head">The load's coefficients by quadrature, by step.</param>
    /// <param name="order">The order.</param>
    /// <param name="parity">The parity.</param>
    /// <param name="noise">Their rounding.</param>
    public static FarLaw? Find(ReadOnlySpan<double> head, int order, Parity parity, in NoiseFloor noise)
    {
        for (int degree = FirstDegree(order); (8L * degree) - order <= (2 * head.Length) + 2; degree *= 2)
        {
            int first = (degree - order) / 2, end = ((4 * degree) - order) / 2, stride = 2 * Lanes.CeilingDivide(end - first, 2 * MaxPoints);
            FarLaw? accepted = null;
            for (int vanishing = 0; vanishing <= MaxVanishing; vanishing++)
            {
                FarLaw law = Fit(head[..end], order, parity, first, stride, vanishing, noise);
                if (law.Terms - vanishing >= FittedTerms || !Predicts(law, head[..end], first + 1, stride, noise)
                    || !Predicts(law, head, end, 1, noise))
                {
                    break;
                }

                // A leading term that is only rounding would take over at far degrees, so the fit is repeated without it.
                accepted = law;
                if (law.Terms - vanishing < 2 || Math.Abs(law.Powers[vanishing]) > 4 * law.Leading.Doubt)
                {
                    break;
                }
            }

            if (accepted is not null)
            {
                return accepted;
            }
        }

        return null;
    }

    private static int FirstDegree(int order) => Math.Max(48, 2 * order);

    /// <summary>Builds the polynomials in λ₀/λ that are orthonormal on the data, so that each term has the error of one datum.</summary>
    [MethodImpl(Jit.Loop)]
    private static FarLaw Fit(ReadOnlySpan<double> head, int order, Parity parity, int first, int stride, int vanishing, in NoiseFloor noise)
    {
        int count = Lanes.CeilingDivide(head.Length - first, stride), lowest = order + (int)parity + (2 * first);
        Span<double> u = stackalloc double[count], rest = stackalloc double[count], basis = stackalloc double[FittedTerms * count];
        Span<double> powers = stackalloc double[FittedTerms * FittedTerms], factors = stackalloc double[FittedTerms];
        double eigenvalue = lowest * (lowest + 1.0), unit = noise.At(lowest);
        for (int i = 0, n = lowest; i < count; i++, n += 2 * stride)
        {
            u[i] = eigenvalue / (n * (n + 1.0));
            rest[i] = head[first + (i * stride)] / noise.At(n);
            basis[i] = Equator.Value(n, order) * Math.Pow(u[i], vanishing + 1) * (unit / noise.At(n));
        }

        powers.Clear();
        powers[0] = 1;
        for (int k = 0; k < FittedTerms; k++)
        {
            Span<double> vector = basis.Slice(k * count, count), polynomial = powers.Slice(k * FittedTerms, FittedTerms);
            if (k > 0)
            {
                TensorPrimitives.Multiply(basis.Slice((k - 1) * count, count), u, vector);
                powers.Slice((k - 1) * FittedTerms, k).CopyTo(polynomial[1..]);
            }

            // Twice, because the data are up to 1e14 times their rounding.
            for (int j = 0; j < 2 * k; j++)
            {
                double overlap = TensorPrimitives.Dot(vector, basis.Slice(j % k * count, count));
                TensorPrimitives.MultiplyAdd(basis.Slice(j % k * count, count), -overlap, vector, vector);
                TensorPrimitives.MultiplyAdd(powers.Slice(j % k * FittedTerms, FittedTerms), -overlap, polynomial, polynomial);
            }

            double norm = TensorPrimitives.Norm(vector);
            TensorPrimitives.Divide(vector, norm, vector);
            TensorPrimitives.Divide(polynomial, norm, polynomial);
            factors[k] = TensorPrimitives.Dot(vector, rest);
            TensorPrimitives.MultiplyAdd(vector, -factors[k], rest, rest);
        }

        int terms = FittedTerms;
        while (terms > 0 && Math.Abs(factors[terms - 1]) < 2)
        {
            terms--;
        }

        // The first term that is left out is about as large as the rounding.
        var law = new FarLaw(order, parity, eigenvalue) { Terms = terms == 0 ? 0 : vanishing + terms, HandOver = head.Length };
        double doubt = 0;
        for (int k = 0; k < Math.Min(terms + 1, FittedTerms); k++)
        {
            doubt = double.Hypot(doubt, powers[k * FittedTerms]);
            for (int j = 0; j <= k && k < terms; j++)
            {
                law.Powers[vanishing + j] += unit * factors[k] * powers[(k * FittedTerms) + j];
            }
        }

        law.Leading = (vanishing, 2 * unit * doubt);
        return law;
    }

    /// <summary>Whether the law is within rounding of the coefficients, in each range of steps from j to 2j.</summary>
    [MethodImpl(Jit.Loop)]
    private static bool Predicts(in FarLaw law, ReadOnlySpan<double> head, int first, int stride, in NoiseFloor noise)
    {
        for (int from = first; from < head.Length; from *= 2)
        {
            int to = Math.Min(2 * from, head.Length), skip = stride * Lanes.CeilingDivide(to - from, stride * MaxPoints), count = 0;
            double squares = 0;
            for (int step = from + ((from - first) & (stride - 1) & 1); step < to; step += skip, count++)
            {
                int n = law.Order + (int)law.Parity + (2 * step);
                double miss = (head[step] - (Equator.Value(n, law.Order) * law.Response<Lanes64>(n).Value)) / noise.At(n);
                squares += miss * miss;
            }

            if (!(squares <= count + 8))
            {
                return false;
            }
        }

        return true;
    }
}
