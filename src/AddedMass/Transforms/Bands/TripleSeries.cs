namespace AddedMass;

/// <summary>Goes between the coefficients of three neighbouring orders and the p_k of the middle one.</summary>
/// <remarks>
/// With A(j)² = (j + 1)(j + 2) and B(n)² = (2n + 1)(2n + 3), for orders above 0:
/// sin θ P_n^m = A(n + m) P_{n+1}^{m+1} / B(n) − A(n − m − 2) P_{n−1}^{m+1} / B(n − 1), and its transpose leads to order m − 1.
/// So sin θ times a series of either neighbour is a series of the middle order. Dividing the sum by sin θ again enlarges only its
/// last roundings, which are smaller than those of the recurrence.
/// </remarks>
internal static unsafe class TripleSeries
{
    /// <summary>A block has a line of each weight: <see cref="StepTable.Same"/> and Above, and two for each outer order.</summary>
    public const int WeightsSize = 6 * Line;

    private const int Line = TripleTable.Line;

    /// <summary>Writes the factors of the p_k, and returns their sum. It reads a little beyond both ends of each order.</summary>
    /// <param name="weights">Those of the triple.</param>
    /// <param name="members">Its three orders.</param>
    /// <param name="blocks">Its blocks.</param>
    /// <param name="factors">In each block, a line for the cosines and one for the sines of each order, by degree.</param>
    [MethodImpl(Jit.Loop)]
    public static T ToFactors<T>(double* weights, Member* members, nint blocks, double* factors)
        where T : unmanaged, ILanes<T>
    {
        double* a0 = members[0].Cosine, b0 = members[0].Sine, a1 = members[1].Cosine, b1 = members[1].Sine;
        double* a2 = members[2].Cosine, b2 = members[2].Sine;
        T end0 = (double)members[0].End, end1 = (double)members[1].End, end2 = (double)members[2].End, total = 0.0;
        for (nint top = (blocks * Line) - T.Count, runs = T.Count == 1 ? 2 : 1; runs > 0; runs--, top--)
        {
            // What the vector above held: the coefficients of the outer orders, and those of all three in the middle order.
            T x0 = 0.0, y0 = 0.0, x2 = 0.0, y2 = 0.0, c0 = 0.0, s0 = 0.0, c1 = 0.0, s1 = 0.0, c2 = 0.0, s2 = 0.0;
            T index = T.Indices + (double)top;
            for (nint i = top; i >= 0; i -= Math.Max(2, T.Count), index -= Math.Max(2, T.Count))
            {
                double* w = weights + ((i >> 3) * WeightsSize) + (i & (Line - 1));
                double* to = factors + ((i >> 3) * TripleTable.FieldSize) + (i & (Line - 1));
                T held2 = T.IfGreater(Member.Lead, index, 0.0, end2);
                total += Put(w, Down(w + (2 * Line), T.IfGreater(end0, index, T.Load(a0 + i), 0.0), ref x0), ref c0, to)
                    + Put(w, Down(w + (2 * Line), T.IfGreater(end0, index, T.Load(b0 + i), 0.0), ref y0), ref s0, to + Line)
                    + Put(w, T.IfGreater(end1, index, T.Load(a1 + i), 0.0), ref c1, to + (2 * Line))
                    + Put(w, T.IfGreater(end1, index, T.Load(b1 + i), 0.0), ref s1, to + (3 * Line))
                    + Put(w, Down(w + (4 * Line), T.IfGreater(held2, index, T.Load(a2 + i), 0.0), ref x2), ref c2, to + (4 * Line))
                    + Put(w, Down(w + (4 * Line), T.IfGreater(held2, index, T.Load(b2 + i), 0.0), ref y2), ref s2, to + (5 * Line));
            }
        }

        return total;
    }

    /// <summary>The transpose of <see cref="ToFactors"/>, from the sums of a <see cref="TripleAnalysis{T}"/> of so many fields.</summary>
    [MethodImpl(Jit.Loop)]
    public static void ToCoefficients<T>(double* weights, Member* members, nint blocks, double* sums, nint fields)
        where T : unmanaged, ILanes<T>
    {
        nint order = Math.Max(4, T.Count), stride = fields * TripleTable.Orders * order, blockSize = fields * TripleTable.FieldSize;
        for (nint first = 0; first < (T.Count == 1 ? 2 : 1); first++)
        {
            T x0 = 0.0, y0 = 0.0, x2 = 0.0, y2 = 0.0, c0 = 0.0, s0 = 0.0, c1 = 0.0, s1 = 0.0, c2 = 0.0, s2 = 0.0;
            for (nint i = first; i < blocks * Line; i += Math.Max(2, T.Count))
            {
                double* w = weights + ((i >> 3) * WeightsSize) + (i & (Line - 1));
                double* from = sums + ((i >> 3) * blockSize) + ((i & (Line - 2)) * 2 * TripleTable.Orders) + (i & 1);
                T.LoadColumns(from, stride, out T a, out T b);
                Store(members, i, Up(w + (2 * Line), Up(w, a, ref c0), ref x0), Up(w + (2 * Line), Up(w, b, ref s0), ref y0));
                T.LoadColumns(from + order, stride, out a, out b);
                Store(members + 1, i, Up(w, a, ref c1), Up(w, b, ref s1));
                T.LoadColumns(from + (2 * order), stride, out a, out b);
                a = Up(w + (4 * Line), Up(w, a, ref c2), ref x2);
                b = Up(w + (4 * Line), Up(w, b, ref s2), ref y2);
                if (i >= Member.Lead)
                {
                    Store(members + 2, i, a, b);
                }
                else if (T.Count > Member.Lead)
                {
                    Member head = members[2] with { End = Math.Min(members[2].End, T.Count) };
                    Store(&head, Member.Lead, T.TwoLater(a, a), T.TwoLater(b, b));
                }
            }
        }
    }

    /// <summary>A line of weights times each entry, and the next line times the entry two later.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Down<T>(double* weights, T values, ref T later)
        where T : unmanaged, ILanes<T>
    {
        T result = T.MultiplyAdd(T.Load(weights), values, T.Load(weights + Line) * T.TwoLater(values, later));
        later = values;
        return result;
    }

    /// <summary>The transpose of <see cref="Down"/>.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Up<T>(double* weights, T values, ref T earlier)
        where T : unmanaged, ILanes<T>
    {
        T onward = T.Load(weights + Line) * values, result = T.MultiplyAdd(T.Load(weights), values, T.TwoEarlier(earlier, onward));
        earlier = onward;
        return result;
    }

    [MethodImpl(Jit.Inline)]
    private static T Put<T>(double* weights, T coefficients, ref T later, double* factors)
        where T : unmanaged, ILanes<T>
    {
        T result = Down(weights, coefficients, ref later);
        T.Store(result, factors);
        return result;
    }

    [MethodImpl(Jit.Inline)]
    private static void Store<T>(Member* member, nint i, T cosine, T sine)
        where T : unmanaged, ILanes<T>
    {
        nint left = member->End - i;
        if (left >= T.Count)
        {
            T.Store(cosine, member->Cosine + i);
            T.Store(sine, member->Sine + i);
        }
        else if (left > 0)
        {
            T.StoreFirst(cosine, member->Cosine + i, left);
            T.StoreFirst(sine, member->Sine + i, left);
        }
    }

    /// <summary>The coefficients of one order of a triple, up to an index.</summary>
    internal struct Member
    {
        /// <summary>Those of the highest order begin at this index, which makes its weights work as those of the lowest do.</summary>
        public const int Lead = 2;

        public double* Cosine, Sine;
        public nint End;

        [MethodImpl(Jit.Inline)]
        public Member(int index, double* cosine, double* sine, int count)
        {
            nint lead = index == TripleTable.Orders - 1 && count > 0 ? Lead : 0;
            Cosine = cosine - lead;
            Sine = sine - lead;
            End = count + lead;
        }
    }

    /// <summary>A(j − 2) and 1/B(n), from which the weights are made.</summary>
    internal sealed class Roots
    {
        private readonly double[] _a, _overB;

        public Roots(int maxDegree)
        {
            (_a, _overB) = (new double[(2 * maxDegree) + (2 * Line)], new double[maxDegree + (2 * Line)]);
            for (int j = 0; j < _a.Length; j++)
            {
                _a[j] = Math.Sqrt(j * (j - 1.0));
            }

            for (int n = 0; n < _overB.Length; n++)
            {
                _overB[n] = 1 / Math.Sqrt(((2.0 * n) + 1) * ((2 * n) + 3));
            }
        }

        [MethodImpl(Jit.Loop)]
        public void FillWeights(in StepTable table, int blocks, double* weights)
        {
            // Order 0 lacks the factor √2 of the others.
            double lowest = table.Order == 1 ? Math.Sqrt(0.5) : 1;
            double* same = table.Same, above = table.Above;
            for (int i = 0, m = table.Order, n = m; i < blocks * Line; i++, n++)
            {
                double* w = weights + (i / Line * WeightsSize) + (i % Line);
                (w[0], w[Line]) = (same[i], above[i]);
                (w[2 * Line], w[3 * Line]) = (lowest * _a[n + m] * _overB[n - 1], -lowest * _a[i + 2] * _overB[n]);
                (w[4 * Line], w[5 * Line]) = (-_a[i] * _overB[n - 1], _a[n + m + 2] * _overB[n]);
            }
        }
    }
}
