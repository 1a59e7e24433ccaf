namespace AddedMass;

/// <summary>The size of the samples that an analysis accepts, which leaves room to square and sum them.</summary>
internal static class Samples
{
    public const double Largest = 1e140;

    public const string Rule = "it must be a finite number of size at most 1e140";

    public static void RequireUsable(ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z, ReadOnlySpan<double> values)
    {
        if (IndexOfUnusable(values) is >= 0 and int i)
        {
            throw new ArgumentException(Invariant($"The load is {values[i]} at (x, y, z) = ({x[i]}, {y[i]}, {z[i]}); {Rule}."));
        }
    }

    public static int IndexOfUnusable(ReadOnlySpan<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (!(Math.Abs(values[i]) <= Largest))
            {
                return i;
            }
        }

        return -1;
    }
}
