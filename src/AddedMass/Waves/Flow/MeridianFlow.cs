namespace AddedMass;

/// <summary>
/// The flow of one order in a meridian plane, as a sum of parts. In deep water they are the series and the source. Over a
/// bed, points near the axis add the image of those and the rest of the bed's answer, and the others use the water's modes.
/// </summary>
internal sealed unsafe class MeridianFlow
{
    private readonly Water _water;
    private readonly MultipolePart _series;
    private readonly SourcePart _source;
    private readonly WavePart _wave;
    private readonly BedPart _bed;
    private readonly EvanescentPart _modes;

    public MeridianFlow(Spectrum spectrum, in Water water, WaterlineSummation summation)
    {
        (Order, _water, _series) = (spectrum.Order, water, new(spectrum, summation));
        _source = water.HasWaves ? new(Order, spectrum.Sectoral * spectrum.Source, water.Ka) : default;
        if (water.HasBed)
        {
            (_bed, _modes) = (new(spectrum, water, Reach(water)), new(spectrum, water, Reach(water)));
            _wave = water.HasWaves ? new(Order, spectrum.Sectoral * spectrum.Radiating, water, water.Wavenumber * Reach(water)) : default;
        }
    }

    public int Order { get; }

    /// <summary>The distance from the axis at which the modes take over.</summary>
    public static double Reach(in Water water) => water.HasBed ? 1 + (0.5 * water.Depth) : double.PositiveInfinity;

    /// <summary>Sums the flow at a batch whose first <paramref name="near"/> points are those within <see cref="Reach"/>.</summary>
    public void Evaluate<T>(FlowBatch* batch, int near, int count)
        where T : unmanaged, ILanes<T>
    {
        batch->Clear<T>(count);
        AddDeepFlow<T>(batch, near, null);
        if (_water.HasBed)
        {
            AddDeepFlow<T>(batch, near, _water.Depth);
            batch->AddPart<T, BedPart>(_bed, 0, near);
            batch->AddPart<T, EvanescentPart>(_modes, near, count);
            batch->AddPart<T, WavePart>(_wave, near, _water.HasWaves ? count : near);
        }
    }

    private void AddDeepFlow<T>(FlowBatch* batch, int count, double? mirror)
        where T : unmanaged, ILanes<T>
    {
        batch->AddPart<T, MultipolePart>(_series, 0, count, mirror);
        if (_water.HasWaves)
        {
            batch->AddPart<T, SourcePart>(_source, 0, count, mirror);
        }
    }
}
