using System.Numerics;

namespace AddedMass;

/// <summary>One elimination of a <see cref="MultipoleSystem"/>, for any number of loads and every number of blocks of multipoles.</summary>
/// <remarks>
/// <code>
///                      multipoles   source (2)   loads
///     tests 1 to M   [  rows        slopes       integrals ]
///     test 0         [  row         slope        integrals ]   becomes  σ × slope = integral
///     loads          [  forces      −source      0         ]   becomes  ∫ ψ h = entry − σ × source
/// </code>
/// </remarks>
internal sealed unsafe class OrderSolution
{
    private readonly MultipoleSystem _system;
    private readonly OrderLoad[] _loads;
    private readonly bool _smooth;
    private readonly double[] _sourceErrors;

    /// <summary>After each block: the rows of the border, from the source's columns on.</summary>
    private readonly double[] _corners;

    private readonly int _blocks, _width;

    private OrderSolution(MultipoleSystem system, OrderLoad[] loads, bool smooth)
    {
        (_system, _loads, _smooth, _sourceErrors) = (system, loads, smooth, new double[loads.Length]);
        (_blocks, _width) = (system.Basis.Size / Elimination.Block, loads.Length + 2);
        _corners = new double[_blocks * (loads.Length + 1) * _width];
    }

    /// <summary>The c for which the body, held still, turns the wave J_m into J_m + c H_m. Its load is the source's imaginary part.</summary>
    public Complex Scattering => Limit(block => new Complex(0, -Source(block, 0).Imaginary) / Source(block, 0)).Value;

    [MethodImpl(Jit.Loop)]
    public static OrderSolution Solve<T>(MultipoleSystem system, OrderLoad[] loads, bool smooth, in Context context)
        where T : unmanaged, ILanes<T>
    {
        var solution = new OrderSolution(system, loads, smooth);
        int size = system.Basis.Size, stride = size + Lanes.Pad(solution._width), rows = (size + loads.Length + 2) & ~1;
        using var scratch = new Scratch();
        Span<double> matrix = scratch.Take((long)rows * stride);
        matrix[((size + 1) * stride)..].Clear();
        for (int i = 0; i <= size; i++)
        {
            int test = i == size ? 0 : i + 1;
            Span<double> row = matrix.Slice(i * stride, stride);
            system.FillRow<T>(test, Arena.Address(row));
            row[size..].Clear();
            (row[size], row[size + 1]) = (system.Slopes[test].Real, system.Slopes[test].Imaginary);
            for (int load = 0; load < loads.Length; load++)
            {
                row[size + 2 + load] = loads[load].Test(test);
            }
        }

        for (int load = 0; load < loads.Length; load++)
        {
            Span<double> row = matrix.Slice((size + 1 + load) * stride, stride);
            (Complex source, solution._sourceErrors[load]) = system.FillForces(loads[load], smooth, row);
            (row[size], row[size + 1]) = (-source.Real, -source.Imaginary);
        }

        for (int block = 0, at = 0; block < solution._blocks; block++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            Elimination.Step<T>(Arena.Address(matrix), rows, stride, block * Elimination.Block);
            for (int row = size; row <= size + loads.Length; row++, at += solution._width)
            {
                matrix.Slice((row * stride) + size, solution._width).CopyTo(solution._corners.AsSpan(at));
            }
        }

        return solution;
    }

    /// <summary>The exciting force on a load times cos mλ, for exp(+iωt). By Haskind's relation it is a multiple of σ.</summary>
    public Complex Force(int load)
    {
        int order = _system.Basis.Order;
        Complex strength = Limit(block => Strength(block, load)).Value;
        return Complex.Conjugate(2 * Math.PI * _loads[load].Scale * _system.Water.Spectrum(order) * Water.PowerOfI(order) * strength);
    }

    /// <summary>The order's share of A′ + iB′ between two loads. Unless they are smooth, it leaves out that of the low limit.</summary>
    [MethodImpl(Jit.Loop)]
    public (Complex Value, double Error) Impedance(int first, int second)
    {
        Span<Complex> values = stackalloc Complex[_blocks];
        (OrderLoad a, OrderLoad b, double low, Complex strength) = (_loads[first], _loads[second], 0, 0);
        for (int block = 0, test = 0; block < _blocks; block++)
        {
            for (; !_smooth && test <= (block + 1) * Elimination.Block; test++)
            {
                low += a.Test(test) * b.Test(test) / (a.Order + (2 * test) + 1);
            }

            strength = Strength(block, second);
            values[block] = -3 * (Corner(block, first + 1)[second + 2] - (strength * Source(block, first + 1)) + low);
        }

        (Complex value, double error) = _system.Basis.Truncation.Limit(values, _smooth);
        return (value, error + (3 * _sourceErrors[first] * strength.Magnitude));
    }

    private (Complex Value, double Error) Limit(Func<int, Complex> value) =>
        _system.Basis.Truncation.Limit([.. Enumerable.Range(0, _blocks).Select(value)], _smooth);

    private ReadOnlySpan<double> Corner(int block, int row) => _corners.AsSpan(((block * (_loads.Length + 1)) + row) * _width, _width);

    private Complex Source(int block, int row) => new(Corner(block, row)[0], Corner(block, row)[1]);

    private Complex Strength(int block, int load) => Corner(block, 0)[load + 2] / Source(block, 0);
}
