namespace AddedMass;

/// <summary>Writes rows of one order at a caller's points.</summary>
internal readonly unsafe struct TableJob(
    int firstDegree,
    int lastDegree,
    int order,
    double* points,
    bool areCosines,
    int count,
    double* values,
    double* derivatives,
    Normalization normalization,
    Scaled<Lanes64> sectoral,
    CancellationToken cancellation) : IJob
{
    /// <summary>The state of this many points fits in the first-level cache.</summary>
    public const int PointsPerTask = 256;

    [MethodImpl(Jit.Loop)]
    public void Run<T>(int task, int worker)
        where T : unmanaged, ILanes<T>
    {
        // Only a cosine that is given as such has digits near 0 for the central recurrence to keep.
        int first = task * PointsPerTask, length = Math.Min(PointsPerTask, count - first);
        int* members = stackalloc int[PointsPerTask];
        for (int pass = 0; pass < (areCosines ? 2 : 1); pass++)
        {
            int size = 0;
            for (int i = 0; i < length; i++)
            {
                members[size] = i;
                size += !areCosines || (Math.Abs(points[first + i]) < 0.5) == (pass == 1) ? 1 : 0;
            }

            if (size > 0)
            {
                Run<T>(first, members, size, scattered: size < length, central: pass == 1);
            }
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void WriteRow<T>(
        PointRecurrence<T>.Reader reader, PointRecurrence<T>.Point* p, int length, int* members, bool central, double* values, double* slopes)
        where T : unmanaged, ILanes<T>
    {
        nint i = 0;
        for (; members == null && i + T.Count <= length; i += T.Count, p++)
        {
            T.Store(reader.Value(p), values + i);
            if (slopes != null)
            {
                T.Store(central ? reader.CentralSlope(p) : reader.Slope(p), slopes + i);
            }
        }

        for (; i < length; p++)
        {
            T value = reader.Value(p), slope = central ? reader.CentralSlope(p) : reader.Slope(p);
            for (int lane = 0; lane < T.Count && i < length; i++, lane++)
            {
                nint at = members == null ? i : members[i];
                values[at] = ((double*)&value)[lane];
                if (slopes != null)
                {
                    slopes[at] = ((double*)&slope)[lane];
                }
            }
        }
    }

    [MethodImpl(Jit.Loop)]
    private void Run<T>(int first, int* members, int size, bool scattered, bool central)
        where T : unmanaged, ILanes<T>
    {
        double* cosines = stackalloc double[PointsPerTask];
        double* sines = stackalloc double[PointsPerTask];
        for (int i = 0; i < Lanes.Pad(size); i++)
        {
            double point = points[first + members[Math.Min(i, size - 1)]];
            (sines[i], cosines[i]) = areCosines ? (Colatitude.Sine(point), point) : Colatitude.SinCos(point);
        }

        int vectors = Lanes.CeilingDivide(size, T.Count);
        byte* memory = stackalloc byte[(vectors + 1) * sizeof(PointRecurrence<T>.Point)];
        var states = (PointRecurrence<T>.Point*)AlignedArray.Align(memory);
        var recurrence = new PointRecurrence<T>(states, vectors, cosines, sines, order, normalization, sectoral, central);
        for (int n = Math.Abs(order); n <= lastDegree; n++, recurrence.Advance())
        {
            cancellation.ThrowIfCancellationRequested();
            if (n >= firstDegree)
            {
                long row = ((long)(n - firstDegree) * count) + first;
                double* slopes = derivatives == null ? null : derivatives + row;
                WriteRow(recurrence.Read(), states, size, scattered ? members : null, central, values + row, slopes);
            }
        }
    }
}
