using System.Numerics;

namespace AddedMass;

/// <summary>Water of one depth at one frequency, and what any load and any incident wave do in it.</summary>
/// <remarks>
/// Conventions are those of <see cref="Hemisphere"/> and <see cref="WaveCoefficients"/>. A heading is the direction in which the wave
/// travels, in degrees from +x towards +y. A value out of range, and a load that is not finite at a point or has an order above
/// <see cref="MaxOrder"/>, throw an <see cref="ArgumentException"/>. A rough load is taken to that order at most.
/// </remarks>
/// <example><code>double damping = new Sea(ka: 1, depth: 2).Matrix([Polynomial.X * Polynomial.Z])[0, 0].Damping;</code></example>
public sealed class Sea
{
    /// <summary>The highest order of a load.</summary>
    public const int MaxOrder = WaveLoads.MaxOrder;

    /// <summary>The highest Ka of <see cref="Diffraction"/>.</summary>
    public const double MaxDiffractionKa = 30;

    private readonly Water _water;

    /// <summary>Takes a frequency Ka and a depth in radii, with the ranges of <see cref="Waves"/>.</summary>
    public Sea(double ka, double depth = double.PositiveInfinity) => _water = new(Waves.RequireFrequency(ka), Waves.RequireDepth(depth));

    /// <summary>The frequency, ω²R/g.</summary>
    public double Ka => _water.Ka;

    /// <summary>The depth in radii.</summary>
    public double Depth => _water.Depth;

    /// <summary>As <see cref="Matrix"/> in each of several seas. The loads are expanded only once.</summary>
    public static WaveMatrix[] Matrices(IReadOnlyList<Sea> seas, IReadOnlyList<ILoad> loads, double heading = 0, ExecutionOptions options = default)
    {
        ArgumentNullException.ThrowIfNull(seas);
        ArgumentNullException.ThrowIfNull(loads);
        Require.InRange(loads.Count, 1, Hemisphere.MaxLoads, "the number of loads");
        heading = Require.Finite(heading) % 360;
        Water[] waters = [.. seas.Select(sea => sea?._water ?? throw new ArgumentNullException(nameof(seas)))];
        var context = new Context(options);
        var forces = new LoadForces(
            loads, waters.Select(water => water.HasWaves ? water.Ka : 0).DefaultIfEmpty().Max(), context.Step(0, seas.Count + 1));
        var matrices = new WaveMatrix[waters.Length];
        for (int i = 0; i < matrices.Length; i++)
        {
            matrices[i] = forces.Solve(waters[i], heading, context);
            context.Report((i + 2.0) / (matrices.Length + 1));
        }

        return matrices;
    }

    /// <summary>The matrix of from 1 to <see cref="Hemisphere.MaxLoads"/> loads. Smooth ones are within 1e-9; others get fewer digits.</summary>
    /// <remarks>At Ka = 0 over a bed, A′ is infinite between two loads that displace water, and B′ is 3π/(2H) times their means.</remarks>
    public WaveMatrix Matrix(IReadOnlyList<ILoad> loads, double heading = 0, ExecutionOptions options = default) =>
        Matrices([this], loads, heading, options)[0];

    /// <summary>The 6 × 6 matrix of the rigid body, with a centre as for <see cref="Hemisphere.RigidBodyMatrix"/>.</summary>
    public WaveMatrix RigidBodyMatrix((double X, double Y, double Z) center = default, double heading = 0, ExecutionOptions options = default)
    {
        double[][] velocities = Hemisphere.CenterVelocities(center);
        (double sine, double cosine) = double.SinCosPi(Require.Finite(heading) % 360 / 180);
        (_, WaveCoefficients surge, WaveCoefficients heave) = Waves.SolveAtDepth(Ka, Depth, options);
        var entries = new WaveCoefficients[6, 6];
        for (int i = 0; i < 6; i++)
        {
            for (int j = 0; j < 6; j++)
            {
                double[] u = velocities[i], v = velocities[j];
                double across = Require.Finite((u[0] * v[0]) + (u[1] * v[1]), "the square of the centre"), up = u[2] * v[2];
                Complex force = (((u[0] * cosine) + (u[1] * sine)) * surge.ExcitingForce) + (u[2] * heave.ExcitingForce);
                entries[i, j] = new(
                    (across * surge.AddedMass) + (up == 0 ? 0 : up * heave.AddedMass), (across * surge.Damping) + (up * heave.Damping), force,
                    (Math.Abs(across) * surge.ErrorEstimate) + (Math.Abs(up) * heave.ErrorEstimate));
            }
        }

        return new(entries, _water.HasWaves ? 1 + (2 * WaveBand.For(Ka, 1).Multipoles) : MatrixSolver.FirstDegree);
    }

    /// <summary>The flow that a load makes. At Ka = 0 over a bed, it must not displace water.</summary>
    public WaveField Radiation(ILoad load, ExecutionOptions options = default) => new(SolvedFlow.Radiated(load, _water, new(options)));

    /// <summary>
    /// The whole wave around the body held still, for Ka up to <see cref="MaxDiffractionKa"/>. Its potential is scaled to be the
    /// pressure over ρg and the amplitude, which on the surface is the elevation; u, v and w are the gradient of that.
    /// </summary>
    public WaveField Diffraction(double heading = 0, ExecutionOptions options = default) => Ka <= MaxDiffractionKa
        ? new(SolvedFlow.Scattered(Require.Finite(heading) % 360, _water, new(options)))
        : throw Require.OutOfRange("ka", Ka, Invariant($"at most {MaxDiffractionKa} for the diffracted wave"));

    /// <summary>The motion and drift of a body that has the mass which it displaces, within 1e-8 away from the resonance in pitch.</summary>
    /// <param name="centerOfGravity">Its height z above the centre of the sphere, from −10 to 0.</param>
    /// <param name="gyration">The radius of gyration in pitch about that point, from 0 to 10.</param>
    /// <param name="options">How to run.</param>
    public FloatingResponse Motion(double centerOfGravity = 0, double gyration = 0.5, ExecutionOptions options = default) =>
        centerOfGravity is not (>= -10 and <= 0) ? throw Require.OutOfRange(nameof(centerOfGravity), centerOfGravity, "from -10 to 0 radii")
        : gyration is not (>= 0 and <= 10) ? throw Require.OutOfRange(nameof(gyration), gyration, "from 0 to 10 radii")
        : Floating.Solve(_water, centerOfGravity, gyration, new(options));
}
