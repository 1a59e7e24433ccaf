using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>
/// Judges from the samples alone whether a load is what its grid was made for, and bounds the error where it is not.
/// Comparing grids cannot: a jump may round to the same place on several of them, and they then agree on a wrong value.
/// </summary>
/// <remarks>
/// On R rings, a load of lower degree has nothing at degrees R − 1 and R − 2, while a jump, a kink or one odd sample has.
/// At Gauss nodes t, P_{R−1} times the weight w is ±√(w(1 − t²)), so those two coefficients are alternating sums.
/// </remarks>
internal sealed unsafe class SampleCheck
{
    /// <summary>Amplitudes below this fraction of a load's size are rounding.</summary>
    public const double LeastNoise = 1e-14;

    /// <summary>Fewer rings than this have too few eighth differences to judge by.</summary>
    private const int FewRings = 32;

    private readonly WettedGrid _grid;

    /// <summary>The weights of the two sums for even orders, and then for odd ones, whose amplitudes have a factor sin θ.</summary>
    private readonly double[][] _moments;

    public SampleCheck(WettedGrid grid, Piece[] pieces)
    {
        _grid = grid;
        _moments = [new double[grid.RingCount], new double[grid.RingCount], new double[grid.RingCount], new double[grid.RingCount]];
        Rings rings = grid.Grid.Rings;
        for (int i = 0; i < pieces.Length; i++)
        {
            (int first, int count) = grid.Zones[i].GetOffsetAndLength(grid.RingCount);
            double[] nodes = new double[count], weights = new double[count], angles = new double[count];
            GaussLegendre.Compute(nodes, weights, angles, ExecutionOptions.SingleThreaded);
            for (int k = 0, ring = first, spare = count - 1 - (pieces[i].Degree ?? count); k < count && spare > 0; k++, ring++)
            {
                double sine = Math.Sin(angles[Math.Min(k, count - 1 - k)]);
                _moments[0][ring] = (k % 2 == 0 ? 1 : -1) * pieces[i].Width * Math.Sqrt(weights[k] / count) * sine;
                _moments[1][ring] = spare > 1 ? _moments[0][ring] * nodes[k] : 0;
                (_moments[2][ring], _moments[3][ring]) = (_moments[0][ring] / rings.Sine[ring], _moments[1][ring] / rings.Sine[ring]);
            }
        }
    }

    /// <summary>A bound on the error that the grid leaves in the mean of the load times a function of size 1; 0 if the load fits.</summary>
    /// <param name="amplitudes">The load.</param>
    /// <param name="noise">The size of an amplitude that is only rounding.</param>
    public double Misfit(in RingAmplitudes amplitudes, double noise)
    {
        // Orders just past the kept ones warn of others that the grid mistakes for kept ones.
        double excess = TensorPrimitives.Max(amplitudes.Excess) > 4 * noise ? 4 * _grid.Mean(amplitudes.Excess) : 0;
        for (int part = 0; part < amplitudes.Parts; part++)
        {
            double top = Top(amplitudes, part);

            // Several jumps can nearly cancel in the sums, but not in the differences.
            excess += top <= 4 * noise ? 0
                : _grid.RingCount < FewRings ? _grid.RingCount * top
                : top + Math.Min(_grid.RingCount * top, Roughness(amplitudes[part]));
        }

        return excess;
    }

    /// <summary>The size of a part's last two coefficients on each piece, where the grid has degrees to spare.</summary>
    public double Top(in RingAmplitudes amplitudes, int part)
    {
        double top = 0;
        foreach (Range zone in _grid.Zones)
        {
            top += Math.Abs(TensorPrimitives.Dot(amplitudes[part][zone], _moments[part & 2].AsSpan(zone)))
                + Math.Abs(TensorPrimitives.Dot(amplitudes[part][zone], _moments[(part & 2) + 1].AsSpan(zone)));
        }

        return top;
    }

    /// <summary>
    /// A bound on the error that jumps and kinks between rings cause in one amplitude's integral. A jump J moves it by at most
    /// J times half a ring's weight, and the eighth differences across it add up to 128 J, while those of a smooth load vanish.
    /// The integral is with a function of size 1, or with one that has the envelope of Q_n.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    public double Roughness(ReadOnlySpan<double> c, bool byEnvelope = false)
    {
        ReadOnlySpan<double> weights = _grid.Grid.Rings.Weights;
        double error = 0;
        foreach (Range zone in _grid.Zones)
        {
            for (int i = zone.Start.Value + 4; i + 4 < zone.End.Value; i++)
            {
                double near = (70 * c[i]) - (56 * (c[i - 1] + c[i + 1])) + (28 * (c[i - 2] + c[i + 2]));
                double weight = byEnvelope ? weights[i] / Math.Sqrt(_grid.Grid.Rings.Sine[i]) : weights[i];
                error += weight * Math.Abs(near - (8 * (c[i - 3] + c[i + 3])) + (c[i - 4] + c[i + 4]));
            }
        }

        return error / 256;
    }

    /// <summary>
    /// The largest gap between a load and the sum of its kept orders, at points between the samples of some rings.
    /// It shows the orders that the samples cannot tell from lower ones.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    public double Between<TLoad>(ref TLoad load, in RingAmplitudes amplitudes)
        where TLoad : ILoad
    {
        const int Points = 16;
        Span<double> x = stackalloc double[Points], y = stackalloc double[Points], z = stackalloc double[Points];
        Span<double> expected = stackalloc double[Points], values = stackalloc double[Points];
        Rings rings = _grid.Grid.Rings;
        for (int i = 0; i < Points; i++)
        {
            int ring = (int)((i + 0.5) * rings.Count / Points);
            (double sine, double cosine) = Math.SinCos(i + 1);
            (x[i], y[i], z[i], expected[i]) = (rings.Sine[ring] * cosine, rings.Sine[ring] * sine, -rings.Cosine[ring], amplitudes[0][ring]);
            (double s, double c) = (0, 2);
            for (int part = 2; part < amplitudes.Parts; part += 2)
            {
                (s, c) = ((s * cosine) + (c * sine), (c * cosine) - (s * sine));
                expected[i] += (c * amplitudes[part][ring]) + (s * amplitudes[part + 1][ring]);
            }
        }

        load.Evaluate(x, y, z, values);
        Samples.RequireUsable(x, y, z, values);
        TensorPrimitives.Subtract(values, expected, values);
        return Math.Abs(TensorPrimitives.MaxMagnitude(values));
    }
}
