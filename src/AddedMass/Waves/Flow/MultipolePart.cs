namespace AddedMass;

/// <summary>The series of a <see cref="Spectrum"/>, tapered as far out as a point's distance from the waterline calls for.</summary>
internal readonly unsafe struct MultipolePart : IFlowPart
{
    /// <summary>From r = 1.5, 2, 3 and 6 the terms fall fast enough to cut the series plainly at these degrees.</summary>
    private static readonly int[] Cuts = [66, 40, 26, 16];

    private readonly SolidSeries[] _levels;
    private readonly WaterlineSummation _summation;

    public MultipolePart(Spectrum spectrum, WaterlineSummation summation)
    {
        _summation = summation;
        _levels =
        [
            .. Cuts.Select(degree => new SolidSeries(spectrum.Order, exterior: true, degree, n => spectrum.Coefficients[n])),
            .. from level in Enumerable.Range(0, summation.LevelOf(1, 0) + 1)
               select new SolidSeries(
                   spectrum.Order, exterior: true, summation.Degree(level), n => summation.Filter(level, n, [0])[0] * spectrum.Coefficients[n]),
        ];
    }

    [MethodImpl(Jit.Inline)]
    public int LevelOf(double axial, double depth)
    {
        double square = (axial * axial) + (depth * depth);
        return square < 2.25 ? Cuts.Length + _summation.LevelOf(Math.Sqrt(square), -depth)
            : (square >= 4 ? 1 : 0) + (square >= 9 ? 1 : 0) + (square >= 36 ? 1 : 0);
    }

    public void Evaluate<T>(int level, FlowBatch* batch, int count)
        where T : unmanaged, ILanes<T> => _levels[level].Evaluate<T>(batch, count);
}
