using System.Numerics;
using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>
/// The body condition of one order at one frequency, for any load: for each test function, σ × slope − row · x = load, where σ is
/// the strength of the source and x those of the multipoles. The time factor is exp(−iωt).
/// </summary>
/// <remarks>
/// Over a bed the multipoles make waves too. Each gives up the multiple of the source that makes the same wave, so the
/// rows stay real and σ alone still reaches the far field.
/// </remarks>
internal sealed unsafe class MultipoleSystem
{
    private readonly BedEcho? _echo;

    /// <summary>The source, integrated with each test function, without the real part that the bed adds.</summary>
    private readonly Complex[] _values;

    /// <summary>What the bed adds to the first columns, for each test function.</summary>
    private readonly double[] _bed = [];

    public MultipoleSystem(MultipoleBasis basis, in Water water, Complex[] values, Complex[] slopes, BedMoments? bed)
    {
        (Basis, Water, _values, Slopes) = (basis, water, values, slopes);
        if (bed?.MaxDegree >= basis.Order + 2)
        {
            _echo = new(bed, basis.Order, basis.Order + 2);
            (WaveShares, _bed) = (_echo.WaveShares, new double[(basis.Size + 1) * _echo.WaveShares.Length]);
        }
    }

    public MultipoleBasis Basis { get; }

    public Water Water { get; }

    /// <summary>The radial derivative of the source, integrated with each test function.</summary>
    public Complex[] Slopes { get; }

    /// <summary>The multiple of the source that each of the first multipoles has given up.</summary>
    public double[] WaveShares { get; } = [];

    /// <summary>The load that holds the body still in the wave Z J_m(kϱ), which is a multiple of the source's imaginary part.</summary>
    public double[] IncidentLoad()
    {
        double size = Math.PI * Water.Amplitude * (1 + Water.Echo) * Water.Spectrum(Basis.Order);
        return Array.ConvertAll(Slopes, slope => -slope.Imaginary / size);
    }

    [MethodImpl(Jit.Loop)]
    public void AddBed<T>()
        where T : unmanaged, ILanes<T>
    {
        int order = Basis.Order, size = Basis.Size;
        for (int l = order; l <= _echo?.MaxDegree; l++)
        {
            // A term of the test functions' own parity meets only one of them.
            bool even = (l - order) % 2 == 0;
            double equator = Equator.Value(l, order);
            for (int test = even ? (l - order) / 2 : 0, last = even ? test : size; test <= last; test++)
            {
                double slope = l * (even ? 1 : equator * Basis.Tests[test].Equator / ((l * (l + 1.0)) - Basis.Tests[test].Eigenvalue));
                Slopes[test] += slope * _echo.Source[l];
                AddToBed<T>(test, -slope, _echo.Multipoles[l]);
            }
        }

        for (int test = 0; test <= size && _echo is not null; test++)
        {
            AddToBed<T>(test, Slopes[test].Real, WaveShares);
        }
    }

    /// <summary>The row of a test function.</summary>
    [MethodImpl(Jit.Loop)]
    public void FillRow<T>(int test, double* row)
        where T : unmanaged, ILanes<T>
    {
        Basis.FillRow<T>(test, Water.Ka, row);
        fixed (double* bed = _bed)
        {
            for (int j = 0; j < WaveShares.Length; j += T.Count)
            {
                T.Store(T.Load(row + j) + T.Load(bed + (test * WaveShares.Length) + j), row + j);
            }
        }
    }

    /// <summary>Writes the integral of each multipole with a load, and returns that of the source and its error.</summary>
    [MethodImpl(Jit.Loop)]
    public (Complex Value, double Error) FillForces(OrderLoad load, bool smooth, Span<double> row)
    {
        Span<Complex> partial = stackalloc Complex[Basis.Size / Elimination.Block];
        Complex sum = _values[0] * load.Test(0);
        for (int j = 0; j < Basis.Size; j++)
        {
            row[j] = load.Test(j + 1) + (Water.Ka * Basis.SecondTerms[j] * load.Integrals[(2 * j) + 1]);
            partial[j / Elimination.Block] = sum += _values[j + 1] * load.Test(j + 1);
        }

        (Complex source, double error) = Basis.Truncation.Limit(partial, smooth);
        row = row[..WaveShares.Length];
        for (int l = Basis.Order; l <= _echo?.MaxDegree; l++)
        {
            source += load[l] * _echo.Source[l];
            TensorPrimitives.MultiplyAdd(_echo.Multipoles[l], load[l], row, row);
        }

        TensorPrimitives.MultiplyAdd(WaveShares, -source.Real, row, row);
        return (source, error);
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
