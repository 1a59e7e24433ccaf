using System.Numerics;
using System.Runtime.InteropServices;

namespace AddedMass;

/// <summary>
/// The complex potential ψ and velocity ∇ψ of the hemisphere as it oscillates at one frequency, on the body and in the
/// water. Lengths are in radii, the body's speed is 1, and the time factor is exp(+iωt).
/// </summary>
/// <remarks>
/// For a motion of amplitude ξ the pressure is ρω²Rξψ and the elevation is Ka ξψ at z = 0. ψ and the velocity are within
/// 2e-9 up to Ka = 10 and 1e-8 beyond, except within 0.02 of the waterline; <see cref="Evaluate"/> counts the points there.
/// Exactly on the waterline the series is extrapolated, and the velocity is within 1e-7. A field is immutable and can be shared between threads.
/// </remarks>
public sealed unsafe class WaveField
{
    private readonly Mode _mode;
    private readonly Water _water;
    private readonly MeridianFlow _flow;

    /// <summary>Solves for one mode.</summary>
    /// <param name="mode">The motion.</param>
    /// <param name="ka">The frequency, as for <see cref="Waves"/>.</param>
    /// <param name="depth">The depth in radii, from <see cref="Waves.MinDepth"/> up.</param>
    /// <param name="options">How to run.</param>
    /// <exception cref="ArgumentOutOfRangeException">A value is out of range. Heave at Ka = 0 is finite only in deep water.</exception>
    public WaveField(Mode mode, double ka, double depth = double.PositiveInfinity, ExecutionOptions options = default)
    {
        ArgumentNullException.ThrowIfNull(mode);
        (_mode, _water) = (mode, new(Waves.RequireFrequency(ka), Waves.RequireDepth(depth)));
        if (ka == 0 && mode == Mode.Heave && double.IsFinite(depth))
        {
            throw Require.OutOfRange(nameof(ka), ka, "above 0 for heave in finite depth, where the potential grows without bound as Ka falls");
        }

        var context = new Context(options);
        _flow = new(mode.Order, _water, MeridianFlow.Multipoles(ka), context);
        context.Report(1);
    }

    /// <summary>Why a point cannot be evaluated, as a phrase that starts with its coordinates, or null if it can.</summary>
    public string? CheckPoint(double x, double y, double z) => FlowField.CheckPoint(x, y, z)
        ?? (z < -_water.Depth - FieldPoints.SurfaceTolerance
            ? Invariant($"({x}, {y}, {z}) is below the bed; z must be at least {-_water.Depth}") : null);

    /// <summary>Computes ψ and the velocity (u, v, w) at points. On one thread nothing is allocated.</summary>
    /// <remarks>
    /// All spans have one element for each point, but u, v and w may all be empty to leave the velocity out. A point less
    /// than 1e-6 inside the body is moved onto it. At Ka = ∞ the w of surge and sway is ±∞ on the waterline.
    /// </remarks>
    /// <returns>The number of points whose velocity is singular, or short of full accuracy because they are near the waterline.</returns>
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
                    : _flow.IsUnresolved(radius, z[i]) || IsSingular(_mode.IsSine ? y[i] : x[i], radius, z[i]) ? 1
                    : 0;
            }
        }

        fixed (double* px = x, py = y, pz = z)
        fixed (Complex* values = potential, pu = u, pv = v, pw = w)
        {
            // Sway is surge with x and y exchanged.
            Job job = _mode.IsSine ? new(this, x.Length, py, px, pz, values, pv, pu, pw) : new(this, x.Length, px, py, pz, values, pu, pv, pw);
            Workers.Run(job, Lanes.CeilingDivide(x.Length, FlowBatch.Capacity), new Context(options).For(3000.0 * x.Length));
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

    [MethodImpl(Jit.Inline)]
    private bool IsSingular(double along, double radius, double z) =>
        double.IsInfinity(_water.Ka) && _mode.Order == 1 && WaterlineSummation.IsOnWaterline(radius, z) && Math.Abs(along) > 1e-13;

    private readonly struct Job(
        WaveField field, int total, double* x, double* y, double* z, Complex* potential, Complex* u, Complex* v, Complex* w) : IJob
    {
        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            FlowBatch batch;
            int first = task * FlowBatch.Capacity, count = Math.Min(FlowBatch.Capacity, total - first), near = 0, far = count;
            int* slots = stackalloc int[FlowBatch.Capacity];
            double* radii = stackalloc double[FlowBatch.Capacity];
            for (int i = 0, point = first; i < count; i++, point++)
            {
                radii[i] = FieldPoints.Radius(x[point], y[point], z[point]);
                double scale = radii[i] < 1 ? 1 / radii[i] : 1, axial = scale * Math.Sqrt((x[point] * x[point]) + (y[point] * y[point]));

                // Near and far points come in any order, so this has no branch.
                int isNear = axial < field._flow.Reach ? 1 : 0;
                slots[i] = far - 1 + (isNear * (near - far + 1));
                (near, far) = (near + isNear, far - 1 + isNear);
                (batch.Axial[slots[i]], batch.Depth[slots[i]]) = (axial, -scale * z[point]);
            }

            field._flow.Evaluate<T>(&batch, near, count);
            for (int i = 0; i < count; i++)
            {
                Write(first + i, radii[i], batch.Get(FlowBatch.Value + slots[i]),
                    batch.Get(FlowBatch.Downward + slots[i]), batch.Get(FlowBatch.Outward + slots[i]));
            }
        }

        /// <summary>Scales, and changes the time factor. Adding 0 turns −0 into 0.</summary>
        [MethodImpl(Jit.Inline)]
        private static Complex Conjugate(double factor, Complex value) => new((factor * value.Real) + 0, 0 - (factor * value.Imaginary));

        [MethodImpl(Jit.Inline)]
        private void Write(int point, double radius, Complex value, Complex downward, Complex outward)
        {
            // The heave that was solved is downwards.
            bool surge = field._mode.Order == 1;
            double scale = radius < 1 ? 1 / radius : 1, along = scale * x[point], factor = surge ? along : -1;
            potential[point] = Conjugate(factor, value);
            if (u != null)
            {
                u[point] = Conjugate(factor * along, outward) + Conjugate(surge ? 1 : 0, value);
                v[point] = Conjugate(factor * scale * y[point], outward);
                w[point] = field.IsSingular(along, radius, z[point])
                    ? Math.CopySign(double.PositiveInfinity, along)
                    : Conjugate(-factor, downward);
            }
        }
    }
}
