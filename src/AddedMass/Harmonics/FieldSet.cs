namespace AddedMass;

/// <summary>The sets of coefficients that go through a transform together. All have the same degree and orders.</summary>
internal readonly struct FieldSet
{
    private readonly InlineArray8<HarmonicCoefficients> _sets;

    public FieldSet(HarmonicCoefficients only) => (_sets[0], Count) = (only, 1);

    public FieldSet(IReadOnlyList<HarmonicCoefficients> list, int first, int count)
    {
        for (; Count < count; Count++)
        {
            _sets[Count] = list[first + Count];
        }
    }

    public int Count { get; }

    public HarmonicCoefficients this[int field] => _sets[field];
}
