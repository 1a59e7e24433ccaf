namespace AddedMass;

/// <summary>A translation of the hemisphere at unit speed, as a load. These take the fastest route.</summary>
public sealed class Mode : ILoad
{
    private readonly string _name;

    private Mode(string name, int order, bool isSine)
    {
        _name = name;
        Order = order;
        IsSine = isSine;
    }

    /// <summary>Along x: the load is x, and the coefficients are a_n1.</summary>
    public static Mode Surge { get; } = new("surge", 1, isSine: false);

    /// <summary>Along y: the load is y, and the coefficients are b_n1.</summary>
    public static Mode Sway { get; } = new("sway", 1, isSine: true);

    /// <summary>Along z, upwards: the load is z, and the coefficients are a_n0.</summary>
    public static Mode Heave { get; } = new("heave", 0, isSine: false);

    internal int Order { get; }

    internal bool IsSine { get; }

    /// <summary>The load's own symmetry about the free surface.</summary>
    internal Parity Parity => Order == 0 ? Parity.Odd : Parity.Even;

    internal Polynomial Polynomial => Order == 0 ? Polynomial.Z : IsSine ? Polynomial.Y : Polynomial.X;

    /// <inheritdoc/>
    public void Evaluate(ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z, Span<double> values) =>
        (Order == 0 ? z : IsSine ? y : x).CopyTo(Require.Points(x, y, z, values));

    /// <summary>"surge", "sway" or "heave".</summary>
    public override string ToString() => _name;
}
