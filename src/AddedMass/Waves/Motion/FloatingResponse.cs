using System.Numerics;

namespace AddedMass;

/// <summary>
/// The freely floating hemisphere in a wave that travels towards +x. Motions are over the wave's amplitude, with the time factor
/// exp(+iωt) and the phase of its elevation at the centre.
/// </summary>
/// <param name="Surge">That of the centre of the sphere. At Ka = 0 over a bed it is infinite, as that of the water is.</param>
/// <param name="Heave">Likewise, upwards.</param>
/// <param name="Pitch">In radians for an amplitude of one radius, right-handed about y.</param>
/// <param name="DriftFixed">The mean force along the wave on the body held still, over ρgR and the squared amplitude.</param>
/// <param name="DriftFloating">The same on the floating body.</param>
public readonly record struct FloatingResponse(Complex Surge, Complex Heave, Complex Pitch, double DriftFixed, double DriftFloating);
