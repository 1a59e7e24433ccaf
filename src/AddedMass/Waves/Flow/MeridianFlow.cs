namespace AddedMass;

/// <summary>
/// The flow of one mode in a meridian plane, as a sum of parts. In deep water they are the series and the source. Over a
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

    public MeridianFlow(int order, in Water water, int multipoles, in Context context)
    {
        var job = new SolveJob(order, water, multipoles, context with { Threads = 1 });
        Workers.RunTask(ref job, context.Width);
        Spectrum spectrum = job.Spectrum!;
        (_water, _series, Reach) = (water, new(spectrum, water), water.HasBed ? 1 + (0.5 * water.Depth) : double.PositiveInfinity);
        _source = water.HasWaves ? new(spectrum, water.Ka) : default;
        if (water.HasBed)
        {
            (_bed, _modes) = (new(spectrum, water, Reach), new(spectrum, water, Reach));
            _wave = water.HasWaves ? new(order, spectrum.Radiating, water, water.Wavenumber * Reach) : default;
        }
    }

    /// <summary>The distance from the axis at which the modes take over.</summary>
    public double Reach { get; }

    /// <summary>Enough to resolve 0.02 radii, and for a truncation error, which goes as (Ka/M)³, below 1e-8.</summary>
    public static int Multipoles(double ka) => Lanes.Pad((int)(4096 * Math.Pow(double.IsFinite(ka) ? Math.Max(1, ka / 8) : 1, 0.63)));

    /// <summary>Whether the series is too short for a point.</summary>
    public bool IsUnresolved(double radius, double z) => _series.Summation.IsUnresolved(radius, z);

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

    private struct SolveJob(int order, Water water, int multipoles, Context context) : IJob
    {
        public Spectrum? Spectrum { get; private set; }

        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            if (water.HasWaves)
            {
                MultipoleSystem system = new WaveBand(Math.Max(10, water.Ka), multipoles).Systems<T>(water, [order], context.Silent)[0];
                Spectrum = new LongSeries(system, water.Ka).Solve<T>(context);
                return;
            }

            var series = new LimitSeries(order, water.Ka, water.HasBed ? BedMoments.Compute<T>(water) : null);
            Spectrum = new(
                order, [.. Enumerable.Range(0, (2 * multipoles) + 1).Select(n => (System.Numerics.Complex)series.Coefficient(n))], 0, 0);
        }
    }
}
