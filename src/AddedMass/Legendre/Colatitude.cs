namespace AddedMass;

/// <summary>The two ways in which callers give a point.</summary>
internal static class Colatitude
{
    /// <summary>Four ulps of π. An angle such as 25 × (π/25) misses its pole by one.</summary>
    public const double Slack = 8 * Precision.Epsilon;

    public static double Check(double colatitude) =>
        colatitude is >= -Slack and <= Math.PI + Slack
            ? colatitude
            : throw Require.OutOfRange(nameof(colatitude), colatitude, Invariant($"from 0 to {Math.PI}"));

    /// <summary>0 and <see cref="Math.PI"/> are the exact poles, and so is anything beyond them.</summary>
    [MethodImpl(Jit.Inline)]
    public static (double Sin, double Cos) SinCos(double colatitude) => colatitude >= Math.PI ? (0, -1) : Math.SinCos(Math.Max(0, colatitude));

    [MethodImpl(Jit.Inline)]
    public static double Sine(double cosine) => Math.Sqrt((1 - cosine) * (1 + cosine));
}
