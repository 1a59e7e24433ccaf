using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>Expands any loads by quadrature, on one grid that is made for their shape.</summary>
internal sealed unsafe class SampledRoute
{
    /// <summary>
    /// Whole spacings, so that a meridian passes every place in a cell equally often. More would look like roughness
    /// between the rings.
    /// </summary>
    private const int RoughTwist = 4;

    /// <summary>Loads share the recurrence in batches of this many, as long as their amplitudes take at most 32 MB.</summary>
    private const int MaxBatch = 2 * FieldSweep.MaxFields, BatchDoubles = 1 << 22;

    private readonly LoadShape _shape;
    private readonly WettedProjection _projection;

    public SampledRoute(LoadShape shape, Parity parity, int degree, int resolution, int maxOrder, int loads)
    {
        // Where the orders never die out, twice the longitudes that the kept orders need lessen their aliasing.
        _shape = shape;
        int orders = Math.Min(Math.Min(shape.MaxOrder ?? degree, degree), maxOrder);
        int resolved = shape.MaxOrder + 1 ?? ((2 * Math.Max(orders, Math.Min(resolution, 2 * shape.LeastResolution))) - 1);
        _projection = new(
            shape.Pieces,
            [.. shape.Pieces.Select(piece => piece.Rings(degree, resolution))],
            RingFourier.LongitudesFor(resolved),
            shape.MaxOrder ?? orders,
            shape.MaxOrder is null ? RoughTwist : 0,
            (parity, degree, orders),
            loads * (shape.MaxOrder is null ? 1 : Math.Min(1, shape.Parts / (orders + 1.0))));
    }

    /// <summary>The depths of the rings.</summary>
    public double[] Depths => new Span<double>(_projection.Grid.Grid.Rings.Cosine, _projection.Grid.RingCount).ToArray();

    /// <summary>An expansion is null if the load's samples contradict its shape.</summary>
    public Expansion?[] Expand(IReadOnlyList<ILoad> loads, LoadShape[] shapes, in Context context)
    {
        WettedGrid grid = _projection.Grid;
        Arena arena = Arena.Measuring;
        grid.Amplitudes(ref arena);
        int size = (int)Math.Clamp(BatchDoubles / arena.Used, 1, Math.Min(MaxBatch, loads.Count));
        (double work, double sampling) = _projection.Work;
        Context limited = context.For(size * work);
        var workspace = new Workspace();
        using Workspace.Lease lease = workspace.Take(size * arena.Used, _projection.WorkerSize(size), limited.Threads);
        var expansions = new Expansion?[loads.Count];
        for (int first = 0; first < loads.Count; first += size)
        {
            var batch = new RingAmplitudes[Math.Min(size, loads.Count - first)];
            Context step = limited.Part((double)first / loads.Count, (double)(first + batch.Length) / loads.Count);
            bool[] fits = new bool[batch.Length];
            arena = workspace.Shared;
            for (int i = 0; i < batch.Length; i++)
            {
                ILoad load = loads[first + i];
                var source = RingSource.Of(grid.Grid, ref load);
                grid.Transform(source, batch[i] = grid.Amplitudes(ref arena), workspace, step.Part(0, sampling).Step(i, batch.Length));
                fits[i] = Fits(batch[i], shapes[first + i], Polynomial.Of(load) is not null);
            }

            double[]?[][] heads = [.. batch.Select(_ => new double[]?[2 * (_projection.MaxOrder + 1)])];
            _projection.Run(batch, new Sink(heads), 0, fits.Contains(true) ? _projection.MaxOrder + 1 : 0, workspace, step.Part(sampling, 1));
            for (int i = 0; i < batch.Length; i++)
            {
                expansions[first + i] = fits[i] ? Finish(batch[i], heads[i], shapes[first + i], loads[first + i]) : null;
            }
        }

        return expansions;
    }

    private bool Fits(in RingAmplitudes amplitudes, LoadShape shape, bool known) =>
        known || shape.IsRough || _shape.MaxOrder is null
        || (shape.Kind == LoadKind.Zero
            ? amplitudes.Size == 0
            : _projection.Check.Misfit(amplitudes, (shape.Noise * amplitudes.Size) + Precision.Smallest) == 0);

    private Expansion Finish(RingAmplitudes amplitudes, double[]?[] heads, LoadShape shape, ILoad load)
    {
        WettedGrid grid = _projection.Grid;
        double[] work = new double[grid.RingCount];
        double size = amplitudes.Size, roughness = 0, potential = 0;

        // Scaled first, so that the squares of a tiny load do not underflow.
        double Scatter(ReadOnlySpan<double> values, bool overSine = false)
        {
            TensorPrimitives.Divide(values, size == 0 ? 1 : size, work);
            TensorPrimitives.Multiply(work, grid.Grid.Rings.Weights, work);
            for (int ring = 0; overSine && ring < work.Length; ring++)
            {
                work[ring] /= grid.Grid.Rings.Sine[ring];
            }

            return size * TensorPrimitives.Norm(work);
        }

        // A load's values round as its slope does, or worse where its formula cancels; then its top coefficients show it.
        double mean = grid.Mean(amplitudes.Sizes), scatter = Precision.Epsilon * (4 + _shape.Degree) * Scatter(amplitudes.Sizes);
        for (int index = 0; index < heads.Length && !_shape.IsRough; index++)
        {
            scatter = Math.Max(scatter, 2 * _projection.Check.Top(amplitudes, index));
        }

        // A jump that is misplaced by the rounding of its depth, or by the grid of a rough load, meets the envelope of Q_n there.
        double misplaced = 4 * Precision.Epsilon * size * shape.Breaks.Sum(at => 1 / Math.Sqrt(at.Sine)), coarse = 0;
        for (int index = 0; index < heads.Length && _shape.IsRough; index++)
        {
            coarse = Math.Max(coarse, 4 * _projection.Check.Roughness(amplitudes[index], byEnvelope: true));
        }

        // The highest frequencies on a ring are as large as those beyond it, which fall on the kept ones.
        TensorPrimitives.Multiply(amplitudes.Highest, amplitudes.Highest, work);
        coarse += _shape.IsRough ? 4 * Math.Sqrt(grid.Mean(work)) : 0;

        List<Part> parts = [];
        for (int index = 0; index < heads.Length; index++)
        {
            if (heads[index] is { } head)
            {
                // A weak singularity at the pole gives the load a high degree, and its top coefficients understate its error by that.
                double top = _shape.IsRough ? 0 : _shape.Degree * _projection.Check.Top(amplitudes, index);
                var floor = NoiseFloor.Of(
                    mean, Scatter(amplitudes[index], overSine: true), amplitudes[index][^1], scatter + top, misplaced + coarse);
                parts.Add(new(index, (index / 2) + (int)_projection.Parity, head, floor));
                if (_shape.IsRough)
                {
                    // The potential is the load smoothed and divided by at least m + 1; it stays below twice the root mean square.
                    TensorPrimitives.Multiply(amplitudes[index], amplitudes[index], work);
                    potential += (index < 2 ? 6 : 12) * Math.Sqrt(grid.Mean(work)) / ((index / 2) + 1);
                    roughness = Math.Max(roughness, _projection.Check.Roughness(amplitudes[index]));
                }
            }
        }

        return new(shape, [.. parts], _projection.Degree, grid.Mean(amplitudes.MeanSquares))
        {
            IsLawful = Polynomial.Of(load) is not null,
            Doubt = new(size, grid.SampleCount, roughness, potential, coarse),
        };
    }

    private readonly struct Sink(double[]?[][] heads) : IPartSink
    {
        public void Take(int load, int part, ReadOnlySpan<double> coefficients) =>
            heads[load][part] = coefficients.IsEmpty ? null : coefficients.ToArray();
    }
}
