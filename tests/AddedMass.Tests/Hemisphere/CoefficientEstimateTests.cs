using System.Numerics;
using FsCheck.Fluent;

namespace AddedMass.Tests;

public class CoefficientEstimateTests
{
    private const int Far = HarmonicCoefficients.DegreeLimit;

    private static readonly int Draws = int.TryParse(Environment.GetEnvironmentVariable("ADDEDMASS_TEST_DRAWS"), out int draws) ? draws : 40;

    [Fact]
    public void TheErrorNeverExceedsTheEstimate() =>
        Prop.ForAll(ArbMap.Default.ArbFor<DoNotSize<int>>(), seed => Draw(new(seed.Item)))
            .Check(Config.QuickThrowOnFailure.WithMaxTest(Draws).WithQuietOnSuccess(true).WithReplay(20261220, 1234567));

    [Fact]
    public void TheKnownTermsAgreeWithTheReferenceTable() =>
        Assert.All(Row.Reference("edge-coefficients").Where(row => row.Text("load") is "z<-0.5" or "exp(-20*z)" or "(1-z^2)^1.5"), row =>
        {
            KnownTerm term = row.Text("load")[0] switch
            {
                'z' => KnownTerm.Ramp(0, 0, 0.5, 1),
                'e' => KnownTerm.Exponential(0, 0, 0, 20, 0, 1),
                _ => KnownTerm.SinePower(3),
            };
            Near.Equal(1, term.Integral(row.Int("n")) * (row.Limit == FrequencyLimit.Low ? -1 : 1) / (row["n"] + 1) / row["a"], 1e-12, row);
        });

    /// <summary>The second load has its break along a meridian, and is sin θ |cos λ|, whose mean on a ring is 2 sin θ/π.</summary>
    [Theory]
    [InlineData(10)]
    [InlineData(600)]
    public void TheEstimateCoversTheGridOfARoughLoad(int degree)
    {
        double[] patch = [.. Enumerable.Range(0, degree + 1).Select(n => n % 2 == 1 ? 0
            : KnownTerm.Ramp(0, 0, 0.95, 1).Integral(n) * AssociatedLegendre.ValueAtCosine(n, 0, 0.8, Normalization.None))];
        (Func<double, double, double, double> Load, Func<int, double> Integral)[] cases =
        [
            ((x, _, z) => (0.6 * x) - (0.8 * z) > 0.95 ? 1 : 0, n => patch[n]),
            ((x, _, _) => Math.Abs(x), n => 2 / Math.PI * KnownTerm.SinePower(1).Integral(n)),
        ];
        Assert.All(cases, each =>
        {
            var series = new PotentialSeries(new FunctionLoad(each.Load), FrequencyLimit.Low, degree, maxOrder: 0);
            for (int n = 0; n <= degree; n += 2)
            {
                (double value, double estimate) = At(series, 0, n);
                Near.Equal(-each.Integral(n) / (n + 1), value, estimate, n);
                Assert.InRange(estimate * (n + 1), 1e-12, 3e-3);
            }
        });
    }

    [Theory]
    [InlineData(11, 208)]
    [InlineData(19, 199)]
    [InlineData(17, 95)]
    public void TheEstimateCoversALoadThatGathersAtThePole(int power, int degree)
    {
        var sampled = new PotentialSeries(new FunctionLoad((_, _, z) => Math.Pow(z, power)), FrequencyLimit.Low, degree);
        var exact = new PotentialSeries(Polynomial.Z.Pow(power), FrequencyLimit.Low, degree);
        Assert.All(Enumerable.Range(0, degree + 1), n => Near.Equal(At(exact, 0, n).Value, At(sampled, 0, n).Value, At(sampled, 0, n).Item2, n));
    }

    [Fact]
    public void KnownZerosHaveNoErrorAndTermsThatCancelToRoundingHaveOne()
    {
        Assert.Equal((0, 0), At(new(Mode.Heave, FrequencyLimit.High, Far), 0, 999));
        Assert.Equal((0, 0), At(new(new FunctionLoad((_, _, z) => Math.Exp(z)), FrequencyLimit.Low, Far), 0, 999));
        (double value, double estimate) = At(new((Polynomial.Z + 0.1).Pow(3) - (0.03 * Polynomial.Z), FrequencyLimit.Low, Far), 0, Far);
        Near.Equal(At(new(Polynomial.Z.Pow(3), FrequencyLimit.Low, Far), 0, Far).Value, value, estimate);
    }

    /// <summary>The sums of the law, which skip over the oscillations, against the sum of its terms.</summary>
    [Theory]
    [InlineData(0.5, 1, false)]
    [InlineData(0.3, 0.31, true)]
    public void AStudyOfALoadWithBreaksReachesTheLastDegree(double top, double bottom, bool high)
    {
        KnownLoad known = new KnownLoad(Limits[high ? 1 : 0]).Band(1, top, bottom);
        IReadOnlyList<ConvergenceStep> steps = Hemisphere.Convergence(known.Load, known.Limit, Far);
        Near.Equal(known.AddedMass().Value, steps[^1].PartialSum + steps[^1].Error, 1e-13);
        Assert.All(steps.Where(step => step.Degree > 1_000_000), step => Near.Equal(2, step.Order.Value, 1e-3, step));

        int at = steps.Count(step => step.Degree < 1_000_000), from = steps[at].Degree + 1;
        double[] terms = new double[steps[at + 1].Degree - from + 1];
        new PotentialSeries(known.Load, known.Limit, Far).Fill(0, from, terms);
        Near.Equal(1, terms.Select((a, i) => 3.0 * (from + i + 1) * a * a).Sum() / (steps[at].Error - steps[at + 1].Error), 1e-11);
    }

    [Fact]
    public void TheFlowOfACapMeetsTheBodyConditionBesideItsEdge()
    {
        var field = new FlowField(new FunctionLoad((_, _, z) => z < -0.5 ? 1 : 0), FrequencyLimit.Low, new() { Degree = Far });
        Assert.All([-0.9, -0.50005, -0.49995], z =>
        {
            double x = Math.Sqrt(1 - (z * z));
            (_, double u, _, double w, int unresolved) = field.At(x, 0, z);
            Near.Equal([z < -0.5 ? 1 : 0, 0], [(u * x) + (w * z), unresolved], 1e-8);
        });
    }

    private static void Draw(Random random)
    {
        double Scale(double least, double most) => least * Math.Pow(most / least, random.NextDouble());
        int m = random.Next(2) == 0 ? 0 : random.Next(1, 7), odd = random.Next(2), top = Far;
        KnownTerm Term()
        {
            double from = random.Between(0.001, 0.98), to = random.Next(2) == 0 ? 1 : Math.Min(0.99, from + Scale(1e-3, 1));
            int kind = random.Next(m == 0 ? 8 - odd : 6);
            top = kind >= 6 ? 1_000_000 : top;
            return kind switch
            {
                0 => KnownTerm.Ramp(m, random.Next(13), 0, 1),
                1 => KnownTerm.Exponential(m, 0, 0, random.Next(3) == 0 ? Scale(0.1, 20) : -Scale(0.1, 100), 0, 1),
                2 => KnownTerm.Exponential(m, -Scale(1, 400), random.NextDouble(), 0, 0, 1),
                3 => KnownTerm.Ramp(m, 0, from, to),
                4 => KnownTerm.Ramp(m, random.Next(1, 4), from, to),
                5 => KnownTerm.Exponential(m, 0, 0, random.Between(-5, 5), random.Next(2) * from, to),
                6 => KnownTerm.Power(random.Between(1.2, 6)),
                _ => KnownTerm.SinePower((2 * random.Next(1, 5)) + 1),
            };
        }

        // A small term is still 1e-10 of the large one's peak, and its breaks are declared, as a formula's are.
        (KnownTerm first, KnownTerm second, double size) = (Term(), Term(), Scale(1e-3, 1e3));
        double Peak(KnownTerm term) => Enumerable.Range(1, 4000).Max(i => term.Value(i / 4000.0));
        double small = random.Next(3) == 0 ? 0 : Scale(1e-10, 1) * Peak(first) / Peak(second);
        var function = new FunctionLoad((x, y, z) =>
            size * (first.Value(-z) + (small * second.Value(-z))) * Enumerable.Range(0, m).Aggregate(Complex.One, (all, _) => all * new Complex(x, y))
                .Real);
        var load = new PiecewiseLoad(function, random.Next(2) == 0 ? second.Breaks : [.. first.Breaks, .. second.Breaks]);
        int degree = Math.Max(m + 2, (int)Scale(random.Next(2) == 0 ? 2 : 2000, top));
        SeriesMethod method = degree < 20_000 && random.Next(3) == 0 ? SeriesMethod.Quadrature : SeriesMethod.Auto;
        string name = $"{size} ({first.Name} + {small} {second.Name}), {Limits[odd]}, {method}, m = {m}, N = {degree}";
        PotentialSeries series = null;
        if (Record.Exception(() => series = new(load, Limits[odd], degree, method, m)) is not null)
        {
            // A break that shows only in a higher derivative may be found too roughly for a law. Declaring it must then help.
            Assert.True(degree > AssociatedLegendre.MaxDegree && first.Name.StartsWith("ramp^", StringComparison.Ordinal) && first.Name[5] > '1', name);
            Console.WriteLine($"Needs its breaks declared: {name}");
            series = new(new PiecewiseLoad(function, [.. first.Breaks, .. second.Breaks]), Limits[odd], degree, method, m);
        }

        foreach (int wanted in (int[])[degree, (int)Scale(m + 2, degree), (int)Scale(m + 2, degree)])
        {
            int n = wanted - ((wanted - m - odd) & 1);
            double expected = size * (first.Integral(n) + (small * second.Integral(n))) * ((2 * odd) - 1) / (m == 0 ? 1 : Math.Sqrt(2)) / (n + 1);
            (double value, double estimate) = At(series, m, n);
            Near.Equal(expected, value, estimate, $"{name}, n = {n}");
        }
    }

    private static (double Value, double Estimate) At(PotentialSeries series, int order, int degree)
    {
        double[] value = new double[1], estimate = new double[1];
        series.Fill(order, degree, value);
        series.FillErrorEstimates(order, degree, estimate);
        return (value[0], estimate[0]);
    }
}
