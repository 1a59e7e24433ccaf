using System.Numerics;

namespace AddedMass;

/// <summary>
/// The coefficients of Σ (a_nm cos mλ + b_nm sin mλ) P_n^m(cos θ), for a range of orders and all degrees up to a limit.
/// They are stored for 4π-normalised functions without the Condon–Shortley phase, and start as zero.
/// </summary>
public sealed class HarmonicCoefficients
{
    /// <summary>The largest degree that a set can hold.</summary>
    public const int DegreeLimit = 1_000_000_000;

    /// <summary>Zeros after the last order, for vector loops that read past its end.</summary>
    internal const int Slack = 2 * Lanes.MaxCount;

    private readonly double[] _cosine;
    private readonly double[] _sine;

    /// <summary>Creates a set with every order up to <paramref name="maxDegree"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The degree is out of range.</exception>
    /// <exception cref="InsufficientMemoryException">The set would not fit in memory.</exception>
    public HarmonicCoefficients(int maxDegree)
        : this(maxDegree, 0, maxDegree)
    {
    }

    /// <summary>Creates a set with the orders from <paramref name="minOrder"/> to <paramref name="maxOrder"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A degree or order is out of range.</exception>
    /// <exception cref="InsufficientMemoryException">The set would not fit in memory.</exception>
    public HarmonicCoefficients(int maxDegree, int minOrder, int maxOrder)
    {
        MaxDegree = Require.InRange(maxDegree, 0, DegreeLimit);
        MaxOrder = Require.InRange(maxOrder, 0, maxDegree);
        MinOrder = Require.InRange(minOrder, 0, maxOrder);
        long count = Count(maxDegree, minOrder, maxOrder);
        MemoryBudget.Require(2.0 * count, count + Slack, "The coefficients");
        _cosine = new double[count + Slack];
        _sine = new double[count + Slack];
    }

    /// <summary>The highest degree N.</summary>
    public int MaxDegree { get; }

    /// <summary>The lowest order held.</summary>
    public int MinOrder { get; }

    /// <summary>The highest order held.</summary>
    public int MaxOrder { get; }

    /// <summary>The number of pairs (n, m) held, which is the length of the set in complex form.</summary>
    public int Length => _cosine.Length - Slack;

    internal int Orders => MaxOrder - MinOrder + 1;

    /// <summary>Every order, one after another.</summary>
    internal Span<double> Cosines => _cosine;

    internal Span<double> Sines => _sine;

    /// <summary>The a_nm of one order, to read or write; degree n is at index n − m.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The set does not hold the order.</exception>
    public Span<double> Cosine(int order) => Slice(_cosine, order);

    /// <summary>The b_nm of one order, to read or write; degree n is at index n − m. Those of order 0 have no effect.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The set does not hold the order.</exception>
    public Span<double> Sine(int order) => Slice(_sine, order);

    /// <summary>
    /// Copies one order, as coefficients of functions in another normalisation. Unnormalised coefficients fall with the
    /// order as (n + m)!^−½, and are 0 where that takes them below the range of a double, from about m = 150.
    /// </summary>
    /// <exception cref="ArgumentException">The set does not hold the order, or a span is short or overlaps the other.</exception>
    public void CopyOrder(int order, Normalization normalization, Span<double> cosine, Span<double> sine)
    {
        Normalizations.Check(normalization);
        cosine = Require.Room(cosine, Cosine(order).Length);
        sine = Require.Room(sine, cosine.Length);
        Require.Apart(cosine, sine);
        Require.AllFinite(Cosine(order));
        Require.AllFinite(Sine(order));
        Cosine(order).CopyTo(cosine);
        Sine(order).CopyTo(sine);
        Normalizations.ConvertCoefficients(cosine, order, order, normalization);
        Normalizations.ConvertCoefficients(sine, order, order, normalization);
    }

    /// <summary>The reverse of <see cref="CopyOrder"/>: sets one order from coefficients of functions in any normalisation.</summary>
    /// <param name="order">The order.</param>
    /// <param name="normalization">The scale of the functions that the given coefficients multiply.</param>
    /// <param name="cosine">The a_nm from degree m up. If they end before the set does, the rest become 0.</param>
    /// <param name="sine">The b_nm, likewise.</param>
    /// <exception cref="ArgumentException">The set does not hold the order, a span is too long, or a value is not finite.</exception>
    /// <exception cref="OverflowException">A 4π-normalised coefficient would be too large for a double. The set is then unchanged.</exception>
    public void SetOrder(int order, Normalization normalization, ReadOnlySpan<double> cosine, ReadOnlySpan<double> sine)
    {
        Normalizations.Check(normalization);
        int length = Cosine(order).Length;
        Require.InRange(Math.Max(cosine.Length, sine.Length), 0, length, "the number of coefficients");
        Require.AllFinite(cosine);
        Require.AllFinite(sine);
        using var scratch = new Scratch();
        Span<double> a = scratch.Take(length), b = scratch.Take(length);
        a.Clear();
        b.Clear();
        cosine.CopyTo(a);
        sine.CopyTo(b);
        Normalizations.ImportCoefficients(a, order, normalization);
        Normalizations.ImportCoefficients(b, order, normalization);
        a.CopyTo(Cosine(order));
        b.CopyTo(Sine(order));
    }

    /// <summary>
    /// Copies the set as the complex c_nm of Σ c_n0 Y_n^0 + 2 Re Σ c_nm Y_n^m over m &gt; 0, where Y is orthonormal and has the
    /// Condon–Shortley phase, as in SciPy. They lie by order and then by degree, as in healpy and SHTns.
    /// </summary>
    /// <exception cref="ArgumentException">The span is shorter than <see cref="Length"/>, or a coefficient is not finite.</exception>
    /// <exception cref="OverflowException">A result would be too large for a double. Nothing is then written.</exception>
    public void CopyComplex(Span<Complex> coefficients)
    {
        Require.Room(coefficients, Length);
        RequireFinite("The set");
        foreach (bool writes in (ReadOnlySpan<bool>)[false, true])
        {
            for (int order = MinOrder, i = 0; order <= MaxOrder; order++)
            {
                double scale = ComplexScale(order);
                for (int end = i + MaxDegree - order + 1; i < end; i++)
                {
                    var value = new Complex((scale * _cosine[i]) + 0, order == 0 ? 0 : 0 - (scale * _sine[i]));
                    coefficients[i] = !Complex.IsFinite(value)
                        ? throw new OverflowException(Invariant($"coefficients[{i}] is too large for a double."))
                        : writes ? value : coefficients[i];
                }
            }
        }
    }

    /// <summary>The reverse of <see cref="CopyComplex"/>. The imaginary parts of order 0 have no effect.</summary>
    /// <exception cref="ArgumentException">The span does not have <see cref="Length"/> elements, or one is not finite.</exception>
    public void SetComplex(ReadOnlySpan<Complex> coefficients)
    {
        Require.InRange(coefficients.Length, Length, Length, "the number of coefficients");
        for (int i = 0; i < Length; i++)
        {
            _ = Complex.IsFinite(coefficients[i]) ? 0 : throw Require.OutOfRange(Invariant($"coefficients[{i}]"), coefficients[i], "finite");
        }

        for (int order = MinOrder, i = 0; order <= MaxOrder; order++)
        {
            double scale = ComplexScale(order);
            for (int end = i + MaxDegree - order + 1; i < end; i++)
            {
                (_cosine[i], _sine[i]) = ((coefficients[i].Real / scale) + 0, order == 0 ? 0 : 0 - (coefficients[i].Imaginary / scale));
            }
        }
    }

    /// <summary>The number of a_nm in a set.</summary>
    [MethodImpl(Jit.Inline)]
    internal static long Count(int maxDegree, int minOrder, int maxOrder) =>
        (maxOrder - minOrder + 1L) * ((2L * maxDegree) + 2 - minOrder - maxOrder) >> 1;

    internal Span<double> Part(int order, bool sine) => sine ? Sine(order) : Cosine(order);

    /// <summary>Both parts of an order that the set is known to hold.</summary>
    [MethodImpl(Jit.Inline)]
    internal void At(int order, out Span<double> cosine, out Span<double> sine)
    {
        int start = (int)Count(MaxDegree, MinOrder, order - 1);
        cosine = _cosine.AsSpan(start, MaxDegree - order + 1);
        sine = _sine.AsSpan(start, MaxDegree - order + 1);
    }

    /// <summary>Asks for the memory of an order, if the set holds it.</summary>
    [MethodImpl(Jit.Inline)]
    internal unsafe void Expect(ref Lookahead ahead, int order)
    {
        if (order >= MinOrder && order <= MaxOrder)
        {
            // The arrays may move before the hint is taken, which does no harm.
            At(order, out Span<double> cosine, out Span<double> sine);
            ahead.Add(Arena.Address(cosine), cosine.Length);
            ahead.Add(Arena.Address(sine), sine.Length);
        }
    }

    /// <summary>Checks that a plan can take this set.</summary>
    internal void RequireFit(int maxDegree, int maxOrder, string name)
    {
        if (MaxDegree > maxDegree || MaxOrder > maxOrder)
        {
            throw new ArgumentException(
                Invariant($"{name} has degree {MaxDegree} and orders to {MaxOrder}; the plan takes at most degree {maxDegree} and orders to {maxOrder}."),
                name);
        }
    }

    internal void RequireFinite(string name)
    {
        if (Require.IndexOfNonFinite(_cosine) < 0 && Require.IndexOfNonFinite(_sine) < 0)
        {
            return;
        }

        for (int order = MinOrder; ; order++)
        {
            int i = Math.Max(Require.IndexOfNonFinite(Cosine(order)), Require.IndexOfNonFinite(Sine(order)));
            if (i >= 0)
            {
                throw new ArgumentException(
                    Invariant($"{name} holds ({Cosine(order)[i]}, {Sine(order)[i]}) at degree {order + i} and order {order}; both must be finite."),
                    name);
            }
        }
    }

    /// <summary>c_nm over a_nm − i b_nm.</summary>
    private static double ComplexScale(int order) => Math.Sqrt((order == 0 ? 2 : 1) * Math.Tau) * (order % 2 == 0 ? 1 : -1);

    private Span<double> Slice(double[] values, int order) =>
        values.AsSpan((int)Count(MaxDegree, MinOrder, Require.InRange(order, MinOrder, MaxOrder) - 1), MaxDegree - order + 1);
}
