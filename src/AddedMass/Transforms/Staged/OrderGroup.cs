namespace AddedMass;

/// <summary>
/// Orders that share a recurrence: those of one parity among 16 consecutive ones, of which a call may want only some.
/// The groups do not depend on the call, so a job that is split by order keeps its bits.
/// </summary>
/// <param name="Base">The order of the recurrence.</param>
/// <param name="First">The index in the group of the first order that is wanted.</param>
/// <param name="Count">The number that are wanted.</param>
internal readonly record struct OrderGroup(int Base, int First, int Count)
{
    /// <summary>
    /// Lower orders keep their own recurrences. Shifted to order 0 or 1 they would no longer vanish at the poles exactly,
    /// as the gradient needs.
    /// </summary>
    public const int LeastBase = AmplitudeBuffer.OrderBlock;

    /// <summary>The even or the odd orders of the page that holds a range of orders.</summary>
    public static OrderGroup Of(int firstOrder, int endOrder, int parity)
    {
        int order = (firstOrder & -AmplitudeBuffer.OrderBlock) + parity, first = (firstOrder - order + 1) / 2;
        return new(order, first, ((Math.Min(endOrder, order - parity + AmplitudeBuffer.OrderBlock) - order + 1) / 2) - first);
    }

    /// <summary>The whole group that a thread takes after this one.</summary>
    public OrderGroup Next => new(Base + (Base % 2 == 0 ? 1 : AmplitudeBuffer.OrderBlock - 1), 0, OrderShift.Orders);

    /// <summary>Asks for the coefficients of these orders, and for the amplitudes of a group. Returns the rings of those.</summary>
    [MethodImpl(Jit.Loop)]
    public int Expect(ref Lookahead ahead, HarmonicCoefficients set, OrderGroup next, SphereTables tables, in AmplitudeBuffer amplitudes, int field)
    {
        for (int member = 0; member < Count; member++)
        {
            set.Expect(ref ahead, Order(member));
        }

        int first = tables.FirstRing(next.Base);
        next.ColumnsOf(amplitudes, field).Expect(ref ahead, first, tables.Grid.Rings.Count);
        return tables.Grid.Rings.Count - first;
    }

    public int Order(int member) => Base + (2 * (First + member));

    /// <summary>The wanted orders of one field, as the fields of a batch.</summary>
    public Columns ColumnsOf(in AmplitudeBuffer amplitudes, int field)
    {
        Columns first = amplitudes.Of(Order(0));
        return first.Select(field * first.FieldStride, 2 * Columns.Slot, Count);
    }
}
