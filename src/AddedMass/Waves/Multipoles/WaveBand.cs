using System.Collections.Concurrent;
using System.Numerics;

namespace AddedMass;

/// <summary>What the systems of one size share, for all frequencies and orders up to some bounds.</summary>
internal sealed unsafe class WaveBand
{
    /// <summary>The most multipoles that are eliminated.</summary>
    public const int MostMultipoles = 1024;

    /// <summary>Shorter waves need more multipoles before the error takes its asymptotic form.</summary>
    private static readonly (double HighestKa, int Multipoles)[] Sizes = [(10, 192), (30, 320), (60, 448), (100, 640), (100, MostMultipoles)];

    private static readonly ConcurrentDictionary<(int Size, int Order), WaveBand> Kept = new();

    private readonly AlignedArray _ringMemory;
    private readonly Rings _rings;
    private readonly Interpolation _interpolation;
    private readonly MultipoleBasis?[] _bases;

    public WaveBand(double highestKa, int multipoles, int maxOrder)
    {
        // On the sphere the source is analytic in μ. It varies like e^(−Kμ) J_m(K sin θ), and on the scale 1/√m.
        int points = 32 + (int)(1.25 * highestKa) + (maxOrder / 2), count = multipoles + maxOrder + (points / 2) + 2;
        _ringMemory = new(Rings.Size(count));
        _rings = Rings.Create(RingRule.General, count, _ringMemory.Span, new Context(default));
        _interpolation = new Interpolation(points, new ReadOnlySpan<double>(_rings.Cosine, count));
        (Multipoles, _bases) = (multipoles, new MultipoleBasis?[maxOrder + 1]);
    }

    public int Multipoles { get; }

    /// <summary>The smallest kept band for a frequency and an order that has so many multipoles, or else the largest.</summary>
    public static WaveBand For(double ka, int maxOrder, int leastMultipoles = 0)
    {
        int size = 0;
        while (size < Sizes.Length - 1 && (ka > Sizes[size].HighestKa || Math.Max(leastMultipoles, 4 * maxOrder) > Sizes[size].Multipoles))
        {
            size++;
        }

        return Kept.GetOrAdd(
            (size, maxOrder < 2 ? 1 : (maxOrder + 15) & -16), key => new(Sizes[key.Size].HighestKa, Sizes[key.Size].Multipoles, key.Order));
    }

    /// <summary>What all orders share at one frequency.</summary>
    public Frequency At(in Water water, VectorWidth width) => new(this, new(water, _interpolation.Points, width), BedMoments.Of(water, width));

    internal sealed class Frequency(WaveBand band, WaveSource source, BedMoments? bed)
    {
        public MultipoleSystem System<T>(int order, in Context context)
            where T : unmanaged, ILanes<T>
        {
            MultipoleBasis basis = band._bases[order] ??= new(order, band.Multipoles, band._rings);
            (Complex[] values, Complex[] slopes) = source.Sample(order);
            var system = new MultipoleSystem(
                basis, source.Water, basis.Project(band._interpolation.Apply(values), context),
                basis.Project(band._interpolation.Apply(slopes), context), bed);
            system.AddBed<T>();
            GC.KeepAlive(band);
            return system;
        }
    }
}
