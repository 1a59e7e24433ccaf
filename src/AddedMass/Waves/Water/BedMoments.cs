using System.Numerics;

namespace AddedMass;

/// <summary>
/// The principal values along <see cref="BedPath"/> of t^q/q!, for the multipoles, and of t^q/(q! (t² − τ²)) with τ = 2KH,
/// for the source. All that the bed does near the body follows from those with even q.
/// </summary>
internal sealed unsafe class BedMoments
{
    /// <summary>Terms below e to minus this are left out.</summary>
    private const double Digits = 36;

    private readonly double[] _multipole, _source;

    private BedMoments(in Water water)
    {
        Water = water;
        MaxDegree = (int)(Digits / Math.Log((2 * water.Depth) - 1)) + 3;
        (_multipole, _source) = (new double[MaxDegree + 2], new double[MaxDegree + 2]);
    }

    public Water Water { get; }

    /// <summary>On the body, the bed's answer to a multipole of degree n is about (2H − 1)^−n, and so is its term of degree n.</summary>
    public int MaxDegree { get; }

    /// <summary>Null in deep water.</summary>
    public static BedMoments? Of(in Water water, VectorWidth width)
    {
        var job = new Job(water);
        Workers.RunTask(ref job, width);
        return job.Moments;
    }

    public double Multipole(int power) => _multipole[power / 2];

    public double Source(int power) => _source[power / 2];

    private static BedMoments Compute<T>(in Water water)
        where T : unmanaged, ILanes<T>
    {
        var moments = new BedMoments(water);
        (Complex Node, Complex Weight)[] path = BedPath.Create(water, (Digits + 10) / (1 - (1 / water.Depth)));
        double tau = 2 * water.Ka * water.Depth;
        moments.Integrate<T>(path, moments._multipole);
        if (water.HasWaves)
        {
            moments.Integrate<T>(
                Array.ConvertAll(path, point => (point.Node, point.Weight / ((point.Node - tau) * (point.Node + tau)))), moments._source);
        }

        return moments;
    }

    [MethodImpl(Jit.Loop)]
    private void Integrate<T>((Complex Node, Complex Weight)[] path, double[] moments)
        where T : unmanaged, ILanes<T>
    {
        using var scratch = new Scratch();
        int length = Lanes.Pad(path.Length);
        double* squareRe = Arena.Address(scratch.Take(4 * length)), squareIm = squareRe + length,
            termRe = squareIm + length, termIm = termRe + length;
        for (int i = 0; i < length; i++)
        {
            (Complex node, Complex weight) = i < path.Length ? path[i] : default;
            Complex square = node * node;
            (squareRe[i], squareIm[i], termRe[i], termIm[i]) = (square.Real, square.Imaginary, weight.Real, weight.Imaginary);
        }

        for (int q = 0; q <= 2 * (MaxDegree + 1); q += 2)
        {
            T sum = 0.0, factor = 1 / ((q + 1.0) * (q + 2));
            for (int i = 0; i < length; i += T.Count)
            {
                // Terms that have died away are cut off before they become subnormal.
                T re = T.Load(termRe + i), im = T.Load(termIm + i), scale = T.IfGreater(T.Abs(re) + T.Abs(im), 1e-270, factor, 0.0);
                T a = T.Load(squareRe + i) * scale, b = T.Load(squareIm + i) * scale;
                sum += re;
                T.Store((re * a) - (im * b), termRe + i);
                T.Store((re * b) + (im * a), termIm + i);
            }

            moments[q / 2] = T.Sum(sum);
        }
    }

    private struct Job(Water water) : IJob
    {
        public BedMoments? Moments { get; private set; }

        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T> => Moments = water.HasBed ? Compute<T>(water) : null;
    }
}
