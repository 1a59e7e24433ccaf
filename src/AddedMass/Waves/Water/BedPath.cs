using System.Numerics;

namespace AddedMass;

/// <summary>
/// The path of the bed's integrals over wavenumbers k, in t = 2kH. It passes below the poles on the real axis, which makes
/// the waves outgoing for the time factor exp(−iωt), and clear of those on the imaginary axis.
/// </summary>
/// <remarks>
/// The panels are straight in √t, in which each t^q e^−t has the same width. They halve towards 0 as far as the poles do.
/// </remarks>
internal static class BedPath
{
    private const int PanelNodes = 20;
    private const double PanelLength = 0.75;

    private static readonly Complex Corner = new(0.9, -0.375);

    /// <summary>The nodes up to t = <paramref name="reach"/>, with weights for e^−t (k + K) dt/(k − K − (k + K) e^−t).</summary>
    public static (Complex Node, Complex Weight)[] Create(in Water water, double reach)
    {
        var contour = new Contour();
        double tau = 2 * water.Ka * water.Depth;
        Complex inner = Corner;
        for (; tau > 0 && 2 * inner.Real > Math.Sqrt(tau); inner /= 2)
        {
            contour.AddPanel(inner / 2, inner, PanelNodes);
        }

        contour.AddPanel(0, inner, PanelNodes);
        for (Complex from = Corner; from.Real * from.Real < reach; from += PanelLength)
        {
            contour.AddPanel(from, from + PanelLength, PanelNodes);
        }

        return [.. contour.Points.Select(point => Weigh(point.Node * point.Node, 2 * point.Node * point.Weight, tau))];
    }

    private static (Complex, Complex) Weigh(Complex t, Complex step, double tau)
    {
        // 1 − e^−t must keep its digits near 0, where long waves have their pole.
        (double sin, double cos) = Math.SinCos(t.Imaginary / 2);
        double root = Math.Exp(-t.Real / 2), fall = t.Real < 1 ? 2 * root * Math.Sinh(t.Real / 2) : 1 - (root * root);
        Complex turned = root * root * 2 * sin * new Complex(sin, cos), decay = (root * root) - turned;
        return (t, step * decay * (double.IsFinite(tau) ? (t + tau) / ((t * (fall + turned)) - (tau * (1 + decay))) : -1 / (1 + decay)));
    }
}
