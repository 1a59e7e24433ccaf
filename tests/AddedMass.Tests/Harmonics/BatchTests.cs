using System.Runtime.InteropServices;

namespace AddedMass.Tests;

/// <summary>Batches, and above all those that fill a vector with fields.</summary>
public class BatchTests
{
    [Property(MaxTest = 20, EndSize = 1_000_000)]
    public void ABatchEqualsSingleCalls(int seed)
    {
        var random = new Random(seed);
        int degree = random.Next(random.Next(4) == 0 ? 400 : 160), order = random.Next(degree + 1);
        var plan = new SpherePlan(degree + random.Next(3));
        var options = new ExecutionOptions { Width = Widths[random.Next(1, 4)], Threads = random.Next(1, 4) };
        HarmonicCoefficients[] fields = [.. Enumerable.Range(0, random.Next(1, 12)).Select(_ => random.RandomSeries(degree, order))];
        HarmonicCoefficients[] back = Array.ConvertAll(fields, _ => new HarmonicCoefficients(degree, 0, order));
        double[] samples = new double[fields.Length * plan.SampleCount], single = new double[plan.SampleCount];
        plan.SynthesizeBatch(fields, samples, options: options);
        plan.AnalyzeBatch(samples, back, options: options);
        Assert.All(fields, (field, i) =>
        {
            plan.Synthesize(field, single, options: options);

            // A batch may share its recurrence among fields and a single field among orders, and they then round differently.
            Near.Equal(single, samples.AsSpan(i * single.Length, single.Length), Rounding(degree));
            Near.Equal(field.Flat(), back[i].Flat(), 5e-13);
        });
    }

    /// <summary>The samples are noise, so the analysis must also alias as a single one does.</summary>
    [Property(MaxTest = 100, EndSize = 1_000_000)]
    public void AFullBatchEqualsSingleCallsOnAnyGrid(int seed)
    {
        var random = new Random(seed);
        int longitudes = ((int[])[8, 9, 10, 12, 15, 16, 25, 27, 32, 45, 60, 77, 80, 128, 135, 192])[random.Next(16)];
        var plan = new SpherePlan(
            RandomGrid(random, random.Next(longitudes / 2, longitudes + 150), longitudes), null, null, exact: true, Route.Batches);
        int degree = plan.MaxDegree - random.Next(Math.Min(plan.MaxDegree, 10));
        int last = Math.Max(0, Math.Min(degree, plan.MaxOrder) - random.Next(3)), first = random.Next(2) * random.Next((last / 3) + 1);
        var options = new ExecutionOptions { Width = Widths[random.Next(2, 4)] };
        HarmonicCoefficients[] fields =
            [.. Enumerable.Range(0, random.Next(8, 18)).Select(_ => Part(random.RandomSeries(degree, last), first, last))];
        double[] single = new double[plan.SampleCount], samples = new double[fields.Length * single.Length];
        plan.SynthesizeBatch(fields, samples, options: options);
        Assert.All(fields, (field, i) =>
        {
            plan.Synthesize(field, single);
            Near.Equal(single, samples.AsSpan(i * single.Length, single.Length), Rounding(degree));
        });

        samples = random.Values(samples.Length);
        plan.AnalyzeBatch(samples, fields, options: options);
        Assert.All(fields, (field, i) =>
        {
            var expected = new HarmonicCoefficients(degree, first, last);
            plan.Analyze(samples.AsSpan(i * single.Length, single.Length), expected);
            Near.Equal(expected.Flat(), field.Flat(), 1e-14);
        });
    }

    /// <summary>On the first grid the lanes of a vector cannot start together, so the plan keeps to its own route.</summary>
    [Theory]
    [InlineData(9, 3000, 1499)]
    [InlineData(9, 800, 399)]
    [InlineData(181, 360, 179)]
    public void AFullBatchTakesAGridThatIsOnlyForSynthesis(int rings, int longitudes, int degree)
    {
        SpherePlan plan = SpherePlan.ForSynthesis(SphereGrid.Equiangular(rings, longitudes, poles: true), degree);
        HarmonicCoefficients[] fields = Fields(8, degree);
        double[] single = new double[plan.SampleCount], samples = new double[8 * single.Length];
        plan.SynthesizeBatch(fields, samples);
        plan.Synthesize(fields[7], single);
        Near.Equal(single, samples.AsSpan(7 * single.Length), Rounding(degree));
        Refuses<ArgumentException>("is analysed exactly only", () => plan.AnalyzeBatch(samples, fields));
    }

    [Fact]
    public void AFullBatchOfHighDegreeInverts()
    {
        var plan = new SpherePlan(700);
        HarmonicCoefficients[] fields = Fields(8, 700), back = Array.ConvertAll(fields, _ => new HarmonicCoefficients(700));
        double[] single = new double[plan.SampleCount], samples = new double[8 * single.Length];
        plan.SynthesizeBatch(fields, samples);
        plan.Synthesize(fields[5], single);
        Near.Equal(single, samples.AsSpan(5 * single.Length, single.Length), Rounding(700));
        plan.AnalyzeBatch(samples, back);
        Assert.All(fields, (field, i) => Near.Equal(field.Flat(), back[i].Flat(), 1e-12));
    }

    [Theory]
    [InlineData(20)]
    [InlineData(256)]
    public void TheSamplesMayBeginAtAnyByte(int degree)
    {
        var plan = new SpherePlan(degree);
        Workspace workspace = plan.CreateWorkspace();
        HarmonicCoefficients[] fields = Fields(8, degree);
        double[] expected = new double[8 * plan.SampleCount];
        plan.SynthesizeBatch(fields, expected, workspace);
        byte[] memory = GC.AllocateArray<byte>((sizeof(double) * expected.Length) + 128, pinned: true);
        Assert.All((int[])[0, 8, 16, 24, 32, 40, 48, 56, 4, 61], offset =>
        {
            Array.Fill(memory, (byte)7);
            Span<byte> samples = memory.AsSpan(offset, sizeof(double) * expected.Length);
            plan.SynthesizeBatch(fields, MemoryMarshal.Cast<byte, double>(samples), workspace);
            Assert.True(samples.SequenceEqual(MemoryMarshal.AsBytes(expected.AsSpan())));
            Assert.False(memory.AsSpan(0, offset).ContainsAnyExcept((byte)7) || memory.AsSpan(offset + samples.Length).ContainsAnyExcept((byte)7));
        });
    }

    [Theory]
    [InlineData(12)]
    [InlineData(130)]
    [InlineData(260)]
    public void AFieldDependsNeitherOnItsNeighboursNorOnTheWorkspaceOrThreads(int degree) => Assert.All(Widths[2..], width =>
    {
        var plan = new SpherePlan(degree);
        Workspace workspace = plan.CreateWorkspace();
        HarmonicCoefficients[] fields = Fields(8, degree), others = Fields(8, degree, seed: 2);
        double[] samples = new double[8 * plan.SampleCount];
        double[] Run(HarmonicCoefficients[] sets, int place, int threads)
        {
            var options = new ExecutionOptions { Width = width, Threads = threads };
            HarmonicCoefficients[] back = Array.ConvertAll(sets, _ => new HarmonicCoefficients(degree));
            plan.SynthesizeBatch(sets, samples, workspace, options);
            plan.AnalyzeBatch(samples, back, workspace, options);
            return [.. samples.AsSpan(place * (int)plan.SampleCount, (int)plan.SampleCount), .. back[place].Flat()];
        }

        double[] expected = Run(fields, 2, 1);
        others[6].Cosine(3)[4] = others[2].Cosine(degree)[0] = double.NaN;
        Refuses<ArgumentException>("must be finite", () => Run(others, 0, 1));
        (others[6].Cosine(3)[4], others[2].Cosine(degree)[0], others[6]) = (0, 1e100, fields[2]);
        fields[2].Sine(0).Fill(1e30);
        Near.Equal(expected, Run(others, 6, 3), 0);

        // This leaves NaN on the rings that only fill the last vector, which an analysis reads too.
        fields[2].Cosine(1)[0] = double.NaN;
        Refuses<ArgumentException>("must be finite", () => Run(others, 0, 1));
        plan.AnalyzeBatch(samples, fields, workspace, new() { Width = width });
        Assert.All(fields, field => Assert.DoesNotContain(double.NaN, field.Flat()));
    });

    [Property(MaxTest = 60, EndSize = 1_000_000)]
    public void ABadValueAnywhereInAFullBatchIsNamedBeforeAnythingIsWritten(int seed)
    {
        var random = new Random(seed);
        var plan = new SpherePlan(random.Next(3, 100));
        (int degree, int field) = (plan.MaxDegree, random.Next(8));
        int order = random.Next(2) * random.Next(degree + 1), n = random.Next(2) == 0 ? degree : random.Next(order, degree + 1);
        HarmonicCoefficients[] fields = Fields(8, degree);
        double[] samples = new double[8 * plan.SampleCount];
        (random.Next(2) == 0 ? fields[field].Cosine(order) : fields[field].Sine(order))[n - order] = random.Next(2) == 0 ? double.NaN : 1 / 0.0;
        Refuses<ArgumentException>($"degree {n} and order {order};", () => plan.SynthesizeBatch(fields, samples));
        Assert.False(samples.AsSpan(field * (int)plan.SampleCount).ContainsAnyExcept(0));

        fields = Fields(8, degree);
        int index = random.Next((int)plan.SampleCount) + (field * (int)plan.SampleCount);
        samples[index] = ((double[])[double.NaN, double.NegativeInfinity, 1e200])[random.Next(3)];
        Refuses<ArgumentException>($"samples[{index}] is", () => plan.AnalyzeBatch(samples, fields));
        Near.Equal(Fields(8, degree)[field].Flat(), fields[field].Flat(), 0);
    }

    private static HarmonicCoefficients[] Fields(int count, int degree, int seed = 1)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => random.RandomSeries(degree, degree))];
    }
}
