using System.Numerics;

namespace AddedMass;

/// <summary>A frequency and a depth H, and the waves that they allow. y is the depth of a point.</summary>
internal readonly struct Water
{
    /// <summary>A bed deeper than this changes no digit of a finite result, and its powers would leave the range of a double.</summary>
    private const double Bottomless = 1e30;

    public Water(double ka, double depth)
    {
        (Ka, Depth, Wavenumber, Norm) = (Math.Abs(ka), depth, Math.Abs(ka), 1);
        if (HasBed && HasWaves)
        {
            // Newton's method on x tanh x = KH, from a start that is within 5%.
            double target = ka * depth, x = target / Math.Sqrt(Math.Tanh(target));
            for (int i = 0; i < 5; i++)
            {
                double tanh = Math.Tanh(x);
                x -= ((x * tanh) - target) / (tanh + (x * (1 - (tanh * tanh))));
            }

            Wavenumber = ka / Math.Tanh(x);
            Echo = Math.Exp(-2 * x);
            Norm = (Math.Tanh(x) * (1 + Echo) * (1 + Echo)) + (4 * x * Echo);
        }
    }

    public double Ka { get; }

    public double Depth { get; }

    /// <summary>The root k of k tanh kH = K.</summary>
    public double Wavenumber { get; }

    /// <summary>e^(−2kH).</summary>
    public double Echo { get; }

    /// <summary>2k ∫ Z² dy over the depth, for the Z of <see cref="Profile"/>.</summary>
    public double Norm { get; }

    public bool HasBed => Depth <= Bottomless;

    public bool HasWaves => Ka is > 0 and < double.PositiveInfinity;

    /// <summary>Z = e^(−ky) + e^(−k(2H − y)), the shape of the wave in depth, and its derivative.</summary>
    public (double Value, double Slope) Profile(double y)
    {
        double down = Math.Exp(-Wavenumber * y), up = HasBed ? Math.Exp(-Wavenumber * ((2 * Depth) - y)) : 0;
        return (down + up, Wavenumber * (up - down));
    }

    /// <summary>The c for which a source of unit strength is πi c Z H_m(kϱ) far away, over its <see cref="Spectrum"/>.</summary>
    public double Amplitude => Wavenumber * (1 + Echo) / Norm;

    public static Complex PowerOfI(int power) => (power & 3) switch { 0 => 1, 1 => Complex.ImaginaryOne, 2 => -1, _ => -Complex.ImaginaryOne };

    /// <summary>E_m k^m/(2m − 1)!!: the spectrum of Q_m r^−(m+1) at the wavenumber.</summary>
    public double Spectrum(int order)
    {
        double value = Equator.Value(order, order);
        for (int j = 1; j <= order; j++)
        {
            value *= Wavenumber / ((2 * j) - 1);
        }

        return value;
    }

    /// <summary>κH for the root κ of κ tan κH = −K with this index, from 1.</summary>
    public double EvanescentAngle(int index)
    {
        // Each step shrinks the error by at least π.
        double angle = index * Math.PI;
        for (int i = 0; i < 36; i++)
        {
            angle = (index * Math.PI) - Math.Atan(Ka * Depth / angle);
        }

        return angle;
    }
}
