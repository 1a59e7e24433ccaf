namespace AddedMass;

/// <summary>Where the factors or sums of a transform lie, and its spectra. A gradient takes its two fields in turn.</summary>
internal readonly unsafe struct BandLayout
{
    /// <summary>Few enough that two threads end together.</summary>
    private const int TriplesPerTask = 3;

    public BandLayout(BandRoute route, in Transform transform, ref Arena arena)
    {
        TripleTable triples = route.Triples;
        (Route, Degree, Fields) = (route, transform.Degree, transform.Sets);
        (FirstTriple, EndTriple) = (triples.TripleOf(transform.FirstOrder), triples.TripleOf(transform.FirstOrder + transform.Orders - 1) + 1);
        long before = (long)triples.FirstBlocks[FirstTriple] * BlockSize, end = (long)triples.FirstBlocks[EndTriple] * BlockSize;
        Blocks = Arena.Address(arena.Take(end - before)) - before;
    }

    public BandRoute Route { get; }

    public int Degree { get; }

    public int Fields { get; }

    public int FirstTriple { get; }

    public int EndTriple { get; }

    /// <summary>Where block 0 would be.</summary>
    public double* Blocks { get; }

    public int BlockSize => Fields * TripleTable.FieldSize;

    public int TripleTasks => Lanes.CeilingDivide(EndTriple - FirstTriple, TriplesPerTask);

    [MethodImpl(Jit.Inline)]
    public (int First, int End) TriplesOf(int task) =>
        (FirstTriple + (task * TriplesPerTask), Math.Min(EndTriple, FirstTriple + ((task + 1) * TriplesPerTask)));

    [MethodImpl(Jit.Inline)]
    public int BlockCount(int triple) => Route.Triples.Blocks(Degree, triple);

    [MethodImpl(Jit.Inline)]
    public double* BlocksOf(int triple) => Blocks + ((nint)Route.Triples.FirstBlocks[triple] * BlockSize);

    /// <summary>The doubles in the spectra of so many rings.</summary>
    public long SpectraSize(int rings) => (long)Lanes.Pad(rings) * Fields * Route.SpectrumSize;

    /// <summary>A field's spectrum on the vector that begins so many rings into a band.</summary>
    [MethodImpl(Jit.Inline)]
    public T* Spectrum<T>(double* band, int ring, int field)
        where T : unmanaged, ILanes<T> => (T*)(band + ((((nint)ring * Fields) + (field * T.Count)) * Route.SpectrumSize));
}
