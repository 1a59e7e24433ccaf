using System.Numerics;
using static AddedMass.Tests.WaveFieldTests;

namespace AddedMass.Tests;

public class SeaTests
{
    private const double Deep = double.PositiveInfinity;

    [Property(MaxTest = 12, EndSize = 1_000_000)]
    public void TheMatrixIsSymmetricAndItsDampingIsThatOfItsForces(int seed)
    {
        var random = new Random(seed);
        Sea sea = RandomSea(random, 100);
        ILoad[] loads = [random.RandomPolynomial(), new FunctionLoad(random.RandomFunction()), Mode.Heave];
        WaveMatrix matrix = sea.Matrix(loads), reversed = sea.Matrix([loads[2], loads[1], loads[0]]);

        // The mean over the headings of X_i X*_j is positive semidefinite, so a damping that equals it is too.
        WaveMatrix[] turned = [.. Enumerable.Range(0, 32).Select(i => sea.Matrix(loads, i * 360.0 / 32))];
        for (int pair = 0; pair < 9; pair++)
        {
            (int i, int j) = Math.DivRem(pair, 3);
            Close(Impedance(reversed[2 - i, 2 - j]), Impedance(matrix[i, j]), matrix[i, j].ErrorEstimate + reversed[2 - i, 2 - j].ErrorEstimate);
            double mean = turned.Average(each => (each[i, 0].ExcitingForce * Complex.Conjugate(each[j, 0].ExcitingForce)).Real);
            Near.Equal(DampingPerForce(sea) * mean, matrix[i, j].Damping, 1e-9);
        }

        Assert.True(matrix.Meets());
    }

    [Theory]
    [InlineData(64, 100, 1.1)]
    [InlineData(64, 60, Deep)]
    [InlineData(33, 40, Deep)]
    [InlineData(128, 100, Deep)]
    [InlineData(90, 100, 3)]
    public void AHighOrderRadiatesWhatItsDampingSays(int order, double ka, double depth)
    {
        var sea = new Sea(ka, depth);
        WaveCoefficients entry = sea.Matrix([Sectoral(order)])[0, 0];
        Near.Equal(DampingPerForce(sea) * Math.Pow(entry.ExcitingForce.Magnitude, 2) / 2, entry.Damping, entry.ErrorEstimate);
        Assert.InRange(entry.ErrorEstimate, 0, 1e-10);
    }

    [Theory]
    [InlineData(0, 1.1, 2)]
    [InlineData(Deep, 1.5, 3)]
    [InlineData(1e-4, 1.1, 5)]
    [InlineData(3, 2, 4)]
    [InlineData(12, Deep, 9)]
    [InlineData(2, 1.3, 64)]
    public void TheFlowOfALoadSolvesItsProblem(double ka, double depth, int order)
    {
        ILoad load = Sectoral(order);
        var sea = new Sea(ka, depth);
        WaveField field = sea.Radiation(load);
        MeetsItsConditions(sea, field, load, new(order));

        // The pressure on the body gives the matrix, and that of another load too.
        Complex sum = Integrate(1, (x, y, z) => At(field, x, y, z)[0] * load.At(x, y, z));
        Close(Impedance(sea.Matrix([load])[0, 0]), sum / (-4 * Math.PI / 3), ka == Deep ? 1e-7 : 1e-9);
    }

    [Property(MaxTest = 3, EndSize = 1_000_000)]
    public void TheDiffractedWaveConservesEnergyAndItsPressureGivesForceAndDrift(int seed)
    {
        var random = new Random(seed);
        var sea = new Sea(random.Between(0.2, 3), random.Next(2) == 0 ? Deep : random.Between(1.1, 3));
        WaveField field = sea.Diffraction();
        MeetsItsConditions(sea, field, (Polynomial)0, random);

        // Each order carries no energy through a circle in the far field.
        const int Around = 64;
        Complex[][] ring =
            [.. Enumerable.Range(0, Around).Select(i => At(field, 40 * double.CosPi(2.0 * i / Around), 40 * double.SinPi(2.0 * i / Around), 0))];
        double k = Waves.Wavenumber(sea.Ka, sea.Depth);
        for (int order = 0; order < 6; order++)
        {
            Complex value = 0, slope = 0;
            for (int i = 0; i < Around; i++)
            {
                // The incident wave has too many orders for the circle, so its own are put in its place.
                (double sin, double cos) = double.SinCosPi(2.0 * i / Around);
                Complex incident = Complex.FromPolarCoordinates(1, -k * 40 * cos);
                value += (ring[i][0] - incident) * double.CosPi(2.0 * i * order / Around) / Around;
                slope += ((ring[i][1] * cos) + (ring[i][2] * sin) + (new Complex(0, k * cos) * incident))
                    * double.CosPi(2.0 * i * order / Around) / Around;
            }

            for (int i = 0; i < 1024; i++)
            {
                Complex incident = Complex.FromPolarCoordinates(1, -k * 40 * double.CosPi(i / 512.0)) * double.CosPi(i * order / 512.0) / 1024;
                (value, slope) = (value + incident, slope - (new Complex(0, k * double.CosPi(i / 512.0)) * incident));
            }

            Near.Equal(0, (value * Complex.Conjugate(slope)).Imaginary, sea.Depth == Deep ? 1e-5 : 1e-10);
        }

        Polynomial load = random.RandomPolynomial(3);
        Close(sea.Matrix([load])[0, 0].ExcitingForce, -Integrate(32, (x, y, z) => At(field, x, y, z)[0] * load.At(x, y, z)), 1e-8);
        double waterline = Enumerable.Range(0, 32)
            .Sum(i => Math.Pow(At(field, double.CosPi(i / 16.0), double.SinPi(i / 16.0), 0)[0].Magnitude, 2) * double.CosPi(i / 16.0));
        Complex hull = Integrate(32, (x, y, z) => x * At(field, x, y, z)[1..].Sum(part => Math.Pow(part.Magnitude, 2)));
        Near.Equal(sea.Motion().DriftFixed, (hull.Real / (4 * sea.Ka)) - (waterline * Math.PI / 64), 1e-6);
    }

    [Fact]
    public void TheScatteredWaveMatchesTheReferenceTableAtAnyHeading() =>
        Assert.All(Row.Reference("scattered-wave").GroupBy(row => (row["Ka"], row["depth"])), rows =>
    {
        WaveField field = new Sea(rows.Key.Item1, rows.Key.Item2).Diffraction(heading: 90);
        Assert.All(rows, row => Close(new(row["pressure_re"], row["pressure_im"]), At(field, -row["y"], row["x"], row["z"])[0], 1e-8));
    });

    /// <summary>The band's ends add up to a load that is smooth, and so known to all digits.</summary>
    [Property(MaxTest = 6, EndSize = 1_000_000)]
    public void TheEstimateHoldsForLoadsWithBreaks(int seed)
    {
        var random = new Random(seed);
        (Sea sea, double depth, bool rough) = (RandomSea(random, 30), Math.Pow(10, random.Between(-3, -0.01)), seed % 6 == 0);
        Func<double, double, double, double> smooth = rough ? (x, _, z) => 1 + x + z : random.RandomFunction();
        FunctionLoad Side(bool lower) => new((x, y, z) => z + (rough ? x / 3 : 0) < -depth == lower ? smooth(x, y, z) : 0);
        WaveMatrix parts = sea.Matrix([Side(true), Side(false)]);
        WaveCoefficients[] entries = [parts[0, 0], parts[0, 1], parts[1, 0], parts[1, 1]];
        Close(Impedance(sea.Matrix([new FunctionLoad(smooth)])[0, 0]), entries.Select(Impedance).Aggregate(Complex.Add),
            entries.Sum(entry => entry.ErrorEstimate));
    }

    [Fact]
    public void ACapAgreesWithThePressureOfASmoothLoadOnIt()
    {
        var sea = new Sea(2, 1.5);
        WaveCoefficients entry = sea.Matrix([new FunctionLoad((_, _, z) => z < -0.3 ? 1 : 0), Mode.Heave])[0, 1];
        WaveField field = sea.Radiation(Mode.Heave);
        Complex Pressure(double z) => -3 * At(field, Math.Sqrt(1 - (z * z)), 0, z)[0];
        Close(new(GaussLegendre.Integrate(z => Pressure(z).Real, -1, -0.3, 40), GaussLegendre.Integrate(z => Pressure(z).Imaginary, -1, -0.3, 40)),
            Impedance(entry), entry.ErrorEstimate);
        Assert.InRange(entry.ErrorEstimate, 1e-12, 1e-6);
    }

    [Fact]
    public void TheLimitsAreReached()
    {
        ILoad[] loads = [new FunctionLoad((x, _, z) => x * Math.Exp(z)), Polynomial.Z + 0.5, Polynomial.Z, (Polynomial)1];
        Assert.All([Deep, 1.2], depth =>
        {
            WaveMatrix[] at = Sea.Matrices([new(0, depth), new(1e-6, depth), new(100, depth), new(Deep, depth)], loads);
            Assert.All([0, 1], i => Near.Equal(at[0][i, i].AddedMass, at[1][i, i].AddedMass, 2e-5));
            Assert.All([0, 1, 2], i => Near.Equal(at[3][i, i].AddedMass, at[2][i, i].AddedMass, 0.01));
            Near.Equal([at[1][1, 3].AddedMass, at[1][2, 3].Damping], [at[0][1, 3].AddedMass, at[0][2, 3].Damping], 2e-3);
            Assert.Equal(
                depth == Deep ? Hemisphere.Matrix(loads, FrequencyLimit.Low)[2, 3].Value : double.NegativeInfinity, at[0][2, 3].AddedMass, 1e-12);
            Close(-2 * Math.PI, at[0][3, 0].ExcitingForce, 1e-13);
        });
    }

    [Fact]
    public void TheRigidBodyIsSixLoads()
    {
        (Polynomial x, Polynomial y, Polynomial z) = (Polynomial.X, Polynomial.Y, Polynomial.Z);
        var sea = new Sea(0.7, 2);
        WaveMatrix rigid = sea.RigidBodyMatrix((0.1, 0.2, -0.4), 25);
        WaveMatrix loads = sea.Matrix([x, y, z, (-0.4 * y) - (0.2 * z), (0.4 * x) + (0.1 * z), (0.2 * x) - (0.1 * y)], 25);
        Assert.All(Enumerable.Range(0, 36), k =>
        {
            Close(Impedance(loads[k / 6, k % 6]), Impedance(rigid[k / 6, k % 6]), 1e-11);
            Close(loads[k / 6, k % 6].ExcitingForce, rigid[k / 6, k % 6].ExcitingForce, 1e-11);
        });
    }

    [Fact]
    public void WhatIsBeyondTheLimitsIsRefused()
    {
        Refuses<ArgumentException>("order of a load at a frequency is 129; it must be from 0 to 128", () => new Sea(1).Matrix([Sectoral(129)]));
        Refuses<ArgumentException>("ka is 31; it must be at most 30", () => new Sea(31).Diffraction());
        Refuses<ArgumentException>("a load that displaces water", () => new Sea(0, 2).Radiation((Polynomial)1));
        Refuses<ArgumentException>("centerOfGravity is 0.1", () => new Sea(1).Motion(0.1));
    }

    internal static Sea RandomSea(Random random, double highest) => new(
        Math.Pow(10, random.Between(random.Next(3) == 0 ? -6 : -1, Math.Log10(highest))),
            random.Next(3) == 0 ? Deep : 1 + Math.Pow(10, random.Between(-1, 1.5)));

    private static FunctionLoad Sectoral(int order) => new((x, y, z) => Complex.Pow(new(x, y), order).Real * (1 + z));

    private static Complex Impedance(WaveCoefficients entry) => new(entry.AddedMass, -entry.Damping);

    private static double DampingPerForce(Sea sea)
    {
        double k = Waves.Wavenumber(sea.Ka, sea.Depth), group = 1 + (k * sea.Depth > 30 ? 0 : 2 * k * sea.Depth / Math.Sinh(2 * k * sea.Depth));
        return 3 * k * k / (4 * Math.PI * sea.Ka * group);
    }

    /// <summary>Over the wetted half, by a rule that gathers its nodes at the waterline.</summary>
    private static Complex Integrate(int longitudes, Func<double, double, double, Complex> function)
    {
        (double[] t, double[] weights) = UnitRule.Of(longitudes == 1 ? 96 : 28);
        return Enumerable.Range(0, t.Length * longitudes).Select(k =>
        {
            (double z, (double sin, double cos)) = (-Math.Pow(t[k / longitudes], 2), double.SinCosPi(2.0 * k / longitudes));
            return function(Math.Sqrt(1 - (z * z)) * cos, Math.Sqrt(1 - (z * z)) * sin, z) * 4 * Math.PI * t[k / longitudes]
                * weights[k / longitudes] / longitudes;
        }).Aggregate(Complex.Add);
    }

    private static void MeetsItsConditions(Sea sea, WaveField field, ILoad load, Random random)
    {
        for (int i = 0; i < 10; i++)
        {
            (double sin, double cos) = Math.SinCos(random.Between(0, 7));
            double z = i == 0 ? -1 : -Math.Pow(0.025, random.NextDouble()), s = Math.Sqrt(1 - (z * z)),
                far = 1 + (0.025 * Math.Pow(1000, random.NextDouble()));
            Complex[] body = At(field, s * cos, s * sin, z), surface = At(field, far * cos, far * sin, 0);
            Close(load.At(s * cos, s * sin, z), (s * cos * body[1]) + (s * sin * body[2]) + (z * body[3]), 1e-10);
            Close(0, sea.Ka == Deep ? surface[0] : surface[3] - (sea.Ka * surface[0]), 1e-10);
            Close(0, sea.Depth == Deep ? 0 : At(field, (far - 1.025) * cos, (far - 1.025) * sin, -sea.Depth)[3], 1e-10);

            // The first point sits where one way of summing hands over to another.
            double axial = i == 0 ? 1 + (0.5 * Math.Min(sea.Depth, 9)) : far + 0.2;
            IsHarmonic(field, [axial * cos, axial * sin, -random.Between(0.05, Math.Min(sea.Depth - 0.05, 3))], sea.Ka == Deep ? 4 : sea.Ka + 4,
                default);
        }
    }
}
