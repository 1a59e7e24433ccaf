using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>Argument checks. Each message names the value and what is allowed.</summary>
internal static class Require
{
    public static int InRange(int value, int least, int most, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value >= least && value <= most ? value : throw OutOfRange(name, value, Invariant($"from {least} to {most}"));

    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        double.IsFinite(value) ? value : throw OutOfRange(name, value, "a finite number");

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value > 0 && double.IsFinite(value) ? value : throw OutOfRange(name, value, "a finite number above 0");

    /// <summary>The caller lists the members, because <see cref="Enum.IsDefined{TEnum}(TEnum)"/> allocates on first use.</summary>
    public static TEnum Defined<TEnum>(TEnum value, bool isMember, [CallerArgumentExpression(nameof(value))] string name = "")
        where TEnum : struct, Enum =>
        isMember ? value : throw OutOfRange(name, value, "one of " + string.Join(", ", Enum.GetNames<TEnum>()));

    public static void AllInRange(
        ReadOnlySpan<double> values, double least, double most, double slack = 0, [CallerArgumentExpression(nameof(values))] string name = "")
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (!(values[i] >= least - slack && values[i] <= most + slack))
            {
                throw new ArgumentOutOfRangeException(name, Invariant($"{name}[{i}] is {values[i]}; it must be from {least} to {most}."));
            }
        }
    }

    public static void AllFinite(ReadOnlySpan<double> values, [CallerArgumentExpression(nameof(values))] string name = "")
    {
        int i = IndexOfNonFinite(values);
        if (i >= 0)
        {
            throw new ArgumentException(Invariant($"{name}[{i}] is {values[i]}; it must be a finite number."), name);
        }
    }

    public static int IndexOfNonFinite(ReadOnlySpan<double> values)
    {
        // Any infinity or NaN makes the sum non-finite, and summing is much faster than searching.
        if (!double.IsFinite(TensorPrimitives.Sum(values)))
        {
            for (int i = 0; i < values.Length; i++)
            {
                if (!double.IsFinite(values[i]))
                {
                    return i;
                }
            }
        }

        return -1;
    }

    public static void Length(ReadOnlySpan<double> span, long length, [CallerArgumentExpression(nameof(span))] string name = "")
    {
        if (span.Length != length)
        {
            throw new ArgumentException(Invariant($"{name} has {span.Length} elements; it must have {length}."), name);
        }
    }

    /// <summary>Checks that a destination is long enough, and returns the part that will be written.</summary>
    [MethodImpl(Jit.Inline)]
    public static Span<TItem> Room<TItem>(Span<TItem> span, long length, [CallerArgumentExpression(nameof(span))] string name = "") =>
        span.Length >= length
            ? span[..(int)length]
            : throw Short(name, span.Length, length);

    /// <summary>As <see cref="Room"/>, for a destination that may be empty to leave its output out.</summary>
    public static Span<double> RoomOrEmpty(Span<double> span, long length, [CallerArgumentExpression(nameof(span))] string name = "") =>
        span.IsEmpty ? span : Room(span, length, name);

    [MethodImpl(Jit.Inline)]
    public static void Apart(
        ReadOnlySpan<double> first,
        ReadOnlySpan<double> second,
        [CallerArgumentExpression(nameof(first))] string firstName = "",
        [CallerArgumentExpression(nameof(second))] string secondName = "")
    {
        if (first.Overlaps(second))
        {
            throw Overlap(firstName, secondName);
        }
    }

    /// <summary>Checks coordinates of equal length and a destination for them, and returns the part that will be written.</summary>
    public static Span<double> Points(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> z,
        Span<double> span,
        [CallerArgumentExpression(nameof(span))] string name = "")
    {
        Length(y, x.Length);
        Length(z, x.Length);
        span = Room(span, x.Length, name);
        Apart(x, span, secondName: name);
        Apart(y, span, secondName: name);
        Apart(z, span, secondName: name);
        return span;
    }

    public static ArgumentOutOfRangeException OutOfRange(string name, object value, string allowed) =>
        new(name, Invariant($"{name} is {value}; it must be {allowed}."));

    private static ArgumentException Short(string name, int length, long least) =>
        new(Invariant($"{name} has {length} elements; it must have at least {least}."), name);

    private static ArgumentException Overlap(string first, string second) =>
        new($"{second} overlaps {first}; they must be separate memory.", second);
}
