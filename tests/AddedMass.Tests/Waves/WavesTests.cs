using System.Numerics;

namespace AddedMass.Tests;

public class WavesTests
{
    [Fact]
    public void MatchesTheReferenceTableWithinItsEstimate() => Assert.All(Row.Reference("waves"), row =>
    {
        (_, WaveCoefficients surge, WaveCoefficients heave) = Waves.Solve(row["Ka"]);
        double estimate = Math.Max(surge.ErrorEstimate, heave.ErrorEstimate), reference = row["spread"] + 5e-13;
        Assert.InRange(estimate + reference, 0, 1e-9);
        Near.Equal(
            [row["A11"], row["B11"], row["A33"], row["B33"]],
            [surge.AddedMass, surge.Damping, heave.AddedMass, heave.Damping],
            estimate + reference);
    });

    [Fact]
    public void MatchesHulmesTablesToFourDecimals() => Assert.All(Row.Reference("hulme-1982"), row =>
    {
        WaveResponse response = Waves.Solve(row["Ka"]);
        WaveCoefficients mode = row.Mode == Mode.Heave ? response.Heave : response.Surge;
        Near.Equal([row["A"], row["B"]], [mode.AddedMass, mode.Damping], 0.5e-4);
    });

    [Theory]
    [InlineData(10, 480)]
    [InlineData(60, 800)]
    [InlineData(100, 1120)]
    public void TheEstimateCoversAMuchLargerSystem(double ka, int multipoles)
    {
        WaveResponse response = Waves.Solve(ka),
            finer = Finer(new(2 * ka, multipoles, 1), new(ka, double.PositiveInfinity));
        Near.Equal(
            [finer.Surge.AddedMass, finer.Surge.Damping], [response.Surge.AddedMass, response.Surge.Damping], response.Surge.ErrorEstimate);
        Near.Equal(
            [finer.Heave.AddedMass, finer.Heave.Damping], [response.Heave.AddedMass, response.Heave.Damping], response.Heave.ErrorEstimate);
    }

    /// <summary>The exciting force comes from the amplitude of the radiated wave, and the damping from the pressure on the body.</summary>
    [Property]
    public void ThePressureDoesTheWorkThatTheWavesCarryAway(int seed)
    {
        double ka = Math.Pow(10, new Random(seed).Between(-6, 2));
        (_, WaveCoefficients surge, WaveCoefficients heave) = Waves.Solve(ka);
        Near.Equal(1, 3 * ka * Math.Pow(surge.ExcitingForce.Magnitude, 2) / (8 * Math.PI) / surge.Damping, 1e-8, ka);
        Near.Equal(1, 3 * ka * Math.Pow(heave.ExcitingForce.Magnitude, 2) / (4 * Math.PI) / heave.Damping, 1e-8, ka);
    }

    /// <summary>Beyond Ka = 100 the damping falls as K⁻² in surge and K⁻⁴ in heave, and below 1e-6 B′33 is 3πK/4.</summary>
    [Fact]
    public void TheDampingIntegratesToTheGapBetweenTheLimits()
    {
        double[] logs = new double[160], weights = new double[logs.Length];
        GaussLegendre.Compute(Math.Log(Waves.MinKa), Math.Log(Waves.MaxKa), logs, weights);
        WaveResponse[] curve = Waves.Solve(Array.ConvertAll(logs, Math.Exp));
        WaveResponse[] ends = Waves.Solve([0, double.PositiveInfinity, Waves.MinKa, Waves.MaxKa]);
        double surge = GaussLegendre.Integrate(weights, [.. curve.Select(point => point.Surge.Damping)]) + (ends[3].Surge.Damping / 2);
        double heave = GaussLegendre.Integrate(
            weights, [.. curve.Select(point => point.Heave.Damping)]) + ends[2].Heave.Damping + (ends[3].Heave.Damping / 4);
        Near.Equal(ends[0].Surge.AddedMass - ends[1].Surge.AddedMass, surge / Math.PI, 1e-6);
        Near.Equal(ends[0].Heave.AddedMass - ends[1].Heave.AddedMass, heave / Math.PI, 1e-9);
    }

    [Fact]
    public void TheValuesApproachBothLimits()
    {
        WaveResponse[] r = Waves.Solve([0, 1e-6, 50, 100, double.PositiveInfinity]);
        Near.Equal(
            [0.5, 0.8309513204697644, 0.2732395447351627, 0.5],
            [r[0].Surge.AddedMass, r[0].Heave.AddedMass, r[4].Surge.AddedMass, r[4].Heave.AddedMass],
            5e-15);
        Near.Equal([0.5, 0.83095132, 0, 0], [r[1].Surge.AddedMass, r[1].Heave.AddedMass, r[1].Surge.Damping, r[1].Heave.Damping], 1e-5);
        Near.Equal(0, Complex.Abs(r[0].Heave.ExcitingForce - r[1].Heave.ExcitingForce), 1e-5);

        // The gap to the high limit closes as 1/Ka.
        Near.Equal(
            [r[4].Surge.AddedMass, 0.5],
            [(2 * r[3].Surge.AddedMass) - r[2].Surge.AddedMass, (2 * r[3].Heave.AddedMass) - r[2].Heave.AddedMass],
            6e-4);
    }

    /// <summary>
    /// Moduli and phases from a 400-panel WAMIT run in WEC-Sim/WEC-Sim_Applications (Mean_Drift), with R = 1 and g =
    /// 9.80665.
    /// </summary>
    [Theory]
    [InlineData(12.56637, 0.07884, 90.00, 3.03, 0.06)]
    [InlineData(3.141594, 1.091, 88.15, 1.868, 9.18)]
    [InlineData(2.094396, 1.706, 82.08, 1.101, 30.41)]
    [InlineData(1.795197, 1.637, 83.21, 0.8234, 46.01)]
    public void TheExcitingForceAgreesWithAPanelCode(double period, double surge, double surgePhase, double heave, double heavePhase)
    {
        WaveResponse response = Waves.Solve(Math.Pow(2 * Math.PI / period, 2) / 9.80665);
        Near.Equal(
            0,
            Complex.Abs((Complex.FromPolarCoordinates(surge, double.DegreesToRadians(surgePhase)) / response.Surge.ExcitingForce) - 1),
            0.012);
        Near.Equal(
            0,
            Complex.Abs((Complex.FromPolarCoordinates(heave, double.DegreesToRadians(heavePhase)) / response.Heave.ExcitingForce) - 1),
            0.012);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(1e-7)]
    [InlineData(100.5)]
    [InlineData(double.NaN)]
    public void AFrequencyOutOfRangeIsRefused(double ka) =>
        Refuses<ArgumentOutOfRangeException>("it must be from 1e-6 to 100", () => Waves.Solve(ka));

    internal static WaveResponse Finer(WaveBand band, Water water) => Waves.Response(water.Ka, OrderSweep.Solve(
        band, water, [0, 1], [[OrderLoad.Of(Mode.Heave, 2300)], [OrderLoad.Of(Mode.Surge, 2300)]], smooth: true,
            new(new() { Width = VectorWidth.Bits128 })));
}
