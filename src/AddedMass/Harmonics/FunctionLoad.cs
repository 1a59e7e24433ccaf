namespace AddedMass;

/// <summary>
/// A load given by a delegate of x, y and z. It costs a call for each point; hot loops can implement <see cref="ILoad"/>
/// instead.
/// </summary>
/// <param name="function">The load; it must be safe to call from several threads.</param>
public sealed class FunctionLoad(Func<double, double, double, double> function) : ILoad
{
    private readonly Func<double, double, double, double> _function = function ?? throw new ArgumentNullException(nameof(function));

    /// <inheritdoc/>
    public void Evaluate(ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z, Span<double> values)
    {
        Require.Points(x, y, z, values);
        for (int i = 0; i < x.Length; i++)
        {
            values[i] = _function(x[i], y[i], z[i]);
        }
    }
}
