namespace AddedMass;

/// <summary>Says how far to sum a series at each point, and with what weights. Points of one level are summed together.</summary>
internal interface ISummation
{
    /// <summary>A level from 0 to 31.</summary>
    int LevelOf(double radius, double z);

    int Degree(int level);

    /// <summary>A factor for each degree, or nothing for the plain sum.</summary>
    ReadOnlySpan<double> Filter(int level);
}
