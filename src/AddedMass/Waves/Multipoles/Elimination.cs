namespace AddedMass;

/// <summary>
/// Block Gaussian elimination of a matrix with a border of further rows and columns. After each block of pivots
/// the border's corner holds −rows × A⁻¹ × columns for the leading square A so far, so one pass solves every smaller system too.
/// There is no pivoting: the multipole matrix is a positive diagonal plus a matrix with a positive symmetric part.
/// </summary>
internal static unsafe class Elimination
{
    public const int Block = Lanes.MaxCount;

    /// <summary>Eliminates the pivots from <paramref name="first"/>. The rows are even in number, and whole blocks long.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Step<T>(double* matrix, int rows, nint stride, int first)
        where T : unmanaged, ILanes<T>
    {
        // Reducing the pivot block to the identity makes each later row's entries its own multipliers.
        double* panel = matrix + (first * stride);
        for (int k = 0; k < Block; k++)
        {
            double* pivot = panel + (k * stride);
            T inverse = 1 / pivot[first + k];
            for (nint j = first; j < stride; j += T.Count)
            {
                T.Store(T.Load(pivot + j) * inverse, pivot + j);
            }

            for (double* row = panel; row < panel + (Block * stride); row += stride)
            {
                T factor = -row[first + k];
                for (nint j = first; row != pivot && j < stride; j += T.Count)
                {
                    T.Store(T.MultiplyAdd(factor, T.Load(pivot + j), T.Load(row + j)), row + j);
                }
            }
        }

        for (double* row = panel + (Block * stride); row < matrix + (rows * stride); row += 2 * stride)
        {
            UpdateTwoRows<T>(row + first, panel + first, stride, stride - first);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void UpdateTwoRows<T>(double* upper, double* panel, nint stride, nint length)
        where T : unmanaged, ILanes<T>
    {
        double* lower = upper + stride;
        T a0 = -upper[0], a1 = -upper[1], a2 = -upper[2], a3 = -upper[3], a4 = -upper[4], a5 = -upper[5], a6 = -upper[6], a7 = -upper[7];
        T b0 = -lower[0], b1 = -lower[1], b2 = -lower[2], b3 = -lower[3], b4 = -lower[4], b5 = -lower[5], b6 = -lower[6], b7 = -lower[7];
        for (nint j = Block; j < length; j += T.Count)
        {
            T x = T.Load(upper + j), y = T.Load(lower + j);
            double* p = panel + j;
            Add(a0, b0, p, ref x, ref y);
            Add(a1, b1, p += stride, ref x, ref y);
            Add(a2, b2, p += stride, ref x, ref y);
            Add(a3, b3, p += stride, ref x, ref y);
            Add(a4, b4, p += stride, ref x, ref y);
            Add(a5, b5, p += stride, ref x, ref y);
            Add(a6, b6, p += stride, ref x, ref y);
            Add(a7, b7, p + stride, ref x, ref y);
            T.Store(x, upper + j);
            T.Store(y, lower + j);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Add<T>(T a, T b, double* pivotRow, ref T x, ref T y)
        where T : unmanaged, ILanes<T>
    {
        T value = T.Load(pivotRow);
        x = T.MultiplyAdd(a, value, x);
        y = T.MultiplyAdd(b, value, y);
    }
}
