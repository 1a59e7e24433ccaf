namespace AddedMass;

/// <summary>What sampling, and the load's own declarations, show a load to be.</summary>
public enum LoadKind
{
    /// <summary>Smooth on the whole wetted half. Quadrature is exact to rounding, and far coefficients follow a law.</summary>
    Smooth,

    /// <summary>Smooth between jumps or kinks along latitudes. The same holds, with a term of the law for each break.</summary>
    Piecewise,

    /// <summary>With a jump, a kink or a singularity that no latitude follows, or too fine to resolve. The grid leaves an error.</summary>
    Rough,

    /// <summary>0 at every sample. Either it is 0, or it lies between the samples.</summary>
    Zero,
}
