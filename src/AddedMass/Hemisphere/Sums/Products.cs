using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>For each degree, Σ_m h_nm h′_nm of two loads. Even and odd degrees lie apart, as the parts have them.</summary>
internal readonly ref struct Products
{
    private readonly Span<double> _memory;
    private readonly int _half;

    public Products(Span<double> memory, int degree)
    {
        (Degree, _half) = (degree, Size(degree) / 2);
        _memory = memory[..Size(degree)];
        _memory.Clear();
    }

    public int Degree { get; }

    public double this[int degree] => _memory[((degree & 1) * _half) + (degree >> 1)];

    public static int Size(int degree) => 2 * ((degree / 2) + 1);

    public void Add(int firstDegree, ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        if (!first.IsEmpty)
        {
            Span<double> sums = _memory.Slice(((firstDegree & 1) * _half) + (firstDegree >> 1), first.Length);
            TensorPrimitives.MultiplyAdd(first, second, sums, sums);
        }
    }

    /// <summary>What each rung of a ladder adds to the series of A′, and to the plain sum of the products.</summary>
    [MethodImpl(Jit.Loop)]
    public void Rungs(ReadOnlySpan<int> degrees, Span<double> increments, Span<double> energies)
    {
        // Small terms go first.
        for (int rung = 0, n = Degree; rung < degrees.Length; rung++)
        {
            double sum = 0, energy = 0;
            for (int stop = Ladder.FirstDegree(degrees, rung); n >= stop; n--)
            {
                sum += this[n] / (n + 1);
                energy += this[n];
            }

            (increments[rung], energies[rung]) = (3 * sum, energy);
        }
    }

    /// <summary>Likewise, what each taper takes away from the one before it, and the first from the plain sum.</summary>
    [MethodImpl(Jit.Loop)]
    public void Rungs(double[][] tapers, Span<double> increments, Span<double> energies)
    {
        for (int rung = 0; rung < tapers.Length; rung++)
        {
            double[] taper = tapers[rung];
            double sum = 0, energy = 0;
            for (int n = rung == 0 ? Degree : tapers[rung - 1].Length - 1; n >= 0; n--)
            {
                double share = this[n] * ((rung == 0 ? 1 : tapers[rung - 1][n]) - (n < taper.Length ? taper[n] : 0));
                sum += share / (n + 1);
                energy += share;
            }

            (increments[rung], energies[rung]) = (3 * sum, energy);
        }
    }
}
