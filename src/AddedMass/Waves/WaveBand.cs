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
    private readonly MultipoleBasis[] _bases;

    public WaveBand(double highestKa, int multipoles)
    {
        // On the sphere the source is analytic in μ, and varies like e^(−Kμ) J₀(K sin θ).
        int points = 32 + (int)(1.25 * highestKa), count = multipoles + (points / 2) + 2;
        _ringMemory = new(Rings.Size(count));
        _rings = Rings.Create(RingRule.General, count, _ringMemory.Span, new Context(default));
        _interpolation = new Interpolation(points, new ReadOnlySpan<double>(_rings.Cosine, count));
        _bases = [new(0, multipoles), new(1, multipoles)];
    }

    public WaveResponse Solve<T>(in Water water, in Context context)
        where T : unmanaged, ILanes<T>
    {
        // By Haskind's relation the exciting force is a multiple of the strength of the source, which alone reaches the far field.
        MultipoleSystem[] systems = Systems<T>(water, [1, 0], context);
        return new(
            water.Ka,
            Finish(systems[0].Solve<T>(context), new Complex(0, -2 * Math.PI * water.Wavenumber)),
            Finish(systems[1].Solve<T>(context), -2 * Math.PI));
    }

    /// <summary>The equations of some orders at one frequency.</summary>
    public MultipoleSystem[] Systems<T>(in Water water, ReadOnlySpan<int> orders, in Context context)
        where T : unmanaged, ILanes<T>
    {
        var samples = Array.ConvertAll(_interpolation.Points, new WaveSource(water).At);
        BedMoments? bed = water.HasBed ? BedMoments.Compute<T>(water) : null;
        var systems = new MultipoleSystem[orders.Length];
        for (int i = 0; i < systems.Length; i++)
        {
            bool heave = orders[i] == 0;
            Complex[] value = _interpolation.Apply(Array.ConvertAll(samples, sample => heave ? sample.Source : sample.Dipole));
            Complex[] slope = _interpolation.Apply(Array.ConvertAll(samples, sample => heave ? sample.SourceSlope : sample.DipoleSlope));
            systems[i] = new(_bases[orders[i]], water.Ka, _rings, value, slope, context);
            if (bed is not null)
            {
                systems[i].AddBed<T>(bed);
            }
        }

        GC.KeepAlive(this);
        return systems;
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
