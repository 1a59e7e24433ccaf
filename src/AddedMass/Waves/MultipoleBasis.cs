using System.Numerics;

namespace AddedMass;

/// <summary>Hulme's wave-free multipoles of one order, and the functions that test the body condition: all that does not depend on Ka.</summary>
/// <remarks>
/// With Q_n scaled to a mean square of 1 on [0, 1] and n = m + 2j, multipole j is Q_n r^−(n+1) + K c_j Q_{n−1} r^−n, where
/// c_j² = (2n + 1)/((2n − 1)(n² − m²)). The body condition is projected on Q_m, Q_{m+2}, …, Q_{m+2M}. The integrals between
/// Q of opposite parity are those of Legendre's equation; those of the wave source come from quadrature.
/// </remarks>
internal sealed unsafe class MultipoleBasis
{
    private readonly AlignedArray _tableMemory;
    private readonly StepTable _table;

    /// <summary>For the second term of each multipole: −c_j n E_{n−1}, (n − 1)n, and c_j times its integral with the load.</summary>
    private readonly double[] _strengths, _eigenvalues, _loads;

    public MultipoleBasis(int order, int size)
    {
        (Order, Size) = (order, size);
        _tableMemory = new(StepTable.Size(size + 1, bothParities: false));
        _table = new StepTable(_tableMemory.Span, order, Parity.Even, size + 1);
        _table.Fill(bothParities: false, default(ExecutionOptions).EffectiveWidth);
        Tests = new (double, double, double)[size + 1];
        (_strengths, _eigenvalues, _loads) = (new double[size], new double[size], new double[size]);
        for (int j = 0, n = order; j <= size; j++, n += 2)
        {
            Tests[j] = (Equator.Value(n, order), n * (n + 1.0), LoadIntegral(n, order));
            if (j > 0)
            {
                double c = SecondTerm(n, order);
                (_strengths[j - 1], _eigenvalues[j - 1], _loads[j - 1]) =
                    (-c * n * Equator.Value(n - 1, order), n * (n - 1.0), c * LoadIntegral(n - 1, order));
            }
        }
    }

    public int Order { get; }

    /// <summary>M, a multiple of 8.</summary>
    public int Size { get; }

    /// <summary>For each test function: E_n, n(n + 1), and its integral with the load.</summary>
    public (double Equator, double Eigenvalue, double Load)[] Tests { get; }

    /// <summary>c_j, for the multipole of a degree.</summary>
    public static double SecondTerm(int n, int order) => Math.Sqrt(((2.0 * n) + 1) / ((2.0 * n) - 1) / ((n - order) * (double)(n + order)));

    /// <summary>A′ + iB′ is this times ∫₀¹ ψ × load dμ.</summary>
    public static double Weight(int order) => order == 0 ? -3 : -1.5;

    /// <summary>∫₀¹ Q_n × load dμ. The load is μ or sin θ, which is Q_1 over √3 or √(3/2).</summary>
    public static double LoadIntegral(int degree, int order)
    {
        double overlap = degree % 2 == 1
            ? (degree == 1 ? 1 : 0)
            : (order == 0 ? -1 : 1) * Equator.Value(degree, order) * Equator.Value(1, order) / ((degree - 1) * (degree + 2.0));
        return overlap / Math.Sqrt(order == 0 ? 3 : 1.5);
    }

    /// <summary>The integral of a multipole with the load.</summary>
    public double Force(int multipole, double k) => Tests[multipole + 1].Load + (k * _loads[multipole]);

    /// <summary>Minus the radial derivative of each multipole, integrated with one test function.</summary>
    [MethodImpl(Jit.Loop)]
    public void FillRow<T>(int test, double k, double* row)
        where T : unmanaged, ILanes<T>
    {
        fixed (double* strengths = _strengths, eigenvalues = _eigenvalues)
        {
            T factor = k * Tests[test].Equator, eigenvalue = Tests[test].Eigenvalue;
            for (int j = 0; j < Size; j += T.Count)
            {
                T.Store(factor * T.Load(strengths + j) / (eigenvalue - T.Load(eigenvalues + j)), row + j);
            }
        }

        if (test > 0)
        {
            row[test - 1] += Order + (2 * test) + 1;
        }
    }

    /// <summary>The integrals of a function with the test functions. Its samples leave out the factor sin^m θ.</summary>
    public Complex[] Project(in Rings rings, Complex[] samples, in Context context)
    {
        using var scratch = new Scratch();
        Span<double> products = scratch.Take(Lanes.Pad(rings.Count)), sums = scratch.Take(Size + Lanes.MaxCount);
        var integrals = new Complex[Size + 1];
        foreach (Complex unit in (ReadOnlySpan<Complex>)[Complex.One, Complex.ImaginaryOne])
        {
            products.Clear();
            for (int ring = 0; ring < rings.Count; ring++)
            {
                double sample = unit == Complex.One ? samples[ring].Real : samples[ring].Imaginary;
                products[ring] = sample * rings.Weight[ring] * (Order == 0 ? 1 : rings.Sine[ring] / Math.Sqrt(2));
            }

            LegendreProjection.Run(rings, products, _table, sums, context);
            for (int test = 0; test <= Size; test++)
            {
                integrals[test] += unit * sums[test];
            }
        }

        GC.KeepAlive(this);
        return integrals;
    }
}
