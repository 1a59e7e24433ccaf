namespace AddedMass;

/// <summary>A caller's points and the destinations of the potential and velocity there, checked once. The velocity may be left out.</summary>
internal readonly unsafe ref struct FieldPoints
{
    /// <summary>Coordinates printed with six decimals, or held in single precision, miss the sphere by less than this.</summary>
    public const double SurfaceTolerance = 1e-6;

    /// <summary>Its square is still a double.</summary>
    private const double Farthest = 1e150;

    private readonly ReadOnlySpan<double> _x, _y, _z;
    private readonly Span<double> _potential, _u, _v, _w;

    public FieldPoints(
        ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z,
            Span<double> potential, Span<double> u, Span<double> v, Span<double> w)
    {
        _x = x;
        _y = y;
        _z = z;
        _potential = potential = Require.Points(x, y, z, potential);
        if (u.IsEmpty && v.IsEmpty && w.IsEmpty)
        {
            return;
        }

        _u = u = Require.Points(x, y, z, u);
        _v = v = Require.Points(x, y, z, v);
        _w = w = Require.Points(x, y, z, w);
        RequireApart(potential, u, v, w);
    }

    /// <summary>Whether points inside the sphere are taken where they are.</summary>
    public bool Inside { get; init; }

    public int Count => _x.Length;

    public static void RequireApart(Span<double> potential, Span<double> u, Span<double> v, Span<double> w)
    {
        Require.Apart(potential, u);
        Require.Apart(potential, v);
        Require.Apart(potential, w);
        Require.Apart(u, v);
        Require.Apart(u, w);
        Require.Apart(v, w);
    }

    public static double Radius(double x, double y, double z) => Math.Sqrt((x * x) + (y * y) + (z * z));

    /// <summary>Why a point is not in the fluid, or null if it is.</summary>
    public static string? Fault(double x, double y, double z, double highest, bool inside = false)
    {
        double radius = Radius(x, y, z);
        return !(radius <= Farthest) ? Invariant($"({x}, {y}, {z}) must be finite and within 1e150 of the centre")
            : z > highest ? Invariant($"({x}, {y}, {z}) is above the water; z must be at most 0")
            : inside ? radius >= 1 / Farthest ? null : Invariant($"({x}, {y}, {z}) must be at least 1e-150 from the centre")
            : radius <= 1 - SurfaceTolerance
                ? Invariant($"({x}, {y}, {z}) is inside the body; its distance from the centre is {radius} and must be at least 1")
            : null;
    }

    public void RequireOutside(double highest)
    {
        for (int i = 0; i < _x.Length; i++)
        {
            if (Fault(_x[i], _y[i], _z[i], highest, Inside) is { } fault)
            {
                throw new ArgumentException(Invariant($"The point at index {i}, {fault}."));
            }
        }
    }

    /// <summary>Sums a series at every point. With a parity, the coefficients of the other one are taken as zero.</summary>
    public void Sum<TSummation>(TSummation summation, Parity? parity, in Context context)
        where TSummation : ISummation
    {
        fixed (double* x = _x, y = _y, z = _z, potential = _potential, u = _u, v = _v, w = _w)
        {
            var sum = new FieldSum<TSummation>(summation, parity, u != null, context.Cancellation);
            var job = new Job<TSummation>(sum, summation, Inside, _x.Length, x, y, z, potential, u, v, w);
            Workers.Run(
                job, Lanes.CeilingDivide(_x.Length, Job<TSummation>.PointsPerTask), context.For(1000.0 * (summation.MaxOrder + 1) * _x.Length));
        }
    }

    /// <summary>Sums a series at each point in turn, with the lanes across its orders. False if a result is not finite.</summary>
    [MethodImpl(Jit.Loop)]
    public bool TrySumEach(HarmonicCoefficients series, in Context context)
    {
        FieldBatch batch;
        var sum = new PointSum(series, &batch, !_u.IsEmpty);
        for (int i = 0; i < _x.Length; i++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            batch.SetPoint(0, _x[i], _y[i], _z[i], Inside);
            Workers.RunTask(ref sum, context.Width);
            _potential[i] = batch.Potential[0];
            if (!_u.IsEmpty)
            {
                (_u[i], _v[i], _w[i]) = batch.Velocity(0);
            }
        }

        context.Report(1);
        return IndexOfNonFinite() < 0;
    }

    public int IndexOfNonFinite()
    {
        for (int i = 0; i < _x.Length; i++)
        {
            if (!double.IsFinite(_potential[i])
                || (!_u.IsEmpty && !(double.IsFinite(_u[i]) && double.IsFinite(_v[i]) && double.IsFinite(_w[i]))))
            {
                return i;
            }
        }

        return -1;
    }

    private readonly struct Job<TSummation>(
        FieldSum<TSummation> sum, TSummation summation, bool inside, int count, double* x, double* y,
            double* z, double* potential, double* u, double* v, double* w)
        : IJob
        where TSummation : ISummation
    {
        public const int PointsPerTask = 512;

        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            int first = task * PointsPerTask, length = Math.Min(PointsPerTask, count - first);
            byte* levels = stackalloc byte[PointsPerTask];
            int* members = stackalloc int[FieldBatch.Capacity];
            uint present = 0;
            for (int i = 0, point = first; i < length; i++, point++)
            {
                levels[i] = (byte)summation.LevelOf(Radius(x[point], y[point], z[point]), z[point]);
                present |= 1u << levels[i];
            }

            for (; present != 0; present &= present - 1)
            {
                int level = (int)uint.TrailingZeroCount(present), size = 0;
                for (int i = 0; i < length; i++)
                {
                    members[size] = first + i;
                    size += levels[i] == level ? 1 : 0;
                    if (size == FieldBatch.Capacity || (i == length - 1 && size > 0))
                    {
                        SumBatch<T>(members, size, level);
                        size = 0;
                    }
                }
            }
        }

        [MethodImpl(Jit.Loop)]
        private void SumBatch<T>(int* members, int size, int level)
            where T : unmanaged, ILanes<T>
        {
            FieldBatch batch;
            for (int i = 0; i < Lanes.Pad(size); i++)
            {
                int point = members[Math.Min(i, size - 1)];
                batch.SetPoint(i, x[point], y[point], z[point], inside);
            }

            sum.Run<T>(&batch, size, level);
            for (int i = 0; i < size; i++)
            {
                int point = members[i];
                potential[point] = batch.Potential[i];
                if (u != null)
                {
                    (u[point], v[point], w[point]) = batch.Velocity(i);
                }
            }
        }
    }
}
