namespace AddedMass.Verification;

/// <summary>A variable of a NetCDF file. Its values, in row-major order, are read on demand; a missing number is NaN.</summary>
internal sealed record Variable(string Name, string[] Dimensions, int[] Shape, Func<double[]> Numbers, Func<string[]> Texts)
{
    public bool IsText { get; init; }
}

/// <summary>The variables of a NetCDF file, classic or NetCDF-4.</summary>
internal abstract class Dataset(string source)
{
    /// <summary>The most numbers in a variable, and the most texts, however well they are packed.</summary>
    public const int MaxValues = RunFiles.MaxLines, MaxTexts = 2000;

    /// <summary>What NetCDF fills unwritten floating-point values with.</summary>
    private const double DefaultFill = 9.969209968386869e36;

    protected string Source => source;

    /// <summary>The dataset in some bytes, or null if they are neither NetCDF nor HDF5.</summary>
    public static Dataset? Open(byte[] bytes, string source) => bytes switch
    {
        [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..] => new ClassicDataset(bytes, source),
        [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => new Hdf5Dataset(bytes, source),
        _ => null,
    };

    public abstract Variable? Find(string name);

    /// <summary>Unlike <see cref="Find"/>, it does not hold the variable to the limits.</summary>
    public abstract bool Has(string name);

    /// <summary>Applies a variable's attributes, which a function gives by name: fill values are missing, and the rest may be packed.</summary>
    protected static double[] Decode(double[] values, Func<string, double[]> attribute)
    {
        HashSet<double> fills = [DefaultFill, .. attribute("_FillValue"), .. attribute("missing_value")];
        double scale = attribute("scale_factor").FirstOrDefault(1), offset = attribute("add_offset").FirstOrDefault();
        foreach (ref double value in values.AsSpan())
        {
            value = fills.Contains(value) ? double.NaN : (scale * value) + offset;
        }

        return values;
    }

    /// <summary>Character arrays have the length of their texts as a last dimension.</summary>
    protected string[] Split(string name, int[] shape, Func<byte[]> characters)
    {
        RequireFewTexts(name, shape.SkipLast(1));
        return [.. characters().Chunk(Math.Max(1, shape.LastOrDefault()))
            .Select(text => System.Text.Encoding.UTF8.GetString(text).TrimEnd('\0', ' '))];
    }

    protected int[] RequireSize(string name, IEnumerable<double> shape) =>
        shape.Aggregate(1.0, (size, length) => size * Math.Max(1, length)) is <= MaxValues
        ? [.. shape.Select(length => (int)length)]
        : throw new InputException(Invariant($"{source}: {name} has {string.Join(" × ", shape)} values; the limit is {MaxValues}."));

    protected void RequireFewTexts(string name, IEnumerable<int> shape)
    {
        if (shape.Aggregate(1L, (size, length) => size * length) is > MaxTexts and long count)
        {
            throw new InputException(Invariant($"{source}: {name} has {count} names; the limit is {MaxTexts}."));
        }
    }

    protected InputException Damaged(string cause) => new($"{source} is a damaged or truncated NetCDF file: {cause}");
}
