namespace AddedMass.Tests;

/// <summary>What callers bring to the transforms: their grids, lower degrees and gradients.</summary>
public class SphereGridTests
{
    [Property(MaxTest = 150, EndSize = 1_000_000)]
    public void EveryGridInverts(int seed)
    {
        var random = new Random(seed);
        Inverts(RandomGrid(random, 1 + random.Next(random.Next(2) == 0 ? 12 : 200)), random);
    }

    [Theory]
    [InlineData(640, 1280, null, 639, 639)]
    [InlineData(400, 797, null, 399, 398)]
    [InlineData(73, 144, true, 36, 36)]
    [InlineData(721, 1440, true, 360, 360)]
    [InlineData(180, 77, false, 89, 38)]
    public void GridsInUseInvertToTheirStatedDegree(int rings, int longitudes, bool? poles, int degree, int order)
    {
        SphereGrid grid = poles is { } with ? SphereGrid.Equiangular(rings, longitudes, with) : SphereGrid.Gauss(rings, longitudes);
        Assert.Equal((degree, order), (grid.MaxDegree, grid.MaxOrder));
        Inverts(grid, new(1));
        Refuses<ArgumentOutOfRangeException>($"only to degree {degree} and order {order}", () => _ = new SpherePlan(grid, degree + 1));
    }

    /// <summary>The sizes reach the table of values, the single orders and the groups; coarse grids need several rounds.</summary>
    [Property(MaxTest = 60, EndSize = 1_000_000)]
    public void TheSynthesisAndItsGradientMatchTheFieldOnAnyGrid(int seed)
    {
        var random = new Random(seed);
        SphereGrid grid = RandomGrid(random, random.Next(3) == 0 ? random.Next(330, 420) : random.Next(1, 150), random.Next(1, 30));
        int degree = random.Next(random.Next(3) == 0 ? 700 : 90);
        MatchesTheField(SpherePlan.ForSynthesis(grid, degree + random.Next(3)), random.RandomSeries(degree, random.Next(degree + 1)), random);
    }

    /// <summary>With a frequency for every order, plans of these sizes go by bands, in which three orders share a recurrence.</summary>
    [Property(MaxTest = 40, EndSize = 1_000_000)]
    public void TheSynthesisAndItsGradientMatchTheFieldByBands(int seed)
    {
        var random = new Random(seed);
        int degree = random.Next(100, 260), last = random.Next(degree - 9, degree + 1), order = random.Next(last + 1);
        SphereGrid grid = RandomGrid(random, random.Next(60, 300), (2 * degree) + random.Next(1, 9));
        HarmonicCoefficients series = Part(random.RandomSeries(last, order), random.Next(Math.Min(order, 4) + 1), order);
        MatchesTheField(SpherePlan.ForSynthesis(grid, degree), series, random);
    }

    /// <summary>Only order 0 has a value there, and only order 1 a gradient.</summary>
    [Theory]
    [InlineData(30)]
    [InlineData(150)]
    [InlineData(650)]
    public void OtherOrdersVanishAtThePoles(int degree)
    {
        var plan = new SpherePlan(SphereGrid.Equiangular((2 * degree) + 1, (2 * degree) + 2, poles: true));
        HarmonicCoefficients series = Part(new Random(1).RandomSeries(degree, degree), 2, degree);
        double[] values = new double[plan.SampleCount], south = new double[values.Length], east = new double[values.Length];
        plan.Synthesize(series, values);
        plan.SynthesizeGradient(series, south, east);
        int ring = plan.Longitudes.Length;
        Assert.All(
            [values, south, east], field => Near.Equal(new double[2 * ring], [.. field[..ring], .. field[^ring..]], 1e-15 * degree * degree));
    }

    /// <summary>On a fine grid the first ring is close to the pole, where the gradient divides every rounding by a small sine.</summary>
    [Theory]
    [InlineData(25)]
    [InlineData(400)]
    public void TheGradientKeepsItsDigitsBesideThePole(int degree) => Assert.All(Enumerable.Range(0, 8), order =>
    {
        var plan = new SpherePlan(SphereGrid.Gauss(1100, 32), degree, 15);
        HarmonicCoefficients series = Part(new Random(order).RandomSeries(degree, order), order, order);
        double[] south = new double[plan.SampleCount], east = new double[south.Length];
        plan.SynthesizeGradient(series, south, east);
        double slope = Enumerable.Range(order, degree - order + 1)
            .Sum(n => series.Cosine(order)[n - order] * Legendre(n, order, plan.Colatitudes[0]).Slope);
        Near.Equal(slope, south[0], 5e-16 * Math.Pow(degree + 5, 3), order);
    });

    [Fact]
    public void ALoneMeridianTakesAHighDegree()
    {
        SpherePlan plan = SpherePlan.ForSynthesis(SphereGrid.Equiangular(19, 1, poles: true), 2190);
        HarmonicCoefficients series = new Random(1).RandomSeries(2190, 2190);
        MatchesTheField(plan, series, new(1));
        Refuses<ArgumentException>("exactly only to degree 9 and order 0", () => plan.Analyze(new double[19], series));
    }

    [Theory]
    [InlineData(699, 23, 24)]
    [InlineData(699, 5, 40)]
    [InlineData(699, 37, 699)]
    [InlineData(299, 2, 2)]
    [InlineData(299, 4, 5)]
    [InlineData(199, 0, 0)]
    [InlineData(199, 1, 1)]
    [InlineData(199, 2, 2)]
    [InlineData(199, 23, 24)]
    [InlineData(199, 37, 199)]
    [InlineData(200, 200, 200)]
    [InlineData(201, 200, 201)]
    public void APartOfSharedOrdersHasTheBitsOfTheWhole(int degree, int from, int to)
    {
        var plan = new SpherePlan(degree);
        double[] samples = new Random(1).Values((int)plan.SampleCount), whole = new double[samples.Length];
        HarmonicCoefficients all = new(degree), part = new(degree, from, to), padded = new(degree);
        plan.Analyze(samples, all);
        plan.Analyze(samples, part);
        for (int order = from; order <= to; order++)
        {
            Near.Equal([.. all.Cosine(order), .. all.Sine(order)], [.. part.Cosine(order), .. part.Sine(order)], 0);
            padded.SetOrder(order, Normalization.FourPi, part.Cosine(order), part.Sine(order));
        }

        plan.Synthesize(part, samples);
        plan.Synthesize(padded, whole);
        Near.Equal(whole, samples, 0);
    }

    /// <summary>Neither what a failed call left in the workspace nor the sines of order 0 may show, on any number of threads.</summary>
    [Theory]
    [InlineData(40, 40)]
    [InlineData(130, 130)]
    [InlineData(333, 290)]
    [InlineData(620, 611)]
    public void ResultsDependOnTheirInputAlone(int planned, int degree) => Assert.All(Widths, width =>
    {
        var plan = new SpherePlan(planned);
        HarmonicCoefficients series = new Random(1).RandomSeries(degree, degree);
        double[] Run(Workspace workspace, int threads)
        {
            var options = new ExecutionOptions { Width = width, Threads = threads };
            HarmonicCoefficients[] back = [new(degree), new(degree), new(degree)];
            double[] samples = new double[3 * plan.SampleCount];
            plan.SynthesizeBatch([series, series, series], samples, workspace, options);
            plan.AnalyzeBatch(samples, back, workspace, options);
            return [.. samples[..(int)plan.SampleCount], .. back.SelectMany(set => set.Flat())];
        }

        Workspace used = plan.CreateWorkspace();
        double[] expected = Run(used, 1);
        series.Sine(0).Fill(1e30);
        Near.Equal(expected, Run(used, 3), 0);
        double[] bad = new double[3 * plan.SampleCount];
        Array.Fill(bad, double.NaN);
        Refuses<ArgumentException>("is NaN", () => plan.AnalyzeBatch(bad, [new(planned), new(planned), new(planned)], used));
        Near.Equal(expected, Run(used, 1), 0);
    });

    [Property]
    public void ImportingUndoesExporting(NonNegativeInt degree, int seed)
    {
        var random = new Random(seed);
        int last = degree.Get % 120, order = random.Next(last + 1);
        HarmonicCoefficients series = random.RandomSeries(last, last), longer = new(last + 2);
        double[] a = new double[last - order + 1], b = new double[a.Length];
        Assert.All(Enum.GetValues<Normalization>(), normalization =>
        {
            longer.Cosine(order).Fill(9);
            series.CopyOrder(order, normalization, a, b);
            longer.SetOrder(order, normalization, a, b);
            Near.Equal([.. series.Cosine(order), 0, 0, .. series.Sine(order), 0, 0], [.. longer.Cosine(order), .. longer.Sine(order)], 1e-15);
        });
    }

    [Theory]
    [InlineData(20)]
    [InlineData(100)]
    [InlineData(400)]
    [InlineData(700)]
    public void ABadValueIsNamedAtEverySize(int degree)
    {
        var plan = new SpherePlan(degree);
        HarmonicCoefficients[] fields = [new(degree), new(degree)];
        double[] samples = new double[2 * plan.SampleCount];
        fields[1].Cosine(18)[1] = double.NaN;
        Refuses<ArgumentException>("degree 19 and order 18", () => plan.SynthesizeBatch(fields, samples));
        Refuses<ArgumentException>("degree 19 and order 18", () => plan.Synthesize(fields[1], samples));
        Array.Clear(samples);
        samples[^7] = double.PositiveInfinity;
        Refuses<ArgumentException>($"samples[{samples.Length - 7}] is", () => plan.AnalyzeBatch(samples, fields));
        (samples[^7], samples[3], samples[4]) = (0, 1e200, -1e200);
        Refuses<ArgumentException>("samples[3] is 1E+200", () => plan.AnalyzeBatch(samples, fields));
        Refuses<ArgumentException>("must have those of the first", () => plan.AnalyzeBatch(samples, [fields[0], new(degree - 1)]));
    }

    private static void Inverts(SphereGrid grid, Random random)
    {
        var plan = new SpherePlan(grid);
        HarmonicCoefficients series = random.RandomSeries(plan.MaxDegree, plan.MaxOrder), back = new(plan.MaxDegree, 0, plan.MaxOrder);
        double[] samples = new double[plan.SampleCount];
        plan.Synthesize(series, samples, options: new() { Width = Widths[random.Next(4)] });
        plan.Analyze(samples, back, options: new() { Width = Widths[random.Next(4)] });
        Near.Equal(series.Flat(), back.Flat(), 1e-14 + (3e-15 * plan.MaxDegree));
        Near.Equal(2, plan.Weights.ToArray().Sum(), 1e-14);
    }

    private static void MatchesTheField(SpherePlan plan, HarmonicCoefficients series, Random random)
    {
        var options = new ExecutionOptions { Width = random.Next(2) == 0 ? VectorWidth.Widest : Widths[random.Next(4)] };
        double[] values = new double[plan.SampleCount], south = new double[values.Length], east = new double[values.Length];
        plan.Synthesize(series, values, options: options);
        plan.SynthesizeGradient(series, south, east, options: options);
        double[] f = new double[1], u = new double[1], v = new double[1], w = new double[1];
        foreach (int i in (int[])[0, values.Length - 1, .. Enumerable.Range(0, 8).Select(_ => random.Next(values.Length))])
        {
            (double s, double c) = Math.SinCos(plan.Colatitudes[i / plan.Longitudes.Length]);
            (double sy, double sx) = Math.SinCos(plan.Longitudes[i % plan.Longitudes.Length]);
            ExteriorProblem.Evaluate(series, [s * sx], [s * sy], [c], f, u, v, w);

            double tolerance = Rounding(series.MaxDegree) / Math.Max(s, 0.1);
            Near.Equal(f[0], values[i], tolerance, i);
            Near.Equal([(c * ((sx * u[0]) + (sy * v[0]))) - (s * w[0]), (sx * v[0]) - (sy * u[0])],
                [south[i], east[i]], tolerance * (series.MaxDegree + 1));
        }
    }
}
