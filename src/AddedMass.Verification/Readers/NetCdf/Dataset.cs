namespace AddedMass.Verification;

/// <summary>A variable of a NetCDF file. Its values, in row-major order, are read on demand; a missing number is NaN.</summary>
internal sealed record Variable(string Name, string[] Dimensions, int[] Shape, Func<double[]> Numbers, Func<string[]> Texts);

/// <summary>The variables of a NetCDF file, classic or NetCDF-4.</summary>
internal abstract class Dataset(string source)
{
    /// <summary>A variable may hold as many doubles as a file may have bytes for, however well they are packed.</summary>
    public const long MaxValues = RunFiles.MaxBytes / sizeof(double);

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

    protected static double[] Unfill(double[] values, double fill) =>
        Array.ConvertAll(values, value => value == fill || value == DefaultFill ? double.NaN : value);

    /// <summary>Character arrays have the length of their texts as a last dimension.</summary>
    protected static string[] Split(byte[] characters, int length) =>
        [.. characters.Chunk(Math.Max(1, length)).Select(text => System.Text.Encoding.UTF8.GetString(text).TrimEnd('\0', ' '))];

    protected int[] RequireSize(string name, IEnumerable<double> shape) =>
        shape.Aggregate(1.0, (size, length) => size * Math.Max(1, length)) is <= MaxValues
        ? [.. shape.Select(length => (int)length)]
        : throw new InputException(Invariant($"{source}: {name} has {string.Join(" × ", shape)} values; the limit is {MaxValues}."));

    protected InputException Damaged(string cause) => new($"{source} is a damaged or truncated NetCDF file: {cause}");
}
