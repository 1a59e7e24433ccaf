using System.Numerics;
using static AddedMass.Tests.WaveFieldTests;

namespace AddedMass.Tests;

public class MotionTests
{
    [Fact]
    public void MotionAndDriftMatchTheReferenceTable() => Assert.All(Row.Reference("drift"), row =>
    {
        FloatingResponse found = new Sea(row["Ka"], row["depth"]).Motion();
        Near.Equal([row["drift_fixed"], row["drift_floating"], 0], [found.DriftFixed, found.DriftFloating, found.Pitch.Magnitude], 1e-8);
        Close(new(row["surge_re"], row["surge_im"]), found.Surge, 1e-8);
        Close(new(row["heave_re"], row["heave_im"]), found.Heave, 1e-8);
    });

    /// <summary>Newton's laws for the centre of gravity, with the 6 × 6 matrix about that point.</summary>
    [Property(MaxTest = 20, EndSize = 1_000_000)]
    public void SurgeAndPitchSolveTheEquationsAboutTheCentreOfGravity(int seed)
    {
        var random = new Random(seed);
        (Sea sea, double height, double gyration) = (SeaTests.RandomSea(random, 5), random.Between(-0.9, 0), random.Between(0.1, 1));
        (FloatingResponse found, WaveMatrix matrix) = (sea.Motion(height, gyration), sea.RigidBodyMatrix((0, 0, height)));
        Complex surge = found.Surge + (height * found.Pitch);
        Complex Water(int i) => (matrix[i, 0].ExcitingForce * 1.5 / Math.PI) + (sea.Ka
            * ((new Complex(matrix[i, 0].AddedMass, -matrix[i, 0].Damping) * surge)
                + (new Complex(matrix[i, 4].AddedMass, -matrix[i, 4].Damping) * found.Pitch)));
        Close(Water(0), -sea.Ka * surge, 1e-10);
        Close(Water(4), -((sea.Ka * gyration * gyration) + height) * found.Pitch, 1e-10);
    }

    [Fact]
    public void InShortWavesTheDriftRisesToThatOfRays()
    {
        double[] gaps =
            [.. ((double[])[25, 50, 100]).Select(ka => new Sea(double.PositiveInfinity).Motion().DriftFixed - new Sea(ka).Motion().DriftFloating)];
        Assert.All([gaps[0] / gaps[1], gaps[1] / gaps[2]], ratio => Assert.InRange(ratio, 2.3, 2.8));
        Close(new Sea(0).Motion().Surge, new Sea(1e-6).Motion().Surge, 1e-5);
    }

    [Fact]
    public void TransientsMatchTheReferenceTable()
    {
        var transient = new Transient();
        Assert.All(Row.Reference("transient"), row =>
        {
            (double surge, double heave, double decay, double error) = transient.Evaluate(row["time"]);
            Near.Equal([row["surge_response"], row["heave_response"], row["heave_decay"]], [surge, heave, decay], Math.Min(1e-6, error));
        });
        Refuses<ArgumentException>("time is -1; it must be from 0 to 1e9", () => transient.Evaluate(-1));
    }

    /// <summary>
    /// A′(∞) − A′ = (1/ω) ∫ L′ sin ωτ dτ. Over a bed the responses ring on, so they are faded out, which averages the added mass
    /// over a narrow band of frequencies.
    /// </summary>
    [Property(MaxTest = 2, EndSize = 1_000_000)]
    public void TheImpulseResponseGivesBackTheAddedMass(int seed)
    {
        var random = new Random(seed);
        double depth = random.Between(1.2, 4), omega = random.Between(0.7, 2);
        var transient = new Transient(depth);
        double Gap(Func<TransientResponse, double> response) => GaussLegendre.Integrate(
            root => 2 * root * response(transient.Evaluate(root * root)) * Math.Sin(omega * root * root) * Math.Exp(-Math.Pow(root * root / 150, 8)),
                0, 16, 1000) / omega;
        (WaveResponse at, WaveResponse high) = (Waves.SolveAtDepth(omega * omega, depth), Waves.SolveAtDepth(double.PositiveInfinity, depth));
        Near.Equal(
            [high.Surge.AddedMass - at.Surge.AddedMass, high.Heave.AddedMass - at.Heave.AddedMass, 1],
            [Gap(each => each.SurgeResponse), Gap(each => each.HeaveResponse), transient.Evaluate(0).HeaveDecay], 1e-7);
    }
}
