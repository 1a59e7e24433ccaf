namespace AddedMass;

/// <summary>Sums the series of every pair of loads, doubling the degree until the tolerance is met or the work budget is spent.</summary>
internal sealed class MatrixSolver(Expander expander, SeriesOptions series)
{
    /// <summary>Extrapolation from here reaches rounding for the translations and for loads of modest degree.</summary>
    private const int FirstSmoothDegree = 1024;

    /// <summary>A load that is not smooth is solved on this many grids at least, each twice as fine as the last.</summary>
    private const int RoughLevels = 4;

    private readonly List<AddedMassResult[,]> _levels = [];
    private double[,] _rounding = new double[0, 0];

    private bool IsRough => expander.Profile.Degree is null;

    public AddedMassResult[,] Solve(in Context context)
    {
        int last, first;
        if (series.Degree is { } cut)
        {
            last = IsRough ? Expander.ResolutionFor(cut) : cut;
            first = IsRough ? last >> (RoughLevels - 1) : last;
        }
        else
        {
            last = expander.AffordableDegree;
            first = IsRough ? Expander.LeastRoughResolution >> (RoughLevels - 1) : FirstSmoothDegree;
        }

        // The finest level goes first when it is certain to be needed, so that one too large is refused at once.
        int levels = first == 0 ? 1 : int.Log2(last / first) + 1;
        AddedMassResult[,]? finest = series.Degree is null ? null : Level(last, context.Part(0, levels == 1 ? 1 : 0.8));
        for (int shift = levels - 1; ; shift--)
        {
            double share = Math.Pow(4, -shift);
            Context step = finest is null
                ? context.Part(shift == levels - 1 ? 0 : share / 4, share)
                : context.Part(0.8 + (share / 5), 0.8 + (share * 0.8));
            _levels.Add(shift == 0 && finest is not null ? finest : Level(last >> shift, step));
            if (_levels.Count >= (IsRough ? RoughLevels : 1) && (Judge(out AddedMassResult[,] matrix) || shift == 0))
            {
                context.Report(1);
                return matrix;
            }
        }
    }

    private AddedMassResult[,] Level(int resolution, in Context context)
    {
        int degree = Math.Min(series.Degree ?? resolution, resolution);
        (Context expanding, Context summing) = expander.Split(context);
        Expansion[] loads = expander.Expand(degree, resolution, degree + 1, expanding);
        ReadOnlySpan<int> degrees = Ladder.Fill(degree, new int[Ladder.MaxLength]);
        double[] increments = new double[degrees.Length];
        var matrix = new AddedMassResult[loads.Length, loads.Length];
        _rounding = new double[loads.Length, loads.Length];
        for (int i = 0, pair = 0; i < loads.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                context.Cancellation.ThrowIfCancellationRequested();
                loads[i].Increments(loads[j], degrees, increments, summing.Step(pair++, loads.Length * (loads.Length + 1) / 2));
                double bound = Math.Sqrt(loads[i].TailBound) * Math.Sqrt(loads[j].TailBound);
                _rounding[i, j] = SeriesSum.Rounding(loads[i].MeanSquare, loads[j].MeanSquare, sampled: !expander.AllModes);
                double rings = loads[i].Roughness?.ErrorWith(loads[j].Roughness!) ?? 0;
                matrix[i, j] =
                    SeriesSum.Evaluate(degrees, increments, expander.LoadDegree(degree, resolution), bound, _rounding[i, j] + rings);
            }
        }

        return matrix;
    }

    /// <summary>Completes the newest level, and says whether a finer one would be of no use.</summary>
    private bool Judge(out AddedMassResult[,] matrix)
    {
        AddedMassResult[,] newest = _levels[^1];
        int size = newest.GetLength(0);
        matrix = new AddedMassResult[size, size];
        bool done = true;
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double error = newest[i, j].ErrorEstimate + (IsRough ? GridError(i, j) : 0);
                bool met = error <= series.ToleranceFor(Math.Sqrt(Math.Abs(newest[i, i].Value)) * Math.Sqrt(Math.Abs(newest[j, j].Value)));
                matrix[i, j] = matrix[j, i] = newest[i, j] with { ErrorEstimate = error, ToleranceMet = met };
                done &= met || error <= 2 * _rounding[i, j];
            }
        }

        return done;
    }

    /// <summary>
    /// The error that the grid leaves in a load that is not smooth. It is erratic, as the samples fall on either side of a
    /// jump, so three changes are consulted, each carried to the finest grid as if the error fell only as the spacing.
    /// </summary>
    private double GridError(int i, int j)
    {
        double Change(int back) => Math.Abs(_levels[^back][i, j].Value - _levels[^(back + 1)][i, j].Value);
        double error = 3 * Math.Max(Change(1), Math.Max(Change(2) / 2, Change(3) / 4));

        // An unbounded load converges more slowly still; then the changes to come are summed as a geometric series.
        double ratio = Change(1) > 16 * _rounding[i, j] ? Math.Clamp(Math.Sqrt(Change(1) / Change(3)), 0.5, 0.95) : 0.5;
        return error * ratio / (1 - ratio);
    }
}
