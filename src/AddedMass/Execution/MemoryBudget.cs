namespace AddedMass;

/// <summary>Refuses a request that cannot fit, before anything is allocated for it.</summary>
internal static class MemoryBudget
{
    /// <summary>Requests below this many doubles skip the query, which allocates.</summary>
    private const double AlwaysFits = 1 << 22;

    /// <summary>Checks a request for so many doubles in all, of which the largest single array has <paramref name="largest"/>.</summary>
    public static void Require(double doubles, double largest, string purpose)
    {
        if (doubles < AlwaysFits)
        {
            return;
        }

        double needed = doubles * sizeof(double), available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (needed > available)
        {
            throw new InsufficientMemoryException($"{purpose} would need {Describe(needed)} of memory; {Describe(available)} is available.");
        }

        if (largest > Array.MaxLength - Lanes.MaxCount)
        {
            throw new InsufficientMemoryException(
                $"{purpose} would need {Describe(needed)} of memory, with {Describe(largest * sizeof(double))} in one array; "
                + $"an array holds at most {Describe((double)Array.MaxLength * sizeof(double))}.");
        }
    }

    private static string Describe(double bytes) => bytes switch
    {
        >= 1e12 => Invariant($"{bytes / 1e12:0.#} TB"),
        >= 1e9 => Invariant($"{bytes / 1e9:0.#} GB"),
        _ => Invariant($"{bytes / 1e6:0.#} MB"),
    };
}
