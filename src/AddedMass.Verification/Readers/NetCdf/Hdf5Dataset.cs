using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using PureHDF;
using PureHDF.VOL.Native;

namespace AddedMass.Verification;

/// <summary>NetCDF-4, which is HDF5 with a dimension scale for each dimension.</summary>
internal sealed class Hdf5Dataset : Dataset
{
    private readonly NativeFile _file;

    public Hdf5Dataset(byte[] bytes, string source)
        : base(source)
    {
        _file = Guard(() => H5File.Open(new BoundedStream(bytes)));
        if (Guard(() => _file.LinkExists("simulation_parameters") || _file.LinkExists("bem_data") || _file.LinkExists("body1")))
        {
            throw new InputException(
                $"{source} is BEMIO's .h5, which holds a solver's values converted for WEC-Sim; give the solver's own file that it was made from: the .out, .nc, .AH1 or Nemoh folder.");
        }
    }

    public override Variable? Find(string name) => Guard(() =>
    {
        if (!_file.LinkExists(name) || _file.Get(name) is not IH5Dataset data || IsBareDimension(data))
        {
            return null;
        }

        int[] shape =
            RequireSize(name, data.Space.Dimensions.Select(length => (double)length).Append(Math.Ceiling(data.Type.Size / 16.0)))[..^1];
        RequireSize(name, data.Layout.Class == H5DataLayoutClass.Chunked ? data.Layout.Chunks.Select(length => (double)length) : []);
        string[] dimensions = Dimensions(data, shape.Length);
        double fill = data.AttributeExists("_FillValue") && data.Type is { Class: H5DataTypeClass.FloatingPoint, Size: 8 }
            ? data.Attribute("_FillValue").Read<double[]>()[0]
            : double.NaN;
        return data.Type is { Class: H5DataTypeClass.String, Size: 1 } && shape.Length > 0
            ? new Variable(name, dimensions[..^1], shape[..^1], () => throw Damaged($"{name} holds text."), () =>
                Guard(() => Split(Characters(data), shape[^1])))
            : new Variable(name, dimensions, shape, () => Guard(() => Unfill(Numbers(data), fill)), () =>
                Guard(() => data.Read<string[]>().Select(text => text ?? "").ToArray()));
    });

    private static bool IsBareDimension(IH5Dataset data) =>
        data.AttributeExists("NAME")
            && data.Attribute("NAME").Read<string>().StartsWith("This is a netCDF dimension but not", StringComparison.Ordinal);

    private static byte[] Characters(IH5Dataset data) => [.. data.Read<string[]>().Select(text => (byte)text.FirstOrDefault())];

    private double[] Numbers(IH5Dataset data) => (data.Type.Class, data.Type.Size) switch
    {
        (H5DataTypeClass.FloatingPoint, 8) => data.Read<double[]>(),
        (H5DataTypeClass.FloatingPoint, 4) => Array.ConvertAll(data.Read<float[]>(), value => (double)value),
        (H5DataTypeClass.FixedPoint, 8) => Array.ConvertAll(data.Read<long[]>(), value => (double)value),
        (H5DataTypeClass.FixedPoint, 4) => Array.ConvertAll(data.Read<int[]>(), value => (double)value),
        _ => throw new InputException(
            $"{Source}: {data.Name} must hold real numbers of 32 or 64 bits, with any complex ones split along a dimension."),
    };

    /// <summary>Writers number the dimensions, or refer to their scales, or both. A scale is its own first dimension.</summary>
    private string[] Dimensions(IH5Dataset data, int rank)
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
            return read();
        }
        catch (Exception error) when (error is not InputException)
        {
            throw Damaged("its HDF5 structure cannot be read. If other programs open it, save it again as classic NetCDF.");
        }
    }

    /// <summary>Ends a reader that follows a loop in a damaged file, before it runs for ever or out of stack.</summary>
    private sealed class BoundedStream(byte[] bytes) : MemoryStream(bytes, writable: false)
    {
        private long _allowance = (200L * bytes.Length) + (1 << 20);

        public override int Read(byte[] buffer, int offset, int count) => Spend(base.Read(buffer, offset, count), count);

        public override int ReadByte() => Spend(base.ReadByte(), 1);

        private int Spend(int result, int count)
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            return (_allowance -= count + 8L) > 0 ? result : throw new InvalidDataException("its structure has no end.");
        }
    }
}
