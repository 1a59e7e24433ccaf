namespace AddedMass;

/// <summary>Sums the terms 3 h_n h′_n / (n + 1) of two laws of one order, in a time that does not grow with the degree.</summary>
/// <remarks>
/// The product of an edge with itself has a mean that is a smooth function of the step, which the Euler–Maclaurin formula sums.
/// All else oscillates, so it adds only at the two ends of a sum, where a taper takes it in term by term.
/// </remarks>
internal sealed class LawSum
{
    /// <summary>From this step on, a sum equals an integral and one correction to rounding.</summary>
    private const int FirstIntegratedStep = 1 << 13;

    /// <summary>Enough for a range of degrees whose ends are in the ratio 2.</summary>
    private const int Nodes = 20;

    /// <summary>Edges so close that they need a longer taper are summed term by term, and their tail is only bounded.</summary>
    private const int LongestTaper = 1 << 18;

    private readonly FarLaw _first, _second;
    private readonly double[]? _taper;

    public LawSum(FarLaw first, FarLaw second)
    {
        double[] angles = [.. first.Breaks.Concat(second.Breaks).Select(edge => Math.Acos(edge.At.Depth)).Union([0, Math.PI / 2]).Order()];
        double length = 80 / angles.Zip(angles.Skip(1), (a, b) => b - a).Min();
        (_first, _second, _taper) = (first, second, angles.Length == 2 ? [] : length > LongestTaper ? null : Taper.Create(0, (int)length));
    }

    /// <summary>The sum over the steps in [from, to).</summary>
    public double Between(int from, double to, in Context context)
    {
        int split = (int)Math.Clamp(_taper is null ? to : Math.Max(FirstIntegratedStep, 16.0 * _taper.Length), from, to);
        double near = Direct(from, split - from, null, context);
        if (split >= to || _taper is not [_, ..])
        {
            return near + (split < to ? Mean(split, to) : 0);
        }

        // The taper is a mixture of plain cuts with a Gaussian weight, which three nodes integrate.
        double middle = _taper.Length / 2.0, spread = Math.Sqrt(1.5) * (_taper.Length - 1) / 12;
        double Cut(double shift) => Mean(split + middle + shift, to + middle + shift);
        return near + (((4 * Cut(0)) + Cut(-spread) + Cut(spread)) / 6) + Direct(split, _taper.Length, _taper, context.Silent)
            - (to > int.MaxValue / 2 ? 0 : Direct((int)to, _taper.Length, _taper, context.Silent));
    }

    /// <summary>The sum from a step on, whose terms fall as n⁻³ or faster, and a bound on what summing it leaves wrong.</summary>
    public (double Value, double Error) Tail(int from, in Context context)
    {
        int degree = (int)_first.Degree<Lanes64>(from).Value;
        (double a, double b, double errorA, double errorB) = (_first.Size(degree), _second.Size(degree), _first.Error(degree), _second.Error(degree));
        return _taper is null
            ? (0, 2 * (a + errorA) * (b + errorB))
            : (Between(from, 1e9 * from, context), (a * errorB) + (errorA * b) + (errorA * errorB));
    }

    [MethodImpl(Jit.Loop)]
    private double Direct(int from, int count, double[]? weights, in Context context)
    {
        const int Block = 1 << 16;
        using var scratch = new Scratch();
        Span<double> a = scratch.Take(Math.Min(Block, count)), b = ReferenceEquals(_first, _second) ? a : scratch.Take(a.Length);
        DoubleDouble total = 0;
        for (int start = 0; start < count; start += Block)
        {
            int length = Math.Min(Block, count - start);
            _first.Fill(from + start, a[..length], context.Part((double)start / count, (double)(start + length) / count));
            _second.Fill(from + start, a == b ? [] : b[..length], context.Silent);

            // Small terms go first.
            double sum = 0, lowest = _first.Degree<Lanes64>(from + start).Value + 1;
            for (int i = length - 1; i >= 0; i--)
            {
                sum += a[i] * b[i] * (weights?[start + i] ?? 1) / (lowest + (2 * i));
            }

            total += sum;
        }

        return 3 * total.High;
    }

    private double Mean(double from, double to)
    {
        (double[] nodes, double[] weights) = UnitRule.Of(Nodes);
        DoubleDouble total = 0;
        for (double lower = from - 0.5, upper; lower < to - 0.5; lower = upper)
        {
            upper = Math.Min(2 * lower, to - 0.5);
            for (int i = 0; i < Nodes; i++)
            {
                total += (upper - lower) * weights[i] * MeanTerm(lower + ((upper - lower) * nodes[i]));
            }
        }

        return (total - ((MeanTerm(to) - MeanTerm(to - 1) - (MeanTerm(from) - MeanTerm(from - 1))) / 24)).High;
    }

    private double MeanTerm(double step)
    {
        Lanes64 n = _first.Degree<Lanes64>(step), sum = 0.0, gain = _first.Breaks.Length == 0 ? 0.0 : _first.Gain(n);
        foreach (Edge edge in _first.Breaks)
        {
            if (Array.Find(_second.Breaks, other => other.At.Depth == edge.At.Depth) is { } match)
            {
                ((Lanes64 a, Lanes64 b), (Lanes64 c, Lanes64 d)) = (edge.Amplitude(n, edge.Terms(n.Value)), match.Amplitude(n, match.Terms(n.Value)));
                sum += 0.5 * gain * gain * ((a * c) + (b * d));
            }
        }

        Lanes64 Response(Edge edge) => edge.Response(n, edge.Terms(n.Value).Powers);
        sum += Equator.Square<Lanes64>(step, n, _first.Order, _first.Parity) * Response(_first.Waterline) * Response(_second.Waterline);
        return 3 * sum.Value / (n.Value + 1);
    }
}
