using System.Numerics;

namespace AddedMass;

/// <summary>The prepared systems for all frequencies up to a bound, and the extrapolation in the number of multipoles.</summary>
internal sealed unsafe class WaveBand
{
    /// <summary>Covers the rounding of the source and of the elimination, as the extrapolation amplifies them.</summary>
    private const double Rounding = 2e-12;

    /// <summary>The extrapolation uses this many sizes, each this fraction of the one before.</summary>
    private const int Points = 7;
    private const double Ratio = 0.8;

    private readonly AlignedArray _ringMemory;
    private readonly Rings _rings;
    private readonly Interpolation _interpolation;
    private readonly MultipoleSystem _heave, _surge;

    public WaveBand(double highestKa, int multipoles)
    {
        // On the sphere the source is analytic in μ, and varies like e^(−Kμ) J₀(K sin θ).
        int points = 32 + (int)(1.25 * highestKa), count = multipoles + (points / 2) + 2;
        _ringMemory = new(Rings.Size(count));
        _rings = Rings.Create(RingRule.General, count, _ringMemory.Span, new Context(default));
        _interpolation = new Interpolation(points, new ReadOnlySpan<double>(_rings.Cosine, count));
        _heave = new MultipoleSystem(0, multipoles);
        _surge = new MultipoleSystem(1, multipoles);
    }

    public WaveResponse Solve<T>(double ka, in Context context)
        where T : unmanaged, ILanes<T>
    {
        var samples = Array.ConvertAll(_interpolation.Points, new WaveSource(ka).At);
        Complex[] source = _interpolation.Apply(Array.ConvertAll(samples, sample => sample.Source));
        Complex[] sourceSlope = _interpolation.Apply(Array.ConvertAll(samples, sample => sample.SourceSlope));
        Complex[] dipole = _interpolation.Apply(Array.ConvertAll(samples, sample => sample.Dipole));
        Complex[] dipoleSlope = _interpolation.Apply(Array.ConvertAll(samples, sample => sample.DipoleSlope));

        // By Haskind's relation the exciting force is a multiple of the strength of the source, which alone reaches the far field.
        var response = new WaveResponse(
            ka,
            Finish(_surge.Solve<T>(ka, _rings, dipole, dipoleSlope, context), new Complex(0, -2 * Math.PI * ka)),
            Finish(_heave.Solve<T>(ka, _rings, source, sourceSlope, context), -2 * Math.PI));
        GC.KeepAlive(this);
        return response;
    }

    private static WaveCoefficients Finish((Complex[] Impedance, Complex[] Strength) truncated, Complex forcePerStrength)
    {
        int blocks = truncated.Impedance.Length;
        Complex impedance = Extrapolate(truncated.Impedance, blocks), check = Extrapolate(truncated.Impedance, 3 * blocks / 4);
        Complex force = forcePerStrength * Complex.Conjugate(Extrapolate(truncated.Strength, blocks));
        return new(impedance.Real, impedance.Imaginary, force, (2 * Complex.Abs(impedance - check)) + Rounding);
    }

    /// <summary>
    /// The limit of values for 1, 2, … blocks of multipoles, taking the error as M⁻³ times a polynomial in 1/M.
    /// It is the ratio of two divided differences, as in <see cref="Richardson"/>.
    /// </summary>
    private static Complex Extrapolate(Complex[] values, int blocks)
    {
        Span<int> sizes = stackalloc int[Points];
        for (int i = 0; i < sizes.Length; i++)
        {
            sizes[i] = (int)Math.Round(blocks * Math.Pow(Ratio, i));
        }

        Complex sum = 0;
        double total = 0;
        foreach (int size in sizes)
        {
            double weight = Math.Pow(size, 3);
            foreach (int other in sizes)
            {
                weight /= other == size ? 1 : (1.0 / size) - (1.0 / other);
            }

            sum += weight * (values[size - 1] - values[blocks - 1]);
            total += weight;
        }

        return values[blocks - 1] + (sum / total);
    }
}
