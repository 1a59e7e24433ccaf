namespace AddedMass;

/// <summary>All that was learned of a load, or of several that share a grid.</summary>
/// <param name="Kind">The verdict.</param>
/// <param name="Pieces">From the bottom up.</param>
/// <param name="MaxOrder">The highest order, or null if the orders do not die out.</param>
internal sealed record LoadShape(LoadKind Kind, Piece[] Pieces, int? MaxOrder)
{
    /// <summary>How many of the cosines and sines of the orders are present.</summary>
    public int Parts { get; init; } = 1;

    /// <summary>The jumps and kinks among the borders of the pieces.</summary>
    public Break[] Breaks { get; init; } = [];

    /// <summary>A rough load whose values are costly gets grids that are this many times coarser each way: a power of two.</summary>
    public int Coarseness { get; init; } = 1;

    /// <summary>The fraction of the load's size up to which an amplitude is the rounding of its values.</summary>
    public double Noise { get; init; } = SampleCheck.LeastNoise;

    /// <summary>Whether the load is known to have a break that the probe did not see.</summary>
    public bool HidesSomething { get; init; }

    /// <summary>Whether it was 0 at every sample of the probe, whatever it declares.</summary>
    public bool IsBlank { get; init; }

    /// <summary>The verdict for users, to whom a load that was never seen matters more than what it declares.</summary>
    public LoadKind Reported => IsBlank ? LoadKind.Zero : Kind;

    /// <summary>A rough load is sampled at least as finely as for this degree, however early its series is cut.</summary>
    public int LeastResolution => 1024 / (IsRough ? Coarseness : 1);

    public bool IsRough => Kind == LoadKind.Rough;

    /// <summary>The highest degree of a piece; a series follows no law below it.</summary>
    public int Degree => Math.Max(MaxOrder ?? 0, Pieces.Max(piece => piece.Degree ?? 0));

    /// <summary>The depths of the breaks and thin layers, or null if there may be one anywhere.</summary>
    public IEnumerable<double>? Borders => IsRough ? null : Pieces[..^1].Select(piece => piece.Lower);

    /// <summary>The degree beyond which the pieces have no detail of their own.</summary>
    public double Detail
    {
        get
        {
            double most = 256;
            foreach (Piece piece in Pieces)
            {
                most = piece.IsEmpty ? most : Math.Max(most, 1.5 * (piece.Degree ?? 0) / piece.Share);
            }

            return most;
        }
    }

    /// <summary>The shape for grids that assume nothing.</summary>
    public LoadShape Distrusted() =>
        this with { Kind = LoadKind.Rough, MaxOrder = null, Pieces = [.. Pieces.Select(piece => new Piece(piece.Lower, piece.Upper, null))] };

    public LoadShape Union(LoadShape other)
    {
        Piece[] pieces = Piece.Between(Pieces.Concat(other.Pieces).Select(piece => piece.Lower));
        for (int i = 0; i < pieces.Length; i++)
        {
            Piece a = Containing(pieces[i]), b = other.Containing(pieces[i]);
            pieces[i] = pieces[i] with { Degree = Larger(a.Degree, b.Degree), IsEmpty = a.IsEmpty && b.IsEmpty };
        }

        LoadKind kind = Kind == LoadKind.Zero ? other.Kind : other.Kind == LoadKind.Zero || Kind > other.Kind ? Kind : other.Kind;
        LoadShape union = new(kind, pieces, Larger(MaxOrder, other.MaxOrder))
        {
            Parts = Math.Max(Parts, other.Parts),
            Noise = Math.Max(Noise, other.Noise),
            Coarseness = Math.Max(Coarseness, other.Coarseness),
        };
        return union.MaxOrder is null ? union.Distrusted() : union;
    }

    private static int? Larger(int? first, int? second) => first is { } a && second is { } b ? Math.Max(a, b) : null;

    private Piece Containing(Piece part) => Array.Find(Pieces, piece => piece.Lower <= part.Lower);
}
