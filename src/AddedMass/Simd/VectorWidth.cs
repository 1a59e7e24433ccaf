namespace AddedMass;

/// <summary>The size of the vectors that a computation uses. Widths agree with each other to rounding, not bit for bit.</summary>
public enum VectorWidth
{
    /// <summary>The widest that the processor supports.</summary>
    Widest = 0,

    /// <summary>One double at a time.</summary>
    Scalar = 64,

    /// <summary>Two doubles: SSE or NEON.</summary>
    Bits128 = 128,

    /// <summary>Four doubles: AVX2.</summary>
    Bits256 = 256,

    /// <summary>Eight doubles: AVX-512.</summary>
    Bits512 = 512,
}
