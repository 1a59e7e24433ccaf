namespace AddedMass;

/// <summary>The scale of an associated Legendre function P_n^m. Below, δ is 1 for m = 0 and otherwise 0.</summary>
public enum Normalization
{
    /// <summary>Unnormalised: P_n(1) = 1 and P_m^m = (2m − 1)!! sin^m θ. Values overflow near m = 150.</summary>
    None,

    /// <summary>Times √((2 − δ)(2n + 1)(n − m)!/(n + m)!): P cos mλ has mean square 1 over the sphere.</summary>
    FourPi,

    /// <summary><see cref="FourPi"/> over √(4π): the integral of (P cos mλ)² over the sphere is 1.</summary>
    Orthonormal,

    /// <summary><see cref="FourPi"/> over √(2n + 1).</summary>
    Schmidt,
}
