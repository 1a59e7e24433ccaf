using System.Numerics;

namespace AddedMass;

/// <summary>The matrix of any loads at frequencies up to a bound. They are expanded once, and each order is solved once for all.</summary>
/// <remarks>
/// The series of a load with breaks converges slowly, but mostly as it does at the low limit. So the added mass of such loads is
/// that of the low limit, which is summed with full care, plus the difference that the waves make.
/// </remarks>
internal sealed class LoadForces
{
    /// <summary>Covers the rounding of the source and of the elimination, as the extrapolation amplifies them, for a load such as surge.</summary>
    public const double Rounding = 2e-12;

    /// <summary>The extrapolation needs this many multipoles for each degree of a load.</summary>
    private const int MultipolesPerDegree = 8;

    private readonly Expander _expander;
    private readonly WaveLoads _loads;
    private readonly AddedMassResult[,]?[] _limits = new AddedMassResult[,]?[2];

    public LoadForces(IReadOnlyList<ILoad> loads, double highestKa, in Context context)
    {
        _expander = new(loads, FrequencyLimit.Low, default, context);
        _loads = new(_expander, highestKa, (shape, order) => order + (2 * Band(shape, order, highestKa).Multipoles), context);
    }

    private int Count => _loads.Low.Count;

    public WaveMatrix Solve(in Water water, double heading, in Context context)
    {
        var entries = new WaveCoefficients[Count, Count];
        int degree = water.HasWaves ? AddWaves(entries, water, heading, context) : AddLimit(entries, water, context);
        for (int i = 0; i < Count; i++)
        {
            for (int j = 0; j < i; j++)
            {
                entries[j, i] = entries[i, j] with { ExcitingForce = entries[j, j].ExcitingForce };
                entries[i, j] = entries[i, j] with { ExcitingForce = entries[i, i].ExcitingForce };
            }
        }

        return new(entries, degree);
    }

    private static bool IsSmooth(LoadShape shape) =>
        !shape.IsRough && shape.Pieces.Length == 1 && MultipolesPerDegree * shape.Degree <= WaveBand.MostMultipoles + 256;

    private static WaveBand Band(LoadShape shape, int order, double ka) =>
        WaveBand.For(ka, order, shape.IsRough ? 320 : IsSmooth(shape) ? MultipolesPerDegree * shape.Degree : WaveBand.MostMultipoles);

    private static void Add(ref WaveCoefficients entry, Complex impedance, double error, Complex force = default) => entry = new(
        entry.AddedMass + impedance.Real, entry.Damping + impedance.Imaginary, entry.ExcitingForce + force, entry.ErrorEstimate + error);

    private AddedMassResult[,] DeepLimit(bool high, in Context context) =>
        _limits[high ? 1 : 0] ??= new MatrixSolver(high ? _expander.AtOtherLimit() : _expander, default).Solve(context.Silent);

    /// <summary>Fills the lower triangle, and the forces on the diagonal.</summary>
    private int AddWaves(WaveCoefficients[,] entries, in Water water, double heading, in Context context)
    {
        bool smooth = IsSmooth(_loads.Shape);
        WaveBand band = Band(_loads.Shape, _loads.LastOrder, water.Ka);
        (int Index, int Load, OrderLoad Integrals)[][] orders = [.. _loads.Parts.GroupBy(part => part.Index / 2).Select(order => order.ToArray())];
        foreach (var batch in orders.Chunk(Math.Max(context.Threads, 1024 / Count)))
        {
            OrderSolution[] solutions = OrderSweep.Solve(
                band, water, Array.ConvertAll(batch, order => order[0].Index / 2),
                Array.ConvertAll(batch, order => Array.ConvertAll(order, part => part.Integrals)), smooth, context.Silent);
            foreach ((var parts, OrderSolution solution) in batch.Zip(solutions))
            {
                for (int a = 0; a < parts.Length; a++)
                {
                    (int index, int load, _) = parts[a];
                    (double sine, double cosine) = double.SinCosPi(index / 2 * heading / 180);
                    Add(ref entries[load, load], 0, 0, solution.Force(a) * (index % 2 == 0 ? cosine : sine));
                    for (int b = a; b >= 0 && parts[b].Index == index; b--)
                    {
                        (Complex value, double error) = solution.Impedance(a, b);
                        Add(ref entries[load, parts[b].Load], value, error);
                    }
                }
            }
        }

        AddDoubts(entries, water, smooth ? null : DeepLimit(high: false, context));
        return _loads.LastOrder + (2 * band.Multipoles);
    }

    /// <summary>Adds the errors of the loads themselves, and any low limit that the orders have left out.</summary>
    private void AddDoubts(WaveCoefficients[,] entries, in Water water, AddedMassResult[,]? low)
    {
        // Over a bed the potential of a load may exceed that of the low limit by a logarithm.
        double gain = 2 + (Math.Log(1 + (1 / water.Ka)) / water.Depth);

        // The waves change an order m by a fraction K/(m − K), until radiation limits that.
        double beyond = _loads.Shape.MaxOrder <= _loads.LastOrder ? 0 : 2 * water.Ka / Math.Max(water.Ka / 10, _loads.LastOrder - water.Ka);
        double Rest(int i) => beyond == 0 ? 0 : Math.Abs(low![i, i].Value - _loads.Low[i].Parts.Sum(
            part => 3 * part.Head.Select((term, step) => term * term / (part.Degree(step) + 1)).Sum())) + low[i, i].ErrorEstimate;
        double[] rests = [.. Enumerable.Range(0, Count).Select(Rest)];
        for (int i = 0; i < Count; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                (Expansion a, Expansion b) = (_loads.Low[i], _loads.Low[j]);
                double grid = ErrorBudget.Acting(a.Doubt?.Grid ?? 0, b.MeanSquare) + ErrorBudget.Acting(b.Doubt?.Grid ?? 0, a.MeanSquare);
                double error = (gain * (ErrorBudget.Of(a, b, sampled: true).Total + grid)) + (beyond * Math.Sqrt(rests[i]) * Math.Sqrt(rests[j]))
                    + (Rounding * 3 * Math.Sqrt(a.MeanSquare) * Math.Sqrt(b.MeanSquare));
                Add(ref entries[i, j], low?[i, j].Value ?? 0, error + (low?[i, j].ErrorEstimate ?? 0));
            }
        }
    }

    /// <summary>No waves are made. The longest wave presses evenly on the body, and the shortest does not reach it.</summary>
    private int AddLimit(WaveCoefficients[,] entries, in Water water, in Context context)
    {
        AddedMassResult[,] deep = DeepLimit(high: water.Ka > 0, context);
        BedMoments? bed = BedMoments.Of(water, context.Width);
        foreach ((int index, int load, OrderLoad integrals) in bed is null ? [] : _loads.Parts)
        {
            var series = new LimitSeries(integrals, water.Ka, bed);
            foreach ((_, int other, OrderLoad others) in _loads.Parts.Where(part => part.Index == index && part.Load <= load))
            {
                Add(ref entries[load, other], series.Gain(others), 0);
            }
        }

        for (int i = 0; i < Count; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                // Over a bed, the water that a slow load displaces has to spread in a plane, and it does so as a wave.
                double flux = water.Ka == 0 ? _loads.Flux(i) : 0, spread = double.IsFinite(water.Depth) ? flux * _loads.Flux(j) : 0;
                var impedance = new Complex(spread == 0 ? deep[i, j].Value : spread * double.PositiveInfinity, 1.5 * Math.PI * spread / water.Depth);
                double error = (deep[i, j].ErrorEstimate * (bed is null ? 1 : 8))
                    + (bed is null ? 0 : ErrorBudget.Of(_loads.Low[i], _loads.Low[j], !_expander.AllModes).Total);
                Add(ref entries[i, j], impedance, error, i == j ? 0 - (2 * Math.PI * flux) : 0);
            }
        }

        return deep[0, 0].Degree;
    }
}
