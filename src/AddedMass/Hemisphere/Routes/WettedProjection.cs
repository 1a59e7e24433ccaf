using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>From one Fourier amplitude of a load on the wetted rings to the coefficients of its potential.</summary>
internal static unsafe class WettedProjection
{
    /// <summary>The 4π-normalised a_nm = −(±1) ∫₀¹ amplitude × P_n^m dμ / (n + 1); the sign mirrors the wetted half to the north.</summary>
    /// <param name="rings">The rule.</param>
    /// <param name="amplitudes">The mean over each ring of the load times cos mλ or sin mλ, padded with zeros. Overwritten.</param>
    /// <param name="table">The recurrence.</param>
    /// <param name="sums">Scratch for the table's padded steps.</param>
    /// <param name="coefficients">Receives degree n at n − m, for the table's parity only.</param>
    /// <param name="context">How to run.</param>
    [MethodImpl(Jit.Loop)]
    public static void Run(
        in Rings rings, double* amplitudes, in StepTable table, double* sums, Span<double> coefficients, in Context context)
    {
        var products = new Span<double>(amplitudes, rings.Count);
        TensorPrimitives.Multiply(products, new Span<double>(rings.Weight, rings.Count), products);
        if (table.Parity == Parity.Odd)
        {
            TensorPrimitives.Multiply(products, new Span<double>(rings.Cosine, rings.Count), products);
        }

        LegendreProjection.Run(rings, amplitudes, table, sums, context);
        double sign = table.Parity == Parity.Odd ? 1 : -1, divisor = sign * (table.Order + (int)table.Parity + 1);
        for (int k = 0, i = (int)table.Parity; k < table.Steps; k++, i += 2, divisor += 2 * sign)
        {
            coefficients[i] = sums[k] / divisor;
        }
    }

    /// <summary>The coefficients of a translation, by degree from n = m.</summary>
    /// <remarks>
    /// A translation is even or odd about the free surface, and so is P_n^m, so their product is an even or an odd
    /// polynomial in μ of degree n + 1. Either kind has a Gauss rule that needs only N/4 rings.
    /// </remarks>
    [MethodImpl(Jit.Loop)]
    public static void Run(Mode mode, Parity parity, Span<double> coefficients, in Context context)
    {
        int steps = StepTable.CountSteps(coefficients.Length - 1 + mode.Order, mode.Order, parity);
        coefficients.Clear();
        if (steps == 0)
        {
            context.Report(1);
            return;
        }

        int count = ((mode.Order + (int)parity + (2 * steps) - 1) / 4) + 1;
        long tableSize = StepTable.Size(steps, bothParities: false);
        using var memory = new Scratch(Rings.Size(count) + Lanes.Pad(count) + tableSize + Lanes.Pad(steps));
        double* amplitudes = memory.Start + Rings.Size(count), tableMemory = amplitudes + Lanes.Pad(count);
        var table = new StepTable(tableMemory, mode.Order, parity, steps);
        Workers.Run(
            new Preparation(mode, count, memory.Start, amplitudes, table, context.Nested), 2, context.For(3.0 * steps * count).Silent);
        Run(new Rings(memory.Start, count), amplitudes, table, tableMemory + tableSize, coefficients, context);
    }

    /// <summary>The rule and the recurrence, side by side. This also has the second thread awake when the projection starts.</summary>
    private readonly struct Preparation(Mode mode, int count, double* ringMemory, double* amplitudes, StepTable table, Context context)
        : IJob
    {
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            if (task == 1)
            {
                table.Fill(bothParities: false, context.Width);
                return;
            }

            Rings rings = table.Parity == mode.Parity
                ? Rings.Create(RingRule.Even, 2 * count, ringMemory, context)
                : Rings.Create(RingRule.Odd, count, ringMemory, context);

            // z = −μ on the wetted half, and the mean of x cos λ over a ring is ½ sin θ.
            var means = new Span<double>(amplitudes, Lanes.Pad(count));
            means[count..].Clear();
            TensorPrimitives.Multiply(
                new Span<double>(mode.Order == 0 ? rings.Cosine : rings.Sine, count), mode.Order == 0 ? -1 : 0.5, means);
        }
    }
}
