using System.Numerics;

namespace AddedMass;

/// <summary>
/// The body condition of one mode at one frequency: for each test function, σ × slope − row · x = load, where σ is the
/// strength of the source and x those of the multipoles. The time factor is exp(−iωt), and heave is downwards.
/// </summary>
/// <remarks>
/// Over a bed the multipoles make waves too. Each gives up the multiple of the source that makes the same wave, so the
/// rows stay real and σ alone still reaches the far field.
/// </remarks>
internal sealed unsafe class MultipoleSystem
{
    private readonly double _k;

    /// <summary>What the bed adds to the first columns, for each test function and then for the force.</summary>
    private double[] _bed = [];

    /// <summary>The integral of the source with the load.</summary>
    private Complex _direct;

    /// <param name="basis">The multipoles.</param>
    /// <param name="k">Ka.</param>
    /// <param name="rings">A rule in μ that is exact for the source times Q_{m+2M}.</param>
    /// <param name="value">The source or dipole on the rings, without the factor sin^m θ.</param>
    /// <param name="slope">Its radial derivative, likewise.</param>
    /// <param name="context">How to run, on one thread.</param>
    public MultipoleSystem(MultipoleBasis basis, double k, in Rings rings, Complex[] value, Complex[] slope, in Context context)
    {
        (Basis, _k, Slopes) = (basis, k, basis.Project(rings, slope, context));
        for (int ring = 0; ring < rings.Count; ring++)
        {
            _direct += value[ring] * (rings.Weight[ring] * (basis.Order == 0 ? rings.Cosine[ring] : -rings.MinusSineSquared[ring]));
        }
    }

    public MultipoleBasis Basis { get; }

    /// <summary>The radial derivative of the source, integrated with each test function.</summary>
    public Complex[] Slopes { get; }

    /// <summary>The multiple of the source that each of the first multipoles has given up.</summary>
    public double[] WaveShares { get; private set; } = [];

    [MethodImpl(Jit.Loop)]
    public void AddBed<T>(BedMoments moments)
        where T : unmanaged, ILanes<T>
    {
        int order = Basis.Order, size = Basis.Size;
        var echo = new BedEcho(moments, order, order + 2);
        (WaveShares, _bed) = (echo.WaveShares, new double[(size + 2) * echo.WaveShares.Length]);
        for (int l = order; l <= echo.MaxDegree; l++)
        {
            double load = MultipoleBasis.LoadIntegral(l, order), equator = Equator.Value(l, order);
            _direct += load * echo.Source[l];
            AddToBed<T>(size + 1, load, echo.Multipoles[l]);

            // A term of the test functions' own parity meets only one of them.
            bool even = (l - order) % 2 == 0;
            for (int test = even ? (l - order) / 2 : 0, last = even ? test : size; test <= last; test++)
            {
                double slope = l * (even ? 1 : equator * Basis.Tests[test].Equator / ((l * (l + 1.0)) - Basis.Tests[test].Eigenvalue));
                Slopes[test] += slope * echo.Source[l];
                AddToBed<T>(test, -slope, echo.Multipoles[l]);
            }
        }

        for (int test = 0; test <= size + 1; test++)
        {
            AddToBed<T>(test, test <= size ? Slopes[test].Real : -_direct.Real, WaveShares);
        }
    }

    /// <summary>The row of a test function, or after the last of them the multipoles' integrals with the load.</summary>
    [MethodImpl(Jit.Loop)]
    public void FillRow<T>(int test, double* row)
        where T : unmanaged, ILanes<T>
    {
        if (test <= Basis.Size)
        {
            Basis.FillRow<T>(test, _k, row);
        }
        else
        {
            for (int j = 0; j < Basis.Size; j++)
            {
                row[j] = Basis.Force(j, _k);
            }
        }

        fixed (double* bed = _bed)
        {
            for (int j = 0; j < WaveShares.Length; j += T.Count)
            {
                T.Store(T.Load(row + j) + T.Load(bed + (test * WaveShares.Length) + j), row + j);
            }
        }
    }

    /// <summary>A′ + iB′ and σ for 8, 16, …, M multipoles.</summary>
    [MethodImpl(Jit.Loop)]
    public (Complex[] Impedance, Complex[] Strength) Solve<T>(in Context context)
        where T : unmanaged, ILanes<T>
    {
        // The matrix is bordered on the right by the load and the source, and below by the equation of Q_m and by the force.
        int size = Basis.Size, stride = size + Elimination.Block;
        using var scratch = new Scratch();
        double* matrix = Arena.Address(scratch.Take((size + 2L) * stride));
        for (int i = 0; i < size + 2; i++)
        {
            double* row = matrix + (i * stride);
            FillRow<T>(i == size ? 0 : i < size ? i + 1 : i, row);
            new Span<double>(row + size, Elimination.Block).Clear();
            if (i < size)
            {
                (row[size], row[size + 1], row[size + 2]) = (Basis.Tests[i + 1].Load, Slopes[i + 1].Real, Slopes[i + 1].Imaginary);
            }
        }

        Complex[] impedance = new Complex[size / Elimination.Block], strength = new Complex[impedance.Length];
        double* first = matrix + (size * stride) + size, force = first + stride;
        for (int i = 0; i < impedance.Length; i++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            Elimination.Step<T>(matrix, size, i * Elimination.Block);
            strength[i] = (Basis.Tests[0].Load + first[0]) / (Slopes[0] + new Complex(first[1], first[2]));
            impedance[i] = MultipoleBasis.Weight(Basis.Order) * (((_direct - new Complex(force[1], force[2])) * strength[i]) + force[0]);
        }

        return (impedance, strength);
    }

    [MethodImpl(Jit.Inline)]
    private void AddToBed<T>(int row, T factor, double[] terms)
        where T : unmanaged, ILanes<T>
    {
        fixed (double* bed = &_bed[row * terms.Length], source = terms)
        {
            for (int j = 0; j < terms.Length; j += T.Count)
            {
                T.Store(T.MultiplyAdd(factor, T.Load(source + j), T.Load(bed + j)), bed + j);
            }
        }
    }
}
