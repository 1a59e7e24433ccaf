using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>A plan's grid: the rings of a rule, in either hemisphere, with equally spaced longitudes on each.</summary>
internal sealed unsafe class RingGrid
{
    private readonly AlignedArray _memory;
    private readonly double[] _cosines;
    private readonly double[] _sines;

    /// <param name="rings">The number of rings, which the creator fills.</param>
    /// <param name="longitudes">The samples on each ring.</param>
    /// <param name="offset">The first longitude, as a fraction of the spacing.</param>
    /// <param name="twist">Each ring is turned by a further μ times this many spacings.</param>
    /// <param name="first">An angle that is added to every longitude.</param>
    public RingGrid(int rings, int longitudes, double offset, double twist = 0, double first = 0)
    {
        Twist = twist * 2 * Math.PI / longitudes;
        _memory = new(Rings.Size(rings));
        Rings = new(_memory.Span, rings);
        Longitudes = new double[longitudes];
        _cosines = new double[longitudes];
        _sines = new double[longitudes];
        for (int j = 0; j < longitudes; j++)
        {
            double halfTurns = 2 * (j + offset) / longitudes;
            Longitudes[j] = first + (Math.PI * halfTurns);
            (_sines[j], _cosines[j]) = double.SinCosPi(halfTurns + (first / Math.PI));
        }
    }

    public Rings Rings { get; }

    public double[] Longitudes { get; }

    /// <summary>The angle by which a ring is turned, over its μ.</summary>
    public double Twist { get; }

    /// <summary>The doubles that <see cref="Sample"/> needs.</summary>
    public long SampleSize => 4L * Lanes.MaxCount * Longitudes.Length;

    /// <summary>Writes the points of one ring, counted from the pole.</summary>
    public void GetRing(int ring, bool south, Span<double> x, Span<double> y, Span<double> z)
    {
        (double sine, double cosine) = Twist == 0 ? (0, 1) : Math.SinCos(Twist * Rings.Cosine[ring]);
        TensorPrimitives.Multiply(_cosines, cosine * Rings.Sine[ring], x);
        TensorPrimitives.Multiply(_sines, cosine * Rings.Sine[ring], y);
        if (Twist != 0)
        {
            TensorPrimitives.MultiplyAdd(_sines, -sine * Rings.Sine[ring], x[.._sines.Length], x);
            TensorPrimitives.MultiplyAdd(_cosines, sine * Rings.Sine[ring], y[.._sines.Length], y);
        }

        z[.._sines.Length].Fill(south ? -Rings.Cosine[ring] : Rings.Cosine[ring]);
        GC.KeepAlive(this);
    }

    /// <summary>
    /// Evaluates a load on up to <see cref="Lanes.MaxCount"/> rings, and leaves their samples, x, y and z in the scratch.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    public void Sample<TLoad>(ref TLoad load, int firstRing, int rows, bool south, double* scratch)
        where TLoad : ILoad
    {
        int width = Longitudes.Length, length = rows * width;
        Span<double> values = new(scratch, length), x = new(scratch + length, length);
        Span<double> y = new(scratch + (2L * length), length), z = new(scratch + (3L * length), length);
        for (int row = 0; row < rows; row++)
        {
            GetRing(firstRing + row, south, x[(row * width)..], y[(row * width)..], z[(row * width)..]);
        }

        load.Evaluate(x, y, z, values);
    }
}
