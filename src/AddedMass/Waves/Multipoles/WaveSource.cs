using System.Numerics;

namespace AddedMass;

/// <summary>
/// The part of the potential that makes waves, on the unit sphere: a source of any order at the centre. μ is the depth of a point
/// and s its distance from the axis; the time factor is exp(−iωt).
/// </summary>
/// <remarks>
/// All orders come by the <see cref="SourceLadder"/> from F = ∫ e^(−kμ) J₀(ks) dk / (k − K) and H = (∂F/∂s) / s. The real part of F
/// is that of a line of sources along the axis, −∫ e^(−Kt) (1 − 2μt + t²)^(−1/2) dt, on a path from 0 to +∞ that passes outside
/// the unit circle, where the branch points lie. That form has no singularity on the axis or at the waterline, and no
/// cancellation at large K.
/// </remarks>
internal sealed unsafe class WaveSource
{
    /// <summary>Panels are no longer than twice their distance from a singularity, so this many nodes reach rounding.</summary>
    private const int PanelNodes = 20;

    /// <summary>Beyond Kt = 40 the integrand is below rounding.</summary>
    private const double Reach = 40;

    private readonly double[] _points;

    /// <summary>The real parts of g₀ and g₁ at each point.</summary>
    private readonly double[] _source, _dipole;

    public WaveSource(in Water water, double[] points, VectorWidth width)
    {
        (Water, _points) = (water, points);
        double k = water.Ka;

        // The path keeps this clear of the unit circle. It strays as far to the left, where e^(−Kt) is at most e².
        double clearance = Math.Min(0.5, 2 / k);
        var corner = new Complex(-clearance, 1 + clearance);
        var path = new Contour();
        for (int i = 0, panels = (int)Math.Ceiling(1 / clearance) + 1; i < panels; i++)
        {
            path.AddPanel(corner * i / panels, corner * (i + 1) / panels, PanelNodes);
        }

        for (double x = 0; k * (x - clearance) < Reach;)
        {
            double length = Math.Min(Math.Max(clearance, x - clearance - 1), 8 / k);
            path.AddPanel(corner + x, corner + x + length, PanelNodes);
            x += length;
        }

        (_source, _dipole) = (new double[Lanes.Pad(points.Length)], new double[Lanes.Pad(points.Length)]);
        points.CopyTo(_source, 0);
        var line = new Line([.. path.Points.Select(point => (point.Node, k * Complex.Exp(-k * point.Node) * point.Weight))], _source, _dipole);
        Workers.RunTask(ref line, width);
    }

    public Water Water { get; }

    /// <summary>
    /// The source of an order and its radial derivative, over E_m and at an odd order over s, which makes them analytic in μ.
    /// Over a bed, the real parts lack what <see cref="BedEcho"/> adds.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    public (Complex[] Values, Complex[] Slopes) Sample(int order)
    {
        // The imaginary part is the standing wave. It is tiny in long waves, so it comes from its closed form and keeps its digits.
        double k = Water.Wavenumber, size = Math.PI * Water.Amplitude;
        for (int j = 1; j <= order; j++)
        {
            size *= k * k / (2.0 * j * ((2 * j) - 1));
        }

        Complex[] values = new Complex[_points.Length], slopes = new Complex[_points.Length];
        for (int i = 0; i < _points.Length; i++)
        {
            double mu = _points[i], sineSquared = (1 - mu) * (1 + mu), sine = Math.Sqrt(sineSquared);
            (Complex own, Complex next) = SourceLadder.Climb(order, Water.Ka, sine, mu, _source[i], _dipole[i]);
            ((double wave, double higher), (double profile, double fall)) = (Bessel.Regular(order, k * sine), Water.Profile(mu));

            // The free-surface condition gives the derivative in depth.
            values[i] = new(own.Real, size * profile * wave);
            slopes[i] = (order * values[i]) + new Complex(
                (-((2 * order) + 1) * ((sineSquared * next.Real) + (mu * mu))) - (Water.Ka * mu * own.Real),
                size * ((mu * fall * wave) - (profile * sineSquared * k * k * higher / (2 * (order + 1)))));
            double power = Math.Pow(sineSquared, order / 2);
            (values[i], slopes[i]) = (values[i] * power, slopes[i] * power);
        }

        return (values, slopes);
    }

    /// <summary>Replaces each μ in the first array by g₀ = 1 + KF, and writes g₁ = 1 − KH to the second.</summary>
    private readonly struct Line((Complex Node, Complex Weight)[] path, double[] sources, double[] dipoles) : IJob
    {
        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            fixed (double* first = sources, second = dipoles)
            {
                for (int i = 0; i < sources.Length; i += T.Count)
                {
                    T mu = T.Load(first + i), sineSquared = (1.0 - mu) * (1.0 + mu), source = 0.0, dipole = 0.0;
                    foreach ((Complex t, Complex weight) in path)
                    {
                        // Of the two roots of (t − μ)² + s², the continuous one lies on the side of μ − t.
                        T along = mu - t.Real, across = -t.Imaginary;
                        Bessel.InverseRoot(
                            T.MultiplyAdd(along, along, sineSquared) - (across * across), (along + along) * across, out T re, out T im);
                        T sign = T.IfGreater(im * across, re * along, -1.0, 1.0);
                        T termRe = sign * ((re * weight.Real) - (im * weight.Imaginary)),
                            termIm = sign * ((re * weight.Imaginary) + (im * weight.Real));
                        source += termRe;
                        dipole += (termRe * ((re * re) - (im * im))) - (termIm * (re + re) * im);
                    }

                    T.Store(1.0 - source, first + i);
                    T.Store(1.0 - dipole, second + i);
                }
            }
        }
    }
}
