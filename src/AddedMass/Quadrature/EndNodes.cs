namespace AddedMass;

/// <summary>
/// The nodes nearest the end of a rule, which are all the nodes of a rule of up to 20. They are the roots of the
/// power series of P_n in s = sin²(θ/2), whose cost does not grow with n.
/// </summary>
internal static unsafe class EndNodes
{
    /// <summary>
    /// The series cancels by a factor of about e^(nθ), which at the tenth root uses 12 of a double-double's 31 digits.
    /// From the eleventh root on, the expansion in <see cref="InteriorNodes"/> is exact to rounding.
    /// </summary>
    public const int Count = 10;

    /// <summary>With x = nθ/2, term j is at most (x^j / j!)², which is below 1e-22 from j = 3x + 14 on.</summary>
    private const int MaxTerms = 64;

    /// <summary>The first guess is within 0.2% of the root, and the Taylor terms then fall by a factor of 300 each.</summary>
    private const int TaylorTerms = 9;

    [MethodImpl(Jit.Loop)]
    public static void Fill(NodeBlock* block, int size, int first, int count)
    {
        // P_n = Σ c_j z^j with z = n(n+1) s, so that no coefficient overflows.
        DoubleDouble eigenvalue = (DoubleDouble)size * (size + 1.0);
        DoubleDouble* series = stackalloc DoubleDouble[MaxTerms];
        series[0] = 1;
        for (int j = 0, terms = TermsFor(size, first + count); j + 1 < terms; j++)
        {
            series[j + 1] = series[j] * (((j * (j + 1.0)) - eigenvalue) / (eigenvalue * ((j + 1.0) * (j + 1.0))));
        }

        for (int i = 0; i < count; i++)
        {
            int k = first + i + 1;
            (DoubleDouble s, DoubleDouble slope) = Root(series, TermsFor(size, k), eigenvalue, Guess(size, k));
            bool middle = 2 * k == size + 1;
            DoubleDouble product = s * (1 - s);
            block->Angle[i] = middle ? Math.PI / 2 : Angle(s);
            block->Cosine[i] = middle ? 0 : (1 - (s * 2)).High;
            block->Sine[i] = 2 * Math.Sqrt(product.High);
            block->Haversine[i] = s.High;
            block->Weight[i] = (2 / (product * slope * slope)).High;
        }
    }

    private static int TermsFor(int size, int k) => Math.Min(size + 1, 14 + (5 * k));

    private static double Guess(int size, int k)
    {
        double nu = size + 0.5, phi = (k - 0.25) * Math.PI / nu;
        double half = Math.Sin((phi + (1 / (8 * nu * nu * Math.Tan(phi)))) / 2);
        return half * half;
    }

    /// <summary>The root next to <paramref name="s"/>, and dP/ds there, from one evaluation of the series.</summary>
    [MethodImpl(Jit.Loop)]
    private static (DoubleDouble Root, DoubleDouble Slope) Root(DoubleDouble* series, int terms, DoubleDouble eigenvalue, double s)
    {
        DoubleDouble z = eigenvalue * s, value = series[terms - 1], slope = 0;
        for (int j = terms - 2; j >= 0; j--)
        {
            slope = (slope * z) + value;
            value = (value * z) + series[j];
        }

        // Legendre's equation gives the Taylor series of P(s(1 + u)) / (s P′(s)) from its first two terms.
        // It only supplies a small correction, so plain doubles are enough.
        double* taylor = stackalloc double[TaylorTerms];
        taylor[0] = value.High / (slope.High * z.High);
        taylor[1] = 1;
        for (int j = 0; j + 2 < TaylorTerms; j++)
        {
            double factor = -1 / ((1 - s) * (j + 1) * (j + 2));
            taylor[j + 2] =
                factor * (((1 - (2 * s)) * (j + 1) * (j + 1) * taylor[j + 1]) + ((eigenvalue.High - (j * (j + 1))) * s * taylor[j]));
        }

        double u = -taylor[0], bend = 0;
        for (int newton = 0; newton < 4; newton++)
        {
            double rest = 0;
            bend = 0;
            for (int j = TaylorTerms - 1; j >= 2; j--)
            {
                rest = (rest + taylor[j]) * u;
                bend = (bend + (j * taylor[j])) * u;
            }

            u -= (taylor[0] + u + (rest * u)) / (1 + bend);
        }

        return ((DoubleDouble)s + (s * u), slope * eigenvalue * ((DoubleDouble)1 + bend));
    }

    /// <summary>2 asin √s, corrected for the rounding of the square root.</summary>
    private static double Angle(DoubleDouble s)
    {
        double root = Math.Sqrt(s.High), missing = (s - ((DoubleDouble)root * root)).High / (2 * root);
        return 2 * (Math.Asin(root) + (missing / Math.Sqrt(1 - s.High)));
    }
}
