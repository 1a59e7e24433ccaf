using System.Numerics;

namespace AddedMass;

/// <summary>The outgoing wave of a source, πi c Z(y) H_m(kϱ), from some kϱ outwards. Each octave of kϱ is a level.</summary>
internal readonly unsafe struct WavePart : IFlowPart
{
    /// <summary>One rule serves from this octave on.</summary>
    private const int LastOctave = 2;

    private readonly Bessel[] _rules;
    private readonly Water _water;
    private readonly Complex _amplitude;
    private readonly int _order;

    public WavePart(int order, Complex strength, in Water water, double least)
    {
        // πi H_m(x) is 2 (−i)^m K_m(−ix).
        (_order, _water) = (order, water);
        _amplitude = 2 * strength * water.Amplitude * Water.PowerOfI(-order);
        _rules = [.. Enumerable.Range(0, Level(least) + 1).Select(level => new Bessel(Math.ScaleB(1, LastOctave - level), 30))];
    }

    [MethodImpl(Jit.Inline)]
    public int LevelOf(double axial, double depth) => Level(_water.Wavenumber * axial);

    [MethodImpl(Jit.Loop)]
    public void Evaluate<T>(int level, FlowBatch* batch, int count)
        where T : unmanaged, ILanes<T>
    {
        const int Row = FlowBatch.Capacity;
        double k = _water.Wavenumber, twiceDepth = 2 * _water.Depth;
        double* sine = stackalloc double[(4 * Row) + (4 * Lanes.MaxCount)], cosine = sine + Row,
            decays = cosine + Row, parts = decays + (2 * Row);
        for (int i = 0; i < count; i += T.Count)
        {
            T.Store(T.Load(batch->Axial + i) * (k / Math.Tau), sine + i);
            T.Store(T.Load(batch->Depth + i) * -k, decays + i);
            T.Store((T.Load(batch->Depth + i) - twiceDepth) * k, decays + count + i);
        }

        Elementary.Exp<T>(decays, 2 * count);
        Elementary.SinCosTurns<T>(sine, cosine, count);
        for (int i = 0; i < count; i += T.Count)
        {
            T axial = T.Load(batch->Axial + i), inverse = 1.0 / axial, down = T.Load(decays + i), up = T.Load(decays + count + i);
            _rules[level].Hankel(axial * k, parts, T.Count);

            // These are K_m k^m/(2m − 1)!!, and that of the next order times 2m + 1.
            T re = T.Load(parts), im = T.Load(parts + T.Count);
            T higherRe = T.Load(parts + (2 * T.Count)) * k, higherIm = T.Load(parts + (3 * T.Count)) * k;
            for (int m = 1; m <= _order; m++)
            {
                double shrink = 1.0 / ((2 * m) - 1);
                T step = inverse * (2 * m), nextRe = higherRe * shrink, nextIm = higherIm * shrink;
                higherRe = T.MultiplyAddNegated(nextIm, step, re * (k * k * shrink));
                higherIm = T.MultiplyAdd(nextRe, step, im * (k * k * shrink));
                re = nextRe;
                im = nextIm;
            }

            T factor = _order == 0 ? 1.0 : inverse, cos = T.Load(cosine + i) * factor, sin = T.Load(sine + i) * factor;
            T valueRe = (re * cos) - (im * sin), valueIm = (re * sin) + (im * cos), profile = down + up,
                slope = (up - down) * k, outward = profile * inverse;
            FlowBatch.Add(batch->Sums + FlowBatch.Value + i, _amplitude, valueRe * profile, valueIm * profile);
            FlowBatch.Add(batch->Sums + FlowBatch.Downward + i, _amplitude, valueRe * slope, valueIm * slope);
            FlowBatch.Add(
                batch->Sums + FlowBatch.Outward + i, _amplitude, -((higherRe * sin) + (higherIm * cos)) * outward,
                    ((higherRe * cos) - (higherIm * sin)) * outward);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static int Level(double x) => Math.Max(0, LastOctave - Math.ILogB(x));
}
