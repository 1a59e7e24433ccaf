using System.Numerics;

namespace AddedMass.Tests;

/// <summary>
/// A sum of caps, bands, layers, harmonics and a patch, with its added mass from closed-form coefficients. It shares no code
/// with the product.
/// </summary>
internal sealed class KnownLoad(FrequencyLimit limit)
{
    private const int Top = 1 << 20;

    private static readonly double[][] Tapers = [.. Enumerable.Range(0, 5).Select(halvings => Taper(Top >> halvings))];

    private readonly int _odd = limit == FrequencyLimit.High ? 1 : 0;
    private readonly List<Func<double, double, double, double>> _terms = [];
    private readonly List<string> _names = [];

    /// <summary>∫₀¹ P_n dμ times the part of the load that depends on the depth alone.</summary>
    private readonly double[] _zonal = new double[Top];
    private (double Height, double Radius, double Colatitude, double Longitude) _patch;
    private (double Height, int Order) _harmonic;

    public FrequencyLimit Limit => limit;

    public ILoad Load => new FunctionLoad((x, y, z) =>
    {
        double sum = 0;
        foreach (Func<double, double, double, double> term in _terms)
        {
            sum += term(x, y, z);
        }

        return sum;
    });

    /// <summary>From one to three terms. Each kind is drawn over the whole range of sizes that sampling is said to see.</summary>
    public static KnownLoad Draw(Random random)
    {
        double Scale(double least, double most) => least * Math.Pow(most / least, random.NextDouble());
        var load = new KnownLoad(Limits[random.Next(2)]);
        int[] kinds = [.. Enumerable.Range(0, 6).OrderBy(_ => random.Next()).Take(random.Next(2) == 0 ? 1 : random.Next(2, 4))];
        foreach (int kind in kinds)
        {
            double height = (random.Next(2) == 0 ? -1 : 1) * (random.Next(4) == 0 ? Scale(1e-9, 1) : Scale(0.1, 10));
            double width = Scale(1e-3, 0.5), top = random.Between(0, 1 - width), radius = Scale(0.012, 0.6);
            _ = kind switch
            {
                0 => load.Band(height, random.Next(2) == 0 ? Scale(1e-3, 1) : 1 - Scale(1e-4, 1), 1),
                1 => load.Band(height, top, top + width),
                2 => load.Layer(height, Scale(1, 5000)),
                3 => load.Zonal(height, (int)Scale(1, kinds.Length == 1 ? 400 : 8)),
                4 => load.Harmonic(height, (int)Scale(1, kinds.Length == 1 ? 800 : 12)),
                _ => load.Patch(height, radius, random.Between(radius, (Math.PI / 2) - radius - 0.005), random.Between(0, 7)),
            };
        }

        return load;
    }

    public KnownLoad Band(double height, double top, double bottom)
    {
        (double[] upper, double[] lower) = (Cap(top), Cap(bottom));
        return AddZonal($"{height} band {top} {bottom}", n => height * (upper[n] - lower[n]), mu => mu > top && mu <= bottom ? height : 0);
    }

    /// <summary>The integrals I_n of exp(−Kμ) P_n satisfy (2n + 1) I_n + K (I_{n−1} − I_{n+1}) = (2n + 1) ∫₀¹ P_n dμ.</summary>
    public KnownLoad Layer(double height, double k)
    {
        double[] edge = Cap(0), ratio = new double[Top + 1], integral = new double[Top + 1];
        for (int n = Top - 1; n > 0; n--)
        {
            double pivot = (2 * n) + 1 - (k * ratio[n + 1]);
            (ratio[n], integral[n]) = (-k / pivot, ((((2 * n) + 1) * edge[n]) + (k * integral[n + 1])) / pivot);
        }

        integral[0] = (1 - Math.Exp(-k)) / k;
        for (int n = 1; n < Top; n++)
        {
            integral[n] += ratio[n] * integral[n - 1];
        }

        return AddZonal($"{height} layer {k}", n => height * integral[n], mu => height * Math.Exp(-k * mu));
    }

    public KnownLoad Zonal(double height, int half)
    {
        int degree = (2 * half) - _odd;
        return AddZonal(
            $"{height} P{degree}",
            n => n == degree ? height / ((2 * n) + 1) : 0,
            mu =>
            {
                (double before, double value) = (1, mu);
                for (int n = 1; n < degree; n++)
                {
                    (before, value) = (value, ((((2 * n) + 1) * mu * value) - (n * before)) / (n + 1));
                }

                return height * value;
            });
    }

    /// <summary>The lowest harmonic of an order that has the limit's parity.</summary>
    public KnownLoad Harmonic(double height, int order)
    {
        _harmonic = (height, order);
        _names.Add($"{height} order {order}");
        _terms.Add((x, y, z) => height * Complex.Pow(new(x, y), order).Real * (_odd == 1 ? z : 1));
        return this;
    }

    /// <summary>The colatitude is measured from the bottom.</summary>
    public KnownLoad Patch(double height, double radius, double colatitude, double longitude)
    {
        _patch = (height, radius, colatitude, longitude);
        (double a, double b) = (Math.Sin(colatitude) * Math.Cos(longitude), Math.Sin(colatitude) * Math.Sin(longitude));
        (double c, double edge) = (-Math.Cos(colatitude), Math.Cos(radius));
        _names.Add($"{height} patch {radius} {colatitude} {longitude}");
        _terms.Add((x, y, z) => (a * x) + (b * y) + (c * z) > edge ? height : 0);
        return this;
    }

    /// <summary>The added mass, and how far two extrapolations of it differ.</summary>
    public (double Value, double Spread) AddedMass()
    {
        (double p, double radius, double colatitude, double longitude) = _patch;
        double[] terms = new double[Top], cap = p == 0 ? new double[Top] : Cap(Math.Cos(radius));
        double[] center = p == 0 ? cap : Legendre(Math.Cos(colatitude)), image = p == 0 ? cap : Legendre(-Math.Cos(2 * colatitude));
        for (int n = 0; n < Top; n++)
        {
            // The patch and its mirror image, by the addition theorem.
            double zonal = n % 2 == _odd ? _zonal[n] * (_zonal[n] + (2 * p * cap[n] * center[n])) : 0;
            terms[n] = 3 * ((2.0 * n) + 1) / (n + 1) * (zonal + (p * p * cap[n] * cap[n] * (1 + ((1 - (2 * _odd)) * image[n])) / 2));
        }

        (double q, int m) = _harmonic;
        double meanSquare = Enumerable.Range(1, m)
            .Aggregate(0.5, (product, j) => product * 2 * j / ((2 * j) + 1)) / (_odd == 1 ? (2 * m) + 3 : 1);
        double atCenter = Math.Pow(Math.Sin(colatitude), m) * Math.Cos(m * longitude) * (_odd == 1 ? -Math.Cos(colatitude) : 1);
        double harmonic = 3 * q * ((q * meanSquare) + (2 * p * cap[m + _odd] * atCenter)) / (m + _odd + 1);

        double[] sums = Array.ConvertAll(Tapers, taper => Enumerable.Range(0, taper.Length).Reverse().Sum(n => terms[n] * taper[n]));
        for (int power = 2; power <= 4; power++)
        {
            sums = [.. sums.Zip(sums.Skip(1), (fine, coarse) => fine + ((fine - coarse) / ((1 << power) - 1)))];
        }

        return (sums[0] + harmonic, Math.Abs(sums[0] - sums[1]));
    }

    public override string ToString() => $"{limit}: {string.Join(" + ", _names)}";

    private static double[] Taper(int length)
    {
        double[] slope = [.. Enumerable.Range(0, length).Select(n => Math.Exp(-Math.Pow(14 * (((double)n / length) - 0.5), 2)))];
        DoubleDouble sum = 0;
        double[] taper = new double[length];
        for (int n = length - 1; n >= 0; n--)
        {
            taper[n] = (sum += slope[n]).High;
        }

        return Array.ConvertAll(taper, value => value / sum.High);
    }

    private static double[] Legendre(double x)
    {
        double[] p = new double[Top + 2];
        (DoubleDouble before, DoubleDouble value) = (0, 1);
        for (int n = 0; n < p.Length; n++)
        {
            p[n] = value.High;
            (before, value) = (value, ((value * x * ((2 * n) + 1)) - (before * n)) / (n + 1));
        }

        return p;
    }

    /// <summary>The integrals of P_n from x to 1.</summary>
    private static double[] Cap(double x)
    {
        double[] p = Legendre(x);
        return [.. Enumerable.Range(0, Top).Select(n => n == 0 ? 1 - x : (p[n - 1] - p[n + 1]) / ((2 * n) + 1))];
    }

    private KnownLoad AddZonal(string name, Func<int, double> integral, Func<double, double> value)
    {
        for (int n = 0; n < Top; n++)
        {
            _zonal[n] += integral(n);
        }

        // The coefficients are those of the mirror image in the north.
        _names.Add(name);
        _terms.Add((_, _, z) => value(-z));
        return this;
    }
}
