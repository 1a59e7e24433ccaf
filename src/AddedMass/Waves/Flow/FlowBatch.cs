using System.Numerics;

namespace AddedMass;

/// <summary>One of the terms that a wave field is the sum of. Points that it treats alike have the same level.</summary>
internal unsafe interface IFlowPart
{
    /// <summary>A level from 0 to 63 for a distance from the axis and a depth.</summary>
    int LevelOf(double axial, double depth);

    /// <summary>Adds the term at points of one level. They fill whole vectors.</summary>
    void Evaluate<T>(int level, FlowBatch* batch, int count)
        where T : unmanaged, ILanes<T>;
}

/// <summary>
/// Points in a meridian plane, with g = ψ/(ϱ^m cos mλ), ∂g/∂y and (∂g/∂ϱ)/ϱ there. All three are regular on the axis. From order 2
/// on they are held times ϱ^(m−1), which keeps them in range.
/// </summary>
internal unsafe struct FlowBatch
{
    /// <summary>Not a power of two, so that the rows fall on different sets of the cache.</summary>
    public const int Capacity = 488;

    /// <summary>Where the real parts start in <see cref="Sums"/>; the imaginary ones are <see cref="Capacity"/> later.</summary>
    public const int Value = 0, Downward = 2 * Capacity, Outward = 4 * Capacity;

    public fixed double Axial[Capacity + Lanes.MaxCount];
    public fixed double Depth[Capacity + Lanes.MaxCount];
    public fixed double Sums[6 * Capacity];

    [MethodImpl(Jit.Inline)]
    public readonly Complex Get(int index) => new(Sums[index], Sums[index + Capacity]);

    /// <summary>Adds factor × re.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Add<T>(double* sums, Complex factor, T re)
        where T : unmanaged, ILanes<T>
    {
        T.Store(T.MultiplyAdd(re, factor.Real, T.Load(sums)), sums);
        T.Store(T.MultiplyAdd(re, factor.Imaginary, T.Load(sums + Capacity)), sums + Capacity);
    }

    /// <summary>Adds factor × (re + i im).</summary>
    [MethodImpl(Jit.Inline)]
    public static void Add<T>(double* sums, Complex factor, T re, T im)
        where T : unmanaged, ILanes<T>
    {
        T.Store(T.MultiplyAdd(re, factor.Real, T.MultiplyAddNegated(im, factor.Imaginary, T.Load(sums))), sums);
        T.Store(T.MultiplyAdd(re, factor.Imaginary, T.MultiplyAdd(im, factor.Real, T.Load(sums + Capacity))), sums + Capacity);
    }

    public void Set(int index, Complex value) => (Sums[index], Sums[index + Capacity]) = (value.Real, value.Imaginary);

    [MethodImpl(Jit.Loop)]
    public void Clear<T>(int count)
        where T : unmanaged, ILanes<T>
    {
        fixed (double* sums = Sums)
        {
            for (double* at = sums; at < sums + count; at += T.Count)
            {
                for (int row = 0; row < 6 * Capacity; row += Capacity)
                {
                    T.Store(0.0, at + row);
                }
            }
        }
    }

    /// <summary>Adds a term at the points from <paramref name="from"/> to before <paramref name="to"/>, or at their images in a plane.</summary>
    [MethodImpl(Jit.Loop)]
    public void AddPart<T, TPart>(in TPart part, int from, int to, double? mirror = null)
        where T : unmanaged, ILanes<T>
        where TPart : struct, IFlowPart
    {
        // The points of each level form a linked list.
        double* memory = stackalloc double[(sizeof(FlowBatch) / sizeof(double)) + Lanes.MaxCount];
        var group = (FlowBatch*)AlignedArray.Align(memory);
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
            for (nint i = heads[level]; i >= 0; i = next[i], count++)
            {
                members[count] = (short)i;
                group->Axial[count] = Axial[i];
                group->Depth[count] = shift + (sign * Depth[i]);
            }

            // The last point fills the last vector.
            T.Store(group->Axial[count - 1], group->Axial + count);
            T.Store(group->Depth[count - 1], group->Depth + count);
            int padded = (count + T.Count - 1) & -T.Count;
            group->Clear<T>(padded);
            part.Evaluate<T>(level, group, padded);
            for (nint j = 0; j < count; j++)
            {
                nint i = members[j];
                Sums[Value + i] += group->Sums[Value + j];
                Sums[Value + Capacity + i] += group->Sums[Value + Capacity + j];
                Sums[Downward + i] += sign * group->Sums[Downward + j];
                Sums[Downward + Capacity + i] += sign * group->Sums[Downward + Capacity + j];
                Sums[Outward + i] += group->Sums[Outward + j];
                Sums[Outward + Capacity + i] += group->Sums[Outward + Capacity + j];
            }
        }
    }
}
