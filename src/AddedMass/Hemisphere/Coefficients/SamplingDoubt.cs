namespace AddedMass;

/// <summary>What the samples of one load leave unsure.</summary>
/// <param name="Size">About the load's largest value.</param>
/// <param name="Samples">The number of points on the grid.</param>
/// <param name="Roughness">For a rough load, the largest <see cref="SampleCheck.Roughness"/> of a part.</param>
/// <param name="Potential">For a rough load, the sum over its parts of bounds on their potentials, weighted as in A′.</param>
internal sealed record SamplingDoubt(double Size, long Samples, double Roughness, double Potential);
