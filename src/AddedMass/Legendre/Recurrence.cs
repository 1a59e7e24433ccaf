namespace AddedMass;

/// <summary>Where a loop gets the p_k. The first field of a batch records them, and the others replay them.</summary>
internal interface IRecording
{
    static abstract bool Records { get; }

    static abstract bool Replays { get; }
}

/// <summary>The step of a <see cref="StepTable"/>.</summary>
internal static unsafe class Recurrence
{
    [MethodImpl(Jit.Inline)]
    public static T Step<T>(T a, T b, T x, T current, T previous)
        where T : unmanaged, ILanes<T> => T.MultiplyAdd(T.MultiplyAdd(a, x, b), current, previous);

    /// <summary>Advances two steps, after which the two values have their old roles again.</summary>
    [MethodImpl(Jit.Inline)]
    public static void TwoSteps<T>(double* a, double* b, T x, ref T previous, ref T current)
        where T : unmanaged, ILanes<T>
    {
        previous = Step<T>(a[0], b[0], x, current, previous);
        current = Step<T>(a[1], b[1], x, previous, current);
    }

    /// <summary>Copies a p_k to the record, or from it.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Exchange<T, TMode>(T* recorded, ref T value)
        where T : unmanaged, ILanes<T>
        where TMode : struct, IRecording
    {
        if (TMode.Records)
        {
            *recorded = value;
        }
        else if (TMode.Replays)
        {
            value = *recorded;
        }
    }

    internal readonly struct Alone : IRecording
    {
        public static bool Records => false;

        public static bool Replays => false;
    }

    internal readonly struct Record : IRecording
    {
        public static bool Records => true;

        public static bool Replays => false;
    }

    internal readonly struct Replay : IRecording
    {
        public static bool Records => false;

        public static bool Replays => true;
    }
}
