using System.Numerics;

namespace AddedMass.Tests;

/// <summary>A load sin^m θ cos mλ g(μ) between two depths, with ∫ sin^m θ g Q_n dμ by methods that the product does not use.</summary>
/// <param name="Name">For messages.</param>
/// <param name="Value">g.</param>
/// <param name="Integral">By degree, for Q_n of mean square 1.</param>
/// <param name="Breaks">The heights of its breaks.</param>
internal sealed record KnownTerm(string Name, Func<double, double> Value, Func<int, double> Integral, double[] Breaks)
{
    private const int Taylor = 22, FirstFar = 1200;

    /// <summary>exp(aμ² + bμ + c), whose derivatives follow from g′ = (2aμ + b) g.</summary>
    public static KnownTerm Exponential(int m, double a, double centre, double rate, double from, double to)
    {
        double Value(double mu) => Math.Exp((a * (mu - centre) * (mu - centre)) + (rate * mu));
        return Piece($"exp({a} (μ - {centre})² + {rate} μ)", m, Value, from, to, at =>
        {
            double[] g = new double[Taylor];
            g[0] = Value(at);
            for (int k = 1; k < Taylor; k++)
            {
                g[k] = ((((2 * a * (at - centre)) + rate) * g[k - 1]) + (k > 1 ? 2 * a * g[k - 2] : 0)) / k;
            }

            return g;
        });
    }

    /// <summary>(μ − from)^p: a cap or band, a ramp, or a power.</summary>
    public static KnownTerm Ramp(int m, int power, double from, double to) => Piece(
        $"ramp^{power}", m, mu => Math.Pow(mu - from, power), from, to,
        at => [.. Enumerable.Range(0, Taylor).Select(k => k > power ? 0 : Choose(power, k) * Math.Pow(at - from, power - k))]);

    /// <summary>μ^s at order 0, for degrees to a few millions.</summary>
    public static KnownTerm Power(double s) => new(
        $"μ^{s}", mu => Math.Pow(mu, s), n =>
            Product(n, 1 / ((DoubleDouble)s + 1 + (n % 2)), k => ((DoubleDouble)s - k) / ((DoubleDouble)s + k + 3)), []);

    /// <summary>sin^p θ for an odd p, at order 0 and even degrees to a few millions.</summary>
    public static KnownTerm SinePower(int p) => new(
        $"sin^{p}", mu => Math.Pow((1 - mu) * (1 + mu), p / 2.0),
        n => Product(
            n, Enumerable.Range(0, (p + 1) / 2).Aggregate(Math.PI / 2, (all, j) => all * ((2 * j) + 1) / ((2 * j) + 2)),
            k => (DoubleDouble)(k + 1.0) * (k - p) / ((k + 2.0) * (k + p + 3))),
        []);

    private static double Product(int n, DoubleDouble first, Func<int, DoubleDouble> ratio)
    {
        for (int k = n % 2; k < n; k += 2)
        {
            first *= ratio(k);
        }

        return first.High * Math.Sqrt((2.0 * n) + 1);
    }

    private static double Choose(double n, int k) => Enumerable.Range(0, k).Aggregate(1.0, (all, j) => all * (n - j) / (j + 1));

    private static KnownTerm Piece(string name, int m, Func<double, double> g, double from, double to, Func<double, double[]> series) => new(
        $"{name} on {from} to {to}",
        mu => mu > from && mu <= to ? g(mu) : 0,
        n => n < FirstFar ? Quadrature(n, m, g, from, to) : (to < 1 ? End(n, m, series(to), to) : 0) - End(n, m, series(from), from),
        [-from, -to]);

    /// <summary>Panels of equal angle, with nodes and recurrence in double-double.</summary>
    private static double Quadrature(int n, int m, Func<double, double> g, double from, double to)
    {
        (double[] nodes, double[] weights) = UnitRule.Of(32);
        int panels = 40 + (n / 12);
        double Corner(int i) => i == 0 ? from : i == panels ? to : Math.Sin(double.Lerp(Math.Asin(from), Math.Asin(to), (double)i / panels));
        DoubleDouble sum = 0;
        for (int i = 0; i < panels * nodes.Length; i++)
        {
            DoubleDouble width = (DoubleDouble)Corner((i / 32) + 1) - Corner(i / 32), mu = Corner(i / 32) + (width * nodes[i % 32]), before = 0,
                p = 1;
            for (int k = 1; k <= m; k++)
            {
                p *= (1 - (mu * mu)) * ((2 * k) - 1);
            }

            for (int k = m; k < n; k++)
            {
                (before, p) = (p, ((mu * p * ((2 * k) + 1)) - (before * (k + m))) / (k - m + 1));
            }

            sum += p * width * weights[i % 32] * g(mu.High);
        }

        return sum.High * Math.Sqrt(Enumerable.Range(n - m + 1, 2 * m).Aggregate((2.0 * n) + 1, (all, k) => all / k));
    }

    /// <summary>Repeated integration by parts, with Legendre's operator on the Taylor series of g.</summary>
    private static double End(int n, int m, double[] g, double b)
    {
        double square = (1 - b) * (1 + b), value = Q(n, m, b), total = 0;
        double slope = ((n + 1.0) * b * value) - (Math.Sqrt((n + 1.0 - m) * (n + 1.0 + m) * ((2.0 * n) + 1) / ((2.0 * n) + 3)) * Q(n + 1, m, b));
        while (g.Length > 1)
        {
            double[] h = Array.ConvertAll(g, term => term / (n * (n + 1.0)));
            total += (((square * h[1]) - (m * b * h[0])) * value) - (h[0] * slope);
            g = [.. Enumerable.Range(0, h.Length - 2).Select(k =>
                ((k + m) * (k + m + 1) * h[k]) + (2 * b * (k + 1) * (k + m + 1) * h[k + 1]) - (square * (k + 1) * (k + 2) * h[k + 2]))];
        }

        return total * Math.Pow(square, m / 2.0);
    }

    private static double Q(int n, int m, double b)
    {
        if (b == 0)
        {
            return (n - m) % 2 == 0 ? Equator.Value(n, m) : 0;
        }

        DoubleDouble turns = DoubleDouble.Acos(b) * (n + 0.5) / DoubleDouble.Pi;
        (double sin, double cos) = double.SinCosPi((turns - (2 * Math.Round(turns.High / 2)) - (((2 * m) + 1) / 4.0)).High);
        double sine = Math.Sqrt((1 - b) * (1 + b));
        Complex term = new(cos, sin), sum = 0;
        for (int k = 0; k < 30; sum += term,
            term *= new Complex(0.5, -0.5 * b / sine) * (k + 0.5 + m) * (k + 0.5 - m) / ((k + 1) * (k + n + 1.5)), k++)
        {
        }

        double ratio = Enumerable.Range(1, m).Aggregate(1.0, (all, j) => all * (n + (double)j) / (n + 1.0 - j));
        return 2 * Math.Sqrt(ratio / (sine * (n + 0.5))) / (Math.PI * CentralBinomial.Of(n)) * sum.Real;
    }
}
