namespace AddedMass.Tests;

public class SpherePlanTests
{
    [Theory]
    [InlineData(1023, 2e-12)]
    [InlineData(4095, 2e-11)]
    public void ARoundTripIsWithinItsBound(int degree, double bound) => RoundTrip(degree, degree, 1, bound);

    [Property]
    public void ARoundTripWorksAtAnySize(NonNegativeInt degree, NonNegativeInt order, int seed) =>
        RoundTrip(degree.Get, order.Get % (degree.Get + 1), seed, 3e-13);

    [Fact]
    public void AnalysesAKnownPolynomial()
    {
        // 3 + 2z − y + xy + xz + z² = 10/3 + 2 P_1 − P_1^1 sin λ + P_2^2 sin 2λ / 6 + P_2^1 cos λ / 3 + 2 P_2 / 3
        var series = new HarmonicCoefficients(3);
        new SpherePlan(3).Analyze(new FunctionLoad((x, y, z) => 3 + (2 * z) - y + (x * y) + (x * z) + (z * z)), series);
        double[][] expected = [[10.0 / 3, 2, 2.0 / 3, 0, 0, 0, 0, 0], [0, 1.0 / 3, 0, -1, 0, 0], [0, 0, 1.0 / 6, 0], [0, 0]];
        Assert.All(expected, (values, order) =>
        {
            double[] a = new double[4 - order], b = new double[4 - order];
            series.CopyOrder(order, Normalization.None, a, b);
            Near.Equal(values, [.. a, .. b], 4e-15);
        });
    }

    /// <summary>1/|r − s| = Σ |s|^n P_n(cos γ), and the addition theorem splits P_n(cos γ) into every order.</summary>
    [Fact]
    public void AnalysesAPointSource()
    {
        const int Degree = 200;
        const double Radius = 0.8, Theta = 1.1, Lambda = 2.3;
        (double sx, double sy, double sz) =
            (Radius * Math.Sin(Theta) * Math.Cos(Lambda), Radius * Math.Sin(Theta) * Math.Sin(Lambda), Radius * Math.Cos(Theta));
        var series = new HarmonicCoefficients(Degree);
        new SpherePlan(Degree).Analyze(new FunctionLoad((x, y, z) => 1 / double.Hypot(double.Hypot(x - sx, y - sy), z - sz)), series);
        for (int m = 0; m <= Degree; m++)
        {
            for (int n = m; n <= Degree; n++)
            {
                double size = Math.Pow(Radius, n) * Legendre(n, m, Theta).Value / ((2 * n) + 1);
                Near.Equal(
                    [size * Math.Cos(m * Lambda), size * Math.Sin(m * Lambda)], [series.Cosine(m)[n - m], series.Sine(m)[n - m]], 2e-14);
            }
        }
    }

    [Theory]
    [InlineData(20, 7, 3)]
    [InlineData(700, 650, 500)]
    [InlineData(1500, 1499, 1001)]
    public void SynthesisesOneHarmonicOnTheStatedGrid(int degree, int n, int m)
    {
        var plan = new SpherePlan(degree);
        var series = new HarmonicCoefficients(degree, m, m);
        (series.Cosine(m)[n - m], series.Sine(m)[n - m]) = (0.5, -2);
        double[] samples = new double[plan.SampleCount], values = new double[degree + 1];
        plan.Synthesize(series, samples);
        AssociatedLegendre.Evaluate(n, m, plan.Colatitudes, values);
        double[] waves = [.. plan.Longitudes.ToArray().Select(lambda => (0.5 * Math.Cos(m * lambda)) - (2 * Math.Sin(m * lambda)))];
        Near.Equal([.. values.SelectMany(value => waves.Select(wave => value * wave))], samples, 2e-14 * degree);
    }

    [Property]
    public void SatisfiesParseval(NonNegativeInt degree, int seed)
    {
        var plan = new SpherePlan(degree.Get);
        HarmonicCoefficients series = new Random(seed).RandomSeries(degree.Get, degree.Get);
        double[] samples = new double[plan.SampleCount];
        plan.Synthesize(series, samples);
        double meanSquare =
            GaussLegendre.Integrate(plan.Weights, [.. samples.Chunk(plan.Longitudes.Length).Select(ring => ring.Average(f => f * f))]) / 2;
        Near.Equal(1, meanSquare / series.Flat().Sum(a => a * a), 1e-13);
    }

    [Property]
    public void IsLinearAndCanBeSplitByOrder(PositiveInt degree, int seed)
    {
        var random = new Random(seed);
        var plan = new SpherePlan(degree.Get);
        double[] f = random.Values((int)plan.SampleCount), g = random.Values(f.Length);
        double[] Analyze(double[] samples, int from, int to)
        {
            var series = new HarmonicCoefficients(degree.Get, from, to);
            plan.Analyze(samples, series);
            return series.Flat();
        }

        double[] whole = Analyze(f, 0, degree.Get);
        Near.Equal(
            [.. whole.Zip(Analyze(g, 0, degree.Get), (a, b) => (2 * a) - b)],
            Analyze([.. f.Zip(g, (a, b) => (2 * a) - b)], 0, degree.Get),
            1e-14);
        int split = random.Next(degree.Get);
        Near.Equal(whole, [.. Analyze(f, 0, split), .. Analyze(f, split + 1, degree.Get)], 0);
    }

    [Fact]
    public void ARequestBeyondMemoryIsRefusedWithItsSize()
    {
        Refuses<InsufficientMemoryException>("would need 8 TB", () => _ = new HarmonicCoefficients(1_000_000));
        Refuses<InsufficientMemoryException>("would need 16.3 TB", () => new SpherePlan(1_000_000).CreateWorkspace());
    }

    [Fact]
    public void BadArgumentsAreRefused()
    {
        var plan = new SpherePlan(20, 3);
        var series = new HarmonicCoefficients(20, 0, 3);
        double[] samples = new double[plan.SampleCount];
        Refuses<ArgumentOutOfRangeException>("maxOrder is 5", () => _ = new SpherePlan(4, 5));
        Refuses<ArgumentOutOfRangeException>("order is 4", () => series.Cosine(4));
        Refuses<ArgumentException>("samples has 167", () => plan.Analyze(samples.AsSpan(1), series));
        Refuses<ArgumentException>("samples has 167", () => plan.Synthesize(series, samples.AsSpan(1)));
        Refuses<ArgumentException>("orders to 20", () => plan.Analyze(samples, new HarmonicCoefficients(20)));
        Refuses<ArgumentException>("NaN at (x, y, z)", () => plan.Analyze(new FunctionLoad((_, _, z) => Math.Sqrt(z)), series));
        for (int i = 0; i < samples.Length; samples[i++] = 0)
        {
            samples[i] = double.NaN;
            Refuses<ArgumentException>($"samples[{i}] is NaN", () => plan.Analyze(samples, series));
        }

        series.Sine(2)[5] = double.NaN;
        Refuses<ArgumentException>("degree 7 and order 2", () => plan.Synthesize(series, samples));
    }

    private static void RoundTrip(int degree, int order, int seed, double bound)
    {
        var plan = new SpherePlan(degree, order);
        HarmonicCoefficients series = new Random(seed).RandomSeries(degree, order), back = new(degree, 0, order);
        double[] samples = new double[plan.SampleCount];
        Workspace workspace = plan.CreateWorkspace();
        plan.Synthesize(series, samples, workspace);
        plan.Analyze(samples, back, workspace);
        Near.Equal(series.Flat(), back.Flat(), bound);
    }
}
