using System.Numerics;

namespace AddedMass.Native;

/// <summary>The potential and the velocity at points.</summary>
internal static unsafe class FieldExports
{
    [UnmanagedCallersOnly(EntryPoint = "addedmass_field_at_limit")]
    public static int AtLimit(Load* load, FrequencyLimit limit, Series* series, nint* field, Options* options) =>
        Guard(() => Handles.Create(field, () => new FlowField(Checked(load, options), limit, Series.Read(series), Options.Read(options))));

    [UnmanagedCallersOnly(EntryPoint = "addedmass_field_at_frequency")]
    public static int AtFrequency(Load* load, double ka, double depth, nint* field, Options* options) =>
        Guard(() => Handles.Create(field, () => new Sea(ka, depth).Radiation(Checked(load, options), Options.Read(options))));

    [UnmanagedCallersOnly(EntryPoint = "addedmass_field_diffracted")]
    public static int Diffracted(double ka, double depth, double heading, nint* field, Options* options) =>
        Guard(() => Handles.Create(field, () => new Sea(ka, depth).Diffraction(heading, Options.Read(options))));

    [UnmanagedCallersOnly(EntryPoint = "addedmass_field_evaluate")]
    public static int Evaluate(nint field, double* points, nuint pointValues, double* values, nuint valueCount, Options* options) => Guard(() =>
    {
        int k = Array(points, pointValues).Length / 3;
        Span<double> all = Array(points, pointValues, 3L * k), x = all[..k], y = all[k..^k], z = all[^k..];
        var waves = Handles.Get<object>(field) as WaveField;
        Span<double> real = Array(values, valueCount, (waves is null ? 4L : 8L) * k);
        Span<Complex> complex = MemoryMarshal.Cast<double, Complex>(real);
        int unresolved = waves?.Evaluate(x, y, z, complex[..k], complex[k..], complex[(2 * k)..], complex[^k..], Options.Read(options))
            ?? Handles.Get<FlowField>(field).Evaluate(x, y, z, real[..k], real[k..], real[(2 * k)..], real[^k..], Options.Read(options));
        int singular = real.Count(double.PositiveInfinity) + real.Count(double.NegativeInfinity);
        Warn(singular == 0 ? null : Invariant($"{singular} of the points lie on the waterline, where w is infinite at the high limit."));
        Warn(unresolved <= singular ? null
            : Invariant($"{unresolved - singular} of the points lie too near the waterline, or a break of the load, for full accuracy."));
    });

    private static ILoad Checked(Load* load, Options* options)
    {
        Load.WarnOf(LoadProfile.Classify(Load.Read(load), Options.Read(options)), "its field carries an error from the grid");
        return Load.Read(load);
    }
}
