namespace AddedMass;

/// <summary>A series, and how far to sum it at each point. Points of one level are summed together.</summary>
internal interface ISummation
{
    int MaxOrder { get; }

    /// <summary>A level from 0 to 31.</summary>
    int LevelOf(double radius, double z);

    int Degree(int level);

    bool Has(int order);

    /// <summary>Writes the coefficients of an order from a degree on, times the weights of a level.</summary>
    void Fill(int level, int order, int firstDegree, Span<double> cosine, Span<double> sine);
}
