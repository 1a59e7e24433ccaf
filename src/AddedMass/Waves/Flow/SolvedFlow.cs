namespace AddedMass;

/// <summary>A flow as a sum over orders: each one's flow in a meridian plane, times some of cos mλ and of sin mλ.</summary>
/// <param name="Water">The frequency and the depth.</param>
/// <param name="Summation">How the series are tapered.</param>
/// <param name="Terms">By ascending order.</param>
internal sealed record SolvedFlow(Water Water, WaterlineSummation Summation, (MeridianFlow Flow, double Cosine, double Sine)[] Terms)
{
    /// <summary>A rough load has hundreds of parts, and few digits to keep.</summary>
    private const int RoughMultipoles = 1024;

    /// <summary>The load and its size, if one makes the flow.</summary>
    public (ILoad Load, double Size)? Source { get; init; }

    /// <summary>The direction of the incident wave, if there is one.</summary>
    public (double Sin, double Cos)? Incident { get; init; }

    /// <summary>Enough to resolve 0.02 radii, and for a truncation error, which goes as (Ka/M)³, below 1e-8.</summary>
    public static int Multipoles(double ka) => Lanes.Pad((int)(4096 * Math.Pow(double.IsFinite(ka) ? Math.Max(1, ka / 8) : 1, 0.63)));

    public static SolvedFlow Radiated(ILoad load, Water water, Context context, int? multipoles = null)
    {
        int Size(LoadShape shape) => multipoles ?? (shape.IsRough ? RoughMultipoles : Multipoles(water.Ka));
        var loads = new WaveLoads(
            new([load], FrequencyLimit.Low, default, context), water.HasWaves ? water.Ka : 0, (shape, order) =>
                order + (2 * Size(shape)), context.Silent);
        if (water.Ka == 0 && double.IsFinite(water.Depth) && loads.Flux(0) != 0)
        {
            throw Require.OutOfRange(
                "ka", 0, $"above 0 for {(load is Mode ? load : "a load that displaces water")} in finite depth, where the potential grows without bound as Ka falls");
        }

        (int size, double scale) = (Size(loads.Shape), Math.Sqrt(3 * loads.Low[0].MeanSquare));
        OrderLoad[] parts = Array.ConvertAll(loads.Parts, part => part.Integrals);
        BedMoments? bed = water.HasWaves ? null : BedMoments.Of(water, context.Width);
        Spectrum[] spectra = !water.HasWaves
            ? Array.ConvertAll(parts, part => new LimitSeries(part, water.Ka, bed).ToSpectrum(loads.Degree))
            : Solve(water, size, Array.ConvertAll(parts, part => part.Order), scale, context, (i, _) =>
                [.. Enumerable.Range(0, size + 1).Select(test => parts[i].Scale * parts[i].Test(test))]);
        WaterlineSummation summation = Taper(water, size, loads.Shape);
        return new(water, summation, [.. spectra.Zip(
            loads.Parts, (spectrum, part) => (new MeridianFlow(spectrum, water, summation), 1.0 - (part.Index % 2), part.Index % 2))])
        {
            Source = (load, scale),
        };
    }

    /// <summary>The wave is Z Σ ε_m i^m J_m(kϱ) cos m(λ − heading), and each order's radial derivative is a load.</summary>
    public static SolvedFlow Scattered(double heading, Water water, in Context context)
    {
        // Beyond these orders J_m(k) is below 1e-11.
        double k = water.Wavenumber;
        int size = Multipoles(water.Ka), orders = water.HasWaves ? (int)(k + (8.5 * Math.Cbrt(k)) + 5) : 0;
        Spectrum[] spectra = orders == 0 ? []
            : Solve(water, size, [.. Enumerable.Range(0, orders)], 1000, context, (_, system) => system.IncidentLoad());
        WaterlineSummation summation = Taper(water, size, null);
        (MeridianFlow, double, double) Term(Spectrum spectrum, int m) => (
            new(spectrum.Times((m == 0 ? 1 : 2) * Water.PowerOfI(m)), water, summation), double.CosPi(m * heading / 180),
                double.SinPi(m * heading / 180));
        return new(water, summation, [.. spectra.Select(Term)]) { Incident = double.SinCosPi(heading / 180) };
    }

    private static Spectrum[] Solve(
        in Water water, int size, int[] orders, double scale, in Context context, Func<int, MultipoleSystem, double[]> load) =>
        OrderSweep.Run(new(Math.Max(10, water.Ka), size, orders.LastOrDefault()), water, orders, new Relaxing(load, scale), context);

    /// <summary>The taper starts after the detail of a wavelength and of the load, and after the series' answer to the bed has died away.</summary>
    private static WaterlineSummation Taper(in Water water, int size, LoadShape? shape)
    {
        double flat = (water.HasWaves ? 2 * water.Ka : 0) + (water.HasBed ? 16 / Math.Acosh(water.Depth) : 0) + (2 * (shape?.Degree ?? 8));
        return new((int)Math.Min(size, flat), 2 * size, shape is null ? [] : shape.Borders);
    }

    private sealed class Relaxing(Func<int, MultipoleSystem, double[]> load, double scale) : IOrderWork<Spectrum>
    {
        public Spectrum Run<T>(int index, MultipoleSystem system, in Context context)
            where T : unmanaged, ILanes<T> => new LongSeries(system, load(index, system), 1e-15 * scale).Solve<T>(context);
    }
}
