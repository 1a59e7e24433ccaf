using System.Numerics;
using System.Runtime.InteropServices;

namespace AddedMass;

/// <summary>One of the terms that a wave field is the sum of. Points that it treats alike have the same level.</summary>
internal unsafe interface IFlowPart
{
    /// <summary>A level from 0 to 63 for a distance from the axis and a depth.</summary>
    int LevelOf(double axial, double depth);

    /// <summary>Adds the term at points of one level. Their count is a multiple of 8.</summary>
    void Evaluate<T>(int level, FlowBatch* batch, int count)
        where T : unmanaged, ILanes<T>;
}

/// <summary>
/// Points in a meridian plane, with g = ψ/(ϱ^m cos mλ), ∂g/∂y and (∂g/∂ϱ)/ϱ there. All three are regular on the axis.
/// </summary>
internal unsafe struct FlowBatch
{
    /// <summary>Not a power of two, so that the rows fall on different sets of the cache.</summary>
    public const int Capacity = 488;

    /// <summary>Where the real parts start in <see cref="Sums"/>; the imaginary ones are <see cref="Capacity"/> later.</summary>
    public const int Value = 0, Downward = 2 * Capacity, Outward = 4 * Capacity;

    public fixed double Axial[Capacity];
    public fixed double Depth[Capacity];
    public fixed double Sums[6 * Capacity];

    [MethodImpl(Jit.Inline)]
    public readonly Complex Get(int index) => new(Sums[index], Sums[index + Capacity]);

    /// <summary>Adds factor × (re + i im).</summary>
    [MethodImpl(Jit.Inline)]
    public static void Add<T>(double* sums, Complex factor, T re, T im)
        where T : unmanaged, ILanes<T>
    {
        T.Store(T.MultiplyAdd(re, factor.Real, T.MultiplyAddNegated(im, factor.Imaginary, T.Load(sums))), sums);
        T.Store(T.MultiplyAdd(re, factor.Imaginary, T.MultiplyAdd(im, factor.Real, T.Load(sums + Capacity))), sums + Capacity);
    }

    /// <summary>Keeps an exponent clear of subnormal results, which are slow.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Exponent<T>(T value)
        where T : unmanaged, ILanes<T> => T.IfGreater(value, -600.0, value, -600.0);

    [MethodImpl(Jit.Inline)]
    public void Clear(int count)
    {
        for (int row = 0; row < 6 * Capacity; row += Capacity)
        {
            MemoryMarshal.CreateSpan(ref Sums[row], count).Clear();
        }
    }

    /// <summary>Adds a term at the points from <paramref name="from"/> to before <paramref name="to"/>, or at their images in a plane.</summary>
    [MethodImpl(Jit.Loop)]
    public void AddPart<T, TPart>(in TPart part, int from, int to, double? mirror = null)
        where T : unmanaged, ILanes<T>
        where TPart : struct, IFlowPart
    {
        // The points of each level form a linked list.
        FlowBatch group;
        short* next = stackalloc short[Capacity], members = stackalloc short[Capacity], heads = stackalloc short[64];
        double sign = mirror is null ? 1 : -1, shift = 2 * mirror ?? 0;
        ulong present = 0;
        new Span<short>(heads, 64).Fill(-1);
        for (int i = from; i < to; i++)
        {
            int level = part.LevelOf(Axial[i], shift + (sign * Depth[i]));
            next[i] = heads[level];
            heads[level] = (short)i;
            present |= 1UL << level;
        }

        for (; present != 0; present &= present - 1)
        {
            int level = BitOperations.TrailingZeroCount(present), count = 0;
            for (short i = heads[level]; i >= 0; i = next[i])
            {
                members[count++] = i;
            }

            for (int j = 0; j < Lanes.Pad(count); j++)
            {
                int i = members[Math.Min(j, count - 1)];
                (group.Axial[j], group.Depth[j]) = (Axial[i], shift + (sign * Depth[i]));
            }

            group.Clear(Lanes.Pad(count));
            part.Evaluate<T>(level, &group, Lanes.Pad(count));
            for (int row = 0; row < 6 * Capacity; row += Capacity)
            {
                double factor = row is Downward or Downward + Capacity ? sign : 1;
                for (int j = 0; j < count; j++)
                {
                    Sums[row + members[j]] += factor * group.Sums[row + j];
                }
            }
        }
    }
}
