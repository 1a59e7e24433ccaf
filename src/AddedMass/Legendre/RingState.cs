namespace AddedMass;

/// <summary>One vector of rings in a sweep: the recurrence, and the Fourier amplitudes that it reads or accumulates.</summary>
internal struct RingState<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>μ², or −sin²θ in a polar tile.</summary>
    public T Variable;

    /// <summary>p_{k−1}; zero in a lane that is still dormant.</summary>
    public T Previous;

    /// <summary>p_k; zero in a lane that is still dormant.</summary>
    public T Current;

    /// <summary>In a projection of one function, its weighted samples.</summary>
    public T EvenCosine;
    public T EvenSine;
    public T OddCosine;
    public T OddSine;
}
