namespace AddedMass;

/// <summary>The expansion of a polynomial load with no quadrature. Coefficients are computed as they are needed and not stored.</summary>
internal sealed unsafe class ExactExpansion : Expansion
{
    /// <summary>The tail bound counts the load's coefficients up to here; it matters only at degrees too low to extrapolate from.</summary>
    private const int CapturedDegrees = 256;

    private readonly List<ExactPart> _parts = [];
    private readonly int _degree;
    private readonly int _maxOrder;

    public ExactExpansion(Polynomial polynomial, Parity parity, int degree, int maxOrder)
    {
        _degree = degree;
        _maxOrder = Math.Min(maxOrder, degree);
        HarmonicCoefficients harmonics = PolynomialHarmonics.Of(polynomial);
        double captured = 0;
        for (int index = 0; index <= (2 * harmonics.MaxOrder) + 1; index++)
        {
            (int order, bool sine) = (index / 2, index % 2 == 1);
            ReadOnlySpan<double> values = harmonics.Part(order, sine);
            if (values.ContainsAnyExcept(0))
            {
                ExactPart part = new(values, order, sine, parity), other = new(values, order, sine, (Parity)(1 - (int)parity));
                _parts.Add(part);
                MeanSquare += part.MeanSquareShare + other.MeanSquareShare;
                for (int n = part.FirstDegree; n <= Math.Min(degree, CapturedDegrees); n += 2)
                {
                    captured += Math.Pow(part.Coefficient(n), 2);
                }
            }
        }

        MeanSquare = Math.Max(MeanSquare, captured);
        TailBound = SeriesSum.TailBound(MeanSquare, captured, degree);
    }

    public override double MeanSquare { get; }

    public override double TailBound { get; }

    public override void Increments(Expansion other, ReadOnlySpan<int> degrees, Span<double> increments, in Context context)
    {
        increments.Clear();
        for (int i = 0; i < _parts.Count; i++)
        {
            ExactPart part = _parts[i];
            ExactPart? match =
                ((ExactExpansion)other)._parts.Find(candidate => (candidate.Order, candidate.IsSine) == (part.Order, part.IsSine));
            for (int rung = degrees.Length - 1; match is not null && rung >= 0; rung--)
            {
                int first = Ladder.FirstDegree(degrees, rung);
                Context share = context.Step(i, _parts.Count).Part(first / (_degree + 1.0), (degrees[rung] + 1.0) / (_degree + 1.0));
                increments[rung] += ExactTerms.Sum(part, match, Steps(part, first - 1), Steps(part, degrees[rung]), share);
            }
        }
    }

    public override HarmonicCoefficients Coefficients(in Context context)
    {
        var potential = new HarmonicCoefficients(_degree, 0, _maxOrder);
        for (int i = 0; i < _parts.Count && _parts[i].Order <= _maxOrder; i++)
        {
            Write(_parts[i], potential.Part(_parts[i].Order, _parts[i].IsSine), context.Step(i, _parts.Count));
        }

        return potential;
    }

    private static int Steps(ExactPart part, int degree) => StepTable.CountSteps(degree, part.Order, part.Parity);

    private void Write(ExactPart part, Span<double> coefficients, in Context context)
    {
        int steps = Steps(part, _degree);
        for (int step = 0, n = part.FirstDegree; step < Math.Min(steps, CentralBinomial.FirstAsymptotic); step++, n += 2)
        {
            coefficients[n - part.Order] = 0 - (part.Coefficient(n) / (n + 1));
        }

        fixed (double* start = coefficients)
        {
            int tasks = part.IsInfinite
                ? Lanes.CeilingDivide(Math.Max(0, steps - CentralBinomial.FirstAsymptotic), Writer.StepsPerTask)
                : 0;
            Workers.Run(new Writer(part, start, steps), tasks, context.For(100.0 * steps));
        }
    }

    private readonly struct Writer(ExactPart part, double* coefficients, int steps) : IJob
    {
        public const int StepsPerTask = 1 << 14;

        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            int first = CentralBinomial.FirstAsymptotic + (task * StepsPerTask), end = Math.Min(first + StepsPerTask, steps);
            for (int j = first; j < end; j += T.Count)
            {
                T step = T.Indices + j, n = T.MultiplyAdd(step, 2.0, part.FirstDegree);
                T size = T.Sqrt(Equator.Square(step, n, part.Order, part.Parity)) * part.Response(n) / (n + 1.0);
                for (int lane = 0; lane < Math.Min(T.Count, end - j); lane++)
                {
                    coefficients[(int)part.Parity + (2L * (j + lane))] = (j + lane) % 2 == 0
                        ? -((double*)&size)[lane]
                        : ((double*)&size)[lane];
                }
            }
        }
    }
}
