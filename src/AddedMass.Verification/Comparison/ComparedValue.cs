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
/// What many values share. A rigid mode's exact value is that of surge and that of heave times their shares. A force is then turned
/// by a factor, of which the real part is taken: that picks the part, and gives it the solver's convention.
/// </summary>
internal sealed record Meaning(Coefficient Coefficient, double Depth, double SurgeShare, double HeaveShare)
{
    public Complex Turn { get; init; }

    /// <summary>If a mode is flexible: the force and the motion as sums of surge, sway, heave and each of the run's loads.</summary>
    public (double[] Force, double[] Motion)? Weights { get; init; }

    /// <summary>In the body's axes.</summary>
    public double Heading { get; init; }

    /// <summary>Whether symmetry makes the exact value 0.</summary>
    public bool Vanishes => SurgeShare == 0 && HeaveShare == 0 && Weights is null;

    /// <summary>NaN for a flexible mode.</summary>
    public double Exact(in WaveResponse response) =>
        Weights is null ? 0 + Share(SurgeShare, response.Surge) + Share(HeaveShare, response.Heave) : double.NaN;

    public double Exact(WaveMatrix matrix) =>
        Weights!.Value.Force.SelectMany((u, i) => Weights.Value.Motion.Select((v, j) => Share(u * v, matrix[i, j]))).Sum();

    private double Share(double share, in WaveCoefficients mode) => share == 0 ? 0 : share * Coefficient.Quantity switch
    {
        Quantity.AddedMass => mode.AddedMass,
        Quantity.Damping => mode.Damping,
        _ => (mode.ExcitingForce * Turn).Real,
    };
}

/// <summary>A solver's value beside the exact one, both non-dimensional. A run may have millions.</summary>
internal readonly record struct ComparedValue(Meaning Meaning, double Ka, double Computed, double Exact = 0)
{
    public Coefficient Coefficient => Meaning.Coefficient;

    public bool IsLimit => Ka is 0 or double.PositiveInfinity;

    public double Error => Computed - Exact;

    /// <summary>The size of the error for a unit velocity of the centre. A force, which reaches π, counts a third.</summary>
    public double Misfit =>
        Math.Abs(Error) / Math.Max(1, Meaning.Weights is null ? Math.Abs(Meaning.SurgeShare) + Math.Abs(Meaning.HeaveShare) : Math.Abs(Exact))
        / (Coefficient.IsForce ? 3 : 1);
}
