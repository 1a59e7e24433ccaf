using System.Numerics;

namespace AddedMass;

/// <summary>The wave source or dipole of deep water at any point, by its series or as a line of sources.</summary>
internal readonly unsafe struct SourcePart(Spectrum spectrum, double k) : IFlowPart
{
    /// <summary>The levels before these are the lengths of the series.</summary>
    private const int Inner = 4, Outer = 5;

    private readonly WavePart _wave = new(spectrum.Order, spectrum.Source, new(k, double.PositiveInfinity), SourceLine.Outer);

    [MethodImpl(Jit.Inline)]
    public int LevelOf(double axial, double depth)
    {
        double square = k * k * ((axial * axial) + (depth * depth));
        int octave = (square >= 1 ? 1 : 0) + (square >= 4 ? 1 : 0) + (square >= 16 ? 1 : 0);
        return square < SourceSeries.Radius * SourceSeries.Radius ? octave : k * axial < SourceLine.Outer ? Inner : Outer;
    }

    [MethodImpl(Jit.Loop)]
    public void Evaluate<T>(int level, FlowBatch* batch, int count)
        where T : unmanaged, ILanes<T>
    {
        bool dipole = spectrum.Order == 1;
        double first = dipole ? k * k * k : k, second = dipole ? 3 * first * k * k : k * k * k;
        double* sums = stackalloc double[4 * Lanes.MaxCount], logs = stackalloc double[FlowBatch.Capacity];
        if (level == Outer)
        {
            _wave.Evaluate<T>(0, batch, count);
        }
        else if (level < Inner)
        {
            for (int i = 0; i < count; i += T.Count)
            {
                T axial = T.Load(batch->Axial + i), depth = T.Load(batch->Depth + i);
                T.Store((T.Sqrt((axial * axial) + (depth * depth)) + depth) * (k / 2), logs + i);
            }

            Elementary.Log<T>(logs, count);
        }

        Complex strength = spectrum.Source;
        for (int i = 0; i < count; i += T.Count)
        {
            T axial = T.Load(batch->Axial + i), depth = T.Load(batch->Depth + i), x = axial * k, y = depth * k;
            if (level == Outer)
            {
                SourceLine.SumOuter(x * x, y, dipole, sums);
            }
            else if (level == Inner)
            {
                SourceLine.SumInner(x * x, y, dipole, sums);
            }
            else
            {
                SourceSeries.Sum((x * x) + (y * y), y, T.Load(logs + i), SourceSeries.Terms[level], dipole, sums);
            }

            // The free-surface condition gives the derivative in depth.
            T inverse = 1.0 / ((axial * axial) + (depth * depth)), plain = T.Sqrt(inverse) * (dipole ? inverse : 1.0);
            T fall = plain * inverse * (dipole ? 3.0 : 1.0), re = plain - (T.Load(sums) * first), im = T.Load(sums + T.Count) * -first;
            FlowBatch.Add(batch->Sums + FlowBatch.Value + i, strength, re, im);
            FlowBatch.Add(batch->Sums + FlowBatch.Downward + i, -strength, (depth * fall) + (re * k), im * k);
            FlowBatch.Add(
                batch->Sums + FlowBatch.Outward + i, strength, (T.Load(sums + (2 * T.Count)) * second) - fall,
                    T.Load(sums + (3 * T.Count)) * second);
        }
    }
}
