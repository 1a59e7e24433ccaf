namespace AddedMass;

/// <summary>
/// Sums an exterior series and its gradient at one point, with one order in each lane. The recurrence is that of
/// <see cref="PointRecurrence{T}"/>, with the powers of 1/r folded in and one common scale.
/// </summary>
internal readonly unsafe struct PointSum(HarmonicCoefficients series, FieldBatch* point, bool velocity) : IJob
{
    /// <summary>2^600 leaves room for coefficients of up to 1e100, and keeps every sin^m θ that matters in range up to this degree.</summary>
    public const int MaxDegree = 1800;

    private const double Lift = 4.149515568880993e180;

    [MethodImpl(Jit.Loop)]
    public void Run<T>(int task, int worker)
        where T : unmanaged, ILanes<T>
    {
        double* memory = stackalloc double[((3 * Lanes.MaxCount) + 8) * Lanes.MaxCount];
        T* lanes = (T*)AlignedArray.Align(memory), square = lanes + 3;
        double cosine = point->Cosine[0], sine = point->Sine[0], inverse = point->InverseRadius[0], side = Math.CopySign(1, cosine);
        double halfTangent = sine / (1 + Math.Abs(cosine)), versine = Math.Abs(cosine) > 0.5 ? sine * halfTangent : 1 - Math.Abs(cosine);
        (double c, double s, double seed) = (1, 0, Lift * inverse);
        T potential = 0.0, inward = 0.0, south = 0.0, east = 0.0;
        for (int first = 0; first <= series.MaxOrder; first += T.Count)
        {
            for (int lane = 0, m = first; lane < T.Count; lane++, m++)
            {
                (((double*)lanes)[lane], ((double*)(lanes + 1))[lane], ((double*)(lanes + 2))[lane]) = (seed, c, s);
                (c, s) = ((c * point->CosLongitude[0]) - (s * point->SinLongitude[0]),
                    (s * point->CosLongitude[0]) + (c * point->SinLongitude[0]));
                seed *= inverse * (m == 0 ? Math.Sqrt(3) : sine * Math.Sqrt(((2.0 * m) + 3) / ((2 * m) + 2)));
            }

            if (first + T.Count > series.MinOrder)
            {
                T order = T.Indices + first, factor = T.IfGreater(order, 0.0, sine, 1.0);
                AddOrders(first, lanes[0], side * inverse, versine, square);
                T along = (square[0] * lanes[1]) + (square[1] * lanes[2]), steps = (square[2] * lanes[1]) + (square[3] * lanes[2]);
                T degrees = T.MultiplyAdd(order, along, steps), changes = (square[4] * lanes[1]) + (square[5] * lanes[2]);
                potential += along * factor;
                inward += (degrees + along) * factor;
                south += T.MultiplyAdd(factor * halfTangent, changes - degrees, order * along);
                east += order * ((square[1] * lanes[1]) - (square[0] * lanes[2]));
            }
        }

        (point->Potential[0], point->Inward[0]) = (T.Sum(potential) / Lift, T.Sum(inward) / Lift);
        (point->South[0], point->East[0]) = (side * T.Sum(south) / Lift, T.Sum(east) / Lift);
    }

    /// <summary>With i = n − m, leaves the sums of y, iy and ie times the cosines and the sines at the start of the memory.</summary>
    [MethodImpl(Jit.Loop)]
    private void AddOrders<T>(int first, T y, double onward, double versine, T* square)
        where T : unmanaged, ILanes<T>
    {
        T* a = square + T.Count, b = a + T.Count;
        T e = 0.0, i = 0.0, twoOrders = (T.Indices + first) * 2.0;
        T ya = 0.0, yb = 0.0, iya = 0.0, iyb = 0.0, iea = 0.0, ieb = 0.0;
        series.At(series.MinOrder, out Span<double> cosines, out Span<double> sines);
        fixed (double* cosine = cosines, sine = sines)
        {
            for (int start = 0, count = series.MaxDegree - first + 1; start < count; start += T.Count)
            {
                Gather(cosine, first, start, square, a);
                Gather(sine, first, start, square, b);
                for (int k = 0; k < Math.Min(T.Count, count - start); k++)
                {
                    (ya, yb) = (T.MultiplyAdd(a[k], y, ya), T.MultiplyAdd(b[k], y, yb));
                    T change = i * e;
                    if (velocity)
                    {
                        T weighted = i * y;
                        (iya, iyb) = (T.MultiplyAdd(a[k], weighted, iya), T.MultiplyAdd(b[k], weighted, iyb));
                        (iea, ieb) = (T.MultiplyAdd(a[k], change, iea), T.MultiplyAdd(b[k], change, ieb));
                    }

                    T down = i + 1.0, up = down + twoOrders, odd = up + i, g = T.Sqrt((odd + 2.0) / (odd * up * down)) * onward;
                    e = T.MultiplyAddNegated(odd, y, change) * g;
                    y = T.MultiplyAdd(versine, e, g * up * y);
                    i = down;
                }
            }
        }

        (square[0], square[1], square[2], square[3], square[4], square[5]) = (ya, yb, iya, iyb, iea, ieb);
    }

    /// <summary>Transposes a square of coefficients, with zeros for those that the set does not hold.</summary>
    [MethodImpl(Jit.Inline)]
    private void Gather<T>(double* coefficients, int first, int start, T* square, T* result)
        where T : unmanaged, ILanes<T>
    {
        (int degree, int least, int most) = (series.MaxDegree, series.MinOrder, series.MaxOrder);
        double* row = coefficients + HarmonicCoefficients.Count(degree, least, first - 1) + start;
        for (int m = first; m < first + T.Count; row += degree - m + 1, m++)
        {
            int left = degree - m + 1 - start;
            *square++ = m < least || m > most || left <= 0 ? 0.0 : left >= T.Count
                ? T.Load(row)
                : T.IfGreater(left, T.Indices, T.Load(row), 0.0);
        }

        T.Transpose((double*)(square - T.Count), T.Count, (double*)result, T.Count);
    }
}
