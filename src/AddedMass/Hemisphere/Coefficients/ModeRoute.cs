using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>Expands a translation by quadrature.</summary>
/// <remarks>
/// A translation is even or odd about the free surface, and so is P_n^m, so their product is an even or an odd
/// polynomial in μ of degree n + 1. Either kind has a Gauss rule that needs only N/4 rings.
/// </remarks>
internal static unsafe class ModeRoute
{
    public static Expansion Expand(Mode mode, LoadShape shape, Parity parity, int degree, in Context context)
    {
        using var scratch = new Scratch();
        int steps = StepTable.CountSteps(degree, mode.Order, parity);
        Span<double> head = Project(mode, parity, steps, scratch.Take(Lanes.Pad(steps)), context, out NoiseFloor noise);
        Part part = new((2 * mode.Order) + (mode.IsSine ? 1 : 0), mode.Order + (int)parity, head.ToArray(), noise);
        return new(shape, [part], degree, 1.0 / 3) { IsLawful = true };
    }

    /// <summary>Writes the potential's coefficients by degree from n = m into a span of zeros, with no allocation on one thread.</summary>
    public static void Write(Mode mode, Parity parity, Span<double> potential, in Context context)
    {
        using var scratch = new Scratch();
        int steps = StepTable.CountSteps(potential.Length - 1 + mode.Order, mode.Order, parity);
        Span<double> head = Project(mode, parity, steps, scratch.Take(Lanes.Pad(steps)), context, out _);
        Part.ToPotential(head, mode.Order + (int)parity, potential[Math.Min((int)parity, potential.Length)..]);
    }

    [MethodImpl(Jit.Loop)]
    private static Span<double> Project(Mode mode, Parity parity, int steps, Span<double> sums, in Context context, out NoiseFloor noise)
    {
        noise = default;
        if (steps == 0)
        {
            context.Report(1);
            return [];
        }

        int count = ((mode.Order + (int)parity + (2 * steps) - 1) / 4) + 1;
        using var scratch = new Scratch();
        var rings = new Rings(scratch.Take(Rings.Size(count)), count);
        var table = new StepTable(scratch.Take(StepTable.Size(steps, bothParities: false)), mode.Order, parity, steps);
        Workers.Run(new Preparation(mode, rings, table, context.Nested), 2, context.For(3.0 * steps * count).Silent);

        // z = −μ on the wetted half, and the mean of x cos λ over a ring is ½ sin θ.
        Span<double> padded = scratch.Take(Lanes.Pad(count)), products = padded[..count];
        padded[count..].Clear();
        WettedProjection.Weigh(rings, parity, products);
        TensorPrimitives.Multiply(products, new Span<double>(mode.Order == 0 ? rings.Cosine : rings.Sine, count), products);
        TensorPrimitives.Multiply(products, mode.Order == 0 ? -1 : 0.5, products);
        noise = NoiseFloor.Of(0.5, 0.5 / Math.Sqrt(count), mode.Order / 2.0, 0, 0);
        return LegendreProjection.Run(rings, padded, table, sums, context);
    }

    /// <summary>The rule and the recurrence, side by side. This also has the second thread awake when the projection starts.</summary>
    private readonly struct Preparation(Mode mode, Rings rings, StepTable table, Context context) : IJob
    {
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            if (task == 1)
            {
                table.Fill(bothParities: false, context.Width);
            }
            else
            {
                bool even = table.Parity == mode.Parity;
                rings.Fill(even ? RingRule.Even : RingRule.Odd, even ? 2 * rings.Count : rings.Count, context);
            }
        }
    }
}
