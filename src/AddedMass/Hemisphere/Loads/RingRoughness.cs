namespace AddedMass;

/// <summary>
/// Bounds the quadrature error that a jump or a kink between two rings causes, from the samples alone. Comparing grids
/// cannot: a jump may round to the same place on several of them, and they then agree on a wrong value.
/// </summary>
/// <remarks>
/// A jump J moves an integral by at most J times half a ring's weight, and the eighth differences across it add up to
/// 128 J in size, while those of a smooth amplitude vanish.
/// </remarks>
internal sealed class RingRoughness(int maxOrder)
{
    /// <summary>For the cosine and the sine of each order: the bound on the error of its integral, and a bound on its potential.</summary>
    private readonly (double Error, double Potential)[] _parts = new (double, double)[2 * (maxOrder + 1)];

    [MethodImpl(Jit.Loop)]
    public void Measure(int order, bool sine, ReadOnlySpan<double> c, ReadOnlySpan<double> weights)
    {
        double error = 0, meanSquare = 0;
        for (int i = 4; i + 4 < c.Length; i++)
        {
            double difference = (70 * c[i]) - (56 * (c[i - 1] + c[i + 1])) + (28 * (c[i - 2] + c[i + 2])) - (8 * (c[i - 3] + c[i + 3])) + (c[i - 4] + c[i + 4]);
            error += weights[i] * Math.Abs(difference);
            meanSquare += weights[i] * c[i] * c[i];
        }

        // The potential is the load smoothed and divided by at least m + 1; it stays below twice the load's root mean square.
        _parts[(2 * order) + (sine ? 1 : 0)] = (error / 256, 2 * Math.Sqrt(meanSquare) / (order + 1));
    }

    /// <summary>The bound on the error of A′ between this load and another: each one's error acts on the other's potential.</summary>
    public double ErrorWith(RingRoughness other)
    {
        // A misplaced jump disturbs every order alike, even one in which it happens to leave no trace.
        double error = _parts.Max(part => part.Error), otherError = other._parts.Max(part => part.Error), sum = 0;
        for (int i = 0; i < _parts.Length; i++)
        {
            sum += (i < 2 ? 3 : 6) * ((error * other._parts[i].Potential) + (otherError * _parts[i].Potential));
        }

        return sum;
    }
}
