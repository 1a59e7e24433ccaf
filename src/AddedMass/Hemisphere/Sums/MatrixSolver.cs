namespace AddedMass;

/// <summary>Sums the series of every pair of loads, doubling the degree until the tolerance is met or the work budget is spent.</summary>
internal sealed class MatrixSolver(Expander expander, SeriesOptions series)
{
    /// <summary>Extrapolation from here reaches rounding for the translations and for loads of modest degree.</summary>
    public const int FirstDegree = 1024;

    /// <summary>A rough load is solved on this many grids at least, each twice as fine as the last.</summary>
    private const int RoughLevels = 4;

    private readonly List<Entry[,]> _levels = [];

    private bool IsRough => expander.Shape.IsRough;

    public AddedMassResult[,] Solve(in Context context)
    {
        AddedMassResult[,]? matrix = TrySolve(context);
        while (matrix is null)
        {
            matrix = TrySolve(context.Silent);
        }

        context.Report(1);
        return matrix;
    }

    /// <summary>Null if a level showed the loads to have another shape.</summary>
    private AddedMassResult[,]? TrySolve(in Context context)
    {
        _levels.Clear();
        int last = series.Degree is not { } cut ? expander.AffordableDegree : IsRough ? Math.Max(cut, expander.Shape.LeastResolution) : cut;
        int first = series.Degree is null ? Math.Min(FirstDegree, last) : last;
        int levels = (first == 0 ? 1 : int.Log2(last / first) + 1) + (IsRough ? RoughLevels - 1 : 0);

        // The finest level goes first when it is certain to be needed, so that one too large is refused at once.
        Entry[,]? finest = null;
        if (series.Degree is not null && (finest = Level(last, context.Part(0, levels == 1 ? 1 : 0.8))) is null)
        {
            return null;
        }

        for (int shift = levels - 1; ; shift--)
        {
            double share = Math.Pow(4, -shift);
            Context step = finest is null
                ? context.Part(shift == levels - 1 ? 0 : share / 4, share)
                : context.Part(0.8 + (share / 5), 0.8 + (share * 0.8));
            if ((shift == 0 && finest is not null ? finest : Level(last >> shift, step)) is not { } level)
            {
                return null;
            }

            _levels.Add(level);
            if (_levels.Count >= (IsRough ? RoughLevels : 1) && (Judge(out AddedMassResult[,] matrix) || shift == 0))
            {
                return matrix;
            }
        }
    }

    private Entry[,]? Level(int resolution, in Context context)
    {
        int degree = Math.Min(series.Degree ?? resolution, resolution);
        (Context expanding, Context summing) = expander.Split(context);
        LoadShape shape = expander.Shape;
        Expansion[]? loads = series.Degree is null || !expander.UsesLaws ? null : expander.TryExtend(degree, degree, expanding);
        loads = ReferenceEquals(shape, expander.Shape) ? loads ?? expander.TryProject(degree, resolution, degree, expanding) : null;
        if (loads is null)
        {
            return null;
        }

        var sums = new PairSums(shape, loads[0]);
        var own = new SeriesSum[loads.Length];
        var matrix = new Entry[loads.Length, loads.Length];
        for (int i = 0, pair = 0; i < loads.Length; i++)
        {
            for (int j = i; j >= 0; j--)
            {
                context.Cancellation.ThrowIfCancellationRequested();
                SeriesSum sum = sums.Sum(loads[i], loads[j], summing.Step(pair++, loads.Length * (loads.Length + 1) / 2));
                own[i] = i == j ? sum : own[i];
                (double tail, double error) = sum.Choose(own[i], own[j]);
                ErrorBudget budget = ErrorBudget.Of(loads[i], loads[j], sampled: !expander.AllModes) with { Truncation = error };
                matrix[i, j] = new(degree, sum.Partial.High, (sum.Partial + tail).High, budget);
            }
        }

        return matrix;
    }

    /// <summary>Completes the newest level, and says whether a finer one would be of no use.</summary>
    private bool Judge(out AddedMassResult[,] matrix)
    {
        Entry[,] newest = _levels[^1];
        int size = newest.GetLength(0);
        matrix = new AddedMassResult[size, size];
        bool done = true;
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                Entry entry = newest[i, j];
                ErrorBudget budget = entry.Budget with { Grid = IsRough ? GridError(i, j) : 0 };
                double scale = Math.Sqrt(Math.Abs(newest[i, i].Value)) * Math.Sqrt(Math.Abs(newest[j, j].Value));

                // The allowance for what was not seen is a guess at its height, and no ground to call a tolerance met.
                bool within = budget.Total <= series.ToleranceFor(scale);
                matrix[i, j] = matrix[j, i] = new(entry.Degree, entry.PartialSum, entry.Value, budget.Total, within && budget.Unseen == 0);
                done &= within || budget.Total <= 2 * (budget.Rounding + (IsRough ? 0 : budget.Unseen));
            }
        }

        return done;
    }

    /// <summary>
    /// The error that the grid leaves in a rough load. It is erratic, as the samples fall on either side of a jump, so three
    /// changes are consulted, each carried to the finest grid as if the error fell only as the spacing.
    /// </summary>
    private double GridError(int i, int j)
    {
        double Change(int back) => Math.Abs(_levels[^back][i, j].Value - _levels[^(back + 1)][i, j].Value);
        double error = 3 * Math.Max(Change(1), Math.Max(Change(2) / 2, Change(3) / 4));

        // An unbounded load converges more slowly still; then the changes to come are summed as a geometric series.
        double ratio = Change(1) > 16 * _levels[^1][i, j].Budget.Rounding ? Math.Clamp(Math.Sqrt(Change(1) / Change(3)), 0.5, 0.95) : 0.5;
        return error * ratio / (1 - ratio);
    }

    private readonly record struct Entry(int Degree, double PartialSum, double Value, ErrorBudget Budget);
}
