using System.Numerics;

namespace AddedMass;

/// <summary>Hulme's wave-free multipoles of one order, and the functions that test the body condition: all that does not depend on Ka.</summary>
/// <remarks>
/// With Q_n scaled to a mean square of 1 on [0, 1] and n = m + 2j, multipole j is Q_n r^−(n+1) + K c_j Q_{n−1} r^−n, where
/// c_j² = (2n + 1)/((2n − 1)(n² − m²)). The body condition is projected on Q_m, Q_{m+2}, …, Q_{m+2M}. The integrals between
/// Q of opposite parity follow from Legendre's equation; those of the wave source come from quadrature.
/// </remarks>
internal sealed unsafe class MultipoleBasis
{
    private readonly AlignedArray _tableMemory;
    private readonly StepTable _table;
    private readonly Rings _rings;

    /// <summary>For the second term of each multipole: c_j, −c_j n E_{n−1}, and (n − 1)n.</summary>
    private readonly double[] _seconds, _strengths, _eigenvalues;

    /// <summary>The weight of each ring, times E_m and at an odd order sin θ, for a projection that is 4π-normalised.</summary>
    private readonly double[] _weights;

    /// <param name="order">m.</param>
    /// <param name="size">M.</param>
    /// <param name="rings">A rule in μ that is exact for the source times Q_{m+2M}. Its owner must outlive the basis.</param>
    public MultipoleBasis(int order, int size, in Rings rings)
    {
        (Order, Size, _rings, Truncation) = (order, size, rings, new(order, size / Elimination.Block));
        _tableMemory = new(StepTable.Size(size + 1, bothParities: false));
        _table = new StepTable(_tableMemory.Span, order, Parity.Even, size + 1);
        _table.Fill(bothParities: false, default(ExecutionOptions).EffectiveWidth);
        Tests = new (double, double)[size + 1];
        (_seconds, _strengths, _eigenvalues, _weights) = (new double[size], new double[size], new double[size], new double[rings.Count]);
        for (int j = 0, n = order; j <= size; j++, n += 2)
        {
            Tests[j] = (Equator.Value(n, order), n * (n + 1.0));
            if (j > 0)
            {
                double c = Math.Sqrt(((2.0 * n) + 1) / ((2.0 * n) - 1) / ((n - order) * (double)(n + order)));
                (_seconds[j - 1], _strengths[j - 1], _eigenvalues[j - 1]) = (c, -c * n * Equator.Value(n - 1, order), n * (n - 1.0));
            }
        }

        for (int ring = 0; ring < rings.Count; ring++)
        {
            _weights[ring] = rings.Weight[ring] * Tests[0].Equator * (order % 2 == 0 ? 1 : rings.Sine[ring]) / (order == 0 ? 1 : Math.Sqrt(2));
        }
    }

    public int Order { get; }

    /// <summary>M, a multiple of 8.</summary>
    public int Size { get; }

    public Truncation Truncation { get; }

    /// <summary>For each test function: E_n and n(n + 1).</summary>
    public (double Equator, double Eigenvalue)[] Tests { get; }

    /// <summary>c_j, from the first multipole at index 0.</summary>
    public ReadOnlySpan<double> SecondTerms => _seconds;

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

    /// <summary>The integrals with the test functions of a function that is sampled as a <see cref="WaveSource"/> is.</summary>
    [MethodImpl(Jit.Loop)]
    public Complex[] Project(Complex[] samples, in Context context)
    {
        using var scratch = new Scratch();
        Span<double> products = scratch.Take(Lanes.Pad(_rings.Count)), sums = scratch.Take(Size + Lanes.MaxCount);
        var integrals = new Complex[Size + 1];
        foreach (Complex unit in (ReadOnlySpan<Complex>)[Complex.One, Complex.ImaginaryOne])
        {
            products.Clear();
            for (int ring = 0; ring < _weights.Length; ring++)
            {
                products[ring] = (unit.Real == 1 ? samples[ring].Real : samples[ring].Imaginary) * _weights[ring];
            }

            LegendreProjection.Run(_rings, products, _table, sums, context);
            for (int test = 0; test <= Size; test++)
            {
                integrals[test] += unit * sums[test];
            }
        }

        GC.KeepAlive(this);
        return integrals;
    }
}
