namespace AddedMass;

/// <summary>Chooses the route for a set of loads at one limit, expands them, and revises their shapes when the samples demand it.</summary>
internal sealed class Expander
{
    /// <summary>The most (orders × N²) for the default degree of a field or a rough load: well under a second for each load.</summary>
    private const double ModestWork = 1e10;

    /// <summary>The most multiply-adds that are spent on one load to meet a tolerance: about two seconds on one core.</summary>
    private const double AffordableWork = 1.2e11;

    /// <summary>Bounds the memory of the tapers, where the load is 0 nearly everywhere and the work is small.</summary>
    private const int MostAffordableDegree = 1 << 21;

    private readonly IReadOnlyList<ILoad> _loads;
    private readonly SeriesMethod _method;
    private LoadShape[] _shapes;
    private bool[] _lookedAgain;

    public Expander(IReadOnlyList<ILoad> loads, FrequencyLimit limit, in SeriesOptions series, in Context context)
    {
        series.RequireDegree();
        (_loads, _method, Parity) = (loads, series.Method, limit.ToParity());
        (_shapes, _lookedAgain) = (new LoadShape[loads.Count], new bool[loads.Count]);
        AllModes = true;
        for (int i = 0; i < loads.Count; i++)
        {
            ArgumentNullException.ThrowIfNull(loads[i], "load");
            if (_method == SeriesMethod.Exact && Polynomial.Of(loads[i]) is null)
            {
                throw new ArgumentException(
                    $"The exact route needs a Polynomial or a Mode; the load is a {loads[i].GetType().Name}.", nameof(loads));
            }

            AllModes &= loads[i] is Mode;
            _shapes[i] = LoadProbe.Measure(loads[i], context);
        }

        Shape = Union();
    }

    public Parity Parity { get; private set; }

    /// <summary>The shape that covers every load.</summary>
    public LoadShape Shape { get; private set; }

    public bool AllModes { get; }

    public bool UsesLaws => _method != SeriesMethod.Quadrature;

    public int ModestDegree =>
        Highest(degree => ((Shape.MaxOrder ?? degree) + 1.0) * degree * degree <= ModestWork) / (Shape.IsRough ? Shape.Coarseness : 1);

    /// <summary>The highest degree to try for a tolerance.</summary>
    public int AffordableDegree => Shape.IsRough || AllModes ? ModestDegree : Highest(degree =>
    {
        double rings = 0;
        foreach (Piece piece in Shape.Pieces)
        {
            rings += piece.Rings(degree, 0);
        }

        // A sample costs as much as some thousand multiply-adds.
        return degree <= MostAffordableDegree && rings * ((1.5 * degree * Shape.Parts) + (2000.0 * (Shape.MaxOrder + 2))) <= AffordableWork;
    });

    /// <summary>Progress is spent on expanding by quadrature, and on summing or writing by a law.</summary>
    public (Context Expanding, Context Using) Split(in Context context) =>
        _method == SeriesMethod.Exact ? (context.Silent, context) : (context.Part(0, 0.9), context.Part(0.9, 1));

    /// <summary>Expands the one load, by the chosen method.</summary>
    public Expansion Expand(int degree, int maxOrder, Context context) => ExpandAll(degree, maxOrder, context)[0];

    /// <summary>The same loads at the other limit, with what is known of their shapes.</summary>
    public Expander AtOtherLimit()
    {
        var other = (Expander)MemberwiseClone();
        (other.Parity, other._shapes, other._lookedAgain) = (Parity ^ Parity.Odd, [.. _shapes], [.. _lookedAgain]);
        return other;
    }

    public Expansion[] ExpandAll(int degree, int maxOrder, Context context)
    {
        for (; ; context = context.Silent)
        {
            if (((UsesLaws ? TryExtend(degree, maxOrder, context) : null)
                ?? TryProject(degree, Math.Max(degree, Shape.LeastResolution), maxOrder, context))
                is { } expansions)
            {
                return expansions;
            }
        }
    }

    /// <summary>
    /// Expands by the far-degree laws: exactly for polynomials, or else beyond a quadrature. Null unless every part follows its law.
    /// </summary>
    /// <param name="degree">The last degree.</param>
    /// <param name="maxOrder">The last order.</param>
    /// <param name="context">How to run.</param>
    /// <param name="mostHead">The highest degree to take the quadrature to; by default, any that pure quadrature would pass.</param>
    public Expansion[]? TryExtend(int degree, int maxOrder, in Context context, int? mostHead = null)
    {
        if (_loads.All(load => Polynomial.Of(load) is not null))
        {
            return Exactly(degree);
        }

        int most = mostHead ?? (degree <= AssociatedLegendre.MaxDegree ? degree : 2 * AffordableDegree);
        double first = LawFit.DegreeFor(_shapes.SelectMany(shape => shape.Breaks), Math.Min(maxOrder, Shape.MaxOrder ?? 0));
        for (long head = (long)Math.Min(first, int.MaxValue); head < degree && head <= most && !Shape.IsRough; head *= 2)
        {
            if (TryProject((int)head, (int)head, maxOrder, context.Silent) is not { } expansions)
            {
                continue;
            }

            bool? lawful = TryAddLaws(expansions, degree, context.Silent);
            if (lawful != false)
            {
                return lawful is null ? null : expansions;
            }
        }

        return null;
    }

    /// <summary>
    /// Expands by quadrature alone, or exactly. Null if the samples contradicted <see cref="Shape"/>, which is then revised.
    /// A rough load is sampled as if its degree were the resolution.
    /// </summary>
    public Expansion[]? TryProject(int degree, int resolution, int maxOrder, in Context context)
    {
        if (_method == SeriesMethod.Exact)
        {
            return Exactly(degree);
        }

        if (degree > AssociatedLegendre.MaxDegree)
        {
            throw Require.OutOfRange(
                nameof(degree), degree, Invariant($"from 0 to {AssociatedLegendre.MaxDegree} for a load that follows no far-degree law"));
        }

        if (AllModes)
        {
            Context all = context;
            return [.. _loads.Select((load, i) => ModeRoute.Expand((Mode)load, _shapes[i], Parity, degree, all.Step(i, _loads.Count)))];
        }

        return TrySample(new SampledRoute(Shape, Parity, degree, resolution, maxOrder, _loads.Count), context);
    }

    private static int Highest(Func<int, bool> isAffordable)
    {
        int degree = 1024;
        while (isAffordable(2 * degree))
        {
            degree *= 2;
        }

        return degree;
    }

    private Expansion[]? TrySample(SampledRoute route, in Context context)
    {
        Expansion?[] expansions = route.Expand(_loads, _shapes, context);
        if (Array.IndexOf(expansions, null) < 0)
        {
            return expansions!;
        }

        for (int i = 0; i < expansions.Length; i++)
        {
            if (expansions[i] is null)
            {
                _shapes[i] = _lookedAgain[i]
                    ? _shapes[i].Distrusted() with { HidesSomething = true }
                    : LoadProbe.LookAgain(_loads[i], route.Depths, context);
                _lookedAgain[i] = true;
            }
        }

        GC.KeepAlive(route);
        Shape = Union();
        return null;
    }

    private Expansion[] Exactly(int degree) => [.. _loads.Select((load, i) => ExactRoute.Expand(Polynomial.Of(load)!, _shapes[i], Parity, degree))];

    /// <summary>False if a law needs a longer head, and null if a load has no law.</summary>
    private bool? TryAddLaws(Expansion[] expansions, int degree, in Context context)
    {
        for (int i = 0; i < expansions.Length; i++)
        {
            // Beyond its own orders, a load has only the rounding of a grid that it shares.
            Part[] parts = Array.FindAll(expansions[i].Parts, part => part.Order <= _shapes[i].MaxOrder);
            if (LawFit.Create(_loads[i], expansions[i], Parity, context) is not { } fit)
            {
                return null;
            }

            for (int k = parts.Length - 1; k >= 0; k--)
            {
                if (fit.Extend(parts[k], context) is not { } lawful)
                {
                    return false;
                }

                parts[k] = lawful;
            }

            expansions[i] = expansions[i] with { Parts = parts, Degree = degree, IsLawful = true };
        }

        return true;
    }

    private LoadShape Union()
    {
        LoadShape union = _shapes[0];
        for (int i = 1; i < _shapes.Length; i++)
        {
            union = union.Union(_shapes[i]);
        }

        return union;
    }
}
