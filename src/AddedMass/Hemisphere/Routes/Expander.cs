namespace AddedMass;

/// <summary>Chooses the route and the grid for a set of loads at one limit, and expands them.</summary>
internal sealed class Expander
{
    /// <summary>A load that is not smooth is sampled at least as finely as for this degree, however early its series is cut.</summary>
    public const int LeastRoughResolution = 1024;

    /// <summary>The most (orders × N²) that a degree chosen by the library may cost: well under a second for each load.</summary>
    private const double WorkBudget = 1e10;

    /// <summary>Below this degree a load that is not smooth has not settled into its asymptotic decay.</summary>
    private const int RoughLowestDegree = 32;

    /// <summary>
    /// Whole spacings, so that a meridian passes every place in a cell equally often. More would look like roughness
    /// between the rings.
    /// </summary>
    private const int RoughTwist = 4;

    private readonly IReadOnlyList<ILoad> _loads;
    private readonly FrequencyLimit _limit;
    private readonly SeriesMethod _method;

    public Expander(IReadOnlyList<ILoad> loads, FrequencyLimit limit, in SeriesOptions series, in Context context)
    {
        series.RequireDegree();
        _loads = loads;
        _limit = limit;
        _method = series.Method;
        Parity = limit.ToParity();
        Profile = new(0, 0);
        AllModes = true;
        foreach (ILoad load in loads)
        {
            ArgumentNullException.ThrowIfNull(load);
            if (_method == SeriesMethod.Exact && Polynomial.Of(load) is null)
            {
                throw new ArgumentException(
                    $"The exact route needs a Polynomial or a Mode; the load is a {load.GetType().Name}.", nameof(loads));
            }

            AllModes &= load is Mode;
            Profile = Profile.Union(LoadProbe.Measure(load, context.Silent));
        }
    }

    public Parity Parity { get; }

    public LoadProfile Profile { get; }

    public bool AllModes { get; }

    /// <summary>The highest power of two, as a degree, that the work budget allows.</summary>
    public int AffordableDegree
    {
        get
        {
            int degree = LeastRoughResolution;
            while (((Profile.MaxOrder ?? (2 * degree)) + 1.0) * 4 * degree * degree <= WorkBudget)
            {
                degree *= 2;
            }

            return degree;
        }
    }

    /// <summary>The degree above which a series cut at <paramref name="degree"/> can be extrapolated.</summary>
    public int LoadDegree(int degree, int resolution) => Profile.Degree ?? (degree < resolution ? degree : RoughLowestDegree);

    /// <summary>The resolution that goes with a degree, for loads that are not smooth.</summary>
    public static int ResolutionFor(int degree) => Math.Max(degree, LeastRoughResolution);

    /// <summary>
    /// Expands every load up to a degree and an order. A load that is not smooth is sampled as if its degree were the
    /// resolution.
    /// </summary>
    public Expansion[] Expand(int degree, int resolution, int maxOrder, in Context context)
    {
        var expansions = new Expansion[_loads.Count];
        HemispherePlan? plan = null;
        Workspace? workspace = null;
        for (int i = 0; i < expansions.Length; i++)
        {
            Context step = context.Step(i, expansions.Length);
            if (_method == SeriesMethod.Exact)
            {
                expansions[i] = new ExactExpansion(Polynomial.Of(_loads[i])!, Parity, degree, Math.Min(maxOrder, Profile.MaxOrder!.Value));
            }
            else if (AllModes && Profile.MaxOrder <= maxOrder)
            {
                expansions[i] = StoredExpansion.Of((Mode)_loads[i], Parity, degree, step);
            }
            else
            {
                plan ??= CreatePlan(degree, resolution, maxOrder);
                expansions[i] = plan.Expand(_loads[i], rough: Profile.Degree is null, workspace ??= new Workspace(), step);
            }
        }

        return expansions;
    }

    /// <summary>Progress is spent on expanding by quadrature, and on summing by the exact route.</summary>
    public (Context Expanding, Context Summing) Split(in Context context) =>
        _method == SeriesMethod.Exact ? (context.Silent, context) : (context, context.Silent);

    private HemispherePlan CreatePlan(int degree, int resolution, int maxOrder)
    {
        // Where the orders never die out, twice the longitudes that the kept orders need lessen their aliasing.
        int orders = Math.Min(Math.Min(Profile.MaxOrder ?? degree, degree), maxOrder);
        int longitudes =
            RingFourier.LongitudesFor(Profile.MaxOrder ?? ((2 * Math.Max(orders, Math.Min(resolution, 2 * LeastRoughResolution))) - 1));
        return new(
            _limit, degree, Profile.Degree ?? resolution, orders, longitudes, Profile.MaxOrder is null ? RoughTwist : 0, _loads.Count);
    }
}
