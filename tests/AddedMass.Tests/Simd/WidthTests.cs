using System.Runtime.Intrinsics.X86;

namespace AddedMass.Tests;

public class WidthTests
{
    private static readonly ExecutionOptions Scalar = new() { Width = VectorWidth.Scalar };

    [Fact]
    public void TheWidestWidthFollowsTheProcessor()
    {
        VectorWidth widest = default(ExecutionOptions).EffectiveWidth;
        Assert.Equal(Avx512F.IsSupported, widest == VectorWidth.Bits512);
        Assert.Equal(Avx2.IsSupported, widest >= VectorWidth.Bits256);
        Assert.All(
            Widths, width => Assert.Equal(Math.Min((int)width, (int)widest), (int)new ExecutionOptions { Width = width }.EffectiveWidth));

        // Runs that switch instruction sets off say what they expect, in case the runtime ignores the switch.
        if (int.TryParse(Environment.GetEnvironmentVariable("ADDEDMASS_TEST_MAX_WIDTH"), out int most))
        {
            Assert.InRange((int)widest, 64, most);
        }
    }

    [Fact]
    public void RulesAgreeAtEveryLength() => ForEachWidth(Enumerable.Range(1, 256), 2 * Near.Epsilon, (size, options) =>
    {
        (double[] nodes, double[] weights, double[] angles) = Rule(size, options);
        return [.. nodes, .. weights, .. angles];
    });

    [Fact]
    public void LegendreTablesAgreeAtEveryLengthAndStayInsideTheirSpans() =>
        ForEachWidth(Enumerable.Range(0, 270), 1e-11, (count, options) =>
    {
        double[] values = new double[(38 * count) + 8], slopes = new double[values.Length];
        AssociatedLegendre.Table(40, 3, new Random(count).Values(count, 0, Math.PI), values, slopes, options: options);
        Assert.Equal(new double[16], (double[])[.. values[^8..], .. slopes[^8..]]);
        return [.. values, .. slopes];
    });

    [Fact]
    public void ProjectionsAgreeAtEveryLength() => ForEachWidth([.. Enumerable.Range(0, 257), 511, 513, 1025], 1e-10, (count, options) =>
    {
        var random = new Random(count);
        int order = random.Next(100);
        double[] sums = new double[LegendreProjection.Count(150, order, (Parity)(count % 2))];
        LegendreProjection.Project(
            150, order, (Parity)(count % 2), random.Values(count), random.Values(count), random.Values(count), sums, options: options);
        return sums;
    });

    [Fact]
    public void TransformsAgree() => ForEachWidth([.. Enumerable.Range(0, 36), 47, 130, 301], 2e-12, (degree, options) =>
    {
        var plan = new SpherePlan(degree);
        HarmonicCoefficients series = new Random(degree).RandomSeries(degree, degree);
        double[] samples = new double[plan.SampleCount];
        plan.Synthesize(series, samples, options: options);
        plan.Analyze(samples, series, options: options);
        return [.. samples.Select(sample => sample / (degree + 1)), .. series.Flat()];
    });

    [Fact]
    public void AddedMassesAgree() => ForEachWidth([1, 7, 57, 58, 59, 333, 1023, 5001], 1e-14, (degree, options) =>
    [
        .. from method in Enum.GetValues<SeriesMethod>()
           from load in (ILoad[])[Mode.Surge, Mode.Heave, new Random(degree).RandomPolynomial()]
           from limit in Limits
           select Hemisphere.AddedMass(load, limit, new() { Degree = degree, Method = method }, options).PartialSum,
        .. Hemisphere.Coefficients(Mode.Surge, FrequencyLimit.High, degree, SeriesMethod.Exact, options: options).Flat(),
    ]);

    [Fact]
    public void FieldsAgree()
    {
        var field = new FlowField(new Random(1).RandomPolynomial(), FrequencyLimit.High, new() { Degree = 500 });
        ForEachWidth([0, 1, 3, 7, 9, 127, 129, 513], 1e-13, (count, options) =>
        {
            var random = new Random(count);
            double[] potential = new double[count], u = new double[count], v = new double[count], w = new double[count];
            field.Evaluate(random.Values(count, 1, 2), random.Values(count), random.Values(count, -1, 0), potential, u, v, w, options);
            return [.. potential, .. u, .. v, .. w];
        });
    }

    [Fact]
    public void WavesAgree() => ForEachWidth([1, 9], 1e-12, (ka, options) =>
    {
        (_, WaveCoefficients surge, WaveCoefficients heave) = Waves.Solve(ka, options);
        return [surge.AddedMass, surge.Damping, heave.AddedMass, heave.Damping];
    });

    private static void ForEachWidth(IEnumerable<int> sizes, double tolerance, Func<int, ExecutionOptions, double[]> compute)
    {
        foreach (int size in sizes)
        {
            double[] scalar = compute(size, Scalar);
            Assert.All(Widths[1..], width => Near.Equal(scalar, compute(size, new() { Width = width }), tolerance));
        }
    }
}
