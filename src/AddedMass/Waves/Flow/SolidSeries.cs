using System.Numerics;

namespace AddedMass;

/// <summary>
/// A complex series of solid harmonics of one order with its derivatives, one point in each lane. With D = d/dμ, the
/// terms are r^(n−m) D^m P_n inside a sphere and r^−(n+m+1) D^m P_n outside; one recurrence gives both, by inversion.
/// Each degree is scaled as Q_n is.
/// </summary>
internal readonly unsafe struct SolidSeries
{
    /// <summary>For each degree: four factors of the recurrences, and the complex weights in g, ∂g/∂y and (∂g/∂ϱ)/ϱ.</summary>
    private const int Entry = 10;

    private readonly double[] _table;
    private readonly int _order;
    private readonly bool _exterior;

    /// <summary>Takes the factors of Q_n r^n or Q_n r^−(n+1), for n up to <paramref name="degree"/>.</summary>
    public SolidSeries(int order, bool exterior, int degree, Func<int, Complex> coefficient)
    {
        (_order, _exterior, _table) = (order, exterior, new double[Entry * Math.Max(0, degree + 2 - order)]);
        Complex Term(int n) => n < order || n > degree ? 0 : coefficient(n);
        double Ratio(int n) => n < order ? 0 : Math.Sqrt(((2.0 * n) + 3) * (n + 1 - order) / (((2.0 * n) + 1) * (n + 1 + order)));
        for (int n = order; n <= degree + 1; n++)
        {
            double ratio = Ratio(n);
            Complex value = Term(n), neighbour = !exterior ? Term(n + 1) * ratio : n > order ? Term(n - 1) / Ratio(n - 1) : 0;
            Complex down = neighbour * (exterior ? order - n : n + order + 1);
            ReadOnlySpan<double> entry =
            [
                ratio * ((2.0 * n) + 1) / (n - order + 1), -ratio * Ratio(n - 1) * (n + order) / (n - order + 1), ratio * (n + order + 1),
                value.Real, value.Imaginary, down.Real, down.Imaginary, -neighbour.Real, -neighbour.Imaginary, ratio,
            ];
            entry.CopyTo(_table.AsSpan(Entry * (n - order)));
        }
    }

    /// <summary>Sums the series about the depth <paramref name="centre"/>, with lengths in units of <paramref name="unit"/>.</summary>
    [MethodImpl(Jit.Loop)]
    public void Evaluate<T>(FlowBatch* batch, int count, double centre = 0, double unit = 1)
        where T : unmanaged, ILanes<T>
    {
        double sectoral = Equator.Value(_order, _order);
        fixed (double* table = _table)
        {
            for (int i = 0; i < count; i += T.Count)
            {
                T axial = T.Load(batch->Axial + i) * (1 / unit), a = (T.Load(batch->Depth + i) - centre) * (1 / unit), b = (axial * axial) + (a * a);
                T p = _order == 0 ? 1 : 1 / unit, outward = 1 / (unit * unit);
                if (_exterior)
                {
                    outward = b = 1.0 / b;
                    a *= b;
                    p = T.Sqrt(b) * (_order == 0 ? 1.0 : b);
                }

                p *= sectoral;
                for (int m = 1; m < _order; m++)
                {
                    p *= _exterior ? axial * b : axial;
                }

                T before = 0.0, q = 0.0, valueRe = 0.0, valueIm = 0.0, downRe = 0.0, downIm = 0.0, outRe = 0.0, outIm = 0.0;
                for (double* entry = table, end = table + _table.Length; entry < end; entry += Entry)
                {
                    valueRe = T.MultiplyAdd(p, entry[3], valueRe);
                    valueIm = T.MultiplyAdd(p, entry[4], valueIm);
                    downRe = T.MultiplyAdd(p, entry[5], downRe);
                    downIm = T.MultiplyAdd(p, entry[6], downIm);
                    outRe = T.MultiplyAdd(q, entry[7], outRe);
                    outIm = T.MultiplyAdd(q, entry[8], outIm);
                    q = T.MultiplyAdd(a * entry[9], q, p * entry[2]);
                    T after = T.MultiplyAdd(a * entry[0], p, b * entry[1] * before);
                    before = p;
                    p = after;
                }

                FlowBatch.Add(batch->Sums + FlowBatch.Value + i, 1, valueRe, valueIm);
                FlowBatch.Add(batch->Sums + FlowBatch.Downward + i, 1 / unit, downRe, downIm);
                FlowBatch.Add(batch->Sums + FlowBatch.Outward + i, 1, outRe * outward, outIm * outward);
            }
        }
    }
}
