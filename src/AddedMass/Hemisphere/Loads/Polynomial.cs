using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>
/// An immutable polynomial in x, y and z, as a load. Build one from <see cref="X"/>, <see cref="Y"/>, <see cref="Z"/> and
/// numbers. It can take either <see cref="SeriesMethod"/>. An operation throws an <see cref="ArgumentOutOfRangeException"/>
/// if the degree would pass <see cref="MaxDegree"/>, or a coefficient would not be finite and of size at most 1e130.
/// </summary>
public sealed class Polynomial : ILoad
{
    /// <summary>The highest total degree.</summary>
    public const int MaxDegree = 32;

    private const double LargestCoefficient = 1e130;

    private Polynomial(IEnumerable<Term> terms)
    {
        var sums = new SortedDictionary<(int X, int Y, int Z), (DoubleDouble Value, double Doubt)>();
        foreach (Term term in terms.Where(term => term.X + term.Y + term.Z <= MaxDegree))
        {
            (DoubleDouble value, double doubt) = sums.GetValueOrDefault((term.X, term.Y, term.Z));
            sums[(term.X, term.Y, term.Z)] = (double.IsFinite(term.Coefficient) ? value + term.Coefficient : term.Coefficient, doubt + term.Doubt);
        }

        TermsAndZeros =
        [
            .. sums.Select(sum => new Term(sum.Key.X, sum.Key.Y, sum.Key.Z, sum.Value.Value.High, sum.Value.Doubt + Math.Abs(sum.Value.Value.Low)))
                .Where(term => term.Coefficient != 0 || term.Doubt != 0),
        ];
        Terms = Array.FindAll(TermsAndZeros, term => term.Coefficient != 0);
        foreach (Term term in Terms)
        {
            Degree = Math.Abs(term.Coefficient) <= LargestCoefficient
                ? Math.Max(Degree, term.X + term.Y + term.Z)
                : throw Require.OutOfRange("coefficient", term.Coefficient, "a finite number of size at most 1e130");
        }
    }

    /// <summary>The polynomial x.</summary>
    public static Polynomial X { get; } = new([new(1, 0, 0, 1)]);

    /// <summary>The polynomial y.</summary>
    public static Polynomial Y { get; } = new([new(0, 1, 0, 1)]);

    /// <summary>The polynomial z.</summary>
    public static Polynomial Z { get; } = new([new(0, 0, 1, 1)]);

    /// <summary>The total degree; 0 for a constant.</summary>
    public int Degree { get; }

    internal Term[] Terms { get; }

    /// <summary>With the terms that cancelled only to rounding.</summary>
    internal Term[] TermsAndZeros { get; }

    /// <summary>A constant.</summary>
    public static implicit operator Polynomial(double value) =>
        new([new(0, 0, 0, value, (float)value == value ? 0 : Precision.Epsilon * Math.Abs(value))]);

    /// <summary>The sum.</summary>
    public static Polynomial operator +(Polynomial left, Polynomial right) => new([.. TermsOf(left), .. TermsOf(right)]);

    /// <summary>The difference.</summary>
    public static Polynomial operator -(Polynomial left, Polynomial right) => left + -right;

    /// <summary>The negative.</summary>
    public static Polynomial operator -(Polynomial value) => value * -1;

    /// <summary>The product.</summary>
    public static Polynomial operator *(Polynomial left, Polynomial right)
    {
        Term[] first = TermsOf(left), second = TermsOf(right);
        Require.InRange(left.Degree + right.Degree, 0, MaxDegree, "the degree of a polynomial");
        return new(first.SelectMany(_ => second, (a, b) => a.Times(b)));
    }

    /// <summary>A power, from 0 to <see cref="MaxDegree"/>.</summary>
    public Polynomial Pow(int exponent)
    {
        Require.InRange(exponent, 0, MaxDegree);
        Require.InRange(Degree * exponent, 0, MaxDegree, "the degree of a polynomial");
        Polynomial power = 1;
        for (int i = 0; i < exponent; i++)
        {
            power *= this;
        }

        return power;
    }

    /// <inheritdoc/>
    public void Evaluate(ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z, Span<double> values)
    {
        const int Block = 512;
        values = Require.Points(x, y, z, values);
        values.Clear();
        Span<double> buffer = stackalloc double[Block];
        for (int start = 0; start < values.Length; start += Math.Min(Block, values.Length - start))
        {
            Span<double> sum = values.Slice(start, Math.Min(Block, values.Length - start)), product = buffer[..sum.Length];
            foreach (Term term in Terms)
            {
                product.Fill(term.Coefficient);
                for (int i = 0; i < term.X + term.Y + term.Z; i++)
                {
                    TensorPrimitives.Multiply(product, (i < term.X ? x : i < term.X + term.Y ? y : z).Slice(start, sum.Length), product);
                }

                TensorPrimitives.Add(sum, product, sum);
            }
        }
    }

    /// <summary>The load as a polynomial, or null if it is not known to be one.</summary>
    internal static Polynomial? Of(ILoad load) => load as Polynomial ?? (load as Mode)?.Polynomial;

    private static Term[] TermsOf(Polynomial operand, [CallerArgumentExpression(nameof(operand))] string name = "") =>
        operand?.TermsAndZeros ?? throw new ArgumentNullException(name);

    /// <summary>Coefficient × x^X y^Y z^Z. The doubt bounds the rounding of the constants and operations that made the coefficient.</summary>
    internal readonly record struct Term(int X, int Y, int Z, double Coefficient, double Doubt = 0)
    {
        public Term Times(Term other) => new(
            X + other.X, Y + other.Y, Z + other.Z, Coefficient * other.Coefficient,
            (Doubt * (Math.Abs(other.Coefficient) + other.Doubt)) + (other.Doubt * Math.Abs(Coefficient))
            + Math.Abs(((DoubleDouble)Coefficient * other.Coefficient).Low));
    }
}
