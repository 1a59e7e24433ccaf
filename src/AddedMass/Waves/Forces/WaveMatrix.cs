namespace AddedMass;

/// <summary>The symmetric matrix of added mass and damping between some loads at one frequency, and the exciting force on each.</summary>
public sealed class WaveMatrix
{
    private readonly WaveCoefficients[,] _entries;

    internal WaveMatrix(WaveCoefficients[,] entries, int degree) => (_entries, Degree) = (entries, degree);

    /// <summary>The number of loads.</summary>
    public int Count => _entries.GetLength(0);

    /// <summary>The degree at which the series were cut.</summary>
    public int Degree { get; }

    /// <summary>The entry between two loads, from 0, with the exciting force on the first.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such load.</exception>
    public WaveCoefficients this[int i, int j] => _entries[Require.InRange(i, 0, Count - 1), Require.InRange(j, 0, Count - 1)];

    /// <summary>Whether every error estimate is within an absolute tolerance. With null it is 1e-9, times the size of A′ above 1.</summary>
    public bool Meets(double? tolerance = null)
    {
        double Size(int i) => Math.Sqrt(double.Hypot(_entries[i, i].AddedMass, _entries[i, i].Damping));
        return Enumerable.Range(0, Count).All(i => Enumerable.Range(0, Count).All(
            j => !(_entries[i, j].ErrorEstimate > (tolerance ?? (1e-9 * Math.Max(1, Size(i) * Size(j)))))));
    }
}
