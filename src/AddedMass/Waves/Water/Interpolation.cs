using System.Numerics;
using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>Carries a complex function from Chebyshev points on [0, 1] to other fixed points, by the barycentric formula.</summary>
internal sealed class Interpolation
{
    private readonly double[][] _factors;

    public Interpolation(int count, ReadOnlySpan<double> targets)
    {
        Points = new double[count];
        double[] weights = new double[count];
        for (int i = 0; i < count; i++)
        {
            Points[i] = Math.Pow(double.CosPi((i + 0.5) / (2 * count)), 2);
            weights[i] = (i % 2 == 0 ? 1 : -1) * double.SinPi((i + 0.5) / count);
        }

        _factors = new double[targets.Length][];
        for (int t = 0; t < targets.Length; t++)
        {
            // The tiny shift matters only at one of the points, where it leaves that sample alone.
            double[] row = _factors[t] = new double[count];
            TensorPrimitives.Subtract(targets[t], Points, row);
            TensorPrimitives.Add(row, 1e-200, row);
            TensorPrimitives.Divide(weights, row, row);
            TensorPrimitives.Divide(row, TensorPrimitives.Sum(row), row);
        }
    }

    public double[] Points { get; }

    public Complex[] Apply(Complex[] samples)
    {
        double[] real = Array.ConvertAll(samples, sample => sample.Real), imaginary = Array.ConvertAll(samples, sample => sample.Imaginary);
        return Array.ConvertAll(_factors, row => new Complex(TensorPrimitives.Dot(row, real), TensorPrimitives.Dot(row, imaginary)));
    }
}
