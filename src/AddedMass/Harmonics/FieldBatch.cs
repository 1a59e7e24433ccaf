namespace AddedMass;

/// <summary>Points in spherical coordinates, and the sums at them.</summary>
internal unsafe struct FieldBatch
{
    /// <summary>The state of this many points fits in the first-level cache.</summary>
    public const int Capacity = 128;

    public fixed double Cosine[Capacity];
    public fixed double Sine[Capacity];
    public fixed double CosLongitude[Capacity];
    public fixed double SinLongitude[Capacity];
    public fixed double InverseRadius[Capacity];
    public fixed double Potential[Capacity];

    /// <summary>r times the velocity towards the centre, the south and the east.</summary>
    public fixed double Inward[Capacity];
    public fixed double South[Capacity];
    public fixed double East[Capacity];

    [MethodImpl(Jit.Inline)]
    public void SetPoint(int i, double x, double y, double z, bool inside)
    {
        double radius = FieldPoints.Radius(x, y, z), axial = Math.Sqrt((x * x) + (y * y));
        bool onAxis = axial < 1e-140;
        Cosine[i] = z / radius;
        Sine[i] = axial / radius;
        CosLongitude[i] = onAxis ? 1 : x / axial;
        SinLongitude[i] = onAxis ? 0 : y / axial;
        InverseRadius[i] = inside ? 1 / radius : Math.Min(1, 1 / radius);
        Potential[i] = Inward[i] = South[i] = East[i] = 0;
    }

    [MethodImpl(Jit.Inline)]
    public readonly (double U, double V, double W) Velocity(int i)
    {
        double outward = -Inward[i] * InverseRadius[i], south = South[i] * InverseRadius[i], east = East[i] * InverseRadius[i];
        double axial = (outward * Sine[i]) + (south * Cosine[i]);

        // Adding 0 turns −0 into 0.
        return (
            (axial * CosLongitude[i]) - (east * SinLongitude[i]) + 0,
            (axial * SinLongitude[i]) + (east * CosLongitude[i]) + 0,
            (outward * Cosine[i]) - (south * Sine[i]) + 0);
    }
}
