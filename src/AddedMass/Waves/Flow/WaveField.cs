using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace AddedMass;

/// <summary>
/// The complex potential ψ and velocity ∇ψ at one frequency, on the body and in the water: of a mode, or from a <see cref="Sea"/> of
/// any load or of the diffracted wave. Lengths are in radii, the load's speed is 1, and the time factor is exp(+iωt).
/// </summary>
/// <remarks>
/// For a motion of amplitude ξ the pressure is ρω²Rξψ and the elevation is Ka ξψ at z = 0. For a mode, ψ and the velocity are
/// within 2e-9 up to Ka = 10 and 1e-8 beyond, except within 0.02 of the waterline or a break; <see cref="Evaluate"/> counts the
/// points there. Exactly on the waterline the series is extrapolated, and the velocity is within 3e-8 (1 + Ka).
/// A field is immutable and can be shared between threads.
/// </remarks>
public sealed unsafe class WaveField
{
    private readonly SolvedFlow _flow;
    private readonly Water _water;

    /// <summary>Solves for one mode.</summary>
    /// <param name="mode">The motion.</param>
    /// <param name="ka">The frequency, as for <see cref="Waves"/>.</param>
    /// <param name="depth">The depth in radii, from <see cref="Waves.MinDepth"/> up.</param>
    /// <param name="options">How to run.</param>
    /// <exception cref="ArgumentOutOfRangeException">A value is out of range. Heave at Ka = 0 is finite only in deep water.</exception>
    public WaveField(Mode mode, double ka, double depth = double.PositiveInfinity, ExecutionOptions options = default)
        : this(SolvedFlow.Radiated(
            mode ?? throw new ArgumentNullException(nameof(mode)), new(Waves.RequireFrequency(ka), Waves.RequireDepth(depth)), new(options)))
    {
    }

    internal WaveField(SolvedFlow flow) => (_flow, _water) = (flow, flow.Water);

    /// <summary>Why a point cannot be evaluated, as a phrase that starts with its coordinates, or null if it can.</summary>
    public string? CheckPoint(double x, double y, double z) => FlowField.CheckPoint(x, y, z)
        ?? (z < -_water.Depth - FieldPoints.SurfaceTolerance
            ? Invariant($"({x}, {y}, {z}) is below the bed; z must be at least {-_water.Depth}") : null);

    /// <summary>Computes ψ and the velocity (u, v, w) at points. On one thread nothing is allocated.</summary>
    /// <remarks>
    /// All spans have one element for each point, but u, v and w may all be empty to leave the velocity out. A point less
    /// than 1e-6 inside the body is moved onto it. At Ka = ∞, w is ±∞ on the waterline wherever the load is not 0.
    /// </remarks>
    /// <returns>The number of points whose velocity is singular, or short of full accuracy because they are near the waterline or a break.</returns>
    /// <exception cref="ArgumentException">A point is outside the water or not finite, or a span is short or overlaps another.</exception>
    [MethodImpl(Jit.Loop)]
    public int Evaluate(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> z,
        Span<Complex> potential,
        Span<Complex> u = default,
        Span<Complex> v = default,
        Span<Complex> w = default,
        ExecutionOptions options = default)
    {
        Require.Length(y, x.Length);
        Require.Length(z, x.Length);
        int velocities = u.IsEmpty && v.IsEmpty && w.IsEmpty ? 0 : x.Length, unresolved = 0;
        Span<double> a = Parts(potential, x.Length, x, y, z), b = Parts(u, velocities, x, y, z),
            c = Parts(v, velocities, x, y, z), d = Parts(w, velocities, x, y, z);
        FieldPoints.RequireApart(a, b, c, d);
        for (int i = 0; i < x.Length; i++)
        {
            double radius = FieldPoints.Radius(x[i], y[i], z[i]);
            if (!(radius is > 1.1 and < 1e100 && z[i] <= 0 && z[i] >= -_water.Depth))
            {
                unresolved += CheckPoint(x[i], y[i], z[i]) is { } fault
                    ? throw new ArgumentException(Invariant($"The point at index {i}, {fault}."))
                    : _flow.Summation.IsUnresolved(radius, z[i]) || Singularity(x[i], y[i], z[i]) != 0 ? 1
                    : 0;
            }
        }

        fixed (double* px = x, py = y, pz = z)
        fixed (Complex* values = potential, pu = u, pv = v, pw = w)
        {
            Workers.Run(
                new Job(this, x.Length, px, py, pz, values, pu, pv, pw), Lanes.CeilingDivide(x.Length, FlowBatch.Capacity),
                new Context(options).For(3000.0 * x.Length * _flow.Terms.Length));
        }

        return unresolved;
    }

    private static Span<double> Parts(
        Span<Complex> span, int count, ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z,
            [CallerArgumentExpression(nameof(span))] string name = "")
    {
        Span<double> parts = MemoryMarshal.Cast<Complex, double>(Require.Room(span, count, name));
        Require.Apart(x, parts, secondName: name);
        Require.Apart(y, parts, secondName: name);
        Require.Apart(z, parts, secondName: name);
        return parts;
    }

    /// <summary>The infinite w of a point, or 0 if it has a finite one.</summary>
    private double Singularity(double x, double y, double z) =>
        double.IsInfinity(_water.Ka) && _flow.Source is var (load, size)
        && WaterlineSummation.LoadOnWaterline(load, x, y, z) is var jump && Math.Abs(jump) > 1e-13 * size
            ? jump * double.PositiveInfinity
            : 0;

    private readonly struct Job(
        WaveField field, int total, double* x, double* y, double* z, Complex* potential, Complex* u, Complex* v, Complex* w) : IJob
    {
        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            FlowBatch batch;
            int first = task * FlowBatch.Capacity, count = Math.Min(FlowBatch.Capacity, total - first), near = 0, far = count, order = 1;
            Point* points = stackalloc Point[FlowBatch.Capacity];
            (double reach, (double, double)? incident) = (MeridianFlow.Reach(field._water), field._flow.Incident);
            foreach (nint sums in (ReadOnlySpan<nint>)[(nint)potential, (nint)u, (nint)v, (nint)w])
            {
                new Span<Complex>((Complex*)sums + first, sums == 0 ? 0 : count).Clear();
            }

            for (int i = 0, at = first; i < count; i++, at++)
            {
                double square = (x[at] * x[at]) + (y[at] * y[at]), axial = Math.Sqrt(square), whole = square + (z[at] * z[at]);
                double scale = whole < 1 ? 1 / Math.Sqrt(whole) : 1, inverse = 1 / axial;

                // Near and far points come in any order, so this has no branch.
                int isNear = scale * axial < reach ? 1 : 0, slot = far - 1 + (isNear * (near - far + 1));
                (near, far) = (near + isNear, far - 1 + isNear);
                (batch.Axial[slot], batch.Depth[slot]) = (scale * axial, -scale * z[at]);
                points[i].Slot = slot;
                points[i].Turn = points[i].Longitude = axial < 1e-140 ? Complex.One : new(x[at] * inverse, y[at] * inverse);
                if (incident is var (sine, cosine))
                {
                    WriteIncident(at, scale, sine, cosine);
                }
            }

            foreach ((MeridianFlow flow, double cosine, double sine) in field._flow.Terms)
            {
                for (; order < flow.Order; order++)
                {
                    for (Point* point = points; point < points + count; point++)
                    {
                        point->Turn *= point->Longitude;
                    }
                }

                flow.Evaluate<T>(&batch, near, count);
                Add(&batch, points, first, count, flow.Order, cosine, sine);
            }

            for (int at = first; at < first + count && u != null && double.IsInfinity(field._water.Ka); at++)
            {
                w[at] = field.Singularity(x[at], y[at], z[at]) is not 0 and double infinite ? infinite : w[at];
            }
        }

        /// <summary>One of a batch's sums with the other time factor, as a real and an imaginary part.</summary>
        [MethodImpl(Jit.Inline)]
        private static Vector128<double> Conjugate(FlowBatch* batch, int index) =>
            Vector128.Create(batch->Sums[index], -batch->Sums[index + FlowBatch.Capacity]);

        [MethodImpl(Jit.Inline)]
        private static void Add(Complex* sum, Vector128<double> term) => (Vector128.Load((double*)sum) + term).Store((double*)sum);

        private void WriteIncident(int at, double scale, double sine, double cosine)
        {
            (double k, (double profile, double slope)) = (field._water.Wavenumber, field._water.Profile(-scale * z[at]));
            Complex wave = Complex.FromPolarCoordinates(1 / field._water.Profile(0).Value, -k * scale * ((x[at] * cosine) + (y[at] * sine)));
            potential[at] = wave * profile;
            if (u != null)
            {
                Complex across = potential[at] * new Complex(0, -k);
                (u[at], v[at], w[at]) = (across * cosine, across * sine, wave * -slope);
            }
        }

        [MethodImpl(Jit.Loop)]
        private void Add(FlowBatch* batch, Point* point, int first, int count, int order, double cosine, double sine)
        {
            for (int at = first; at < first + count; at++, point++)
            {
                int slot = point->Slot;
                double axial = batch->Axial[slot], held = order == 0 ? 1 : axial;
                double along = order == 0 ? cosine : (cosine * point->Turn.Real) + (sine * point->Turn.Imaginary);
                Vector128<double> value = Conjugate(batch, FlowBatch.Value + slot);
                Add(potential + at, value * (held * along));
                if (u != null)
                {
                    Vector128<double> outward = (value * (order * along)) + (Conjugate(batch, FlowBatch.Outward + slot) * (axial * held * along));
                    Vector128<double> around = value * (order * ((sine * point->Turn.Real) - (cosine * point->Turn.Imaginary)));
                    Add(u + at, (outward * point->Longitude.Real) - (around * point->Longitude.Imaginary));
                    Add(v + at, (outward * point->Longitude.Imaginary) + (around * point->Longitude.Real));
                    Add(w + at, Conjugate(batch, FlowBatch.Downward + slot) * (-held * along));
                }
            }
        }
    }

    /// <summary>Where a point is in the batch, exp(iλ) there, and exp(imλ) for m from 1.</summary>
    private struct Point
    {
        public int Slot;
        public Complex Longitude, Turn;
    }
}
