namespace AddedMass;

/// <summary>
/// The far coefficients h_n of one part of an extended load: a term for the waterline and one for each break. A step j is the
/// degree n = m + parity + 2j. A coefficient has the same bits in whichever run of steps it is computed.
/// </summary>
/// <param name="Order">m.</param>
/// <param name="Parity">That of the limit.</param>
/// <param name="Waterline">The edge at depth 0.</param>
/// <param name="Breaks">The others.</param>
internal sealed unsafe record FarLaw(int Order, Parity Parity, Edge Waterline, Edge[] Breaks)
{
    /// <summary>The steps of a run share the lengths of their series, which are those of the run's octave.</summary>
    private const int StepsPerRun = 256, StepsPerTask = 1 << 14;

    /// <summary>What the edges may leave out: up to this much as far as this degree, and beyond it falling as a kink's terms do.</summary>
    public (double Level, double Degree) Unexplained { get; init; }

    /// <summary>The first step that <see cref="Write"/> and <see cref="Fill"/> can take.</summary>
    public int FirstStep => (int)Math.Min(
        int.MaxValue / 4, Breaks.Aggregate(32.0 + Order, (first, edge) => Math.Max(first, Edge.FirstDegree(edge.At, Order) / 2)));

    [MethodImpl(Jit.Inline)]
    public T Degree<T>(T step)
        where T : unmanaged, ILanes<T> => T.MultiplyAdd(step, 2.0, Order + (int)Parity);

    /// <summary>√((2n + 1)(n + m)!(n − m)!)/Γ(n + 3/2), the factor that all the breaks share.</summary>
    [MethodImpl(Jit.Inline)]
    public T Gain<T>(T degree)
        where T : unmanaged, ILanes<T>
    {
        T ratio = 2 / Math.PI / (degree + 0.5);
        for (int j = 1; j <= Order; j++)
        {
            ratio *= (degree + j) / (degree - (j - 1));
        }

        return T.Sqrt(ratio) / CentralBinomial.Asymptotic(degree);
    }

    /// <summary>A bound on the size of h_n.</summary>
    public double Size(int degree) => Waterline.Size(degree) + Breaks.Sum(edge => edge.Size(degree));

    /// <summary>A bound on its error.</summary>
    public double Error(int degree)
    {
        double fall = Math.Min(1, Unexplained.Degree / Math.Max(1, degree)), error = Waterline.Error(degree) + (Unexplained.Level * fall * fall);
        foreach (Edge edge in Breaks)
        {
            error += edge.Error(degree);
        }

        return error;
    }

    /// <summary>Writes the potential's −h_n/(n + 1) from a step on, at every second index.</summary>
    public void Write(int firstStep, Span<double> potential, in Context context) => Run(firstStep, potential, ofPotential: true, context);

    /// <summary>Writes h_n from a step on.</summary>
    public void Fill(int firstStep, Span<double> coefficients, in Context context) => Run(firstStep, coefficients, ofPotential: false, context);

    private void Run(int firstStep, Span<double> values, bool ofPotential, in Context context)
    {
        int steps = ofPotential ? Lanes.CeilingDivide(values.Length, 2) : values.Length;
        fixed (double* start = values)
        {
            Workers.Run(
                new Job(this, firstStep, steps, start, ofPotential), Lanes.CeilingDivide(steps, StepsPerTask),
                context.For(100.0 * steps * (1 + Breaks.Length)));
        }
    }

    /// <summary>Computes whole vectors of steps that lie in one octave.</summary>
    [MethodImpl(Jit.Loop)]
    private void Compute<T>(int first, int count, double* values)
        where T : unmanaged, ILanes<T>
    {
        double lowest = Order + (2.0 * (1 << int.Log2(first)));
        double* sines = stackalloc double[StepsPerRun], cosines = stackalloc double[StepsPerRun];
        new Span<double>(values, count).Clear();
        foreach (Edge edge in Breaks)
        {
            (int, int) terms = edge.Terms(lowest);
            for (int i = 0; i < count; i += T.Count)
            {
                T.Store(edge.Phase(Degree(T.Indices + (first + i))), sines + i);
            }

            Elementary.SinCosTurns<T>(sines, cosines, count);
            for (int i = 0; i < count; i += T.Count)
            {
                (T re, T im) = edge.Amplitude(Degree(T.Indices + (first + i)), terms);
                T.Store(T.Load(values + i) + (re * T.Load(cosines + i)) - (im * T.Load(sines + i)), values + i);
            }
        }

        for (int i = 0, powers = Waterline.Terms(lowest).Powers; i < count; i += T.Count)
        {
            T step = T.Indices + (first + i), n = Degree(step), sign = 1.0 - (4.0 * T.Abs((step * 0.5) - Elementary.Round(step * 0.5)));
            T own = sign * T.Sqrt(Equator.Square(step, n, Order, Parity)) * Waterline.Response(n, powers);
            T.Store(Breaks.Length == 0 ? own : own + (Gain(n) * T.Load(values + i)), values + i);
        }
    }

    private readonly struct Job(FarLaw law, int firstStep, int steps, double* values, bool ofPotential) : IJob
    {
        [MethodImpl(Jit.Loop)]
        public void Run<T>(int task, int worker)
            where T : unmanaged, ILanes<T>
        {
            double* run = stackalloc double[StepsPerRun];
            for (int i = task * StepsPerTask, end = Math.Min(i + StepsPerTask, steps), count; i < end; i += count)
            {
                int first = firstStep + i;
                count = (int)Math.Min(Math.Min(StepsPerRun, end - i), (2L << int.Log2(first)) - first);
                law.Compute<T>(first, Lanes.Pad(count), run);
                for (int k = 0; ofPotential && k < count; k += T.Count)
                {
                    // Subtracting from 0 leaves no −0.
                    T.Store(0.0 - (T.Load(run + k) / (law.Degree(T.Indices + (first + k)) + 1.0)), run + k);
                }

                for (long k = 0, stride = ofPotential ? 2 : 1; k < count; k++)
                {
                    values[stride * (i + k)] = run[k];
                }
            }
        }
    }
}
