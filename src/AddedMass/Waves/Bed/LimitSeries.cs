using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>
/// One mode at Ka = 0 or ∞: the series of deep water, whose first terms are corrected for the bed by reflecting them to and
/// fro. Heave at Ka = 0 over a bed has no such series.
/// </summary>
internal sealed class LimitSeries
{
    /// <summary>At the least depth a reflection is under half of the one before, so this many reach rounding.</summary>
    private const int Reflections = 64;

    private readonly int _order, _first;
    private readonly double[] _strengths = [];

    public LimitSeries(int order, double ka, BedMoments? bed)
    {
        (_order, _first) = (order, ka == 0 ? order : order + 1);
        if (bed is null)
        {
            return;
        }

        var echo = new BedEcho(bed, order, _first);
        double[] loads = [.. Enumerable.Range(0, echo.Count).Select(j => MultipoleBasis.LoadIntegral(_first + (2 * j), order))];
        _strengths = new double[echo.WaveShares.Length];
        for (int pass = 0; pass < Reflections; pass++)
        {
            Gain = 0;
            for (int j = 0, n = _first; j < loads.Length; j++, n += 2)
            {
                double reflected = TensorPrimitives.Dot<double>(echo.Multipoles[n], _strengths);
                _strengths[j] = ((n * reflected) - loads[j]) / (n + 1);
                Gain += MultipoleBasis.Weight(order) * loads[j] * reflected * ((2 * n) + 1) / (n + 1);
            }
        }

        Array.Resize(ref _strengths, loads.Length);
    }

    /// <summary>What the bed adds to A′.</summary>
    public double Gain { get; }

    /// <summary>The factors of Q_n r^−(n+1) from n = 0.</summary>
    public double Coefficient(int degree) => degree < _first || (degree - _first) % 2 != 0 ? 0
        : (degree - _first) / 2 < _strengths.Length ? _strengths[(degree - _first) / 2]
        : -MultipoleBasis.LoadIntegral(degree, _order) / (degree + 1);
}
