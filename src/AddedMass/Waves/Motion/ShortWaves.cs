using System.Numerics.Tensors;

namespace AddedMass;

/// <summary>The damping beyond the highest frequency that is solved: a power of Ka times a series in ln(Ka)/Ka, by least squares.</summary>
internal static class ShortWaves
{
    /// <param name="samples">The damping at frequencies up to the highest.</param>
    /// <param name="power">That of 1/Ka in the leading term.</param>
    /// <param name="leading">Its factor, or null to fit that too.</param>
    /// <param name="terms">The further powers of 1/Ka.</param>
    public static Func<double, double> Fit((double Ka, double Damping)[] samples, int power, double? leading, int terms)
    {
        (int Power, int Logs)[] shapes =
            [.. from j in Enumerable.Range(0, terms + 1) where j > 0 || leading is null from l in Enumerable.Range(0, j + 1) select (j, l)];
        double[] Row(double ka) =>
            Array.ConvertAll(shapes, shape => Math.Pow(Waves.MaxKa / ka, shape.Power) * Math.Pow(Math.Log(ka / Waves.MaxKa), shape.Logs));

        // Gram and Schmidt's process. The last column holds the data, and below each column stands its recipe.
        int count = samples.Length;
        double[][] columns =
        [
            .. shapes.Select((_, k) => (double[])[.. samples.Select(sample => Row(sample.Ka)[k]), .. shapes.Select((_, i) => i == k ? 1.0 : 0)]),
            [.. samples.Select(sample => (leading ?? 0) - (sample.Damping * Math.Pow(sample.Ka, power))), .. new double[shapes.Length]],
        ];
        for (int k = 0; k < shapes.Length; k++)
        {
            TensorPrimitives.Divide(columns[k], TensorPrimitives.Norm(columns[k].AsSpan(0, count)), columns[k]);
            foreach (double[] later in columns[(k + 1)..])
            {
                TensorPrimitives.MultiplyAdd(columns[k], -TensorPrimitives.Dot(columns[k].AsSpan(0, count), later.AsSpan(0, count)), later, later);
            }
        }

        return ka => ((leading ?? 0) + TensorPrimitives.Dot(Row(ka), columns[^1].AsSpan(count))) / Math.Pow(ka, power);
    }
}
