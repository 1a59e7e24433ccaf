using System.Numerics;

namespace AddedMass;

/// <summary>
/// Solves for far more multipoles than can be eliminated. Beyond degree K the diagonal rules, so the first multipoles are
/// eliminated and the rest relaxed, in turn.
/// </summary>
/// <param name="system">The equations.</param>
/// <param name="loads">The load's integrals with the test functions.</param>
/// <param name="tolerance">The residual at which to stop.</param>
internal sealed unsafe class LongSeries(MultipoleSystem system, double[] loads, double tolerance)
{
    private const int MostPasses = 40;

    private readonly int _head = Lanes.Pad(128 + (int)(4 * system.Water.Ka)), _size = system.Basis.Size;
    private readonly double[] _real = new double[system.Basis.Size], _imaginary = new double[system.Basis.Size];

    [MethodImpl(Jit.Loop)]
    public Spectrum Solve<T>(in Context context)
        where T : unmanaged, ILanes<T>
    {
        using var scratch = new Scratch();
        Span<double> row = scratch.Take(_size), matrix = scratch.Take((_head + 2L) * (_head + Elimination.Block));
        Complex strength = SolveHead<T>(row, matrix);
        for (int pass = 0; pass < MostPasses; pass++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            double change = RelaxTail<T>(row, strength);
            strength = SolveHead<T>(row, matrix);
            if (change <= tolerance)
            {
                break;
            }
        }

        int order = system.Basis.Order;
        var coefficients = new Complex[order + (2 * _size) + 1];
        Complex source = strength;
        for (int j = 0, n = order + 2; j < _size; j++, n += 2)
        {
            coefficients[n] = new(_real[j], _imaginary[j]);
            coefficients[n - 1] = system.Water.Ka * system.Basis.SecondTerms[j] * coefficients[n];
            source -= j < system.WaveShares.Length ? system.WaveShares[j] * coefficients[n] : 0;
        }

        return new(order, coefficients, source, strength);
    }

    /// <summary>row · x over the multipoles from one index to before another. Both are multiples of 8.</summary>
    [MethodImpl(Jit.Loop)]
    private Complex Dot<T>(Span<double> row, int from, int to)
        where T : unmanaged, ILanes<T>
    {
        T re = 0.0, im = 0.0;
        double* factors = Arena.Address(row, to);
        fixed (double* real = _real, imaginary = _imaginary)
        {
            // The small terms go first.
            for (int j = to - T.Count; j >= from; j -= T.Count)
            {
                re = T.MultiplyAdd(T.Load(factors + j), T.Load(real + j), re);
                im = T.MultiplyAdd(T.Load(factors + j), T.Load(imaginary + j), im);
            }
        }

        return new(T.Sum(re), T.Sum(im));
    }

    /// <summary>One pass of Gauss and Seidel's method. Returns the largest residual.</summary>
    [MethodImpl(Jit.Loop)]
    private double RelaxTail<T>(Span<double> row, Complex strength)
        where T : unmanaged, ILanes<T>
    {
        double largest = 0;
        for (int j = _head; j < _size; j++)
        {
            system.FillRow<T>(j + 1, Arena.Address(row, _size));
            Complex residual = (strength * system.Slopes[j + 1]) - loads[j + 1] - Dot<T>(row, 0, _size);
            _real[j] += residual.Real / row[j];
            _imaginary[j] += residual.Imaginary / row[j];
            largest = Math.Max(largest, residual.Magnitude);
        }

        return largest;
    }

    /// <summary>Solves for the first multipoles with the others held, and returns σ.</summary>
    [MethodImpl(Jit.Loop)]
    private Complex SolveHead<T>(Span<double> row, Span<double> matrix)
        where T : unmanaged, ILanes<T>
    {
        int stride = _head + Elimination.Block;
        matrix.Clear();
        for (int test = 0; test <= _head; test++)
        {
            system.FillRow<T>(test, Arena.Address(row, _size));
            Span<double> line = matrix.Slice((test == 0 ? _head : test - 1) * stride, stride);
            row[.._head].CopyTo(line);
            Complex load = loads[test] + Dot<T>(row, _head, _size), slope = system.Slopes[test];
            (line[_head], line[_head + 1], line[_head + 2], line[_head + 3]) = (load.Real, load.Imaginary, slope.Real, slope.Imaginary);
        }

        for (int first = 0; first < _head; first += Elimination.Block)
        {
            Elimination.Step<T>(Arena.Address(matrix), _head + 2, stride, first);
        }

        Complex strength = 0;
        for (int j = _head; j >= 0; j--)
        {
            Span<double> line = matrix.Slice(j * stride, stride);
            Complex load = new(line[_head], line[_head + 1]), slope = new(line[_head + 2], line[_head + 3]);
            if (j == _head)
            {
                strength = load / slope;
                continue;
            }

            Complex x = (strength * slope) - load - Dot<T>(line, Lanes.Pad(j + 1), _head);
            (_real[j], _imaginary[j]) = (x.Real, x.Imaginary);
        }

        return strength;
    }
}
