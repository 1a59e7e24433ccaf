namespace AddedMass;

/// <summary>The parity of n − m, which is the symmetry of P_n^m about the equator.</summary>
public enum Parity
{
    /// <summary>n = m, m + 2, …</summary>
    Even,

    /// <summary>n = m + 1, m + 3, …</summary>
    Odd,
}
