using System.Numerics;
using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>
/// One order of a load at Ka = 0 or ∞: the series of deep water, whose first terms are corrected for the bed by reflecting them to
/// and fro. At Ka = 0 over a bed, a load that displaces water also has an infinite constant, which is left to the caller.
/// </summary>
internal sealed class LimitSeries
{
    /// <summary>At the least depth a reflection is under half of the one before, so this many reach rounding.</summary>
    private const int Reflections = 64;

    private readonly OrderLoad _load;
    private readonly int _first;

    /// <summary>The bed's regular terms at the degrees of the series.</summary>
    private readonly double[] _reflected = [];

    public LimitSeries(OrderLoad load, double ka, BedMoments? bed)
    {
        (_load, _first) = (load, load.Order + (ka == 0 ? 0 : 1));
        if (bed?.MaxDegree >= _first)
        {
            var echo = new BedEcho(bed, load.Order, _first);
            double[] strengths = new double[echo.WaveShares.Length];
            _reflected = new double[echo.Count];
            for (int pass = 0; pass < Reflections; pass++)
            {
                for (int j = 0, n = _first; j < echo.Count; j++, n += 2)
                {
                    _reflected[j] = TensorPrimitives.Dot<double>(echo.Multipoles[n], strengths);
                    strengths[j] = Strength(j);
                }
            }
        }
    }

    /// <summary>What the bed adds to A′ with another load of the order.</summary>
    public double Gain(OrderLoad other) =>
        -3 * _reflected.Select((term, j) => other[_first + (2 * j)] * term * (2 - (1 / (_first + (2 * j) + 1.0)))).Sum();

    public Spectrum ToSpectrum(int degree) => new(
        _load.Order,
        [.. Enumerable.Range(-_first, degree + 1).Select(i => (Complex)(i < 0 || i % 2 == 1 ? 0 : _load.Scale * Strength(i / 2)))],
        0,
        0);

    private double Strength(int j)
    {
        int n = _first + (2 * j);
        return ((j < _reflected.Length ? n * _reflected[j] : 0) - _load[n]) / (n + 1);
    }
}
