using System.Numerics;

namespace AddedMass.Verification;

internal enum Quantity
{
    AddedMass,
    Damping,
    ForceReal,
    ForceImaginary,
}

/// <summary>The added mass or the damping between force i and motion j, or a part of the exciting force i at a heading.</summary>
internal readonly record struct Coefficient(Quantity Quantity, int I, int J, double Heading = 0) : IComparable<Coefficient>
{
    public bool IsForce => Quantity >= Quantity.ForceReal;

    public string Word => ((string[])["added_mass", "damping", "force_re", "force_im"])[(int)Quantity];

    /// <summary>The name, which both parts of a force share at all headings.</summary>
    public string Symbol =>
        IsForce ? Invariant($"X′{I}") : Invariant($"{(Quantity == Quantity.Damping ? 'B' : 'A')}′{I}{(I > 9 || J > 9 ? "," : "")}{J}");

    public int CompareTo(Coefficient other) => (Quantity, I, J, Heading).CompareTo((other.Quantity, other.I, other.J, other.Heading));

    public override string ToString() =>
        IsForce ? Invariant($"{(Quantity == Quantity.ForceReal ? "Re" : "Im")} {Symbol} (heading {Heading}°)") : Symbol;
}

/// <summary>
/// A solver's value, non-dimensional. Its exact value is that of surge and that of heave times their shares. A force is then
/// turned by a factor, of which the real part is taken: that picks the part, and gives it the solver's convention.
/// </summary>
internal readonly record struct Observation(
    Coefficient Coefficient, double Ka, double Depth, double Computed, double SurgeShare, double HeaveShare)
{
    public Complex Turn { get; init; }

    /// <summary>Whether symmetry makes the exact value 0.</summary>
    public bool Vanishes => SurgeShare == 0 && HeaveShare == 0;

    public bool IsLimit => Ka is 0 or double.PositiveInfinity;

    public double Exact(in WaveResponse response) => 0 + Share(SurgeShare, response.Surge) + Share(HeaveShare, response.Heave);

    private double Share(double share, in WaveCoefficients mode) => share == 0 ? 0 : share * Coefficient.Quantity switch
    {
        Quantity.AddedMass => mode.AddedMass,
        Quantity.Damping => mode.Damping,
        _ => (mode.ExcitingForce * Turn).Real,
    };
}
