namespace AddedMass;

/// <summary>Sums an exterior series and its gradient at a batch of points, one point in each lane.</summary>
internal readonly unsafe struct FieldSum<TSeries>(TSeries series, Parity? parity, bool velocity, CancellationToken cancellation)
    where TSeries : ISummation
{
    /// <summary>Smaller powers of 1/r are dropped, which keeps subnormal numbers out of the sums.</summary>
    private const double Negligible = 1e-200;

    private const int DegreesPerFlush = 1024;

    [MethodImpl(Jit.Loop)]
    public void Run<T>(FieldBatch* batch, int count, int level)
        where T : unmanaged, ILanes<T>
    {
        int vectors = Lanes.CeilingDivide(count, T.Count), degree = series.Degree(level);
        byte* memory = stackalloc byte[(vectors + 1) * (sizeof(Sums<T>) + sizeof(PointRecurrence<T>.Point))];
        var sums = (Sums<T>*)AlignedArray.Align(memory);
        var points = (PointRecurrence<T>.Point*)(sums + vectors);
        for (int v = 0; v < vectors; v++)
        {
            T inverse = T.Load(batch->InverseRadius + (v * T.Count));
            sums[v] = new() { Cos = 1.0, FirstPower = inverse, Step = parity is null ? inverse : inverse * inverse };
        }

        for (int order = 0; order <= Math.Min(series.MaxOrder, degree); order++)
        {
            if (series.Has(order))
            {
                AddOrder(batch, sums, points, vectors, order, level);
            }

            for (int v = 0, i = 0; v < vectors; v++, i += T.Count)
            {
                T c = T.Load(batch->CosLongitude + i), s = T.Load(batch->SinLongitude + i), cos = sums[v].Cos, sin = sums[v].Sin;
                sums[v].Cos = (cos * c) - (sin * s);
                sums[v].Sin = (sin * c) + (cos * s);
                sums[v].FirstPower = Shrink(sums[v].FirstPower, T.Load(batch->InverseRadius + i));
            }
        }

        Flush(batch, sums, vectors);
    }

    /// <summary>
    /// Moves the running sums to the batch. Late terms are below an ulp of the total, and count only when added in groups.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    private static void Flush<T>(FieldBatch* batch, Sums<T>* sums, int vectors)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < vectors * T.Count; i += T.Count, sums++)
        {
            T.Store(T.Load(batch->Potential + i) + sums->Potential, batch->Potential + i);
            T.Store(T.Load(batch->Inward + i) + sums->Inward, batch->Inward + i);
            T.Store(T.Load(batch->South + i) + sums->South, batch->South + i);
            T.Store(T.Load(batch->East + i) + sums->East, batch->East + i);
            sums->Potential = sums->Inward = sums->South = sums->East = 0.0;
        }
    }

    [MethodImpl(Jit.Inline)]
    private static T Shrink<T>(T power, T factor)
        where T : unmanaged, ILanes<T> => T.IfGreater(power, Negligible, power, 0.0) * factor;

    [MethodImpl(Jit.Loop)]
    private static void AddDegree<T>(
        PointRecurrence<T>.Reader reader, PointRecurrence<T>.Point* p, Sums<T>* s, int vectors, double a, double b, int degree, bool velocity)
        where T : unmanaged, ILanes<T>
    {
        T cosine = a, sine = b, decay = degree + 1.0;
        for (Sums<T>* end = s + vectors; s < end; s++, p++)
        {
            T power = s->Power;
            T along = T.MultiplyAdd(cosine, s->Cos, sine * s->Sin) * power;
            T term = along * reader.Value(p);
            s->Potential += term;
            s->Power = Shrink(power, s->Step);
            if (velocity)
            {
                s->Inward = T.MultiplyAdd(decay, term, s->Inward);
                s->South = T.MultiplyAdd(along, reader.Slope(p), s->South);
                s->East = T.MultiplyAdd(((sine * s->Cos) - (cosine * s->Sin)) * power, reader.OrderOverSine(p), s->East);
            }
        }
    }

    [MethodImpl(Jit.Loop)]
    private void AddOrder<T>(
        FieldBatch* batch, Sums<T>* sums, PointRecurrence<T>.Point* points, int vectors, int order, int level)
        where T : unmanaged, ILanes<T>
    {
        Span<double> a = stackalloc double[DegreesPerFlush], b = stackalloc double[DegreesPerFlush];
        for (int v = 0; v < vectors; v++)
        {
            sums[v].Power = parity == Parity.Odd
                ? Shrink(sums[v].FirstPower, T.Load(batch->InverseRadius + (v * T.Count)))
                : sums[v].FirstPower;
        }

        Scaled<Lanes64> sectoral = PointRecurrence<Lanes64>.Sectoral(order, Normalization.FourPi);
        var recurrence = new PointRecurrence<T>(points, vectors, batch->Cosine, batch->Sine, order, Normalization.FourPi, sectoral);
        for (int first = order, end = series.Degree(level) + 1; first < end; first += DegreesPerFlush)
        {
            cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(DegreesPerFlush, end - first);
            series.Fill(level, order, first, a[..count], b[..count]);
            for (int i = 0; i < count; i++, recurrence.Advance())
            {
                if (parity is null || (i & 1) == (int)parity)
                {
                    AddDegree(recurrence.Read(), points, sums, vectors, a[i], b[i], first + i, velocity);
                }
            }

            Flush(batch, sums, count == DegreesPerFlush ? vectors : 0);
        }
    }

    private struct Sums<T>
        where T : unmanaged, ILanes<T>
    {
        /// <summary>cos mλ and sin mλ.</summary>
        public T Cos, Sin;

        /// <summary>r^−(m+1), r^−(n+1), and the factor from one summed degree to the next.</summary>
        public T FirstPower, Power, Step;

        public T Potential, Inward, South, East;
    }
}
