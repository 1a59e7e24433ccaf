namespace AddedMass;

/// <summary>
/// Nodes away from the ends of a rule, one in each lane and with no iteration. With ν = n + ½, h = 1/ν²,
/// φ = (k − ¼)π/ν and y = h / sin²φ, the angle is θ = φ + h cot φ C(y) and the weight is (π/ν) sin θ dθ/dφ.
/// </summary>
internal readonly unsafe struct InteriorNodes(NodeBlock* block, int size, int first, int from, int to) : IJob
{
    /// <summary>The first term left out is below 2e-17 of the weight from the eleventh node on.</summary>
    private const int Terms = 8;

    /// <summary>
    /// Row j holds the coefficients of y^i h^(j−i) in C. They solve Kummer's equation for the inverse phase function,
    /// θ′² (1 + h / (4 sin²θ)) + (h/2) {θ, φ} = 1, order by order in h; the braces are the Schwarzian derivative.
    /// </summary>
    private static ReadOnlySpan<double> Expansion =>
    [
        0.125,
        -0.005208333333333333, -0.08072916666666667,
        0.0015625, -0.07864583333333333, 0.24602864583333334,
        -0.0011858258928571428, -0.0802153087797619, 1.2060413178943452, -1.824438767206101,
        0.001681857638888889, -0.07867528521825397, 5.033258928571429, -25.260396515376986, 25.336414797343906,
        -0.0038341175426136365, -0.08161017788092984, 20.316249007408064, -264.0669722982299, 755.8035322303551, -567.6444121351834,
        0.012819730318509616, -0.07285377381528098, 81.44466532386123, -2524.5749073417414, 15756.4149128438, -31127.142363214476,
        18690.476528232066,
        -0.059100405375162764, -0.11030046484984102, 325.8849034893513, -23314.100290807295, 287138.59531368094, -1131332.655950634,
        1697928.3907429546, -849353.5802991488,
    ];

    [MethodImpl(Jit.Loop)]
    public void Run<T>(int task, int worker)
        where T : unmanaged, ILanes<T>
    {
        double nu = size + 0.5, h = 1 / (nu * nu);
        double* shift = stackalloc double[Terms + 1];
        double* stretch = stackalloc double[Terms];
        shift[Terms] = 0;
        for (int i = Terms - 1; i >= 0; i--)
        {
            double sum = 0;
            for (int j = Terms - 1; j >= i; j--)
            {
                sum = (sum * h) + Expansion[(j * (j + 1) / 2) + i];
            }

            // dθ/dφ = 1 − y Σ stretch_i y^i
            shift[i] = sum;
            stretch[i] = (((2 * i) + 1) * sum) - (2 * h * (i + 1) * shift[i + 1]);
        }

        // 24 bits of the spacing times the 29 bits of k − ¼ is exact, with or without a fused multiply-add.
        DoubleDouble spacing = DoubleDouble.Pi / nu;
        double spacingHigh = (float)spacing.High, spacingLow = (spacing - spacingHigh).High;
        for (int i = from; i < to; i += T.Count)
        {
            // Measure from the nearer of the pole and the equator, so that the angle is at most π/4.
            T fromPole = T.Indices + (first + i + 0.75), fromEquator = (nu / 2) - fromPole;
            T steps = T.IfGreater(fromPole, fromEquator, fromEquator, fromPole);
            T high = steps * spacingHigh, low = steps * spacingLow;
            Elementary.SinVersine(high + low, 0.0, out T sine, out T versine);
            T sinPhi = T.IfGreater(fromPole, fromEquator, 1.0 - versine, sine);
            T signedCosPhi = T.IfGreater(fromPole, fromEquator, -sine, 1.0 - versine);
            T cosecant = 1.0 / sinPhi, y = cosecant * cosecant * h;

            low = T.MultiplyAdd(signedCosPhi * cosecant * h, Horner(shift, y), low);
            T angle = high + low;
            low -= angle - high;
            Elementary.SinVersine(angle, low, out sine, out versine);

            T sinTheta = T.IfGreater(fromPole, fromEquator, 1.0 - versine, sine);
            T weight = T.MultiplyAdd(sinTheta, spacing.High, sinTheta * (spacing.Low - (y * Horner(stretch, y) * spacing.High)));
            T complement = (Math.PI / 2) - angle;
            complement += ((Math.PI / 2) - complement - angle) + ((DoubleDouble.Pi.Low / 2) - low);
            T.Store(T.IfGreater(fromPole, fromEquator, complement, angle), block->Angle + i);
            T.Store(T.IfGreater(fromPole, fromEquator, sine, 1.0 - versine), block->Cosine + i);
            T.Store(sinTheta, block->Sine + i);
            T.Store(T.IfGreater(fromPole, fromEquator, 1.0 - sine, versine) * 0.5, block->Haversine + i);
            T.Store(weight, block->Weight + i);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static T Horner<T>(double* c, T y)
        where T : unmanaged, ILanes<T>
    {
        T sum = c[Terms - 1];
        for (int i = Terms - 2; i >= 0; i--)
        {
            sum = T.MultiplyAdd(sum, y, c[i]);
        }

        return sum;
    }
}
