namespace AddedMass.Verification;

/// <summary>One value on every mesh, from the coarsest to the finest.</summary>
/// <param name="Meshes">The value on each mesh.</param>
/// <param name="Order">The p in error ∝ h^p, or null if the values show no believable one.</param>
/// <param name="Extrapolated">The value for h → 0, or null likewise.</param>
internal sealed record RefinedValue(ComparedValue[] Meshes, double? Order, double? Extrapolated)
{
    public ComparedValue Finest => Meshes[^1];
}

/// <summary>Runs on finer and finer meshes. The size of a panel is taken as h ∝ 1/√panels.</summary>
internal sealed class Refinement
{
    /// <summary>Files print their frequencies to about seven digits, and maybe in different units.</summary>
    private const double SameFrequency = 1e-5;

    /// <summary>Panel methods and elements have orders in this range. Below it, the limit would lie many times the last change away.</summary>
    private const double LeastOrder = 0.7, MostOrder = 8;

    /// <summary>An order is believed only within this factor of the median of its coefficient, and if most of them are.</summary>
    private const double Agreement = 1.5;

    private readonly double[] _sizes;

    public Refinement(IEnumerable<(Comparison Comparison, int Panels)> meshes)
    {
        Meshes = [.. meshes.OrderBy(mesh => mesh.Panels)];
        _sizes = [.. Meshes.Select(mesh => 1 / Math.Sqrt(mesh.Panels))];
        if (_sizes.Distinct().Count() < _sizes.Length)
        {
            throw new InputException($"the panel counts are {string.Join(", ", Meshes.Select(mesh => mesh.Panels))}; they must all differ.");
        }

        Values = [.. Meshes[^1].Comparison.Curves.SelectMany(curve => Believe([.. Match(curve).Select(Refine)]))];
        if (Values.Length == 0)
        {
            throw new InputException("nothing could be compared across the meshes: the files share no coefficient at the same frequency.");
        }
    }

    public (Comparison Comparison, int Panels)[] Meshes { get; }

    /// <summary>The values that every mesh has, by coefficient and frequency.</summary>
    public RefinedValue[] Values { get; }

    /// <summary>The order at which the errors of some values fall from the second finest mesh to the finest.</summary>
    public double ErrorOrder(IEnumerable<RefinedValue> values) =>
        Statistics.Median(
            values.Select(value => Math.Log(Math.Abs(value.Meshes[^2].Error / value.Finest.Error))).Where(double.IsFinite)) / Math.Log(
                _sizes[^2] / _sizes[^1]);

    /// <summary>Three numbers fit some order by chance, so one counts only if the other frequencies bear it out.</summary>
    private static RefinedValue[] Believe(RefinedValue[] values)
    {
        double median = Statistics.Median(values.Select(value => value.Order).OfType<double>());
        bool Agrees(RefinedValue value) => value.Order < Agreement * median && median < Agreement * value.Order;
        bool most = 2 * values.Count(Agrees) > values.Length;
        return Array.ConvertAll(values, value => most && Agrees(value) ? value : new(value.Meshes, null, null));
    }

    private IEnumerable<ComparedValue[]> Match(Curve finest)
    {
        ComparedValue[][] curves =
            [.. Meshes.Select(mesh => Array.Find(mesh.Comparison.Curves, curve => curve.Coefficient == finest.Coefficient)?.Values ?? [])];
        int[] next = new int[curves.Length];
        foreach (ComparedValue value in finest.Values)
        {
            var matches = new List<ComparedValue>();
            for (int mesh = 0; mesh < curves.Length - 1; mesh++)
            {
                while (next[mesh] < curves[mesh].Length && curves[mesh][next[mesh]].Ka < value.Ka * (1 - SameFrequency))
                {
                    next[mesh]++;
                }

                matches.AddRange(curves[mesh].Skip(next[mesh]).Take(1).Where(match => match.Ka <= value.Ka * (1 + SameFrequency)));
            }

            if (matches.Count == curves.Length - 1)
            {
                yield return [.. matches, value];
            }
        }
    }

    /// <summary>
    /// Three meshes give the order and the limit with no help from the exact value. Two give the order from their errors;
    /// extrapolating with that would only return the exact value, so the nearest whole order is used.
    /// </summary>
    private RefinedValue Refine(ComparedValue[] values)
    {
        double ratio = _sizes[^2] / _sizes[^1], change = values[^1].Computed - values[^2].Computed;
        double? order = values.Length == 2
            ? Math.Log(values[0].Error / values[1].Error) / Math.Log(ratio)
            : SolveOrder((values[^2].Computed - values[^3].Computed) / change);
        return order is > LeastOrder and < MostOrder and double p
            ? new(values, p, values[^1].Computed + (change / (Math.Pow(ratio, values.Length == 2 ? Math.Max(1, Math.Round(p)) : p) - 1)))
            : new(values, null, null);
    }

    /// <summary>Solves (h₁^p − h₂^p)/(h₂^p − h₃^p) = the ratio of the changes, whose left side rises with p, by bisection.</summary>
    private double? SolveOrder(double changes)
    {
        double Expected(double p) => (Math.Pow(_sizes[^3] / _sizes[^2], p) - 1) / (1 - Math.Pow(_sizes[^1] / _sizes[^2], p));
        (double low, double high) = (LeastOrder, MostOrder);
        if (!(Expected(low) < changes && changes < Expected(high)))
        {
            return null;
        }

        while (high - low > 1e-13)
        {
            double middle = (low + high) / 2;
            (low, high) = Expected(middle) < changes ? (middle, high) : (low, middle);
        }

        return low;
    }
}
