using System.Numerics;

namespace AddedMass;

/// <summary>The hydrodynamic coefficients of one mode, or between two loads, at one frequency.</summary>
/// <param name="AddedMass">A′ = A / (⅔πρR³).</param>
/// <param name="Damping">B′ = B / (⅔πρR³ω), from the pressure on the body.</param>
/// <param name="ExcitingForce">
/// The force of a wave of unit amplitude that travels towards +x or at a heading, over ρgR². The time factor is exp(+iωt) and the phase is
/// that of the wave's elevation at the centre, so in long waves heave has phase 0° and surge +90°.
/// </param>
/// <param name="ErrorEstimate">An estimate of the absolute error of the added mass and of the damping.</param>
public readonly record struct WaveCoefficients(double AddedMass, double Damping, Complex ExcitingForce, double ErrorEstimate);

/// <summary>The hemisphere at one frequency. Sway is as surge.</summary>
/// <param name="Ka">The frequency, ω²R/g.</param>
/// <param name="Surge">The coefficients of surge.</param>
/// <param name="Heave">The coefficients of heave.</param>
public readonly record struct WaveResponse(double Ka, WaveCoefficients Surge, WaveCoefficients Heave);
