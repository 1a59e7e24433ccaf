using System.Numerics;

namespace AddedMass;

/// <summary>
/// Hulme's equations for one mode with up to M wave-free multipoles. Everything that does not depend on Ka is prepared here.
/// </summary>
/// <remarks>
/// With Q_n scaled to a mean square of 1 on [0, 1] and n = m + 2j, multipole j is Q_n r^−(n+1) + K c_j Q_{n−1} r^−n, where
/// c_j² = (2n + 1)/((2n − 1)(n² − m²)). The body condition is projected on Q_m, Q_{m+2}, …, Q_{m+2M}. The integrals between
/// Q of opposite parity are those of <see cref="ExactLaw"/>; those of the wave source come from quadrature.
/// </remarks>
internal sealed unsafe class MultipoleSystem
{
    private readonly int _order;
    private readonly int _size;
    private readonly AlignedArray _tableMemory;
    private readonly StepTable _table;

    /// <summary>For each test function: E_n, n(n + 1), and its integral with the load.</summary>
    private readonly (double Equator, double Eigenvalue, double Load)[] _tests;

    /// <summary>For the second term of each multipole: −c_j n E_{n−1}, (n − 1)n, and c_j times its integral with the load.</summary>
    private readonly double[] _strengths, _eigenvalues, _loads;

    public MultipoleSystem(int order, int size)
    {
        _order = order;
        _size = size;
        _tableMemory = new(StepTable.Size(size + 1, bothParities: false));
        _table = new StepTable(_tableMemory.Span, order, Parity.Even, size + 1);
        _table.Fill(bothParities: false, default(ExecutionOptions).EffectiveWidth);
        _tests = new (double, double, double)[size + 1];
        (_strengths, _eigenvalues, _loads) = (new double[size], new double[size], new double[size]);
        for (int j = 0, n = order; j <= size; j++, n += 2)
        {
            _tests[j] = (Equator.Value(n, order), n * (n + 1.0), LoadIntegral(n));
            if (j > 0)
            {
                double c = Math.Sqrt(((2.0 * n) + 1) / ((2.0 * n) - 1) / ((n - order) * (double)(n + order)));
                (_strengths[j - 1], _eigenvalues[j - 1], _loads[j - 1]) =
                    (-c * n * Equator.Value(n - 1, order), n * (n - 1.0), c * LoadIntegral(n - 1));
            }
        }
    }

    /// <summary>A′ + iB′ and the strength of the wave source, for 8, 16, …, M multipoles.</summary>
    /// <param name="k">Ka.</param>
    /// <param name="rings">A rule in μ that is exact for the source times Q_{m+2M}.</param>
    /// <param name="value">The source or dipole on the rings, without the factor sin^m θ.</param>
    /// <param name="slope">Its radial derivative, likewise.</param>
    /// <param name="context">How to run, on one thread.</param>
    public (Complex[] Impedance, Complex[] Strength) Solve<T>(
        double k, in Rings rings, Complex[] value, Complex[] slope, in Context context)
        where T : unmanaged, ILanes<T>
    {
        long stride = _size + Elimination.Block;
        using var scratch = new Scratch();
        double* matrix = Arena.Address(scratch.Take((_size + 2) * stride));
        Span<double> products = scratch.Take(Lanes.Pad(rings.Count)), real = scratch.Take(stride), imaginary = scratch.Take(stride);
        Project(rings, slope, imaginaryPart: false, products, real, context);
        Project(rings, slope, imaginaryPart: true, products, imaginary, context);
        Fill<T>(k, matrix, real, imaginary);

        Complex direct = 0, firstSlope = new(real[0], imaginary[0]);
        for (int ring = 0; ring < rings.Count; ring++)
        {
            direct += value[ring] * (rings.Weight[ring] * (_order == 0 ? rings.Cosine[ring] : -rings.MinusSineSquared[ring]));
        }

        Complex[] impedance = new Complex[_size / Elimination.Block], strength = new Complex[impedance.Length];
        double* first = matrix + (_size * stride) + _size, force = first + stride;
        for (int i = 0; i < impedance.Length; i++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            Elimination.Step<T>(matrix, _size, i * Elimination.Block);
            strength[i] = (_tests[0].Load + first[0]) / (firstSlope + new Complex(first[1], first[2]));
            impedance[i] = (_order == 0 ? -3 : -1.5) * (((direct - new Complex(force[1], force[2])) * strength[i]) + force[0]);
        }

        GC.KeepAlive(this);
        return (impedance, strength);
    }

    /// <summary>∫₀¹ Q_n × load dμ. The load is μ or sin θ, which is Q_1 over √3 or √(3/2).</summary>
    private double LoadIntegral(int degree)
    {
        double overlap = degree % 2 == 1
            ? (degree == 1 ? 1 : 0)
            : (_order == 0 ? -1 : 1) * Equator.Value(degree, _order) * Equator.Value(1, _order) / ((degree - 1) * (degree + 2.0));
        return overlap / Math.Sqrt(_order == 0 ? 3 : 1.5);
    }

    private void Project(in Rings rings, Complex[] samples, bool imaginaryPart, Span<double> products, Span<double> sums, in Context context)
    {
        products.Clear();
        for (int ring = 0; ring < rings.Count; ring++)
        {
            double sample = imaginaryPart ? samples[ring].Imaginary : samples[ring].Real;
            products[ring] = sample * rings.Weight[ring] * (_order == 0 ? 1 : rings.Sine[ring] / Math.Sqrt(2));
        }

        LegendreProjection.Run(rings, products, _table, sums, context);
    }

    /// <summary>
    /// Minus the radial derivatives of the multipoles, tested by Q_{m+2}, …; bordered on the right by the load and the
    /// source, and below by the equation of Q_m and by the multipoles' force on the body.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    private void Fill<T>(double k, double* matrix, Span<double> real, Span<double> imaginary)
        where T : unmanaged, ILanes<T>
    {
        long stride = _size + Elimination.Block;
        fixed (double* strengths = _strengths, eigenvalues = _eigenvalues)
        {
            for (int test = 0; test <= _size; test++)
            {
                double* row = matrix + ((test == 0 ? _size : test - 1) * stride);
                T factor = k * _tests[test].Equator, eigenvalue = _tests[test].Eigenvalue;
                for (int j = 0; j < _size; j += T.Count)
                {
                    T.Store(factor * T.Load(strengths + j) / (eigenvalue - T.Load(eigenvalues + j)), row + j);
                }

                new Span<double>(row + _size, Elimination.Block).Clear();
                if (test > 0)
                {
                    row[test - 1] += _order + (2 * test) + 1;
                    (row[_size], row[_size + 1], row[_size + 2]) = (_tests[test].Load, real[test], imaginary[test]);
                }
            }
        }

        double* force = matrix + ((_size + 1) * stride);
        for (int j = 0; j < stride; j++)
        {
            force[j] = j < _size ? _tests[j + 1].Load + (k * _loads[j]) : 0;
        }
    }
}
