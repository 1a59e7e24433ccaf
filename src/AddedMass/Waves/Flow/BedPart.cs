using System.Numerics;

namespace AddedMass;

/// <summary>
/// What the bed adds besides the body's image in it. That is even about the bed and regular within 3H − 1 of the point
/// below the centre, so it is one short series about that point.
/// </summary>
internal readonly unsafe struct BedPart : IFlowPart
{
    private const double Digits = 31;

    private readonly SolidSeries _series;
    private readonly double _depth, _unit;

    /// <summary>Prepares for points up to <paramref name="reach"/> from the axis.</summary>
    public BedPart(Spectrum spectrum, in Water water, double reach)
    {
        (_depth, _unit) = (water.Depth, double.Hypot(water.Depth, reach));
        double radius = (3 * _depth) - 1;
        int order = spectrum.Order, degree = (int)(Digits / Math.Log(radius / _unit)) + 4;
        var sums = new Complex[degree + 1];
        foreach ((Complex t, Complex weight) in BedPath.Create(water, 2 * _depth * (Digits + 4) / (radius - _unit)))
        {
            Complex k = t / (2 * _depth), step = k * k * _unit * _unit;
            Complex term = (spectrum.Series(k) + (water.HasWaves ? spectrum.Sectoral * spectrum.Source * k / (k - water.Ka) : 0))
                * weight * Complex.Exp(-t / 2) / _depth;
            for (int m = 1; m <= order; m++)
            {
                term *= k * k * (_unit / (m * ((2.0 * m) - 1)));
            }

            for (int l = order; l <= degree; l += 2)
            {
                sums[l] += term;
                term *= step / ((l + 1.0) * (l + 2));
            }
        }

        _series = new(order, exterior: false, degree, l => sums[l] * Spectrum.Scale(l, order) / ((2 * l) + 1));
    }

    public int LevelOf(double axial, double depth) => 0;

    public void Evaluate<T>(int level, FlowBatch* batch, int count)
        where T : unmanaged, ILanes<T> => _series.Evaluate<T>(batch, count, _depth, _unit);
}
