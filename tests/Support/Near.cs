namespace AddedMass.Testing;

internal static class Near
{
    public const double Epsilon = 1.0 / (1L << 52);

    /// <summary>Unlike Assert.Equal, this never takes two NaNs as equal.</summary>
    public static void Equal(double expected, double actual, double tolerance, object? where = null)
    {
        if (!(Math.Abs(actual - expected) <= tolerance))
        {
            Assert.Fail($"Expected {expected} but got {actual}: off by {actual - expected:G3}, beyond {tolerance:G3}. {where}");
        }
    }

    public static void Equal(ReadOnlySpan<double> expected, ReadOnlySpan<double> actual, double tolerance)
    {
        Assert.Equal(expected.Length, actual.Length);
        for (int i = 0; i < expected.Length; i++)
        {
            if (!(Math.Abs(actual[i] - expected[i]) <= tolerance))
            {
                Equal(expected[i], actual[i], tolerance, $"At index {i}.");
            }
        }
    }
}
