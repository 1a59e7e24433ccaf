using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>What the samples of one load give on each ring of a <see cref="WettedGrid"/>: a view of a workspace.</summary>
internal readonly unsafe struct RingAmplitudes
{
    private const int Summaries = 4;

    private readonly double* _start;
    private readonly int _rings;

    public RingAmplitudes(ref Arena arena, int rings, int maxOrder)
    {
        (_rings, Parts) = (rings, 2 * (maxOrder + 1));
        _start = Arena.Address(arena.Take((long)(Parts + Summaries) * Lanes.Pad(rings)));
    }

    /// <summary>Part 2m is the cosine of order m, and part 2m + 1 its sine.</summary>
    public int Parts { get; }

    /// <summary>The mean of the load squared.</summary>
    public Span<double> MeanSquares => Row(0);

    /// <summary>The sum of the sizes of the amplitudes. Unlike a square, it does not underflow for a tiny load.</summary>
    public Span<double> Sizes => Row(1);

    /// <summary>The largest amplitude of an order beyond those that are kept.</summary>
    public Span<double> Excess => Row(2);

    /// <summary>The largest amplitude in the top quarter of the frequencies.</summary>
    public Span<double> Highest => Row(3);

    public double Size => TensorPrimitives.Max(Sizes);

    /// <summary>The mean of the load times cos mλ or sin mλ.</summary>
    public Span<double> this[int part] => Row(Summaries + part);

    public double Peak(int part) => Math.Abs(TensorPrimitives.MaxMagnitude(this[part]));

    [MethodImpl(Jit.Inline)]
    private Span<double> Row(int row) => new(_start + ((long)row * Lanes.Pad(_rings)), _rings);
}
