using System.Numerics;

namespace AddedMass;

/// <summary>The limit of a quantity that is known for 1, 2, … blocks of multipoles, and an estimate of its error.</summary>
/// <remarks>
/// For a smooth load the error is M⁻³ times nearly a polynomial in 1/M. The limit is then a ratio of divided differences, as in
/// <see cref="Richardson"/>, and the estimate is twice its change from smaller systems. Other loads add errors that oscillate or
/// fall as slowly as 1/M, so their last value stands, within three times its distance from any in the second half.
/// </remarks>
internal sealed class Truncation
{
    /// <summary>An extrapolation uses this many sizes, each this fraction of the one before.</summary>
    private const int Points = 7;

    private const double Ratio = 0.8;

    private readonly (int Blocks, double Weight)[][] _rules;

    public Truncation(int order, int blocks) => _rules = [Rule(order, blocks), Rule(order, 7 * blocks / 8), Rule(order, 3 * blocks / 4)];

    public (Complex Value, double Error) Limit(ReadOnlySpan<Complex> values, bool smooth)
    {
        Complex best = smooth ? Apply(_rules[0], values) : values[^1];
        ReadOnlySpan<Complex> others = smooth ? [Apply(_rules[1], values), Apply(_rules[2], values)] : values[((values.Length / 2) - 1)..];
        double error = 0;
        foreach (Complex other in others)
        {
            error = Math.Max(error, Math.Abs(other.Real - best.Real) + Math.Abs(other.Imaginary - best.Imaginary));
        }

        return (best, (smooth ? 2 : 3) * error);
    }

    private static Complex Apply((int Blocks, double Weight)[] rule, ReadOnlySpan<Complex> values)
    {
        Complex last = values[rule[0].Blocks - 1], sum = 0;
        foreach ((int blocks, double weight) in rule)
        {
            sum += weight * (values[blocks - 1] - last);
        }

        return last + sum;
    }

    private static (int, double)[] Rule(int order, int blocks)
    {
        // The error follows the last degree, m + 2M.
        int[] sizes = [.. Enumerable.Range(0, Points).Select(i => (int)Math.Round(blocks * Math.Pow(Ratio, i)))];
        double shift = order / 2 / (double)Elimination.Block;
        double[] weights = Array.ConvertAll(sizes, size => sizes.Aggregate(
            Math.Pow(size + shift, 3), (weight, other) => other == size ? weight : weight / ((1 / (size + shift)) - (1 / (other + shift)))));
        return [.. sizes.Zip(weights, (size, weight) => (size, weight / weights.Sum()))];
    }
}
