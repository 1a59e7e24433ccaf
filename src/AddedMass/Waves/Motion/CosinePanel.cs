using System.Numerics;
using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>Some functions of ω on a panel, as Legendre series, and their exact integrals with cos ωτ at any τ: Filon's method.</summary>
internal sealed class CosinePanel
{
    public const int Nodes = 16;

    private readonly double _middle, _half;
    private readonly double[][] _series;

    /// <summary>The functions times the weights on a rule of twice the nodes, which is exact until a panel holds five periods.</summary>
    private readonly double[][] _fine;

    /// <param name="from">The lower end.</param>
    /// <param name="to">The upper end.</param>
    /// <param name="functions">The values of each at the <see cref="Points"/>.</param>
    public CosinePanel(double from, double to, IEnumerable<double[]> functions)
    {
        (_middle, _half) = ((from + to) / 2, (to - from) / 2);
        double[][] coarse = Array.ConvertAll(UnitRule.Of(Nodes).Nodes, Legendre), fine = Array.ConvertAll(UnitRule.Of(2 * Nodes).Nodes, Legendre);
        double Term(double[] values, int n) =>
            ((2 * n) + 1) * values.Select((value, i) => value * UnitRule.Of(Nodes).Weights[i] * coarse[i][n]).Sum();
        _series = [.. functions.Select(values => Enumerable.Range(0, Nodes).Select(n => Term(values, n)).ToArray())];
        _fine = Array.ConvertAll(
            _series, series =>
                fine.Select((p, i) => (to - from) * UnitRule.Of(2 * Nodes).Weights[i] * TensorPrimitives.Dot<double>(p, series)).ToArray());
        Error = (to - from) * _series.Max(series => Math.Abs(series[^1]) + Math.Abs(series[^2]));
    }

    /// <summary>An estimate of the error of an integral.</summary>
    public double Error { get; }

    public static double[] Points(double from, double to) => Array.ConvertAll(UnitRule.Of(Nodes).Nodes, node => double.Lerp(from, to, node));

    /// <summary>Adds the integral of each function.</summary>
    [MethodImpl(Jit.Loop)]
    public void AddTo(double time, Span<double> sums)
    {
        double angle = _half * time;
        Span<double> factors = stackalloc double[angle > Nodes ? Nodes : 2 * Nodes];
        if (angle > Nodes)
        {
            // ∫ P_n(x) exp(iax) dx is 2 i^n j_n(a), and the recurrence of j_n is stable below n = a.
            Complex phase = Complex.FromPolarCoordinates(2 * _half, _middle * time);
            (double before, double bessel) = (Math.Cos(angle) / angle, Math.Sin(angle) / angle);
            for (int n = 0; n < Nodes; n++, phase *= Complex.ImaginaryOne)
            {
                factors[n] = bessel * phase.Real;
                (before, bessel) = (bessel, (((2 * n) + 1) * bessel / angle) - before);
            }
        }
        else
        {
            double[] nodes = UnitRule.Of(2 * Nodes).Nodes;
            for (int i = 0; i < nodes.Length; i++)
            {
                factors[i] = Math.Cos((_middle * time) + (angle * ((2 * nodes[i]) - 1)));
            }
        }

        for (int f = 0; f < _series.Length; f++)
        {
            sums[f] += TensorPrimitives.Dot(factors, angle > Nodes ? _series[f] : _fine[f]);
        }
    }

    private static double[] Legendre(double node)
    {
        double[] p = [1, (2 * node) - 1, .. new double[Nodes - 2]];
        for (int n = 2; n < Nodes; n++)
        {
            p[n] = ((((2 * n) - 1) * p[1] * p[n - 1]) - ((n - 1) * p[n - 2])) / n;
        }

        return p;
    }
}
