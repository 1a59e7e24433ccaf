using System.Numerics;

namespace AddedMass;

/// <summary>
/// The wave source of deep water at any point, with a factor on its g_m. Orders 0 and 1 come by their series or as a line of sources,
/// and the others from those by the <see cref="SourceLadder"/>.
/// </summary>
internal readonly unsafe struct SourcePart(int order, Complex strength, double k) : IFlowPart
{
    /// <summary>The levels before these are the lengths of the series.</summary>
    private const int Inner = 4, Outer = 5;

    private readonly WavePart _wave = new(order == 1 ? 1 : 0, order < 2 ? strength : 1, new(k, double.PositiveInfinity), SourceLine.Outer);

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
        AddLowest<T>(level, batch, count, order < 2 ? strength : 1);
        for (int i = 0; i < count && order >= 2; i++)
        {
            double axial = batch->Axial[i], depth = batch->Depth[i], inverse = 1 / ((axial * axial) + (depth * depth));
            (Complex own, Complex next) =
                SourceLadder.Climb(order, k, axial, depth, batch->Get(FlowBatch.Value + i), -batch->Get(FlowBatch.Outward + i));
            Complex factor = strength * (axial < 1 ? Math.Pow(axial, order - 1) : 1 / axial);
            double fall = ((2 * order) + 1) * depth * inverse * inverse * Math.Sqrt(inverse) * Math.Pow(axial * inverse, order - 1);
            batch->Set(FlowBatch.Value + i, factor * own);
            batch->Set(FlowBatch.Downward + i, -(strength * fall) - (k * factor * own));
            batch->Set(FlowBatch.Outward + i, -((2 * order) + 1) * factor * next);
        }
    }

    [MethodImpl(Jit.Loop)]
    private void AddLowest<T>(int level, FlowBatch* batch, int count, Complex factor)
        where T : unmanaged, ILanes<T>
    {
        bool dipole = order == 1;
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
            FlowBatch.Add(batch->Sums + FlowBatch.Value + i, factor, re, im);
            FlowBatch.Add(batch->Sums + FlowBatch.Downward + i, -factor, (depth * fall) + (re * k), im * k);
            FlowBatch.Add(
                batch->Sums + FlowBatch.Outward + i, factor, (T.Load(sums + (2 * T.Count)) * second) - fall,
                    T.Load(sums + (3 * T.Count)) * second);
        }
    }
}
