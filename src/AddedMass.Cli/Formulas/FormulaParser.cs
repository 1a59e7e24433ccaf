using System.Globalization;
using Parlot;
using Parlot.Fluent;

namespace AddedMass.Cli;

/// <summary>The grammar of formulas. A sign binds more loosely than a power, powers bind to the right, and comparisons bind last.</summary>
internal static class FormulaParser
{
    public const int MaxLength = 4096, MaxNesting = 64;

    private const string Operand = "expected a number, a name or '('";

    private static readonly string[] Counts = ["one argument", "two arguments", "three arguments"];

    private static readonly Parser<Expression> Grammar = Build();

    public static Expression Parse(string text)
    {
        if (text.Length > MaxLength)
        {
            throw new InputException(Invariant($"the formula has {text.Length} characters; it may have at most {MaxLength}."));
        }

        // The parser recurses for each bracket, so the depth is checked first.
        for (int i = 0, depth = 0; i < text.Length; i++)
        {
            depth += text[i] == '(' ? 1 : text[i] == ')' ? -1 : 0;
            if (depth > MaxNesting)
            {
                throw Error(text, i, Invariant($"brackets may be nested at most {MaxNesting} deep"));
            }
        }

        var context = new ParseContext(new Scanner(text.Replace('−', '-').Replace('×', '*').Replace('·', '*')));
        if (Grammar.TryParse(context, out Expression? expression, out ParseError? error))
        {
            return expression;
        }

        int at = error?.Position.Offset ?? 0;
        throw Error(text, text.Length - text[at..].TrimStart().Length, error?.Message ?? Operand);
    }

    private static InputException Error(string text, int offset, string cause) =>
        new(
            Invariant($"in the formula {InputException.Quote(text)}, at position {offset + 1}{(offset == text.Length ? " (the end)" : "")}: {cause}."));

    private static Parser<Expression> Build()
    {
        Deferred<Expression> whole = Deferred<Expression>();
        Parser<TextSpan> digits = Literals.Pattern(character => char.IsAsciiDigit(character) || character == '.');
        Parser<TextSpan> exponent =
            Capture(Literals.AnyOf("eE", 1, 1).And(Literals.AnyOf("+-", 1, 1).Optional()).And(Literals.Pattern(char.IsAsciiDigit)));
        Parser<Expression> number = SkipWhiteSpace(Capture(digits.And(exponent.Optional())).Then(Number));
        Parser<char> close = Terms.Char(')').ElseError("expected an operator or ')'");
        Parser<Expression> group = Terms.Char('(').SkipAnd(whole).AndSkip(close);
        Parser<IReadOnlyList<Expression>> arguments = Terms.Char('(').SkipAnd(Separated(Terms.Char(','), whole)).AndSkip(close);
        Parser<Expression> name = SkipWhiteSpace(Literals.Pattern(char.IsLetterOrDigit).And(arguments.Optional())
            .Then((context, start, _, call) => Name(context, start, call.Item1.ToString(), call.Item2.OrSome([]))));

        // Signs and powers are collected in lists and folded, so that long chains of them do not recurse.
        Parser<(bool Negative, Expression Value)> signed = ZeroOrMany(Terms.Char('-').Or(Terms.Char('+')))
            .And(OneOf(number, group, name).ElseError(Operand))
            .Then(pair => (pair.Item1.Count(sign => sign == '-') % 2 == 1, pair.Item2));
        Parser<Expression> power = Separated(Terms.Text("**").Or(Terms.Text("^")), signed).Then(FoldPowers);
        Parser<Expression> product =
            power.LeftAssociative((Terms.Char('*'), Binary(Operation.Multiply)), (Terms.Char('/'), Binary(Operation.Divide)));
        Parser<Expression> sum =
            product.LeftAssociative((Terms.Char('+'), Binary(Operation.Add)), (Terms.Char('-'), Binary(Operation.Subtract)));
        Parser<Operation> comparison = OneOf([.. Operation.Comparisons.Select(each => Terms.Text(each.Symbol).Then(each.Operation))]);
        whole.Parser = sum.And(comparison.And(sum).Optional())
            .AndSkip(Not(comparison).ElseError("comparisons cannot be chained; write (a < b) * (b < c)"))
            .Then(parts => parts.Item2.HasValue ? Expression.Apply(parts.Item2.Value.Item1, parts.Item1, parts.Item2.Value.Item2) : parts.Item1);
        return whole.AndSkip(SkipWhiteSpace(Always()).Eof().ElseError("expected an operator or the end"));
    }

    private static Func<Expression, Expression, Expression> Binary(Operation operation) =>
        (left, right) => Expression.Apply(operation, left, right);

    private static Expression FoldPowers(IReadOnlyList<(bool Negative, Expression Value)> chain)
    {
        Expression? result = null;
        foreach ((bool negative, Expression value) in chain.Reverse())
        {
            result = result is null ? value : Expression.Apply(Operation.Power, value, result);
            result = negative ? Expression.Apply(Operation.Negate, result) : result;
        }

        return result!;
    }

    private static Expression Number(ParseContext context, int start, int end, TextSpan text) =>
        double.TryParse(text.Span, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? new Constant(value)
            : throw Error(context.Scanner.Buffer, start, $"{InputException.Quote(text.ToString())} is not a finite number");

    private static Expression Name(ParseContext context, int start, string name, IReadOnlyList<Expression> arguments) =>
        (name.ToUpperInvariant(), arguments.Count, Operation.Functions.GetValueOrDefault(name)) switch
        {
            ("X" or "Y" or "Z", 0, _) => new Coordinate(char.ToUpperInvariant(name[0]) - 'X'),
            ("PI" or "Π", 0, _) => new Constant(Math.PI),
            ("E", 0, _) => new Constant(Math.E),
            (_, int count, { } function) => count == function.Arity
                ? Expression.Apply(function, [.. arguments])
                : throw Error(
                    context.Scanner.Buffer, start, $"{name} takes {Counts[function.Arity - 1]} in brackets"),
            (_, 0, _) => throw Error(context.Scanner.Buffer, start, $"the name {InputException.Quote(name)} is not x, y, z, pi or e"),
            _ => throw Error(
                context.Scanner.Buffer,
                start,
                $"{InputException.Quote(name)} is not one of the functions {string.Join(", ", Operation.Functions.Keys)}"),
        };
}
