using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.InteropServices;

namespace AddedMass.Tests;

/// <summary>Every route at every width and on every kind of grid, against plain sums over the point recurrence.</summary>
public class RouteTests
{
    private const int Degree = 37, Fields = 11;

    public static IEnumerable<object[]> Cases => from route in Enum.GetNames<Route>() from width in Widths select new object[] { route, width };

    private static IEnumerable<SphereGrid> Grids =>
    [
        SphereGrid.Gauss(Degree + 1, 80),
        SphereGrid.Gauss(140, 75) with { FirstLongitude = -Math.PI },
        SphereGrid.Equiangular(77, 96, poles: true),
        SphereGrid.Equiangular(76, 90, poles: false) with { FirstLongitude = Math.PI / 90 },
        SphereGrid.DriscollHealy(76, 80) with { FirstLongitude = 5.9 },
        SphereGrid.DriscollHealy(77, 81),
    ];

    [Theory]
    [MemberData(nameof(Cases))]
    public void ARouteMatchesTheDirectSum(string name, VectorWidth width) => Assert.All(Grids, grid =>
    {
        (Route route, Random random) = (Enum.Parse<Route>(name), new(grid.Rings));
        var plan = new SpherePlan(grid, Degree, Degree, exact: true, route);
        var options = new ExecutionOptions { Width = width };
        HarmonicCoefficients[] sets = [.. Enumerable.Range(0, Fields).Select(_ => random.RandomSeries(Degree, Degree))];
        Assert.True(route == Route.Batches
            ? plan.Routes.TakesLanes(Direction.Analysis, sets[0], Fields, options.EffectiveWidth) == options.EffectiveWidth >= VectorWidth.Bits256
            : plan.Routes.Own == route);

        var direct = new DirectSum(plan);
        int count = (int)plan.SampleCount;
        double[] samples = new double[Fields * count], single = new double[count], east = new double[count];
        plan.SynthesizeBatch(sets, samples, options: options);
        Assert.All((int[])[0, 7, Fields - 1], i => Near.Equal(direct.Synthesize(sets[i]).Values, samples.AsSpan(i * count, count), Rounding(Degree)));
        (double[] values, double[] southward, double[] eastward) = direct.Synthesize(sets[0]);
        plan.Synthesize(sets[0], single, options: options);
        Near.Equal(values, single, Rounding(Degree));
        plan.SynthesizeGradient(sets[0], single, east, options: options);
        Near.Equal([.. southward, .. eastward], [.. single, .. east], (Degree + 1) * Rounding(Degree));

        // Noise also shows that every route aliases alike.
        samples = random.Values(samples.Length);
        plan.AnalyzeBatch(samples, sets, options: options);
        Assert.All((int[])[0, 7, Fields - 1], i => Near.Equal(direct.Analyze(samples[(i * count)..]).Flat(), sets[i].Flat(), 5e-15));
        plan.Analyze(samples.AsSpan(0, count), sets[1], options: options);
        Near.Equal(direct.Analyze(samples).Flat(), sets[1].Flat(), 5e-15);
    });

    [Property(MaxTest = 40, EndSize = 1_000_000)]
    public void AFirstLongitudeTurnsEachOrderEvenWhereTheyShareAFrequency(int seed)
    {
        var random = new Random(seed);
        SphereGrid grid = SphereGrid.DriscollHealy(random.Next(2, 9), random.Next(1, 30)) with { FirstLongitude = (12 * random.NextDouble()) - 6 };
        SpherePlan plan = SpherePlan.ForSynthesis(grid, Degree);
        HarmonicCoefficients series = Part(random.RandomSeries(Degree, Degree), random.Next(4), random.Next(3, Degree));
        double[] samples = new double[plan.SampleCount];
        plan.Synthesize(series, samples);
        Near.Equal(new DirectSum(plan).Synthesize(series).Values, samples, Rounding(Degree));
    }

    [Property(MaxTest = 40, EndSize = 1_000_000)]
    public void ComplexCoefficientsComeBackFromATurnedDriscollHealyGrid(int seed)
    {
        var random = new Random(seed);
        int rings = random.Next(2, 400);
        var plan = new SpherePlan(SphereGrid.DriscollHealy(rings, random.Next(1, 2 * rings)) with { FirstLongitude = random.Next(-6, 7) / 1.1 });
        HarmonicCoefficients series = new(plan.MaxDegree, 0, plan.MaxOrder), back = new(plan.MaxDegree, 0, plan.MaxOrder);
        Complex[] given = [.. Enumerable.Range(0, series.Length).Select(i => new Complex(random.NextDouble(), i > plan.MaxDegree ? 1 : 0))];
        (Complex[] result, double[] samples) = (new Complex[given.Length], new double[plan.SampleCount]);
        series.SetComplex(given);
        plan.Synthesize(series, samples);
        plan.Analyze(samples, back);
        back.CopyComplex(result);
        Near.Equal(MemoryMarshal.Cast<Complex, double>(given), MemoryMarshal.Cast<Complex, double>(result), 1e-14 * (1 + plan.MaxDegree));
    }

    /// <summary>Y_1^0 = √(3/4π) z and Y_1^1 = −√(3/8π)(x + iy).</summary>
    [Fact]
    public void ComplexCoefficientsFollowTheUsualConvention()
    {
        var plan = new SpherePlan(SphereGrid.DriscollHealy(180, 360) with { FirstLongitude = -Math.PI });
        (HarmonicCoefficients series, Complex[] result) = (new(1), new Complex[3]);
        plan.Analyze(new FunctionLoad((x, y, z) => 1 + (2 * x) + (3 * y) + (5 * z)), series);
        series.CopyComplex(result);
        double c = Math.Sqrt(2 * Math.PI / 3);
        Near.Equal([Math.Sqrt(4 * Math.PI), 0, 5 * Math.Sqrt(2) * c, 0, -2 * c, 3 * c], MemoryMarshal.Cast<Complex, double>(result), 1e-14);
        Assert.Equal((89, 0.0, 0.0), (plan.MaxDegree, plan.Colatitudes[0], plan.Weights[0]));

        double[] samples = new double[plan.SampleCount];
        samples[5] = double.NaN;
        Refuses<ArgumentException>("samples[5] is NaN", () => plan.Analyze(samples, series));
        (samples[5], samples[400]) = (0, double.NaN);
        Refuses<ArgumentException>("samples[400] is NaN", () => plan.Analyze(samples, series));
        Refuses<ArgumentException>("is 180; it must be from −2π", () => _ = SphereGrid.Gauss(1, 1) with { FirstLongitude = 180 });
        Refuses<ArgumentException>("coefficients[1] is", () => series.SetComplex([0, Complex.NaN, 0]));
        Refuses<ArgumentException>("is 2; it must be from 3 to 3", () => series.SetComplex([0, 0]));
        series.Cosine(1)[0] = double.MaxValue;
        Refuses<OverflowException>("coefficients[2] is too large", () => series.CopyComplex(result));
    }

    [Theory]
    [InlineData(20)]
    [InlineData(130)]
    [InlineData(610)]
    public void TheSpansOfAGradientMayBeAnyBytesApart(int degree) => Assert.All((int[])[4, 1, 61], gap =>
    {
        var plan = new SpherePlan(degree);
        HarmonicCoefficients series = new Random(1).RandomSeries(degree, degree);
        double[] south = new double[plan.SampleCount], east = new double[south.Length];
        plan.SynthesizeGradient(series, south, east);
        int size = sizeof(double) * south.Length;
        byte[] memory = new byte[(2 * size) + gap + 8];
        Span<double> At(int start) => MemoryMarshal.Cast<byte, double>(memory.AsSpan(start, size));
        foreach ((int first, int second) in ((int, int)[])[(0, size + gap), (size + gap, 0)])
        {
            plan.SynthesizeGradient(series, At(first), At(second));
            Assert.True(At(first).SequenceEqual(south) && At(second).SequenceEqual(east));
            Assert.False(memory.AsSpan(size, gap).ContainsAnyExcept((byte)0) || memory.AsSpan(^8).ContainsAnyExcept((byte)0));
        }
    });

    private sealed class DirectSum(SpherePlan plan)
    {
        private static readonly ConcurrentDictionary<(int Order, double Colatitude), (double, double)[]> Known = new();

        private readonly double[] _colatitudes = plan.Colatitudes.ToArray(), _weights = plan.Weights.ToArray(),
            _longitudes = plan.Longitudes.ToArray();

        public (double[] Values, double[] South, double[] East) Synthesize(HarmonicCoefficients set)
        {
            double[] values = new double[plan.SampleCount], south = new double[values.Length], east = new double[values.Length];
            foreach ((int ring, int m, (double Value, double Slope)[] p) in Functions(set))
            {
                double theta = _colatitudes[ring], a = 0, b = 0, da = 0, db = 0;
                for (int i = 0; i < p.Length; i++)
                {
                    (a, b) = (a + (set.Cosine(m)[i] * p[i].Value), b + (set.Sine(m)[i] * p[i].Value));
                    (da, db) = (da + (set.Cosine(m)[i] * p[i].Slope), db + (set.Sine(m)[i] * p[i].Slope));
                }

                for (int j = 0, at = ring * _longitudes.Length; j < _longitudes.Length; j++, at++)
                {
                    (double s, double c) = Turn(m, j);
                    values[at] += (a * c) + (b * s);
                    south[at] += (da * c) + (db * s);
                    east[at] += m * (Math.Sin(theta) < 1e-9 ? ((db * c) - (da * s)) * Math.Cos(theta) : ((b * c) - (a * s)) / Math.Sin(theta));
                }
            }

            return (values, south, east);
        }

        public HarmonicCoefficients Analyze(double[] samples)
        {
            var set = new HarmonicCoefficients(Degree);
            foreach ((int ring, int m, (double Value, double Slope)[] p) in Functions(set))
            {
                double a = 0, b = 0, weight = _weights[ring] / (2 * _longitudes.Length);
                for (int j = 0; j < _longitudes.Length; j++)
                {
                    (double s, double c) = Turn(m, j);
                    (a, b) = (a + (samples[(ring * _longitudes.Length) + j] * c), b + (samples[(ring * _longitudes.Length) + j] * s));
                }

                for (int i = 0; i < p.Length; i++)
                {
                    set.Cosine(m)[i] += weight * a * p[i].Value;
                    set.Sine(m)[i] += weight * b * p[i].Value;
                }
            }

            return set;
        }

        /// <summary>The whole turns are taken off exactly, as rounding m times a longitude would lose digits.</summary>
        private (double Sin, double Cos) Turn(int m, int j)
        {
            double angle = m * _longitudes[0];
            Complex turn = Complex.FromPolarCoordinates(1, angle) * new Complex(1, Math.FusedMultiplyAdd(m, _longitudes[0], -angle))
                * Complex.FromPolarCoordinates(1, Math.Tau * (m * j % _longitudes.Length) / _longitudes.Length);
            return (turn.Imaginary, turn.Real);
        }

        private IEnumerable<(int, int, (double, double)[])> Functions(HarmonicCoefficients set) =>
            from ring in Enumerable.Range(0, _colatitudes.Length)
            from m in Enumerable.Range(set.MinOrder, set.MaxOrder - set.MinOrder + 1)
            select (ring, m, Known.GetOrAdd(
                (m, _colatitudes[ring]), key => [.. Enumerable.Range(m, Degree - m + 1).Select(n => Legendre(n, m, key.Colatitude))]));
    }
}
