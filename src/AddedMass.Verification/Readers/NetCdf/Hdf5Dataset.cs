using System.Diagnostics.CodeAnalysis;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace AddedMass.Verification;

/// <summary>HDF5, and NetCDF-4, which is HDF5 with a dimension scale for each dimension.</summary>
internal sealed class Hdf5Dataset : Dataset
{
    private readonly NativeFile _file;

    public Hdf5Dataset(byte[] bytes, string source)
        : base(source) => _file = Guard(() => Hdf5Confinement.Open(bytes));

    public override bool Has(string name) => Guard(() => _file.LinkExists(name));

    public override Variable? Find(string name) => Guard(() =>
    {
        if (!_file.LinkExists(name) || _file.Get(name) is not NativeDataset data || IsBareDimension(data))
        {
            return null;
        }

        int[] shape = RequireSize(name, data.Space.Dimensions.Select(length => (double)length).Append(Math.Ceiling(data.Type.Size / 16.0)))[..^1];
        RequireReadable(name, data, shape);
        string[] dimensions = Dimensions(data, shape.Length);
        double[] Attribute(string key) => data.AttributeExists(key) ? Numbers(name, data.Attribute(key).Type, new(data.Attribute(key), null)) : [];
        return data.Type is { Class: H5DataTypeClass.String, Size: 1 } && shape.Length > 0
            ? new Variable(
                name, dimensions[..^1], shape[..^1], () => throw Damaged($"{name} holds text."), () =>
                    Guard(() => Split(name, shape, () => Characters(data))))
            : new Variable(
                name, dimensions, shape, () => Guard(() => Decode(Numbers(name, data.Type, new(null, data)), Attribute)), () =>
                    Guard(() => Texts(name, data, shape)))
            {
                IsText = data.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength,
            };
    });

    private static bool IsBareDimension(NativeDataset data) =>
        data.AttributeExists("NAME")
            && data.Attribute("NAME").Read<string>().StartsWith("This is a netCDF dimension but not", StringComparison.Ordinal);

    private static byte[] Characters(NativeDataset data) =>
        [.. data.Read<string[]>(Hdf5Confinement.Access()).Select(text => (byte)text.FirstOrDefault())];

    private void RequireReadable(string name, NativeDataset data, int[] shape)
    {
        if (Hdf5Confinement.IsStoredElsewhere(data))
        {
            throw Elsewhere();
        }

        double[] chunk = data.Layout.Class == H5DataLayoutClass.Chunked
            ? [.. data.Layout.Chunks.Take(shape.Length).Select(length => (double)length)] : [];
        double count = chunk.Zip(shape).Aggregate(1.0, (all, axis) => all * Math.Ceiling(axis.Second / axis.First));
        double bytes = chunk.Aggregate(count * data.Type.Size, (size, length) => size * length);
        if (!(count <= Hdf5Confinement.MaxChunks && bytes <= Hdf5Confinement.MaxChunkBytes))
        {
            throw new InputException(
                Invariant($"{Source}: {name} is stored in {count} chunks of {bytes / 1048576:0.#} MB in all; ")
                + Invariant($"the limits are {Hdf5Confinement.MaxChunks} and {Hdf5Confinement.MaxChunkBytes >> 20} MB."));
        }
    }

    /// <summary>Many entries may refer to one long text, so they are read one at a time.</summary>
    private string[] Texts(string name, NativeDataset data, int[] shape)
    {
        RequireFewTexts(name, shape);
        H5DatasetAccess access = Hdf5Confinement.Access();
        string Text(int i) => data.Read<string[]>(access, shape is [_] ? new HyperslabSelection((ulong)i, 1) : null)[0] ?? "";
        return shape is [_] || shape.All(length => length == 1)
            ? [.. Enumerable.Range(0, shape.FirstOrDefault(1)).Select(Text).Select(
                text => text.Length <= 1000 ? text : throw new InputException($"{Source}: {name} has a name beyond the limit of 1000 characters."))]
            : throw Damaged($"{name} is no list of names.");
    }

    private double[] Numbers(string name, IH5DataType type, Stored stored) => (type.Class, type.Size) switch
    {
        (H5DataTypeClass.FloatingPoint, 8) => stored.Read<double>(),
        (H5DataTypeClass.FloatingPoint, 4) => stored.Read<float>(),
        (H5DataTypeClass.FixedPoint, 8) => type.FixedPoint.IsSigned ? stored.Read<long>() : stored.Read<ulong>(),
        (H5DataTypeClass.FixedPoint, 4) => type.FixedPoint.IsSigned ? stored.Read<int>() : stored.Read<uint>(),
        (H5DataTypeClass.FixedPoint, 2) => type.FixedPoint.IsSigned ? stored.Read<short>() : stored.Read<ushort>(),
        (H5DataTypeClass.FixedPoint, 1) => type.FixedPoint.IsSigned ? stored.Read<sbyte>() : stored.Read<byte>(),
        _ when stored.Attribute is not null => [],
        _ => throw new InputException($"{Source}: {name} must hold real numbers, with any complex ones split along a dimension."),
    };

    /// <summary>Writers number the dimensions, or refer to their scales, or both. A scale is its own first dimension.</summary>
    private string[] Dimensions(NativeDataset data, int rank)
    {
        string[] names = rank == 0 ? []
            : data.AttributeExists("DIMENSION_LIST")
                ? [.. data.Attribute("DIMENSION_LIST").Read<NativeObjectReference1[][]>().Select(scales => _file.Get(scales[0]).Name)]
            : rank > 1 && data.AttributeExists("_Netcdf4Coordinates")
                ? Array.ConvertAll(data.Attribute("_Netcdf4Coordinates").Read<int[]>(), ScaleOf)
            : [data.Name, .. Enumerable.Repeat("", rank - 1)];
        return names.Length == rank ? names : throw Damaged($"{data.Name} names the wrong number of dimensions.");
    }

    private string ScaleOf(int id) => _file.Children()
        .First(child => child.AttributeExists("CLASS") && child.AttributeExists("_Netcdf4Dimid")
            && child.Attribute("_Netcdf4Dimid").Read<int>() == id).Name;

    [SuppressMessage("Design", "CA1031", Justification = "The HDF5 library throws plain Exception, and anything else, for a damaged file.")]
    private TResult Guard<TResult>(Func<TResult> read)
    {
        try
        {
            TResult result = read();
            return Hdf5Confinement.TriedToLeave() ? throw Elsewhere() : result;
        }
        catch (Exception error) when (error is not InputException)
        {
            const string Advice = "save it again as classic NetCDF.";
            string cause = error.GetBaseException().Message;
            bool Says(string words) => cause.Contains(words, StringComparison.OrdinalIgnoreCase);
            throw Hdf5Confinement.TriedToLeave() ? Elsewhere()
                : Says("byte order") ? new($"{Source} has big-endian numbers, which are not supported in HDF5; {Advice}")
                : Says("find filter") || Says("nbit")
                    ? new($"{Source} is compressed by szip or another filter than zlib, which is not supported; {Advice}")
                : Damaged(error.GetBaseException() is InvalidDataException ? cause
                    : $"its HDF5 structure cannot be read. If other programs open it, {Advice}");
        }
    }

    private InputException Elsewhere() =>
        new($"{Source} refers to other files, by an external link, external storage or a virtual dataset; save it with all its data in one file.");

    private readonly record struct Stored(IH5Attribute? Attribute, NativeDataset? Data)
    {
        public double[] Read<TNumber>()
            where TNumber : System.Numerics.INumber<TNumber> =>
            Array.ConvertAll(Attribute?.Read<TNumber[]>() ?? Data!.Read<TNumber[]>(Hdf5Confinement.Access()), double.CreateChecked);
    }
}
