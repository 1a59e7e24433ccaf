using System.Numerics;

namespace AddedMass;

/// <summary>
/// The part of the potential that makes waves, on the unit sphere: a source at the centre for heave, and a horizontal
/// dipole for surge. μ is the depth of a point and s its distance from the axis; the time factor is exp(−iωt).
/// </summary>
/// <remarks>
/// Both come from F = ∫ e^(−kμ) J₀(ks) dk / (k − K) and H = (∂F/∂s) / s. The real part of F is that of a line of sources
/// along the axis, −∫ e^(−Kt) (1 − 2μt + t²)^(−1/2) dt, on a path from 0 to +∞ that passes outside the unit circle, where
/// the branch points lie. That form has no singularity on the axis or at the waterline, and no cancellation at large K.
/// </remarks>
internal sealed class WaveSource
{
    /// <summary>Panels are no longer than twice their distance from a singularity, so this many nodes reach rounding.</summary>
    private const int PanelNodes = 20;

    /// <summary>Beyond Kt = 40 the integrand is below rounding.</summary>
    private const double Reach = 40;

    private readonly Water _water;
    private readonly double _k;
    private readonly (Complex Node, Complex Weight)[] _path;

    /// <summary>cos α at the midpoints of equal steps in [0, π/2], for Bessel's integrals.</summary>
    private readonly double[] _bessel;

    public WaveSource(in Water water)
    {
        double k = _k = water.Ka;
        _water = water;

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

        _path = [.. path.Points.Select(point => (point.Node, Complex.Exp(-k * point.Node) * point.Weight))];
        _bessel = new double[12 + (int)(water.Wavenumber / 2)];
        for (int i = 0; i < _bessel.Length; i++)
        {
            _bessel[i] = double.CosPi((i + 0.5) / (2 * _bessel.Length));
        }
    }

    /// <summary>
    /// The value and the radial derivative of the source, and of the dipole over s cos λ. Over a bed, the real parts lack
    /// what <see cref="BedEcho"/> adds.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    public (Complex Source, Complex SourceSlope, Complex Dipole, Complex DipoleSlope) At(double mu)
    {
        double k = _k, sineSquared = (1 - mu) * (1 + mu), realF = 0, realH = 0;
        foreach ((Complex t, Complex weight) in _path)
        {
            // Of the two roots of (t − μ)² + s², the continuous one lies on the side of μ − t.
            double re = mu - t.Real, im = -t.Imaginary;
            double qRe = (re * re) - (im * im) + sineSquared, qIm = 2 * re * im, size = Math.Sqrt((qRe * qRe) + (qIm * qIm));
            double large = Math.Sqrt((size + Math.Abs(qRe)) / 2), small = qIm / (2 * large);
            (double rootRe, double rootIm) = qRe >= 0 ? (large, small) : (small, large);
            double scale = Math.CopySign(1 / size, (rootRe * re) + (rootIm * im));
            Complex inverse = new(rootRe * scale, -rootIm * scale), term = weight * inverse;
            realF -= term.Real;
            realH += (term * inverse * inverse).Real;
        }

        // The imaginary parts are tiny in long waves, so they come from their closed forms and keep their relative accuracy.
        (double j0, double j1OverX) = Bessel(_water.Wavenumber * Math.Sqrt(sineSquared));
        double wave = Math.PI * Math.Exp(-k * mu);
        Complex f = new(realF, wave * j0), h = new(realH, -wave * k * k * j1OverX);

        // The free-surface condition gives ∂F/∂μ = −1/r − KF, and Laplace's equation gives ∂²F/∂s².
        Complex source = 1 + (k * f), dipole = 1 - (k * h), secondRadial = -mu - (k * source) - h;
        Complex sourceSlope = -1 + (k * ((sineSquared * h) - (mu * source))), dipoleSlope = -2 - (k * (secondRadial + (mu * dipole)));
        if (!_water.HasBed)
        {
            return (source, sourceSlope, dipole, dipoleSlope);
        }

        // The imaginary parts are the standing wave of this depth.
        (double profile, double slope) = _water.Profile(mu);
        double square = _water.Wavenumber * _water.Wavenumber, size0 = Math.PI * _water.Amplitude(0), size1 = size0 * square;
        return (
            new(source.Real, size0 * profile * j0),
            new(sourceSlope.Real, (size0 * mu * slope * j0) - (size1 * profile * sineSquared * j1OverX)),
            new(dipole.Real, size1 * profile * j1OverX),
            new(dipoleSlope.Real, size1 * ((mu * slope * j1OverX) + (profile * (j0 - j1OverX)))));
    }

    /// <summary>J₀(x) and J₁(x)/x for x up to the wavenumber. The integrands are periodic, so the midpoint rule is exact to rounding.</summary>
    private (double J0, double J1OverX) Bessel(double x)
    {
        double j0 = 0, j1 = 0;
        foreach (double cosine in _bessel)
        {
            double value = Math.Cos(x * cosine);
            j0 += value;
            j1 += value * (1 - (cosine * cosine));
        }

        return (j0 / _bessel.Length, j1 / _bessel.Length);
    }
}
