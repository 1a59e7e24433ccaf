using System.Numerics.Tensors;

namespace AddedMass.Benchmarks;

/// <summary>One job, prepared for us and for a peer on the same input.</summary>
internal abstract class PeerCase : IDisposable
{
    /// <summary>How many of the peer's jobs one call of ours does.</summary>
    public virtual double Jobs => 1;

    public abstract void Ours();

    public abstract void Peer();

    /// <summary>After both have run: how their results disagree, or null if they agree.</summary>
    public abstract string? Disagreement();

    public virtual void Dispose()
    {
    }

    protected static string? Compare(string what, ReadOnlySpan<double> ours, ReadOnlySpan<double> peer, double tolerance)
    {
        double[] difference = new double[ours.Length];
        TensorPrimitives.Subtract(ours, peer, difference);
        double largest = Math.Abs(TensorPrimitives.MaxMagnitude(difference));
        return largest <= tolerance ? null : $"the {what} differ by {largest:G3}; at most {tolerance:G3} is allowed.";
    }
}
