using System.Numerics;

namespace AddedMass;

/// <summary>
/// Away from the body over a bed, all but the outgoing wave: the modes cos κ(H − y) K_m(κϱ), from the poles of the bed's
/// integral on the imaginary axis. They fall as e^(−κ(ϱ − 1)), and a point's level is the number that it needs.
/// </summary>
internal readonly unsafe struct EvanescentPart : IFlowPart
{
    private const double Digits = 30;

    private readonly (double Rate, Complex Amplitude)[] _modes;

    /// <summary>For each level, a rule for each of its modes with only the digits that the mode has there.</summary>
    private readonly Bessel[][] _rules;
    private readonly double _depth;
    private readonly int _order;

    /// <summary>At Ka = 0 the wave has become a plane multipole, this over ϱ^m.</summary>
    private readonly Complex _plane;

    /// <summary>Prepares for points from <paramref name="least"/> off the axis.</summary>
    public EvanescentPart(Spectrum spectrum, in Water water, double least)
    {
        (_depth, _order) = (water.Depth, spectrum.Order);
        _plane = water.Ka > 0 || _order == 0 ? 0
            : spectrum.Coefficients[_order] * spectrum.Sectoral / (2 * _order * CentralBinomial.Of(_order) * _depth);
        _modes = new (double, Complex)[LevelOf(least, 0)];
        for (int j = 0; j < _modes.Length; j++)
        {
            double angle = water.EvanescentAngle(j + 1), rate = angle / _depth;
            (double sin, double cos) = Math.SinCos(angle);
            Complex pole = new(0, rate), source = spectrum.Sectoral * spectrum.Source * cos;
            Complex residue = rate * ((spectrum.Series(pole) * new Complex(cos, -sin)) + source) / ((sin * cos) + angle);
            _modes[j] = (rate, 2 * residue);
        }

        _rules = new Bessel[_modes.Length + 1][];
        for (int level = 0; level < _rules.Length; level++)
        {
            double gap = Math.Max(least - 1, Digits * _depth / (Math.PI * (level + 0.5)));
            _rules[level] =
                Array.ConvertAll(_modes[..level], mode => new Bessel(mode.Rate * (1 + gap), Math.Max(3, Digits - (mode.Rate * gap))));
        }
    }

    [MethodImpl(Jit.Inline)]
    public int LevelOf(double axial, double depth) => (int)((Digits * _depth / (Math.PI * (axial - 1))) + 0.5);

    [MethodImpl(Jit.Loop)]
    public void Evaluate<T>(int level, FlowBatch* batch, int count)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < count && _plane != 0; i += T.Count)
        {
            T inverse = 1.0 / T.Load(batch->Axial + i), power = inverse;
            for (int m = 0; m < _order; m++)
            {
                power *= inverse;
            }

            FlowBatch.Add(batch->Sums + FlowBatch.Value + i, _plane, power);
            FlowBatch.Add(batch->Sums + FlowBatch.Outward + i, -2 * _order * _plane, power * inverse * inverse);
        }

        double* decay = stackalloc double[3 * FlowBatch.Capacity], sine = decay + FlowBatch.Capacity, cosine = sine + FlowBatch.Capacity;
        for (int mode = 0; mode < level; mode++)
        {
            ((double rate, Complex amplitude), Bessel rule) = (_modes[mode], _rules[level][mode]);
            double length = 1 / rate;
            for (int i = 0; i < count; i += T.Count)
            {
                T.Store(T.Load(batch->Axial + i) * -rate, decay + i);
                T.Store((_depth - T.Load(batch->Depth + i)) * (rate / Math.Tau), sine + i);
            }

            Elementary.Exp<T>(decay, count);
            Elementary.SinCosTurns<T>(sine, cosine, count);
            for (int i = 0; i < count; i += T.Count)
            {
                T axial = T.Load(batch->Axial + i), inverse = 1.0 / axial, factor = T.Load(decay + i) * (_order == 0 ? 1.0 : inverse);
                rule.Modified(axial * rate, inverse * length, out T zeroth, out T first);

                // These are K_m κ^m/(2m − 1)!!, and that of the next order times 2m + 1.
                T value = factor * zeroth, higher = factor * first * rate;
                for (int m = 1; m <= _order; m++)
                {
                    T next = higher * (1.0 / ((2 * m) - 1));
                    higher = T.MultiplyAdd(next * inverse, 2 * m, value * (rate * rate / ((2 * m) - 1)));
                    value = next;
                }

                FlowBatch.Add(batch->Sums + FlowBatch.Value + i, amplitude, value * T.Load(cosine + i));
                FlowBatch.Add(batch->Sums + FlowBatch.Downward + i, amplitude, value * T.Load(sine + i) * rate);
                FlowBatch.Add(batch->Sums + FlowBatch.Outward + i, amplitude, higher * T.Load(cosine + i) * -inverse);
            }
        }
    }
}
