namespace AddedMass;

/// <summary>The fields and orders that go through the bands together, and where their factors or sums and their spectra lie.</summary>
internal readonly unsafe struct BandLayout(BandTransforms tables, int degree, int firstOrder, int lastOrder, int firstField, int fields)
{
    /// <summary>The triples whose coefficients one task converts.</summary>
    private const int TriplesPerTask = 24;

    public BandTransforms Tables => tables;

    public int Degree => degree;

    public int FirstField => firstField;

    public int Fields => fields;

    public int FirstTriple { get; } = tables.Triples.TripleOf(firstOrder);

    public int EndTriple { get; } = tables.Triples.TripleOf(lastOrder) + 1;

    /// <summary>Where block 0 would be.</summary>
    public double* Blocks { get; private init; }

    public int BlockSize => fields * TripleTable.FieldSize;

    public int ConversionTasks => Lanes.CeilingDivide(EndTriple - FirstTriple, TriplesPerTask);

    /// <summary>The same with memory for its blocks.</summary>
    public BandLayout In(ref Arena arena)
    {
        long before = (long)tables.Triples.FirstBlocks[FirstTriple] * BlockSize, end = (long)tables.Triples.FirstBlocks[EndTriple] * BlockSize;
        return this with { Blocks = Arena.Address(arena.Take(end - before)) - before };
    }

    /// <summary>The progress that these fields stand for among so many.</summary>
    public Context ShareOf(in Context context, double count) => context.Part(firstField / count, (firstField + fields) / count);

    [MethodImpl(Jit.Inline)]
    public (int First, int End) TriplesOf(int task) =>
        (FirstTriple + (task * TriplesPerTask), Math.Min(EndTriple, FirstTriple + ((task + 1) * TriplesPerTask)));

    [MethodImpl(Jit.Inline)]
    public int BlockCount(int triple) => tables.Triples.Blocks(degree, triple);

    [MethodImpl(Jit.Inline)]
    public double* BlocksOf(int triple) => Blocks + ((nint)tables.Triples.FirstBlocks[triple] * BlockSize);

    /// <summary>The doubles in the spectra of so many rings.</summary>
    public long SpectraSize(int rings) => (long)Lanes.Pad(rings) * fields * tables.SpectrumSize;

    /// <summary>A field's spectrum on the vector that begins so many rings into a band.</summary>
    [MethodImpl(Jit.Inline)]
    public T* Spectrum<T>(double* band, int ring, int field)
        where T : unmanaged, ILanes<T> => (T*)(band + ((((nint)ring * fields) + (field * T.Count)) * tables.SpectrumSize));
}
