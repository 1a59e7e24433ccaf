namespace AddedMass.Tests;

public class AllocationTests
{
    private static readonly ExecutionOptions One = ExecutionOptions.SingleThreaded;

    [Theory]
    [InlineData(16)]
    [InlineData(100_000)]
    public void TheRuleAllocatesNothing(int size)
    {
        (double[] nodes, double[] weights, double[] angles) = Rule(size);
        AllocatesNothing(() => GaussLegendre.Compute(nodes, weights, angles, One));
        AllocatesNothing(() => GaussLegendre.Integrate(weights, nodes));
    }

    [Fact]
    public void TheRecurrenceAndTheProjectionAllocateNothing()
    {
        (double[] nodes, double[] weights, double[] angles) = Rule(700);
        double[] values = new double[700 * 101], slopes = new double[values.Length];
        AllocatesNothing(() => AssociatedLegendre.Table(100, 5, angles, values, slopes, Normalization.None, options: One));
        var plan = new LegendrePlan(100);
        AllocatesNothing(() => plan.Evaluate(1, values, slopes));
        AllocatesNothing(() => AssociatedLegendre.Evaluate(1000, 500, angles, values, options: One));
        AllocatesNothing(() => LegendreProjection.Project(1000, 5, Parity.Odd, nodes, weights, angles, values, options: One));
        AllocatesNothing(() => Hemisphere.Coefficients(Mode.Heave, FrequencyLimit.Low, values.AsSpan(0, 3000), options: One));
    }

    [Theory]
    [InlineData(16)]
    [InlineData(100)]
    [InlineData(1300)]
    public void TransformsAllocateNothing(int degree)
    {
        var plan = new SpherePlan(degree);
        Workspace workspace = plan.CreateWorkspace();
        HarmonicCoefficients series = new Random(1).RandomSeries(degree, degree);
        double[] samples = new double[plan.SampleCount];
        AllocatesNothing(() => plan.Synthesize(series, samples, workspace, One));
        AllocatesNothing(() => plan.Analyze(samples, series, workspace, One));
        HarmonicCoefficients[] fields = [series, new(degree)];
        double[] both = new double[2 * samples.Length];
        AllocatesNothing(() => plan.SynthesizeBatch(fields, both, workspace, One));
        AllocatesNothing(() => plan.AnalyzeBatch(both, fields, workspace, One));
        AllocatesNothing(() => plan.SynthesizeGradient(series, samples, both, workspace, One));
        AllocatesNothing(() => plan.Analyze(new Tilted(0.5), series, workspace, One));
    }

    [Theory]
    [InlineData(16)]
    [InlineData(260)]
    public void AFullBatchAllocatesNothing(int degree)
    {
        var plan = new SpherePlan(degree);
        Workspace workspace = plan.CreateWorkspace();
        HarmonicCoefficients[] fields = [.. Enumerable.Range(0, 9).Select(seed => new Random(seed).RandomSeries(degree, degree))];
        double[] samples = new double[fields.Length * plan.SampleCount];
        AllocatesNothing(() => plan.SynthesizeBatch(fields, samples, workspace, One));
        AllocatesNothing(() => plan.AnalyzeBatch(samples, fields, workspace, One));
    }

    [Fact]
    public void TheAddedMassOfALoadAllocatesNothing()
    {
        var plan = new HemispherePlan(FrequencyLimit.Low, 2000, 4);
        Workspace workspace = plan.CreateWorkspace();
        double[] samples = new Random(1).Values((int)plan.SampleCount);
        var potential = new HarmonicCoefficients(2000, 0, 4);
        AllocatesNothing(() => plan.AddedMass(samples, workspace, One));
        AllocatesNothing(() => plan.AddedMass(new Tilted(0.5), workspace, One));
        var series = new PotentialSeries(new Tilted(0.5), FrequencyLimit.Low, 100_000);
        AllocatesNothing(() => series.Fill(0, 1000, samples, options: One));
        AllocatesNothing(() => plan.Solve(samples, potential, workspace, One));
    }

    [Fact]
    public void TheFieldAllocatesNothing()
    {
        var field = new FlowField(Mode.Surge, FrequencyLimit.High, new() { Degree = 1000 });
        HarmonicCoefficients series = new Random(1).RandomSeries(8, 8);
        double[] x = [1, 0.6, 2], y = [0, 0, 1], z = [0, -0.8, -3], potential = new double[3],
            u = new double[3], v = new double[3], w = new double[3];
        AllocatesNothing(() => field.Evaluate(x, y, z, potential, u, v, w, One));
        AllocatesNothing(() => ExteriorProblem.Evaluate(series, x, y, z, potential, u, v, w, One));
    }

    /// <summary>The first call loads types and compiles methods.</summary>
    private static void AllocatesNothing(Action call)
    {
        call();
        long before = GC.GetAllocatedBytesForCurrentThread();
        call();
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private readonly struct Tilted(double slope) : ILoad
    {
        public void Evaluate(ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z, Span<double> values)
        {
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = z[i] + (slope * x[i]);
            }
        }
    }
}
