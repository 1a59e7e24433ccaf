namespace AddedMass;

/// <summary>Sums the series of pairs of loads that were expanded together.</summary>
internal sealed class PairSums
{
    /// <summary>Below this degree the terms of a load with breaks have not settled into their asymptotic decay.</summary>
    private const int LowestWithBreaks = 32;

    private readonly double[] _products;
    private readonly double[][]? _tapers;

    public PairSums(LoadShape shape, Expansion any)
    {
        Span<int> ladder = stackalloc int[Ladder.MaxLength];
        Degrees = Ladder.Fill(any.Degree, ladder).ToArray();
        Increments = new double[Degrees.Length];
        _products = new double[Products.Size(any.HeadDegree)];
        Lowest = shape.Degree + 1;
        if (shape.Kind is LoadKind.Piecewise or LoadKind.Rough && any.Degree == any.HeadDegree)
        {
            Lowest = Math.Max(Lowest, LowestWithBreaks);
            _tapers = Array.ConvertAll(Degrees[..Math.Min(Degrees.Length, Richardson.MaxRungs)], degree => Taper.Create(0, degree));
        }
    }

    /// <summary>The ladder, descending.</summary>
    public int[] Degrees { get; }

    /// <summary>What each rung adds to the series that was summed last.</summary>
    public double[] Increments { get; }

    /// <summary>The lowest degree to extrapolate from.</summary>
    public int Lowest { get; }

    public SeriesSum Sum(Expansion first, Expansion second, in Context context)
    {
        var products = new Products(_products, first.HeadDegree);
        Array.Clear(Increments);
        (double tail, double error, bool far) = (0, 0, first.Degree > first.HeadDegree);

        // Small terms go first.
        for (int i = first.Parts.Length - 1; i >= 0; i--)
        {
            Part part = first.Parts[i];
            if (second.Find(part.Index) is { } match)
            {
                products.Add(part.FirstDegree, part.Head, match.Head);
                if (far)
                {
                    var laws = new LawSum(part.Law!, match.Law!);
                    AddFar(part, laws, context.Step(first.Parts.Length - 1 - i, first.Parts.Length));
                    (double rest, double doubt) = laws.Tail(part.Steps(first.Degree), context.Silent);
                    (tail, error) = (tail + rest, error + doubt);
                }
            }
        }

        double? meanSquare = ReferenceEquals(first, second) ? first.MeanSquare : null;
        SeriesSum sum = SeriesSum.Of(products, Degrees, Increments, Lowest, meanSquare, first.IsLawful, _tapers);
        return far ? sum with { Tail = tail, Change = error } : sum;
    }

    private void AddFar(Part part, LawSum laws, in Context context)
    {
        for (int rung = Degrees.Length - 1; rung >= 0; rung--)
        {
            int lowest = Ladder.FirstDegree(Degrees, rung), from = Math.Max(part.Head.Length, part.Steps(lowest - 1)),
                to = part.Steps(Degrees[rung]);
            if (from < to)
            {
                Increments[rung] += laws.Between(
                    from, to, context.Part(lowest / (Degrees[0] + 1.0), (Degrees[rung] + 1.0) / (Degrees[0] + 1.0)));
            }
        }
    }
}
